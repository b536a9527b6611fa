//! Declares the tokens, with the rules of the lrlex file as their patterns.

use std::collections::{HashMap, HashSet};

use regex_syntax::hir::ClassUnicode;

use super::Rewriter;
use super::names::string;
use crate::diagnostics::{Diagnostics, Reported, Severity};
use crate::grmtools::grammar::Kind;
use crate::grmtools::lrlex::{self, Lexer};
use crate::grmtools::regex::{self, Determinism, Regex, has_lazy_part, only, overlap};
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::syntax::cost_of_parsing;

/// With a lazy part, even one that matches nothing, a pattern takes what `regex` would.
const AS_REGEX_PREFERS: &str = "(?:)??";

pub struct ParsedRule<'t> {
    pub rule: &'t lrlex::Rule<'t>,
    pub regex: Regex,
}

impl<'t> ParsedRule<'t> {
    pub fn token(&self) -> Option<&'t str> {
        self.rule.token.map(|token| token.text)
    }
}

pub fn read<'t>(
    lexer: &'t Lexer<'t>,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<ParsedRule<'t>>, Reported> {
    let (mut rules, mut size, mut outcome) = (Vec::new(), 0, Ok(()));
    let flag = if lexer.flags.ignores_case { "(?i)" } else { "" };
    for rule in &lexer.rules {
        let pattern = rule.pattern;
        size += pattern.text.len() + cost_of_parsing(&format!("{flag}{}", pattern.text));
        limits.check(Limit::PatternSize, size).map_err(|exceeded| {
            exceeded.report("the text of the patterns", pattern.span, diagnostics).reported()
        })?;
        match regex::read(pattern.text, lexer.flags, limits[Limit::Nesting]) {
            Ok(regex) => rules.push(ParsedRule { rule, regex }),
            Err(error) => outcome = Err(diagnostics.error(pattern.span, error).reported()),
        }
    }
    outcome.map(|()| rules)
}

impl<'a> Rewriter<'a> {
    pub(super) fn tokens(&mut self, has_lexer: bool, has_states: bool, rules: &[ParsedRule<'a>]) {
        let mut declared = HashSet::new();
        let aliases = self.aliases();
        if has_lexer {
            self.check_coverage(rules);
        } else {
            let lists = self.grammar.kinds().filter_map(|kind| match kind {
                Kind::Tokens(tokens) => Some(tokens),
                _ => None,
            });
            let plain = lists.flatten().filter(|token| !aliases.contains_key(token.name));
            declared.extend(plain.map(|token| token.name));
        }
        if !has_states {
            self.patterns(rules, &aliases);
            declared.extend(rules.iter().filter_map(ParsedRule::token));
        }
        let others = self.names.tokens.iter().filter(|token| !declared.contains(token.name));
        let directives = others.filter_map(|token| match token.spelling.starts_with(['\'', '"']) {
            true if has_states => Some(format!("%token {} {}", token.constant, token.spelling)),
            true => None,
            false => {
                let alias = aliases.get(token.name).map_or("", String::as_str);
                Some(format!("%token {}{alias}", token.spelling))
            }
        });
        for directive in directives.collect::<Vec<_>>() {
            self.add_directive(self.grammar.separator, &directive);
        }
    }

    /// What `%epp` says of each token, with a blank before it.
    fn aliases(&mut self) -> HashMap<&'a str, String> {
        let mut taken: HashSet<String> =
            self.names.tokens.iter().map(|token| token.spelling.clone()).collect();
        let mut aliases = HashMap::new();
        for declaration in &self.grammar.declarations {
            let Kind::Description(token, text) = &declaration.kind else { continue };
            let is_named = !self.names.token(token.name).spelling.starts_with(['\'', '"']);
            if is_named && !text.is_empty() && taken.insert(string(text)) {
                aliases.insert(token.name, format!(" {}", string(text)));
            } else if text.trim_matches(['\'', '"', '`']) != token.name {
                let message = "this `%epp` is left out, and messages show the token's own name";
                let help = "an alias needs a token whose name is a word, and a text of its own";
                let mark = self.todo(Severity::Warning, declaration.extent, message, help);
                self.add_directive(declaration.extent, mark.trim_end());
            }
        }
        aliases
    }

    /// Reports the tokens that have no lrlex rule. In lalrgen they would match their own spelling.
    fn check_coverage(&mut self, rules: &[ParsedRule<'a>]) {
        let mut known: HashSet<&str> = rules.iter().filter_map(ParsedRule::token).collect();
        for symbol in self.grammar.productions().flat_map(|production| &production.symbols) {
            if self.names.number(symbol).is_some() && known.insert(symbol.name) {
                let message = "the lrlex file has no rule for this token";
                let mark = self.todo(Severity::Error, symbol.span, message, "give it a pattern");
                self.edits.insert(symbol.span.start, mark);
            }
        }
    }

    fn patterns(&mut self, rules: &[ParsedRule<'a>], aliases: &HashMap<&str, String>) {
        // A spelling wins over every pattern, so it will do only where no earlier rule could win.
        let (mut earlier_texts, mut earlier_starts) = (HashSet::new(), ClassUnicode::empty());
        let mut counts = HashMap::new();
        rules.iter().for_each(|one| *counts.entry(one.token()).or_insert(0) += 1);
        for one in rules {
            let (regex, span) = (&one.regex, one.rule.pattern.span);
            let choices = Determinism::of(&regex.hir);
            let cannot_lose = match regex.literal() {
                Some(text) => {
                    let first = only(text.chars().next().expect("a literal is not empty"));
                    earlier_texts.insert(text) && !overlap(&earlier_starts, &first)
                }
                None => {
                    earlier_starts.union(&choices.first);
                    false
                }
            };
            let owner = one.token().map_or("%skip".to_owned(), |name| {
                let alias = aliases.get(name).map_or("", String::as_str);
                format!("%token {}{alias}", self.names.of_token(name))
            });
            let is_spelled = regex.literal() == one.token()
                && one
                    .token()
                    .is_some_and(|name| self.names.of_token(name).starts_with(['\'', '"']));
            let pattern = match &regex.text {
                _ if is_spelled && cannot_lose && counts[&one.token()] == 1 => String::new(),
                text if text.is_empty() => " /(?:)/".to_owned(),
                text if choices.prefers_longest || has_lazy_part(&regex.hir) => {
                    format!(" /{text}/")
                }
                text => format!(" /(?:{text}){AS_REGEX_PREFERS}/"),
            };
            let marks = self.mark_assertions(regex, span);
            self.add_directive(span, &format!("{marks}{owner}{pattern}"));
        }
    }

    pub(super) fn mark_assertions(&mut self, regex: &Regex, span: Span) -> String {
        if regex.has_assertion() {
            let message = "a pattern cannot have `$`, or `^` or `\\b` inside it";
            let help = "`[^\\n]*` goes to the end of the line, and the longest match wins";
            self.todo(Severity::Error, span, message, help)
        } else if regex.lacks_boundary {
            let message = "the `\\b` of this pattern is left out";
            let help = "it makes no difference if another pattern matches each longer word";
            self.todo(Severity::Warning, span, message, help)
        } else {
            String::new()
        }
    }
}
