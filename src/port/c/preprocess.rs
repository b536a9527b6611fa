//! Directives: from the pieces of a translation unit to its tokens, with macros expanded.

use std::collections::HashSet;

use super::macros::Macros;
use super::token::{self, Kind, Token};
use super::{Refusal, parser};
use crate::limits::{Limit, Limits};
use crate::source::{Source, Span};

#[derive(Clone)]
pub enum Piece {
    /// The author's.
    Written(Span),
    /// What Yacc, Lex or a header would have put there, and the place that is its cause.
    Supplied(String, Span),
    Marker(usize),
}

/// Where `#include` gets its files.
pub trait Includes {
    fn source(&self) -> &Source;
    fn include(&mut self, name: &str, is_quoted: bool, at: Span) -> Result<Vec<Piece>, Refusal>;
}

#[derive(Default)]
pub struct Unit {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub macros: Macros,
    pub is_cpp: bool,
    /// Directives that are wrong, and after which the rest can still be read.
    pub refused: Vec<Refusal>,
}

/// An `#if` that is still open.
struct Condition {
    span: Span,
    is_active: bool,
    was_taken: bool,
}

struct Preprocessor<'a> {
    includes: &'a mut dyn Includes,
    limits: &'a Limits,
    unit: Unit,
    conditions: Vec<Condition>,
    /// Where each `#pragma once` that has been met stands.
    read_once: HashSet<Span>,
    included: usize,
    included_bytes: usize,
    tokens_read: usize,
}

pub fn preprocess(
    pieces: &[Piece],
    limits: &Limits,
    includes: &mut dyn Includes,
) -> Result<Unit, Refusal> {
    let mut preprocessor = Preprocessor {
        includes,
        limits,
        unit: Unit { macros: Macros::new(*limits), ..Unit::default() },
        conditions: Vec::new(),
        read_once: HashSet::new(),
        included: 0,
        included_bytes: 0,
        tokens_read: 0,
    };
    preprocessor.pieces(pieces, 0)?;
    match preprocessor.conditions.last() {
        Some(open) => Err(Refusal::new(open.span, "this has no `#endif`")),
        None => {
            Ok(Unit { is_cpp: preprocessor.unit.macros.has("__cplusplus"), ..preprocessor.unit })
        }
    }
}

