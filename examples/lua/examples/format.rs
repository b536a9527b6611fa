//! `cargo run --example format < FILE` prints a Lua file formatted, or else its syntax errors.

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let tree =
        lua::cst::Parser::new().file_name("<stdin>").parse_str(&io::read_to_string(io::stdin())?);
    if !tree.errors().is_empty() {
        tree.errors().iter().for_each(|error| eprintln!("{error}"));
        return Ok(ExitCode::FAILURE);
    }
    io::stdout().write_all(lua::format(&tree).as_bytes())?;
    Ok(ExitCode::SUCCESS)
}
