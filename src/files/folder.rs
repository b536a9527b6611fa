//! Finds the grammars under a folder, and the paths that Cargo must watch to notice a change to
//! them.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Files that Cargo puts in its `target`, whatever that is called.
const CACHE_MARKERS: [&str; 3] = ["CACHEDIR.TAG", ".rustc_info.json", ".cargo-lock"];

#[derive(Default)]
pub struct Contents {
    /// The `.y` files and the `.l` files at any depth, in order.
    pub grammars: Vec<PathBuf>,
    pub scanners: Vec<PathBuf>,
    /// Cargo watches everything under a folder. A cache or a hidden folder changes all the time, so
    /// for a folder that contains one, this lists its other folders and its source files instead.
    pub watched: Vec<PathBuf>,
}

struct Search<'a> {
    contents: Contents,
    /// This path and the two below are canonical.
    root: PathBuf,
    cache: Option<&'a Path>,
    linked: HashSet<PathBuf>,
}

/// Leaves out Cargo's caches, and the folder `cache` too.
pub fn search(folder: &Path, cache: Option<&Path>) -> Result<Contents, String> {
    let root = folder.canonicalize().map_err(|error| unreadable(folder, error))?;
    let mut search = Search { contents: Contents::default(), root, cache, linked: HashSet::new() };
    search.visit(folder)?;
    Ok(search.contents)
}

impl Search<'_> {
    /// Tells whether the folder can be watched as a whole.
    fn visit(&mut self, folder: &Path) -> Result<bool, String> {
        let paths = fs::read_dir(folder).and_then(|entries| {
            entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>()
        });
        let mut paths = paths.map_err(|error| unreadable(folder, error))?;
        paths.sort();

        let (first_watched, mut is_whole) = (self.contents.watched.len(), true);
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if !path.is_dir() {
                // Emacs's locks and macOS's metadata have the extension of their file.
                if !name.starts_with(".#") && !name.starts_with("._") {
                    self.add_file(path);
                }
            } else if name == ".git" || !self.may_enter(&path) {
                is_whole = false;
            } else if name.starts_with('.') {
                let watched = self.contents.watched.len();
                self.visit(&path)?;
                self.contents.watched.truncate(watched);
                is_whole = false;
            } else {
                is_whole &= self.visit(&path)?;
            }
        }
        if is_whole {
            self.contents.watched.splice(first_watched.., [folder.to_owned()]);
        }
        Ok(is_whole)
    }

    fn add_file(&mut self, path: PathBuf) {
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("y") => self.contents.grammars.push(path.clone()),
            Some("l") => self.contents.scanners.push(path.clone()),
            // A new grammar cannot be watched for, but the code that includes it can.
            Some("rs") => {}
            _ => return,
        }
        self.contents.watched.push(path);
    }

    /// A link is followed if it leads to a folder that the search would not come to otherwise.
    fn may_enter(&mut self, folder: &Path) -> bool {
        let Ok(real) = folder.canonicalize() else { return false };
        let is_cache = self.cache == Some(&real)
            || CACHE_MARKERS.iter().any(|mark| folder.join(mark).exists());
        let is_known = real.starts_with(&self.root) || self.root.starts_with(&real);
        !is_cache && (!folder.is_symlink() || (!is_known && self.linked.insert(real)))
    }
}

fn unreadable(folder: &Path, error: std::io::Error) -> String {
    format!("cannot read {}: {error}", folder.display())
}
