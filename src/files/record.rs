//! A record of the files that builds have written in a folder, and of their grammars. It is stored
//! in that folder, so that a later build can remove stale outputs and nothing else.

use std::collections::BTreeMap;
use std::fs;
use std::hash::Hasher;
use std::path::{Component, Path, PathBuf};

use super::replace::{self, Target};

const FILE_NAME: &str = ".lalrgen";
const HEADING: &str = "# What lalrgen wrote here, so that it can remove what has become stale.";

pub struct Record {
    /// A canonical path, as are the paths that are passed to the methods.
    folder: PathBuf,
    /// By the output's path from the folder.
    entries: BTreeMap<String, Entry>,
    /// If something of the user's has the record's name, no record is kept.
    is_name_taken: bool,
}

struct Entry {
    /// The path from the folder, so that a project can be moved.
    grammar: String,
    checksum: String,
    /// Which version of the build script wrote it, if it is in Cargo's `OUT_DIR`.
    script: String,
}

impl Record {
    /// A line that cannot be read is left out, and then its file is never removed.
    pub fn read(folder: &Path) -> Record {
        let path = folder.join(FILE_NAME);
        let text = fs::read_to_string(&path).unwrap_or_default();
        let entry = |line: &str| {
            let fields: Vec<String> = line.split('\t').map(str::to_owned).collect();
            let [output, grammar, checksum, script] = fields.try_into().ok()?;
            Some((output, Entry { grammar, checksum, script }))
        };
        Record {
            folder: folder.to_owned(),
            entries: text.lines().filter_map(entry).collect(),
            is_name_taken: path.exists() && !text.contains(HEADING),
        }
    }

    pub fn add(&mut self, output: &Path, text: &str, grammar: &Path, script: Option<&str>) {
        if let (Some(output), Some(grammar)) = (self.path_to(output), self.path_to(grammar)) {
            let (checksum, script) = (checksum(text.as_bytes()), script.unwrap_or("-").to_owned());
            self.entries.insert(output, Entry { grammar, checksum, script });
        }
    }

    /// Forgets the outputs whose grammar is gone, or that another version of this `script` wrote.
    /// Returns those that are still in the folder and have not been edited.
    pub fn take_stale(&mut self, script: Option<&str>) -> Vec<PathBuf> {
        let mut stale = Vec::new();
        self.entries.retain(|output, entry| {
            let is_stale = matches!(self.folder.join(&entry.grammar).try_exists(), Ok(false))
                || script.is_some_and(|script| script != entry.script);
            let path = self.folder.join(output);
            let is_ours = || {
                path.canonicalize().is_ok_and(|real| real.starts_with(&self.folder))
                    && path.is_file()
                    && fs::read(&path).is_ok_and(|bytes| checksum(&bytes) == entry.checksum)
            };
            if is_stale && is_ours() {
                stale.push(path);
            }
            !is_stale
        });
        stale
    }

    /// Removes the file, and the folders that this leaves empty.
    pub fn remove(&self, output: &Path) -> Result<(), String> {
        fs::remove_file(output)
            .map_err(|error| format!("cannot remove the stale {}: {error}", output.display()))?;
        let mut folders = output.ancestors().skip(1).take_while(|folder| *folder != self.folder);
        let _ = folders.try_for_each(fs::remove_dir);
        Ok(())
    }

    pub fn write(&self) -> Result<(), String> {
        let path = self.folder.join(FILE_NAME);
        if self.is_name_taken || (self.entries.is_empty() && !path.exists()) {
            return Ok(());
        }
        let mut text = format!("{HEADING}\n");
        for (output, Entry { grammar, checksum, script }) in &self.entries {
            text += &format!("{output}\t{grammar}\t{checksum}\t{script}\n");
        }
        replace::all(&[(&Target::of(&path), &text)])
            .map_err(|(_, error)| format!("cannot write {}: {error}", path.display()))
    }

    /// The path relative to the folder, if it can be written on a line of the record.
    fn path_to(&self, path: &Path) -> Option<String> {
        let (ups, shared) =
            self.folder.ancestors().enumerate().find(|it| path.starts_with(it.1))?;
        let downs = path.strip_prefix(shared).ok()?.components().map(Component::as_os_str);
        let steps = std::iter::repeat_n(Some(".."), ups).chain(downs.map(|name| name.to_str()));
        let relative = steps.collect::<Option<Vec<_>>>()?.join("/");
        (!relative.contains(char::is_control)).then_some(relative)
    }
}

/// FNV-1a, since the hash of the standard library may change from one Rust to the next.
fn checksum(bytes: &[u8]) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(bytes);
    format!("{:016x}", hasher.finish())
}
