//! What a build script learns from Cargo, and what it tells it.

use std::env;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

pub fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

/// `OUT_DIR` without links, if the path is in it.
pub fn out_dir_around(path: &Path) -> Option<PathBuf> {
    let out_dir = out_dir()?.canonicalize().ok()?;
    path.canonicalize().ok()?.starts_with(&out_dir).then_some(out_dir)
}

/// When this program was compiled, if it is a build script.
pub fn script_version() -> Option<String> {
    let program = env::current_exe().ok()?;
    let name = program.file_name()?.to_str()?.replace('_', "-");
    let compiled = program.metadata().ok()?.modified().ok()?.duration_since(UNIX_EPOCH).ok()?;
    name.starts_with("build-script-").then(|| compiled.as_nanos().to_string())
}

pub fn rerun_if_changed(paths: &[PathBuf]) {
    // The script itself writes what is in `OUT_DIR`, and so would run every time.
    for path in paths.iter().filter(|path| out_dir_around(path).is_none()) {
        // A line cannot hold a line break. Cargo does not find this path, and always runs.
        tell("rerun-if-changed", &path.display().to_string().replace('\n', " "));
    }
}

pub fn warn(text: &str) {
    text.trim_end().lines().for_each(|line| tell("warning", line));
}

/// With one colon. Cargo refuses `cargo::` from a crate whose `rust-version` is below 1.77.
fn tell(key: &str, value: &str) {
    println!("cargo:{key}={value}");
}
