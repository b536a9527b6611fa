//! Parses a pattern in the syntax of the `regex` crate into a regular expression.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::diagnostics::{Diagnostics, Reported};
use crate::limits::{Limit, Limits};
use crate::scanner::regex::Regex;
use crate::source::Span;
use crate::syntax::{Text, cost_of_parsing};

/// Where a pattern may match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Anywhere,
    /// `(?m)^`
    LineStart,
    /// `\A`
    TextStart,
}

pub struct Reader<'a> {
    limits: &'a Limits,
    /// The size of all patterns so far, with their repetitions expanded.
    size: usize,
}

impl<'a> Reader<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Reader { limits, size: 0 }
    }

    pub fn is_exhausted(&self) -> bool {
        self.size > self.limits[Limit::PatternSize]
    }

    pub fn read(
        &mut self,
        pattern: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Result<(Anchor, Regex), Reported> {
        self.grow(cost_of_parsing(&pattern.text), pattern.span, diagnostics)?;
        let hir = self.parse(pattern, diagnostics)?;
        self.grow(expanded_size(&hir), pattern.span, diagnostics)?;

        let parts = match hir.kind() {
            HirKind::Concat(parts) => &parts[..],
            _ => std::slice::from_ref(&hir),
        };
        let anchor = match parts[0].kind() {
            HirKind::Look(Look::Start) if pattern.text.contains(r"\A") => Anchor::TextStart,
            HirKind::Look(Look::StartLF) => Anchor::LineStart,
            _ => Anchor::Anywhere,
        };
        let parts = parts[usize::from(anchor != Anchor::Anywhere)..].iter().map(translate);
        match parts.collect() {
            Ok(parts) => Ok((anchor, Regex::Sequence(parts))),
            Err(look) => Err(report_assertion(look, pattern.span, diagnostics)),
        }
    }

    pub fn grow(
        &mut self,
        size: usize,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Reported> {
        self.size = self.size.saturating_add(size);
        self.limits.check(Limit::PatternSize, self.size).map_err(|exceeded| {
            exceeded.report("written out, the text of the patterns", span, diagnostics).reported()
        })
    }

    fn parse(&self, pattern: &Text, diagnostics: &mut Diagnostics) -> Result<Hir, Reported> {
        use regex_syntax::Error;
        use regex_syntax::ast::ErrorKind;

        let depth = u32::try_from(self.limits[Limit::Nesting]).unwrap_or(u32::MAX);
        let mut parser = regex_syntax::ParserBuilder::new().nest_limit(depth).build();
        let located = |span: &regex_syntax::ast::Span| {
            Span::new(pattern.span.start + span.start.offset, pattern.span.start + span.end.offset)
        };
        let error = match parser.parse(&pattern.text) {
            Ok(hir) => return Ok(hir),
            Err(Error::Parse(error)) if matches!(error.kind(), ErrorKind::NestLimitExceeded(_)) => {
                let exceeded = self.limits.exceeded(Limit::Nesting);
                exceeded.report("the nesting of this pattern", pattern.span, diagnostics)
            }
            Err(Error::Parse(error)) => {
                diagnostics.error(located(error.span()), error.kind().to_string())
            }
            Err(Error::Translate(error)) => {
                diagnostics.error(located(error.span()), error.kind().to_string())
            }
            Err(error) => diagnostics.error(pattern.span, error.to_string()),
        };
        Err(error.reported())
    }
}

fn expanded_size(hir: &Hir) -> usize {
    let inside = hir.kind().subs().iter().map(expanded_size).fold(0, usize::saturating_add);
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Repetition(repetition) => {
            inside.saturating_mul(repetition.max.unwrap_or(repetition.min).max(1) as usize)
        }
        _ => inside.max(1),
    }
}

/// Fails on an assertion, such as `\b`.
fn translate(hir: &Hir) -> Result<Regex, Look> {
    let all = |parts: &[Hir]| parts.iter().map(translate).collect::<Result<Vec<Regex>, Look>>();
    Ok(match hir.kind() {
        HirKind::Empty => Regex::Sequence(Vec::new()),
        HirKind::Literal(literal) => Regex::literal(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(set)) => Regex::symbol(set.clone()),
        HirKind::Class(Class::Bytes(set)) => {
            Regex::symbol(set.to_unicode_class().expect("the parser allows only UTF-8"))
        }
        HirKind::Look(look) => return Err(*look),
        HirKind::Repetition(repetition) => Regex::Repeat {
            item: Box::new(translate(&repetition.sub)?),
            least: repetition.min as usize,
            most: repetition.max.map(|most| most as usize),
            is_lazy: !repetition.greedy,
        },
        HirKind::Capture(group) => translate(&group.sub)?,
        HirKind::Concat(parts) => Regex::Sequence(all(parts)?),
        HirKind::Alternation(parts) => Regex::Choice(all(parts)?),
    })
}

fn report_assertion(look: Look, span: Span, diagnostics: &mut Diagnostics) -> Reported {
    let (name, help) = match look {
        Look::Start | Look::StartLF | Look::StartCRLF => (
            "this `^`",
            "a match always begins where the last one ended; a whole pattern may begin with \
            `(?m)^` for the start of a line, or `\\A` for the start of the text",
        ),
        Look::End | Look::EndLF | Look::EndCRLF => {
            ("`$` or `\\z`", "`.*` goes to the end of the line; to match a dollar, write `\\$`")
        }
        _ => {
            ("a word boundary", "the longest match wins, so a keyword never takes a part of a name")
        }
    };
    diagnostics.error(span, format!("a token's pattern cannot have {name}")).help(help).reported()
}
