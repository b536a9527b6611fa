//! Semantic highlighting. Each byte of the file is given a highlight, and smaller parts overwrite
//! the larger ones that contain them.

use lsp_types::{Position, SemanticToken, SemanticTokens};

use crate::editor::names::{Entity, SymbolKind};
use crate::editor::snapshot::Snapshot;
use crate::rust;
use crate::source::{FileRole, Span};
use crate::syntax::host::{self, Dialect};
use crate::syntax::lexer::Kind;
use crate::syntax::{Spelling, Text, lex};

#[derive(Clone, Copy, PartialEq)]
pub enum Highlight {
    Keyword,
    Comment,
    String,
    Number,
    Pattern,
    Type,
    Token,
    Nonterminal,
    Parameter,
    Value,
    Condition,
    NamedPattern,
}

impl Highlight {
    /// The protocol's name for each, in their order.
    pub const NAMES: [&str; 12] = [
        "keyword",
        "comment",
        "string",
        "number",
        "regexp",
        "type",
        "enumMember",
        "function",
        "parameter",
        "variable",
        "namespace",
        "macro",
    ];
}

struct Canvas<'s> {
    snapshot: &'s Snapshot,
    /// For each byte of the unit.
    paint: Vec<Option<Highlight>>,
}

pub fn of(snapshot: &Snapshot, file: usize) -> SemanticTokens {
    let file = &snapshot.source.files[file];
    let mut canvas = Canvas { snapshot, paint: vec![None; snapshot.source.text.len()] };
    match &snapshot.program.scanner {
        Some(scanner) if file.role == FileRole::Scanner => canvas.scanner(scanner, file.span),
        _ => canvas.grammar(file.span),
    }
    canvas.names();
    SemanticTokens { result_id: None, data: canvas.encode(file.span) }
}

impl Canvas<'_> {
    fn fill(&mut self, span: Span, highlight: Highlight) {
        self.paint[span.range()].fill(Some(highlight));
    }

    /// Highlights the comments between two tokens. In a valid file there is nothing else there but
    /// white space.
    fn gap(&mut self, start: usize, end: usize) {
        let gap = self.snapshot.text(Span::new(start, end.max(start)));
        let comments = gap.trim_start();
        if comments.starts_with("/*") || comments.starts_with("//") {
            self.fill(Span::new(end - comments.len(), end), Highlight::Comment);
        }
    }

    fn grammar(&mut self, whole: Span) {
        let mut end = whole.start;
        for token in self.snapshot.tokens.iter().filter(|token| token.kind != Kind::End) {
            let span = token.span;
            self.gap(std::mem::replace(&mut end, span.end), span.start);
            match token.kind {
                Kind::Directive | Kind::Separator => self.fill(span, Highlight::Keyword),
                Kind::Epilogue => {
                    self.fill(Span::new(span.start, span.start + 2), Highlight::Keyword)
                }
                Kind::Char | Kind::String => self.fill(span, Highlight::String),
                Kind::Number => self.fill(span, Highlight::Number),
                Kind::Pattern => self.fill(span, Highlight::Pattern),
                Kind::Tag | Kind::Arrow => self.fill(span, Highlight::Type),
                _ => {}
            }
        }
        self.gap(end, whole.end);
        let snapshot = self.snapshot;
        snapshot
            .program
            .grammar
            .iter()
            .for_each(|file| file.for_each_block(&mut |code| self.code(code)));
    }

    fn scanner(&mut self, file: &lex::File, whole: Span) {
        file.directives.iter().for_each(|&span| self.fill(span, Highlight::Keyword));
        self.fill(file.separator, Highlight::Keyword);
        self.fill(Span::new(file.rules_end, whole.end.min(file.rules_end + 2)), Highlight::Keyword);
        let of_definitions = file.definitions.iter().map(|definition| &definition.pattern);
        for pattern in of_definitions.chain(file.rules.iter().map(|rule| &rule.pattern)) {
            self.fill(pattern.span, Highlight::Pattern);
        }
        file.blocks().for_each(|code| self.code(code));
    }

    fn code(&mut self, code: &Text) {
        let (dialect, mut end) = (self.snapshot.program.dialect, code.span.start);
        for token in host::tokens(&code.text, dialect) {
            let span = Span::new(code.span.start + token.start, code.span.start + token.end());
            self.gap(std::mem::replace(&mut end, span.end), span.start);
            match token.kind {
                host::Kind::Literal => self.fill(span, Highlight::String),
                host::Kind::Number => self.fill(span, Highlight::Number),
                host::Kind::Word
                    if dialect == Dialect::Rust && rust::KEYWORDS.contains(&token.text) =>
                {
                    self.fill(span, Highlight::Keyword);
                }
                _ => {}
            }
        }
        self.gap(end, code.span.end);
    }

    fn names(&mut self) {
        let names = &self.snapshot.names;
        for one in &names.occurrences {
            let highlight = match &one.entity {
                _ if self.paint[one.span.start] == Some(Highlight::String) => continue,
                Entity::Symbol(spelling @ Spelling::Identifier(_)) => match names.kind_of(spelling)
                {
                    Some(SymbolKind::Token) => Highlight::Token,
                    Some(SymbolKind::Nonterminal) | None => Highlight::Nonterminal,
                },
                Entity::Symbol(_) => Highlight::String,
                Entity::Parameter { .. } => Highlight::Parameter,
                Entity::Label { .. } => Highlight::Value,
                Entity::Condition(_) => Highlight::Condition,
                Entity::Definition(_) => Highlight::NamedPattern,
            };
            self.fill(one.span, highlight);
        }
        names.references.iter().for_each(|reference| self.fill(reference.span, Highlight::Value));
    }

    /// Each token is placed relative to the one before, and none goes on past its line.
    fn encode(mut self, file: Span) -> Vec<SemanticToken> {
        let line_ends = self.snapshot.source.text.match_indices('\n');
        line_ends.for_each(|(at, _)| self.paint[at] = None);
        let (mut tokens, mut end, mut previous) = (Vec::new(), file.start, Position::default());
        for run in self.paint[file.range()].chunk_by(PartialEq::eq) {
            end += run.len();
            let Some(highlight) = run[0] else { continue };
            let (_, range) = self.snapshot.texts.range(Span::new(end - run.len(), end));
            let delta_line = range.start.line - previous.line;
            tokens.push(SemanticToken {
                delta_line,
                delta_start: range.start.character
                    - if delta_line == 0 { previous.character } else { 0 },
                length: range.end.character - range.start.character,
                token_type: highlight as u32,
                token_modifiers_bitset: 0,
            });
            previous = range.start;
        }
        tokens
    }
}
