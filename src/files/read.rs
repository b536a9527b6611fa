//! Reads the input files into one [`Source`].

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::limits::{Limit, Limits};
use crate::source::{FileRole, Source};

/// The path that a [`Source`] has for standard input.
pub const STANDARD_INPUT: &str = "<stdin>";

/// Reads the files, whose names tell what they are. The `first` is the grammar if its name does
/// not, or if nothing else could be.
pub fn read(first: &Path, others: &[PathBuf], limits: &Limits) -> Result<Source, String> {
    read_with_pipe(first, others, None, limits)
}

/// The same, where `-` is standard input if the role of what is `piped` is given.
pub fn read_with_pipe(
    first: &Path,
    others: &[PathBuf],
    piped: Option<FileRole>,
    limits: &Limits,
) -> Result<Source, String> {
    let mut source = Source::default();
    let is_pipe = |path: &Path| piped.is_some() && path.as_os_str() == "-";
    let role_of = |path: &Path| if is_pipe(path) { piped } else { role_of(path) };
    let mut files: Vec<_> = others.iter().map(|path| (path.as_path(), role_of(path))).collect();
    let are_all_c = files.iter().all(|file| file.1 == Some(FileRole::C));
    let role = role_of(first).filter(|&role| role != FileRole::C || !are_all_c);
    files.insert(0, (first, role.or(Some(FileRole::Grammar))));
    files.sort_by_key(|&(_, role)| role);
    for (path, role) in files {
        let is_piped = is_pipe(path);
        let path = if is_piped { Path::new(STANDARD_INPUT) } else { path };
        let name = path.display();
        let role =
            role.ok_or_else(|| format!("{name} is neither a scanner (.l) nor C (.c, .h)"))?;
        if let Some(other) = source.find(role).filter(|_| role != FileRole::C) {
            return Err(format!("{} and {name} cannot both be read in one call", other.name));
        }
        let bytes = if is_piped { read_all(io::stdin(), limits) } else { bytes_of(path, limits) };
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
        limits.check(Limit::FileSize, bytes.len()).map_err(|exceeded| {
            format!("{}; {}", exceeded.message(&name.to_string()), exceeded.help())
        })?;
        source.add(path, role, &bytes);
    }
    if source.find(FileRole::Scanner).is_none() {
        source.scanners_nearby = scanners_beside(&source.files[0].path);
    }
    Ok(source)
}

/// The scanners in the grammar's folder. If some have the grammar's name, only those.
fn scanners_beside(grammar: &Path) -> Vec<String> {
    let entries = fs::read_dir(grammar.with_file_name(".")).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> =
        entries.map(|entry| grammar.with_file_name(entry.file_name())).collect();
    paths.retain(|path| role_of(path) == Some(FileRole::Scanner));
    if paths.iter().any(|path| path.file_stem() == grammar.file_stem()) {
        paths.retain(|path| path.file_stem() == grammar.file_stem());
    }
    paths.sort();
    paths.iter().map(|path| path.display().to_string()).collect()
}

pub fn role_of(path: &Path) -> Option<FileRole> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "y" | "yy" | "yacc" | "ypp" | "yxx" => Some(FileRole::Grammar),
        "l" | "ll" | "lex" | "flex" | "lpp" | "lxx" => Some(FileRole::Scanner),
        "c" | "h" | "cc" | "cpp" | "cxx" | "hh" | "hpp" | "hxx" => Some(FileRole::C),
        _ => None,
    }
}

/// The [`Loader`](crate::source::Loader) that reads the disk.
pub fn load(path: &Path, limits: &Limits) -> Option<Vec<u8>> {
    path.is_file().then(|| bytes_of(path, limits).ok()).flatten()
}

fn bytes_of(path: &Path, limits: &Limits) -> io::Result<Vec<u8>> {
    read_all(fs::File::open(path)?, limits)
}

/// It stops at the first byte that is over the limit.
fn read_all(reader: impl Read, limits: &Limits) -> io::Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), limits[Limit::FileSize].saturating_add(1));
    reader.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
