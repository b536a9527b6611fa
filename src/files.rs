//! Reading grammars and writing outputs. A file is replaced whole or not at all.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::emit::MARK;
use crate::limits::{Limit, Limits};
use crate::source::{FileRole, Source};

/// Reads the grammar, then the files that go with it, whose names tell what they are.
pub fn read(grammar: &Path, others: &[PathBuf], limits: &Limits) -> Result<Source, String> {
    let mut source = Source::default();
    let mut files: Vec<_> = others.iter().map(|path| (path.as_path(), role_of(path))).collect();
    let is_scanner = role_of(grammar) == Some(FileRole::Scanner);
    files
        .insert(0, (grammar, Some(if is_scanner { FileRole::Scanner } else { FileRole::Grammar })));
    files.sort_by_key(|&(_, role)| role);
    for (path, role) in files {
        let name = path.display();
        let role =
            role.ok_or_else(|| format!("{name} is neither a scanner (.l) nor C (.c, .h)"))?;
        if let Some(other) = source.find(role).filter(|_| role != FileRole::C) {
            return Err(format!("{} and {name} cannot both be read in one call", other.name));
        }
        let bytes =
            bytes_of(path, limits).map_err(|error| format!("cannot read {name}: {error}"))?;
        limits.check(Limit::FileSize, bytes.len()).map_err(|exceeded| {
            format!("{}; {}", exceeded.message(&name.to_string()), exceeded.help())
        })?;
        source.add(path, role, &bytes);
    }
    Ok(source)
}

pub fn role_of(path: &Path) -> Option<FileRole> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "y" | "yy" | "yacc" | "ypp" => Some(FileRole::Grammar),
        "l" | "ll" | "lex" | "flex" | "lpp" => Some(FileRole::Scanner),
        "c" | "h" => Some(FileRole::C),
        _ => None,
    }
}

/// The [`Loader`](crate::source::Loader) that reads the disk.
pub fn load(path: &Path, limits: &Limits) -> Option<Vec<u8>> {
    path.is_file().then(|| bytes_of(path, limits).ok()).flatten()
}

/// It stops at the first byte that is over the limit.
fn bytes_of(path: &Path, limits: &Limits) -> io::Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), limits[Limit::FileSize].saturating_add(1));
    fs::File::open(path)?.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub struct Output<'a> {
    pub path: PathBuf,
    pub text: &'a str,
    /// Whether it may replace only a file that lalrgen wrote.
    pub is_guarded: bool,
}

/// Writes none unless each may be written. A file that would not change is left alone.
pub fn write(outputs: &[Output<'_>], source: &Source) -> Result<(), String> {
    let inputs: Vec<PathBuf> = source.files.iter().map(|file| resolved(&file.path)).collect();
    let mut taken = Vec::new();
    for Output { path, is_guarded, .. } in outputs {
        let (target, name) = (resolved(path), path.display());
        if is_special(&target) {
            continue;
        } else if inputs.contains(&target) {
            return Err(format!("{name} is an input, and will not be replaced"));
        } else if taken.contains(&target) {
            return Err(format!("two outputs are both called {name}"));
        } else if *is_guarded && is_foreign(&target) {
            return Err(format!(
                "{name} was not written by lalrgen; choose another name with `-o`, or replace it with `--force`"
            ));
        }
        taken.push(target);
    }
    outputs.iter().try_for_each(|output| {
        replace(&resolved(&output.path), output.text)
            .map_err(|error| format!("cannot write {}: {error}", output.path.display()))
    })
}

/// Through links, so that a link is not replaced in place of its file.
fn resolved(path: &Path) -> PathBuf {
    let in_resolved_folder = || {
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        Some(folder.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_resolved_folder).unwrap_or_else(|| path.to_owned())
}

/// A device, a pipe or a folder.
fn is_special(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| !metadata.is_file())
}

/// Whether there is a file here, with something in it that lalrgen did not write.
fn is_foreign(path: &Path) -> bool {
    let mut start = Vec::new();
    match fs::File::open(path).and_then(|file| file.take(MARK.len() as u64).read_to_end(&mut start))
    {
        Ok(_) => !start.is_empty() && start != MARK.as_bytes(),
        Err(_) => path.exists(),
    }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    if is_special(path) {
        return fs::write(path, text);
    }
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| old.len() == text.len() as u64)
        && fs::read(path).is_ok_and(|old| old == text.as_bytes())
    {
        return Ok(());
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let draft = path.with_file_name(format!(".{name}.{}.tmp", std::process::id()));
    let mut file = fs::File::create_new(&draft)?;
    let written = file
        .write_all(text.as_bytes())
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| {
            drop(file);
            fs::rename(&draft, path)
        });
    if written.is_err() {
        // The error that matters is the first.
        let _ = fs::remove_file(&draft);
    }
    written
}