impl Preprocessor<'_> {
    fn pieces(&mut self, pieces: &[Piece], depth: usize) -> Result<(), Refusal> {
        for piece in pieces {
            let tokens = match piece {
                Piece::Written(span) => {
                    let most = self.limits[Limit::MacroTokens];
                    let tokens = token::written(self.includes.source(), *span, most);
                    self.tokens_read += tokens.len();
                    let check = self.limits.check(Limit::MacroTokens, self.tokens_read);
                    let last = tokens.last().map_or(*span, |last| last.span);
                    check.map_err(|limit| Refusal::over(limit, "this C", last))?;
                    tokens
                }
                Piece::Supplied(text, span) => {
                    let code = token::tokens(text, 0).into_iter();
                    let code = code.filter(|token| token.kind != Kind::Comment);
                    code.map(|token| Token { span: *span, ..token }).collect()
                }
                Piece::Marker(number) => {
                    vec![Token::new(Kind::Marker(*number), "", Span::default())]
                }
            };
            self.lines(tokens, depth)?;
        }
        Ok(())
    }

    fn lines(&mut self, tokens: Vec<Token>, depth: usize) -> Result<(), Refusal> {
        let mut waiting = Vec::new();
        for line in tokens.chunk_by(|_, next| !next.starts_line) {
            let (comments, code): (Vec<Token>, Vec<Token>) =
                line.iter().cloned().partition(|token| token.kind == Kind::Comment);
            if self.is_active() {
                if let Some(open) = comments.iter().find(|comment| is_unclosed(&comment.text)) {
                    return Err(Refusal::new(open.span, "this comment is never closed"));
                }
                self.unit.comments.extend(comments.iter().map(|comment| comment.span));
            }
            match &code[..] {
                [hash] if hash.is("#") => {}
                [hash, pragma, once] if hash.is("#") && pragma.is("pragma") && once.is("once") => {
                    let was_read = !self.read_once.insert(hash.span);
                    if was_read {
                        break;
                    }
                }
                [hash, name, rest @ ..] if hash.is("#") => {
                    self.flush(&mut waiting)?;
                    let span = hash.span.to(rest.last().unwrap_or(name).span);
                    self.directive(&name.text, rest, span, depth)?;
                }
                _ if self.is_active() => waiting.extend(code),
                _ => {}
            }
        }
        self.flush(&mut waiting)
    }

    fn flush(&mut self, waiting: &mut Vec<Token>) -> Result<(), Refusal> {
        let expanded = self.unit.macros.expand(std::mem::take(waiting), self.includes.source())?;
        self.unit.tokens.extend(expanded);
        Ok(())
    }

    fn is_active(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.is_active)
    }

    fn directive(
        &mut self,
        name: &str,
        rest: &[Token],
        span: Span,
        depth: usize,
    ) -> Result<(), Refusal> {
        let word = rest.first().map_or("", |token| &token.text);
        match name {
            "if" | "ifdef" | "ifndef" => {
                let is_reached = self.is_active();
                let is_active = is_reached
                    && match name {
                        "if" => self.holds(rest, span)?,
                        _ => self.unit.macros.has(word) == (name == "ifdef"),
                    };
                let was_taken = is_active || !is_reached;
                self.conditions.push(Condition { span, is_active, was_taken });
            }
            "elif" | "else" | "endif" => {
                let open = self.conditions.pop();
                let open = open.ok_or_else(|| Refusal::new(span, "there is no `#if` for this"))?;
                if name != "endif" {
                    let is_active =
                        !open.was_taken && (name == "else" || self.holds(rest, span)?);
                    let was_taken = open.was_taken || is_active;
                    self.conditions.push(Condition { is_active, was_taken, ..open });
                }
            }
            _ if !self.is_active() => {}
            "define" => self.unit.macros.define(rest, span)?,
            "undef" => self.unit.macros.forget(word),
            "include" => self.include(rest, span, depth)?,
            "pragma" if word == "pack" => {
                self.unit.refused.push(Refusal::unsupported(span, "`#pragma pack`", "remove it"));
            }
            "pragma" | "line" | "ident" | "warning" => {}
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => {}
            "error" => {
                let refusal = Refusal::new(span, "this `#error` is reached");
                self.unit.refused.push(Refusal { is_cause: true, ..refusal });
            }
            _ => self.unit.refused.push(Refusal::new(span, format!("unknown directive `#{name}`"))),
        }
        Ok(())
    }

    fn include(&mut self, rest: &[Token], span: Span, depth: usize) -> Result<(), Refusal> {
        self.included += 1;
        let (depth_check, count_check) = (
            self.limits.check(Limit::IncludeDepth, depth + 1),
            self.limits.check(Limit::Includes, self.included),
        );
        depth_check
            .and(count_check)
            .map_err(|limit| Refusal::over(limit, "this `#include`", span))?;
        let tokens = match rest.first() {
            Some(first) if first.kind == Kind::Word => {
                self.unit.macros.expand(rest.to_vec(), self.includes.source())?
            }
            _ => rest.to_vec(),
        };
        let written: String = tokens.iter().map(|token| &*token.text).collect();
        let between = |open, close| Some(written.strip_prefix(open)?.split_once(close)?.0);
        let name = between('"', '"').or(between('<', '>'));
        let name = name.ok_or_else(|| Refusal::new(span, "expected the name of a file"))?;
        let pieces = self.includes.include(name, written.starts_with('"'), span)?;
        for piece in &pieces {
            if let Piece::Written(file) = piece {
                self.included_bytes += file.range().len();
            }
        }
        let check = self.limits.check(Limit::FileSize, self.included_bytes);
        check.map_err(|limit| Refusal::over(limit, "all that is included", span))?;
        self.pieces(&pieces, depth + 1)
    }

    fn holds(&mut self, mut rest: &[Token], span: Span) -> Result<bool, Refusal> {
        let number = |value: bool| Token::new(Kind::Number, if value { "1" } else { "0" }, span);
        let mut tokens = Vec::new();
        while let Some(first) = rest.first() {
            let (token, length) = match rest {
                [_, open, name, _, ..] if first.is("defined") && open.is("(") => {
                    (number(self.unit.macros.has(&name.text)), 4)
                }
                [_, name, ..] if first.is("defined") => {
                    (number(self.unit.macros.has(&name.text)), 2)
                }
                _ => (first.clone(), 1),
            };
            tokens.push(token);
            rest = &rest[length..];
        }
        let tokens = self.unit.macros.expand(tokens, self.includes.source())?.into_iter();
        let tokens = tokens
            .map(|token| if token.kind == Kind::Word { number(token.is("true")) } else { token });
        Ok(parser::condition(tokens.collect(), span)? != 0)
    }
}

fn is_unclosed(comment: &str) -> bool {
    comment.strip_prefix("/*").is_some_and(|rest| !rest.ends_with("*/"))
}
