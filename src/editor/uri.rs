//! Converts between the protocol's URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;

/// Editors differ in which characters they escape, so files are known by their paths. A document
/// that is no file, such as `untitled:1`, gets its URI as a relative path.
pub fn to_path(uri: &Uri) -> PathBuf {
    let Some(rest) = uri.as_str().strip_prefix("file:") else { return uri.as_str().into() };
    let path = uri.path().as_estr().decode().into_string_lossy();
    let is_local = !rest.starts_with("//") || rest.starts_with("///");
    match path.as_bytes() {
        _ if !is_local => uri.as_str().into(),
        [b'/', _, b':', ..] if cfg!(windows) => path[1..].into(),
        _ => path.as_ref().into(),
    }
}

pub fn of_path(path: &Path) -> Option<Uri> {
    let path = path.to_str()?;
    let path =
        if cfg!(windows) { format!("/{}", path.replace('\\', "/")) } else { path.to_owned() };
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/:-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file://{}", path.bytes().map(escape).collect::<String>()).parse().ok()
}
