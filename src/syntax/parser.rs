//! Parses the overall structure of a grammar file, and has the helpers that `declarations` and
//! `rules` share.

use super::host::Dialect;
use super::lexer::{self, Kind, Token};
use super::unclosed::Unfinished;
use super::{Declaration, DeclarationKind, File, Name, Spelling, Text, literal};
use crate::diagnostics::{Diagnostics, Reported};
use crate::limits::Limits;
use crate::source::Span;

pub struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    at: usize,
    pub file: File,
    pub limits: &'a Limits,
    pub diagnostics: &'a mut Diagnostics,
}

/// ```yacc
/// declarations
/// %%
/// rules
/// %%
/// epilogue
/// ```
pub fn parse(
    text: &str,
    dialect: Dialect,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> (File, Option<Unfinished>) {
    let (tokens, mut unfinished) = lexer::tokenize(text, dialect, diagnostics);
    let file = File {
        dialect,
        declarations: Vec::new(),
        rules: Vec::new(),
        patterns: Vec::new(),
        contextual: Vec::new(),
        separator: Span::default(),
    };
    let mut parser = Parser { text, tokens, at: 0, file, limits, diagnostics };

    while !matches!(parser.kind(), Kind::Separator | Kind::End) && !parser.at_rule() {
        parser.recovering(Parser::declaration);
    }
    parser.file.separator = parser.span();
    if parser.eat(Kind::Separator).is_none() {
        let reported = parser.expected("`%%` and then the rules");
        if parser.kind() == Kind::End {
            unfinished.get_or_insert(Unfinished { rest: parser.span(), reported });
        }
    }
    while !matches!(parser.kind(), Kind::Epilogue | Kind::End) {
        parser.recovering(Parser::rule_or_declaration);
    }
    if let Some(span) = parser.eat(Kind::Epilogue) {
        let code = parser.text_at(Span::new(span.start + 2, span.end));
        parser.declare(DeclarationKind::Code(code), Span::new(span.start, span.start + 2));
    }
    (parser.file, unfinished)
}

impl<'a> Parser<'a> {
    /// Runs `parse`, and after an error skips to the start of the next declaration or rule.
    fn recovering(&mut self, parse: fn(&mut Self) -> Result<(), Reported>) {
        let start = self.at;
        if parse(self).is_err() {
            self.at = self.at.max(start + 1);
            let begins = |kind| {
                matches!(kind, Kind::Directive | Kind::Prologue | Kind::Separator | Kind::Semicolon)
            };
            while !begins(self.kind()) && !self.at_end() && !self.at_rule() {
                self.bump();
            }
        }
    }

    pub fn peek(&self, ahead: usize) -> Token {
        self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.peek(0).kind
    }

    pub fn span(&self) -> Span {
        self.peek(0).span
    }

    pub fn previous_span(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    pub fn slice(&self) -> &'a str {
        &self.text[self.span().range()]
    }

    pub fn at_end(&self) -> bool {
        matches!(self.kind(), Kind::Epilogue | Kind::End)
    }

    pub fn bump(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn eat(&mut self, kind: Kind) -> Option<Span> {
        (self.kind() == kind).then(|| self.bump())
    }

    pub fn expected(&mut self, what: &str) -> Reported {
        let found = match self.kind() {
            Kind::End => "the end of the file".to_owned(),
            Kind::Epilogue => "`%%`".to_owned(),
            Kind::Block | Kind::Prologue => "a block of code".to_owned(),
            _ => format!("`{}`", self.slice()),
        };
        let span = self.span();
        let first_line =
            self.slice().find('\n').map_or(span, |end| Span::new(span.start, span.start + end));
        self.diagnostics.error(first_line, format!("expected {what}, found {found}")).reported()
    }

    pub fn declare(&mut self, kind: DeclarationKind, span: Span) {
        self.file.declarations.push(Declaration {
            kind,
            span,
            extent: span.to(self.previous_span()),
        });
    }

    fn text_at(&self, span: Span) -> Text {
        Text { text: self.text[span.range()].to_owned(), span }
    }

    /// The next token if it is of this kind, without the brackets or quotes around it.
    pub fn text(&mut self, kind: Kind) -> Option<Text> {
        let is_unclosed = self.peek(0).is_unclosed;
        let span = self.eat(kind)?;
        let delimiter_length = match kind {
            Kind::Prologue => 2,
            Kind::Block | Kind::Tag | Kind::Label | Kind::String | Kind::Pattern => 1,
            _ => 0,
        };
        let end = if is_unclosed { span.end } else { span.end - delimiter_length };
        let mut inside = self.text_at(Span::new(span.start + delimiter_length, end));
        if matches!(kind, Kind::Tag | Kind::Label) {
            inside = Text { text: inside.text.trim().to_owned(), span };
        }
        Some(inside)
    }

    /// The type of `-> Type`, if that comes next.
    pub fn result_type(&mut self) -> Option<Text> {
        let span = self.eat(Kind::Arrow)?;
        let written = self.text[span.start + "->".len()..span.end].trim_start();
        Some(self.text_at(Span::new(span.end - written.len(), span.end)))
    }

    pub fn block(&mut self) -> Result<Text, Reported> {
        self.text(Kind::Block).ok_or_else(|| self.expected("a block in braces"))
    }

    pub fn number(&mut self) -> Result<i32, Reported> {
        let digits = self.text(Kind::Number).ok_or_else(|| self.expected("a number"))?;
        let number = match digits.text.strip_prefix("0x").or(digits.text.strip_prefix("0X")) {
            Some(hexadecimal) => i32::from_str_radix(hexadecimal, 16),
            None => digits.text.parse(),
        };
        let message = || format!("`{}` is not a number from 0 to {}", digits.text, i32::MAX);
        number.map_err(|_| self.diagnostics.error(digits.span, message()).reported())
    }

    /// `NAME`, `'+'` or `"<="`, unless it begins the next rule.
    pub fn name(&mut self) -> Option<Name> {
        let (text, span) = (self.slice(), self.span());
        let spelling = match self.kind() {
            Kind::Identifier if !self.at_rule() => Spelling::Identifier(text.to_owned()),
            Kind::String => {
                self.unquote(text, span);
                Spelling::String(text.to_owned())
            }
            Kind::Char => {
                let value = self.unquote(text, span).unwrap_or_else(|| "?".to_owned());
                if value.chars().count() != 1 {
                    let error = self
                        .diagnostics
                        .error(span, "a character token holds exactly one character");
                    error.help("give a longer token a name, or write it in double quotes");
                }
                Spelling::Char(value.chars().next().unwrap_or('?'))
            }
            _ => return None,
        };
        self.bump();
        Some(Name { spelling, span })
    }

    fn unquote(&mut self, literal: &str, span: Span) -> Option<String> {
        let report = |escape: &str| {
            self.diagnostics.error(
                span,
                format!("`{}` is not an escape that a token can hold", escape.trim_end()),
            );
        };
        literal::unquote(literal).map_err(report).ok()
    }

    /// Whether a name has a bracket right after it, as in `list(item)`.
    pub fn at_call(&self) -> bool {
        let next = self.peek(1);
        self.kind() == Kind::Identifier
            && next.kind == Kind::Open
            && next.span.start == self.span().end
    }

    /// Whether `name:`, `name[label]:`, `name(parameters):` or `name -> Type` comes next.
    pub fn at_rule(&self) -> bool {
        let mut ahead = 1;
        if self.at_call() {
            ahead = 2;
            while matches!(self.peek(ahead).kind, Kind::Identifier | Kind::Comma) {
                ahead += 1;
            }
            ahead += usize::from(self.peek(ahead).kind == Kind::Close);
        }
        ahead += usize::from(self.peek(ahead).kind == Kind::Label);
        self.kind() == Kind::Identifier
            && matches!(self.peek(ahead).kind, Kind::Colon | Kind::Arrow)
    }
}
