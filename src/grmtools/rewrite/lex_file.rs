//! Writes a Lex file for an lrlex file that has start states, since a grammar's own patterns have
//! no states.

use regex_syntax::hir::{ClassUnicode, Hir, HirKind, Repetition};

use super::Rewriter;
use super::patterns::ParsedRule;
use crate::diagnostics::Severity;
use crate::grmtools::lrlex::{Change, Lexer};
use crate::grmtools::regex::{Determinism, characters, has_lazy_part, only};
use crate::rust::sanitized;
use crate::source::Span;

impl<'a> Rewriter<'a> {
    pub(super) fn lex_file(&mut self, lexer: &Lexer<'a>, rules: &[ParsedRule<'a>]) {
        let mut states = vec!["INITIAL".to_owned()];
        let start = Span::new(lexer.span.start, lexer.span.start);
        let mut lines = vec![(start, "%option unicode nodefault noyywrap nomain stack".to_owned())];
        for state in &lexer.states[1..] {
            let name =
                self.names.reserve(&format!("IN_{}", sanitized(state.name.text).to_uppercase()));
            let directive = if state.is_exclusive { "%x" } else { "%s" };
            lines.push((state.name.span, format!("{directive} {name}")));
            states.push(name);
        }
        lines.push((start, "%%".to_owned()));

        let pushes = lexer.rules.iter().any(|rule| matches!(rule.change, Some(Change::Push(_))));
        for one in rules {
            let (rule, hir) = (one.rule, without_lazy_end(&one.regex.hir));
            let listed: Vec<&str> = rule.states.iter().map(|&at| states[at].as_str()).collect();
            let list =
                if listed.is_empty() { String::new() } else { format!("<{}>", listed.join(",")) };
            let change = match rule.change {
                Some(Change::Replace(state)) => format!("BEGIN({}); ", states[state]),
                Some(Change::Push(state)) => format!("yy_push_state({}); ", states[state]),
                Some(Change::Pop) if pushes => "yy_pop_state(); ".to_owned(),
                Some(Change::Pop) => "BEGIN(INITIAL); ".to_owned(),
                None => String::new(),
            };
            let constant = one.token().map(|name| &self.names.token(name).constant);
            let result = constant.map(|name| format!("return {name}; ")).unwrap_or_default();
            let marks = self.mark_differences(one, &hir, pushes);
            let line = format!("{list}{} {{ {marks}{change}{result}}}", to_lex_pattern(&hir));
            lines.push((rule.pattern.span, line));
        }
        for (origin, line) in lines {
            self.edits.insert_for(origin, lexer.span.start, line + "\n");
        }
        self.edits.replace(lexer.span, "");
    }

    fn mark_differences(&mut self, one: &ParsedRule<'a>, hir: &Hir, pushes: bool) -> String {
        let (rule, span) = (one.rule, one.rule.pattern.span);
        let mut marks = self.mark_assertions(&one.regex, span);
        if !Determinism::of(hir).prefers_longest {
            let severity = if has_lazy_part(hir) { Severity::Error } else { Severity::Warning };
            let message = "with start states, this takes its longest match, where lrlex may not";
            let help = "write it so that each character can be matched in only one way";
            marks += &self.todo(severity, span, message, help);
        }
        let may_empty_stack = match rule.change {
            Some(Change::Replace(_)) => true,
            Some(Change::Pop) => rule.states.is_empty() || rule.states.contains(&0),
            _ => false,
        };
        if may_empty_stack && pushes {
            let message = "in lrlex this may empty the stack of states, and here it does not";
            let help = "Lex's `BEGIN` keeps the stack, and to pop an empty one is an error";
            marks += &self.todo(Severity::Warning, span, message, help);
        }
        marks
    }
}

/// `".*?"` as `"[^"]*"`, since Lex has no lazy repetition.
fn without_lazy_end(hir: &Hir) -> Hir {
    if let HirKind::Concat(parts) = hir.kind()
        && let [before @ .., middle, end] = &parts[..]
        && let HirKind::Repetition(lazy @ Repetition { min: 0, greedy: false, .. }) = middle.kind()
        && let (HirKind::Class(class), HirKind::Literal(closer)) = (lazy.sub.kind(), end.kind())
        && let Ok(closer) = String::from_utf8_lossy(&closer.0).parse::<char>()
    {
        let mut inside = characters(class);
        inside.difference(&only(closer));
        let sub = Box::new(Hir::class(regex_syntax::hir::Class::Unicode(inside)));
        let greedy = Hir::repetition(Repetition { min: 0, max: lazy.max, greedy: true, sub });
        return Hir::concat([before, &[greedy, end.clone()]].concat());
    }
    hir.clone()
}

fn to_lex_pattern(hir: &Hir) -> String {
    let all = |parts: &[Hir]| parts.iter().map(to_lex_pattern).collect::<Vec<_>>();
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => "\"\"".to_owned(),
        HirKind::Literal(literal) => {
            String::from_utf8_lossy(&literal.0).chars().map(escaped).collect()
        }
        HirKind::Class(class) => to_lex_class(characters(class)),
        HirKind::Capture(group) => to_lex_pattern(&group.sub),
        HirKind::Concat(parts) => all(parts).concat(),
        HirKind::Alternation(parts) => format!("({})", all(parts).join("|")),
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            let count = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            match sub.kind() {
                HirKind::Class(_) | HirKind::Alternation(_) => to_lex_pattern(sub) + &count,
                _ => format!("({}){count}", to_lex_pattern(sub)),
            }
        }
    }
}

fn to_lex_class(mut set: ClassUnicode) -> String {
    let is_negated = set.ranges().last().is_none_or(|range| range.end() == char::MAX);
    if is_negated {
        set.negate();
    }
    let ranges = set.iter().map(|range| match (range.start(), range.end()) {
        (first, last) if first == last => escaped(first),
        (first, last) => format!("{}-{}", escaped(first), escaped(last)),
    });
    match (ranges.collect::<String>().as_str(), is_negated) {
        ("", _) => "(?s:.)".to_owned(),
        (ranges, true) => format!("[^{ranges}]"),
        (ranges, false) => format!("[{ranges}]"),
    }
}

fn escaped(character: char) -> String {
    match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => character.to_string(),
        '!'..='~' => format!("\\{character}"),
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ => character.escape_unicode().to_string(),
    }
}
