//! Reads Cargo's environment, and prints a build script's instructions to Cargo.

use std::env;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

pub fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

/// The canonical path of `OUT_DIR`, if it contains this path.
pub fn enclosing_out_dir(path: &Path) -> Option<PathBuf> {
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
    for path in paths.iter().filter(|path| enclosing_out_dir(path).is_none()) {
        // An instruction cannot contain a line break. Cargo will not find the changed path, and so
        // always reruns the script.
        print_instruction("rerun-if-changed", &path.display().to_string().replace('\n', " "));
    }
}

pub fn warn(text: &str) {
    text.trim_end().lines().for_each(|line| print_instruction("warning", line));
}

/// This uses `cargo:` with one colon, because Cargo refuses `cargo::` from a crate whose
/// `rust-version` is below 1.77.
fn print_instruction(key: &str, value: &str) {
    println!("cargo:{key}={value}");
}
