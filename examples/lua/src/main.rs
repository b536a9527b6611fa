//! `cargo run -p lua -- [--tree] FILE...` shows every syntax error of each file, and with `--tree`
//! its syntax tree.

use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    let (flags, files): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|argument| argument == "--tree");
    if files.is_empty() {
        eprintln!("usage: lua [--tree] FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for file in &files {
        match check(file, !flags.is_empty()) {
            Ok(true) => continue,
            Ok(false) => {}
            Err(error) => eprintln!("{file}: {error}"),
        }
        status = ExitCode::FAILURE;
    }
    status
}

/// Tells whether the file has no error.
fn check(file: &str, shows_tree: bool) -> std::io::Result<bool> {
    // Lua allows any bytes in strings and comments, and nothing here depends on which they are.
    let bytes = std::fs::read(file)?;
    let text = String::from_utf8_lossy(&bytes);

    let outcome = lua::parse(&text);
    let reports = outcome.reports(file, &text);
    for report in &reports {
        eprintln!("{report}");
    }
    if let (true, Ok(tree)) = (shows_tree, &outcome.result) {
        writeln!(std::io::stdout(), "{tree:#?}")?;
    }
    Ok(reports.is_empty())
}
