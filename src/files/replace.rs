//! Replaces files atomically. Each text is written to a temporary file beside its target, and these
//! are renamed only when all have been written.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(PartialEq)]
pub enum Target {
    /// A regular file, with links resolved so that the file is replaced rather than the link.
    File(PathBuf),
    /// A device or a pipe, which is written to and not replaced.
    Stream(PathBuf),
}

impl Target {
    pub fn of(path: &Path) -> Target {
        /// These may lead to a file that the shell has opened, perhaps to append to it.
        const OPEN_FILES: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
        const MOST_LINKS: usize = 40;

        if OPEN_FILES.iter().any(|open| path.starts_with(open))
            || path.metadata().is_ok_and(|metadata| !metadata.is_file())
        {
            return Target::Stream(path.to_owned());
        }
        // `canonicalize` fails for a file that is not there yet.
        let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
        let links = std::iter::successors(Some(Path::new(".").join(path)), follow);
        let path = links.take(MOST_LINKS).last().unwrap_or_default();
        let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        Target::File(path.canonicalize().ok().or_else(in_folder).unwrap_or(path))
    }
}

/// A file that would not change is left alone. An error comes with the index of its text.
pub fn all(texts: &[(&Target, &str)]) -> Result<(), (usize, io::Error)> {
    let mut temporaries = Vec::new();
    for (index, &(target, text)) in texts.iter().enumerate() {
        let written = match target {
            Target::Stream(path) => write_to_stream(path, text),
            Target::File(path) if has_content(path, text) => Ok(()),
            Target::File(path) => {
                TemporaryFile::write(path, text).map(|one| temporaries.push((index, one, path)))
            }
        };
        written.map_err(|error| (index, error))?;
    }
    temporaries.into_iter().try_for_each(|(index, temporary, path)| {
        fs::rename(&temporary.0, path).map_err(|error| (index, error))
    })
}

fn has_content(path: &Path, text: &str) -> bool {
    path.metadata().is_ok_and(|old| old.len() == text.len() as u64)
        && fs::read(path).is_ok_and(|old| old == text.as_bytes())
}

fn write_to_stream(path: &Path, text: &str) -> io::Result<()> {
    match fs::File::options().append(true).open(path)?.write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// A file that is removed on drop, unless it has been renamed.
struct TemporaryFile(PathBuf);

impl TemporaryFile {
    fn write(path: &Path, text: &str) -> io::Result<TemporaryFile> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);

        let (temporary, mut file) = loop {
            let (process, number) = (std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
            let temporary = path.with_file_name(format!(".lalrgen-{process}-{number}.tmp"));
            match fs::File::create_new(&temporary) {
                // A run that was killed has left it.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                file => break file.map(|file| (TemporaryFile(temporary), file))?,
            }
        };
        file.write_all(text.as_bytes())?;
        if let Ok(old) = path.metadata() {
            file.set_permissions(old.permissions())?;
        }
        Ok(temporary)
    }
}

impl Drop for TemporaryFile {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}
