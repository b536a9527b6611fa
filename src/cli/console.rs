//! Writes to standard output and standard error.

use super::arguments::Color;
use std::io::{self, IsTerminal, Write};

pub fn has_color(choice: Color) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    let is_fit =
        io::stderr().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb";
    choice == Color::Always || (choice == Color::Auto && is_fit)
}

pub fn print(text: &[u8]) -> Result<(), String> {
    check_output(io::stdout().write_all(text).and_then(|()| io::stdout().flush()))
}

/// It is not an error if the reader, such as `head`, has closed the pipe.
pub fn check_output(written: io::Result<()>) -> Result<(), String> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

pub fn print_error(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}
