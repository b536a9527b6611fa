//! `errno`, and the functions that tell of it.

use super::*;

pub static errno: Global<i32> = Global::zeroed();

/// Notes the cause of a failure in `errno`.
pub fn noted<T>(outcome: io::Result<T>) -> Option<T> {
    outcome.map_err(|error| errno.set(error.raw_os_error().unwrap_or(22))).ok()
}

/// 0, or else -1 with the cause in `errno`.
pub fn status_of<T>(outcome: io::Result<T>) -> i32 {
    noted(outcome).map_or(-1, |_| 0)
}

pub fn failure<T>(code: i32) -> io::Result<T> {
    Err(io::Error::from_raw_os_error(code))
}

pub fn strerror(code: i32) -> Ptr<i8> {
    let message = io::Error::from_raw_os_error(code).to_string();
    Ptr::of_text(message.split(" (os error").next().unwrap_or_default())
}

#[track_caller]
pub fn perror(topic: impl Text) {
    let topic = if topic.is_missing() { Vec::new() } else { topic.to_bytes() };
    let colon: &[u8] = if topic.is_empty() { b"" } else { b": " };
    let why = strerror(errno.get()).to_bytes();
    put_error(&[&topic[..], colon, &why, b"\n"].concat());
}

/// Writes a line of the program's name and the parts that are there, with colons between them.
fn complain(parts: [Option<Vec<u8>>; 2]) {
    let path = std::path::PathBuf::from(env::args_os().next().unwrap_or_default());
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let parts: Vec<Vec<u8>> = parts.iter().flatten().cloned().collect();
    put_error(&[name, b": ", &parts.join(&b": "[..]), b"\n"].concat());
}

#[track_caller]
pub fn warnx(pattern: impl Text, values: impl Arguments) {
    complain([(!pattern.is_missing()).then(|| formatted(pattern, values)), None]);
}

#[track_caller]
pub fn warn(pattern: impl Text, values: impl Arguments) {
    let why = strerror(errno.get()).to_bytes();
    complain([(!pattern.is_missing()).then(|| formatted(pattern, values)), Some(why)]);
}

#[track_caller]
pub fn errx(status: i32, pattern: impl Text, values: impl Arguments) -> ! {
    warnx(pattern, values);
    exit(status)
}

#[track_caller]
pub fn err(status: i32, pattern: impl Text, values: impl Arguments) -> ! {
    warn(pattern, values);
    exit(status)
}
