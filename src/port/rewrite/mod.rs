//! The grammar and the scanner again, with Rust in the place of each block of C.

mod directives;
mod glue;
mod locations;
mod merges;
mod scanner;
mod scanner_glue;

use super::c::FunctionId;
use super::library::supply;
use super::read::{Reading, Role};
use super::rust::{Item, Layout, Writer};
use super::setup::Setup;
use super::tidy;
use crate::source::{FileRole, Source, Span};
use crate::syntax::{DeclarationKind, host};
use crate::translation::{Edited, Edits};

/// For Rust that nobody keeps, in which C's names and habits need not be mended. Analysis knows the
/// first release's ports by the same lints in another order.
const ALLOWANCES: &str =
    "#![allow(nonstandard_style, unconditional_panic, unused, unused_comparisons, clippy::all)]";

struct Rewriter<'a, 'w> {
    setup: &'a Setup<'a>,
    source: &'a Source,
    reading: &'a Reading,
    writer: &'w mut Writer<'a>,
    edits: Edits,
    /// All the Rust so far, which tells whether the library is needed.
    rust: String,
}

pub fn rewrite<'a>(
    setup: &'a Setup<'a>,
    source: &'a Source,
    reading: &'a Reading,
    writer: &mut Writer<'a>,
) -> Vec<(FileRole, Edited)> {
    let mut rewriter =
        Rewriter { setup, source, reading, writer, edits: Edits::default(), rust: String::new() };
    rewriter.directives();
    rewriter.actions();
    rewriter.scanner();
    let spare = rewriter.merges();
    let others = rewriter.items(&spare);
    rewriter.append(others);
    let files = source
        .files
        .iter()
        .filter(|file| matches!(file.role, FileRole::Grammar | FileRole::Scanner));
    files.map(|file| (file.role, rewriter.edits.apply(&source.text, file.span))).collect()
}

impl Rewriter<'_, '_> {
    fn put(&mut self, span: Span, rust: String) {
        self.rust += &rust;
        self.rust.push('\n');
        self.edits.replace(span, rust);
    }

    /// What ends a line that the source did not have.
    fn line_end(&self) -> &'static str {
        if self.writer.layout == Layout::Tidy { "\n" } else { " " }
    }

    fn tidied(&self, items: String) -> String {
        if self.setup.options.port { tidy::tidied(items, &self.reading.program) } else { items }
    }

    fn actions(&mut self) {
        for fragment in self
            .reading
            .fragments
            .iter()
            .filter(|one| matches!(one.role, Role::Rule(_) | Role::Directive(_)))
        {
            let mut rust =
                self.writer.write(Some(fragment.span), |writer| writer.fragment(fragment));
            if let Role::Directive(at) = fragment.role {
                if let DeclarationKind::InitialAction(_) = self.setup.declarations()[at].kind {
                    let [before, after] = self.start_of_parse();
                    rust = before + &rust + &after;
                } else if self.writer.plan.skips_destructors {
                    rust.insert_str(0, " if clib::has_left() { return; }");
                }
            }
            self.put(fragment.span, rust);
        }
    }

    /// The blocks outside actions, in the order of the source.
    fn regions(&self) -> Vec<Span> {
        let in_grammar = self.setup.declarations().iter().filter_map(|one| match &one.kind {
            DeclarationKind::Code(code) => Some(code),
            _ => None,
        });
        in_grammar
            .chain(self.setup.scanner.iter().flat_map(|file| file.items()))
            .map(|code| code.span)
            .collect()
    }

    /// Writes each item in the block that it was in, and gives the text of all others.
    fn items(&mut self, spare: &[FunctionId]) -> String {
        let mut items = self.writer.items();
        items.retain(|item| !matches!(item.1, Item::Function(id) if spare.contains(&id)));
        let mut take = |region: Span| -> Vec<(Span, Item)> {
            items.extract_if(.., |item| region.range().contains(&item.0.start)).collect()
        };
        let write = |writer: &mut Writer<'_>, region: Span, items: Vec<(Span, Item)>| {
            writer.write(Some(region), |writer| {
                items.into_iter().for_each(|(span, item)| writer.item(span, item))
            })
        };
        for (at, region) in self.regions().into_iter().enumerate() {
            let rust = write(self.writer, region, take(region));
            let mut rust = self.tidied(rust);
            if at == 0 && region.start < self.source.files[0].span.end && !self.setup.options.port {
                rust.insert_str(0, &format!(" {ALLOWANCES}"));
            }
            self.put(region, self.indented_like(region, rust));
        }

        self.writer.layout = Layout::Tidy;
        let mut others = String::new();
        for file in self
            .source
            .files
            .iter()
            .filter(|file| matches!(file.role, FileRole::C | FileRole::Included))
        {
            let items = take(file.span);
            if !items.is_empty() {
                let name = crate::rust::comment(
                    &file.path.file_name().unwrap_or_default().to_string_lossy(),
                );
                others += &format!(
                    "\n// From {name}\n\n{}\n",
                    write(self.writer, file.span, items).trim()
                );
            }
        }
        others += if items.is_empty() { "" } else { "\n" };
        for (span, item) in items {
            let rust = self.writer.write(None, |writer| writer.item(span, item));
            others += &if let Item::Function(_) = item { glue::in_lines(&rust) } else { rust };
            others.push('\n');
        }
        others
    }

    /// Ends the first file with `others`, the glue and the imports.
    fn append(&mut self, others: String) {
        let glue = self.glue();
        let mut rust = self.tidied(others + &glue);
        let layouts = self.writer.record_macros();
        if !layouts.is_empty() {
            rust += &format!("\n{layouts}");
        }
        let all = [&*self.rust, &rust].concat();
        let names_cell = host::rust_tokens(&all).iter().any(|token| token.text == "Cell");
        let imports =
            [("use std::cell::Cell;", names_cell), (supply::IMPORT, supply::is_needed_by(&all))];
        let imports: Vec<&str> = imports.iter().filter(|one| one.1).map(|one| one.0).collect();
        if !imports.is_empty() {
            rust += &format!("\n{}\n", imports.join("\n"));
        }

        let file = self.source.files[0].span;
        let regions: Vec<Span> =
            self.regions().into_iter().filter(|region| region.end <= file.end).collect();
        let has_epilogue =
            regions.last().is_some_and(|last| self.source.text[..last.start].ends_with("%%"));
        let mut head =
            String::from(if self.source.text[file.range()].ends_with('\n') { "" } else { "\n" });
        head += if has_epilogue { "" } else { "%%\n" };
        let lints = Vec::from_iter(self.writer.lints.iter().copied()).join(", ");
        match (self.setup.options.port, regions.first()) {
            (false, None) => head += &format!("{ALLOWANCES}\n"),
            (true, None) if !lints.is_empty() => head += &format!("#![allow({lints})]\n"),
            (true, Some(first)) if !lints.is_empty() => {
                // In Lex, code without `%{ %}` around it must be indented.
                let gap = if self.source.text[..first.start].ends_with('\n') { " " } else { "\n" };
                self.edits.insert(first.start, format!("{gap}#![allow({lints})]"));
            }
            _ => {}
        }
        self.edits.insert(file.end, head + &rust);
    }
}
