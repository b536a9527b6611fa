//! `cargo run -p lua --example codespan -- FILE` shows the same errors through codespan-reporting.

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term;

fn main() -> Result<std::process::ExitCode, Box<dyn std::error::Error>> {
    let name = std::env::args().nth(1).ok_or("name a file of Lua")?;
    let text = std::fs::read_to_string(&name)?;
    let reports = lua::parse(&text).reports(&name, &text);
    for report in &reports {
        eprint!("{}", render(report, &SimpleFile::new(&name, &text))?);
    }
    Ok(u8::from(!reports.is_empty()).into())
}

fn render(
    report: &lua::ParseReport,
    file: &SimpleFile<&str, &str>,
) -> Result<String, codespan_reporting::files::Error> {
    let help = report.help.as_deref().unwrap_or_default();
    let diagnostic = Diagnostic::error()
        .with_message(&report.message)
        .with_label(Label::primary((), report.span.clone()).with_message(help))
        .with_notes_iter(report.note.clone());
    term::emit_into_string(&term::Config::default(), file, &diagnostic)
}

#[test]
fn shows_the_place_the_message_and_the_repair() {
    let text = "if ready go() end";
    let reports = lua::parse(text).reports("a.lua", text);
    let shown = render(&reports[0], &SimpleFile::new("a.lua", text)).unwrap();
    assert!(shown.starts_with("error: unexpected `go`"), "{shown}");
    assert!(shown.contains("a.lua:1:10") && shown.contains("^^ insert `then`"), "{shown}");
}
