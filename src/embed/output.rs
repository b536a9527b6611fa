//! Writes out the selected items, in the order of the library's files.

use super::Library;
use super::items::{self, ImplHead, Shape};
use super::layout;
use super::selection::{Entry, Selection};
use super::skim::Wanted;

/// This attribute is removed, because a generated file has no Cargo features. An item that needs
/// `std` is only selected if the file uses it.
const NEEDS_STD: &str = "#[cfg(feature = \"std\")]";

pub fn write(library: &Library<'_>, selection: &Selection<'_>) -> String {
    let is_import =
        |entry: &Entry<'_>| matches!(entry.item.shape, Shape::Import(_) | Shape::ExternCrate);
    let (mut text, mut imports) = (String::new(), Vec::new());
    for entry in selection.entries.iter().filter(|entry| entry.is_selected && is_import(entry)) {
        // Several files may have the same import, but one module must not repeat it.
        if !imports.contains(&entry.item.code()) {
            imports.push(entry.item.code());
            text += entry.item.text.trim_start();
            text.push('\n');
        }
    }
    let mut has_code = false;
    for entries in selection.entries.chunk_by(|a, b| a.file == b.file) {
        let keeps_comments =
            |entry: &Entry<'_>| selection.exported.is_empty() || is_exported(entry, selection);
        let code =
            joined(entries, &|entry| entry.is_selected && !is_import(entry), &keeps_comments);
        if !code.is_empty() {
            let heading = items::split_heading(library.files[entries[0].file]).0;
            // The first paragraph says what the items are for. The rest is for maintainers.
            let summary =
                heading.lines().take_while(|&line| line != "//!" || selection.exported.is_empty());
            let heading: String = summary.map(|line| format!("\n//{}", &line[3..])).collect();
            text.extend([&heading, "\n", &code, "\n"]);
            has_code = true;
        }
    }
    if !has_code {
        return String::new();
    }
    indented(&with_macro_paths(text.trim_start(), library.is_no_std, selection))
}

fn is_exported(entry: &Entry<'_>, selection: &Selection<'_>) -> bool {
    match entry.item.shape {
        Shape::Named(name)
        | Shape::Enum(name)
        | Shape::Trait(name)
        | Shape::Impl(ImplHead { of_trait: None, of_type: name, .. }) => {
            selection.exported.contains(&name)
        }
        _ => false,
    }
}

fn with_macro_paths(code: &str, is_no_std: bool, selection: &Selection<'_>) -> String {
    static BANG: Wanted = Wanted::any_of(b"!");

    let (mut text, mut copied, mut at) = (String::with_capacity(code.len() * 9 / 8), 0, 0);
    while let Some(bang) = BANG.find(code, at) {
        at = bang + 1;
        let before = code[..bang].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &code[before.len()..bang];
        let is_call = !name.is_empty() && name != "macro_rules" && !code[at..].starts_with('=');
        if is_call && !before.ends_with([':', '$']) && !selection.defines_macro(name) {
            let home = match name {
                _ if !is_no_std => "std::",
                "eprint" | "eprintln" | "print" | "println" | "thread_local" => "std::",
                "format" | "vec" => "alloc::",
                _ => "core::",
            };
            text.extend([&code[copied..before.len()], home]);
            copied = before.len();
        }
    }
    text + &code[copied..]
}

/// Joins the wanted entries, with a blank line between two of them if their file has one there.
fn joined(
    entries: &[Entry<'_>],
    is_wanted: &dyn Fn(&Entry<'_>) -> bool,
    keeps_comments: &dyn Fn(&Entry<'_>) -> bool,
) -> String {
    let (mut text, mut has_gap) = (String::new(), false);
    for entry in entries {
        let item = &entry.item;
        let blanks = &item.text[..item.text.len() - item.text.trim_start().len()];
        let start = blanks.rfind('\n').map_or(0, |newline| newline + 1);
        has_gap |= blanks.find('\n') != blanks.rfind('\n');
        if !is_wanted(entry) {
            continue;
        }
        if !text.is_empty() {
            text += if has_gap { "\n\n" } else { "\n" };
        }
        has_gap = false;
        let code = match (&item.shape, &entry.members) {
            (Shape::Impl(ImplHead { of_trait: None, .. }), Some(members)) => {
                let members = joined(members, &|member| member.is_selected, &|_| true);
                [&item.text[start..item.body.start], "\n", &members, "\n}"].concat()
            }
            _ => item.text[start..].to_owned(),
        };
        let keeps_comments = keeps_comments(entry);
        text.extend(
            code.split_inclusive('\n')
                .filter(|line| keeps_comments || !line.trim_ascii_start().starts_with("//")),
        );
    }
    text
}

fn indented(code: &str) -> String {
    let mut text = String::with_capacity(code.len() * 5 / 4);
    for line in layout::tightened(code).iter().filter(|line| !line.ends_with(NEEDS_STD)) {
        text.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
    text
}
