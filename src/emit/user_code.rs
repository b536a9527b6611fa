//! Writes the user's code, with each piece on the same line as in the grammar file. The line
//! numbers in rustc's messages and in panics are then valid for the grammar too. Grammar lines
//! without code become comments.

use super::writer::{Code, comment};
use super::{Context, allowances, directive_code, glr, mark, routines, scanner};
use crate::analysis::Semantics;
use crate::source::{FileRole, Source};

/// Silences the lints that the rewriting of actions could cause, such as `$1` becoming `(*yy1)`.
pub const ALLOW: &str = "#[allow(dead_code, non_snake_case, private_interfaces, redundant_semicolons, unreachable_code, unused_assignments, unused_braces, \
    unused_mut, unused_parens, unused_variables, clippy::all)]";

pub struct Piece {
    /// The offset of the text in the grammar.
    pub offset: usize,
    pub text: String,
    /// If the piece is a method of `YYActions`, a description of what it is for.
    pub title: Option<String>,
}

pub fn write(code: &mut Code, context: &Context<'_>, semantics: &Semantics) {
    let input = context.input;
    let blocks =
        semantics.items.iter().chain(input.scanner.iter().flat_map(|(file, _)| file.items()));
    let (mut pieces, allowed) = allowances::spread(&blocks.collect::<Vec<_>>());
    pieces.extend(routines::pieces(context, semantics));
    pieces.extend(directive_code::pieces(semantics));
    pieces.extend(glr::pieces(context, semantics));
    pieces.extend(
        scanner::lex::Writer::of(context, semantics).iter().flat_map(|one| one.function(&allowed)),
    );
    pieces.extend(scanner::text::pieces(context, semantics));
    let opener = format!("{allowed}{ALLOW} impl{} {} {{", context.generics.0, context.actions);
    lay_out(
        code,
        input.source,
        pieces,
        opener,
        input.options.line_matching && !input.settings.no_lines,
    );
}

/// `opener` is the head of the `impl` that pieces with a title go in.
pub fn lay_out(
    code: &mut Code,
    source: &Source,
    mut pieces: Vec<Piece>,
    opener: String,
    matches_lines: bool,
) {
    pieces.sort_by_key(|piece| piece.offset);
    let last_file = pieces.last().map_or(0, |piece| source.file_of(piece.offset));
    let mut page = Page {
        source,
        text: mark(source),
        opener,
        line: 0,
        titles: Vec::new(),
        is_line_empty: true,
        in_impl: false,
        shows_scanner: last_file > 0,
    };
    if matches_lines {
        // A block of several lines fits in its place only once, even if its rule has several
        // instances.
        let mut last_offset = None;
        pieces.retain(|piece| {
            let is_repeat = last_offset.replace(piece.offset) == Some(piece.offset)
                && piece.title.is_some()
                && piece.text.contains('\n');
            if !is_repeat {
                page.move_to(source.line_of(piece.offset));
                page.put(piece);
            }
            is_repeat
        });
        page.move_to(
            source.line_of(source.text[..source.files[last_file].span.end].trim_end().len()) + 1,
        );
    }
    for piece in &pieces {
        page.text.push('\n');
        page.enter(piece.title.is_some());
        page.text += &piece
            .title
            .as_ref()
            .map_or(String::new(), |title| format!("\n// {}\n", comment(title)));
        page.text += &piece.text;
    }
    page.text.push('\n');
    page.enter(false);
    code.verbatim(page.text.trim_end());
    code.verbatim("\n");
}

struct Page<'a> {
    source: &'a Source,
    text: String,
    /// The head of the `impl` that actions are in.
    opener: String,
    line: usize,
    /// The titles of the pieces that end on this line.
    titles: Vec<String>,
    /// Whether this line has no code so far.
    is_line_empty: bool,
    in_impl: bool,
    shows_scanner: bool,
}

impl Page<'_> {
    fn move_to(&mut self, line: usize) {
        while self.line < line {
            let original = self.source.text[self.source.line_span(self.line).range()].trim_end();
            let remark = if self.is_line_empty {
                original.to_owned()
            } else {
                std::mem::take(&mut self.titles).join("; ")
            };
            if !remark.is_empty() {
                self.separate();
                self.text += &format!("// {}", comment(&remark));
            }
            self.text.push('\n');
            self.line += 1;
            self.is_line_empty = true;
            self.announce_scanner();
        }
    }

    /// The Lex file's lines come after the grammar's, offset by the next multiple of 100.
    fn announce_scanner(&mut self) {
        let scanner = self.source.find(FileRole::Scanner);
        if self.shows_scanner && scanner.is_some_and(|file| file.first_line == self.line) {
            let base = (self.line + 1).next_multiple_of(100);
            self.text += &"\n".repeat(base - self.line - 1);
            self.text +=
                &format!("// Line N of the scanner's file is line {base} + N of this one.\n");
        }
    }

    fn put(&mut self, piece: &Piece) {
        self.enter(piece.title.is_some());
        self.separate();
        self.text += &piece.text;
        if piece.text.contains('\n') {
            self.line += piece.text.matches('\n').count();
            self.titles.clear();
        }
        self.titles.extend(piece.title.clone());
        self.is_line_empty = false;
    }

    fn enter(&mut self, in_impl: bool) {
        if std::mem::replace(&mut self.in_impl, in_impl) != in_impl {
            self.separate();
            self.text += if in_impl { &self.opener } else { "}" };
        }
    }

    fn separate(&mut self) {
        if !self.text.ends_with('\n') {
            self.text.push(' ');
        }
    }
}
