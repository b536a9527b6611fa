//! Rewrites actions. In grmtools an action is the body of a function that returns the rule's value,
//! so `?` and `return` leave only the action. A token's `$n` is a lexeme, or `Err` if a repair
//! inserted it.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Rewriter;
use crate::diagnostics::Severity;
use crate::grmtools::cursor::Slice;
use crate::grmtools::grammar::{Grammar, Production};
use crate::source::Span;
use crate::syntax::host::{self, Dialect, Kind, Token};

/// The rules whose first symbol, or its first in turn, may be an empty production.
pub fn may_start_empty<'t>(grammar: &Grammar<'t>) -> HashSet<&'t str> {
    let (mut users, mut pending) = (HashMap::<&str, Vec<&str>>::new(), Vec::new());
    for rule in &grammar.rules {
        for production in &rule.productions {
            match production.symbols.first() {
                None => pending.push(rule.name.name),
                Some(first) if first.quote.is_some() => {}
                Some(first) => users.entry(first.name).or_default().push(rule.name.name),
            }
        }
    }
    let mut found = HashSet::new();
    while let Some(name) = pending.pop() {
        if found.insert(name) {
            pending.extend(users.get(name).into_iter().flatten());
        }
    }
    found
}

impl<'a> Rewriter<'a> {
    pub(super) fn action(
        &mut self,
        production: &Production<'a>,
        code: Slice<'a>,
        result_type: &str,
        may_start_empty: &HashSet<&str>,
    ) {
        let first = production.symbols.first();
        let may_begin_empty =
            first.is_none_or(|one| one.quote.is_none() && may_start_empty.contains(one.name));
        let mut lexemes = BTreeMap::new();
        let (mut may_leave, mut last) = (false, "");
        let mut tokens = host::tokens(code.text, Dialect::Rust);
        while let Some(token) = tokens.next() {
            let rest = &code.text[token.end()..];
            match token.text {
                "?" | "return" => may_leave = true,
                // lalrgen would read the `@1` of `name @1..=5` as a location.
                "@" if !rest.starts_with(char::is_whitespace) => {
                    self.edits.insert(code.span.start + token.end(), " ")
                }
                "$" => {
                    let length = variable_length(rest);
                    tokens.at += length;
                    let variable = code.part(token.start..token.end() + length);
                    self.variable(variable, production, may_begin_empty, &mut lexemes);
                }
                _ if token.kind == Kind::Literal => self.literal(code, token),
                _ => {}
            }
            last = token.text;
        }
        self.change_paths(code);

        let bindings: String = lexemes.into_values().collect();
        // As in `todo!();`, which we would take for an action that leaves `$$` as it is.
        let diverges = last == ";" && result_type != "()";
        if may_leave || diverges {
            self.edits.insert(code.span.start - 1, format!("{{{bindings} (|| -> {result_type} "));
            self.edits.insert(code.span.end + 1, ")() }");
        } else {
            self.edits
                .replace(Span::new(code.span.start - 1, code.span.start), format!("{{{bindings}"));
        }
    }

    /// `lexemes` gets the statement that each token's variable needs.
    fn variable(
        &mut self,
        variable: Slice<'a>,
        production: &Production<'a>,
        may_begin_empty: bool,
        lexemes: &mut BTreeMap<usize, String>,
    ) {
        let Slice { text, span } = variable;
        let rust = match (text, text[1..].parse::<usize>()) {
            ("$$", _) => "$".to_owned(),
            ("$lexer", _) => {
                (self.reads_text, self.needs_types) = (true, true);
                self.names.lexer.clone()
            }
            ("$span", _) => {
                self.needs_types = true;
                let message = "this span may begin later than in grmtools";
                let help = "there an empty production has the span of the symbol before it";
                let mark =
                    may_begin_empty.then(|| self.todo(Severity::Warning, span, message, help));
                mark.unwrap_or_default() + "grmtools::span(@$)"
            }
            (_, Ok(position @ 1..)) if position <= production.symbols.len() => {
                let Some(number) = self.names.number(&production.symbols[position - 1]) else {
                    return;
                };
                self.needs_types = true;
                let name = self.names.fresh(&format!("token{position}"));
                let binding = format!(" let {name} = grmtools::lexeme({number}, @{position});");
                lexemes.insert(position, binding);
                name
            }
            _ => {
                let message = "this is none of the action's variables";
                let help =
                    "grmtools has `$1` and so on for the symbols, `$lexer`, `$span` and `$$`";
                self.todo(Severity::Error, span, message, help) + text
            }
        };
        self.edits.replace(span, rust);
    }

    /// grmtools replaces its variables in strings too.
    fn literal(&mut self, code: Slice<'a>, token: Token<'_>) {
        let literal = code.part(token.start..token.end());
        let mut parts = literal.text.split("$$").flat_map(|part| part.split('$').skip(1));
        if parts.any(|rest| variable_length(rest) > 0) {
            let message = "grmtools replaces the variable in this string, and here it stays";
            let help = "make it an argument of the macro, or write `$$` for a dollar";
            let mark = self.todo(Severity::Warning, literal.span, message, help);
            self.edits.insert(literal.span.start, mark);
        }
        self.edits.replace(literal.span, literal.text.replace("$$", "$"));
    }
}

/// The length of the name after a `$`, if it is one of grmtools' variables.
fn variable_length(text: &str) -> usize {
    let word = ["$", "lexer", "span"].into_iter().find(|word| text.starts_with(word));
    word.map_or_else(|| text.bytes().take_while(u8::is_ascii_digit).count(), str::len)
}
