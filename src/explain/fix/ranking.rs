//! A ranking is a set of precedence declarations to add to a grammar. It can be applied to the
//! grammar for a trial, and turned into steps for the user.

use super::steps::{Anchor, Step};
use crate::grammar::{Grammar, Origin, Precedence, Rule, RuleId, Symbol, SymbolId};
use crate::source::Span;
use crate::syntax::Associativity;

#[derive(Default)]
pub struct Ranking {
    /// From the loosest to the tightest.
    pub lines: Vec<Line>,
    /// The rules that get a `%prec`, each with a new token that one of the lines declares.
    pub prec_rules: Vec<(RuleId, String)>,
}

pub struct Line {
    pub place: Placement,
    pub associativity: Associativity,
    pub tokens: Vec<SymbolId>,
    pub new_token: Option<String>,
}

/// Where a line goes among the grammar's own precedence declarations. Each of those is identified
/// by one of its tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Placement {
    First,
    After(SymbolId),
    /// The tokens are added to that declaration instead of a new line.
    Beside(SymbolId),
}

impl Placement {
    pub fn last(grammar: &Grammar) -> Placement {
        ranked(grammar).max().map_or(Placement::First, |(_, token)| Placement::After(token))
    }
}

/// The level of each token that has precedence, and the token.
fn ranked(grammar: &Grammar) -> impl Iterator<Item = (u32, SymbolId)> {
    grammar.tokens().filter_map(|token| Some((grammar.symbols[token].precedence?.level, token)))
}

/// The preferred name, with underscores added until no symbol has it.
pub fn new_name(grammar: &Grammar, preferred_name: &str) -> String {
    let mut name = preferred_name.to_owned();
    while grammar.symbols.iter().any(|symbol| symbol.identifier.as_ref() == Some(&name)) {
        name.push('_');
    }
    name
}

/// The token's name as it would be written in a declaration.
pub fn written(grammar: &Grammar, token: SymbolId) -> &str {
    grammar.symbols[token].identifier.as_deref().unwrap_or(grammar.name(token))
}

impl Ranking {
    /// The grammar with this ranking added, or `None` if the ranking cannot be written in its file.
    pub fn applied(&self, old: &Grammar) -> Option<Grammar> {
        let mut grammar = old.clone();
        // The old levels move apart, to let the new ones in between.
        let room = self.lines.len() as u32 + 1;
        for precedence in grammar.symbols.iter_mut().flat_map(|symbol| &mut symbol.precedence) {
            precedence.level = (precedence.level + 1).checked_mul(room)?;
        }
        for (line, offset) in self.lines.iter().zip(1..) {
            let own = |level| Precedence {
                level: level + offset,
                associativity: line.associativity,
                span: Span::default(),
            };
            let precedence = Some(match line.place {
                Placement::First => own(0),
                Placement::After(token) => own(grammar.symbols[token].precedence?.level),
                Placement::Beside(token) => grammar.symbols[token].precedence?,
            });
            for &token in &line.tokens {
                let symbol = &mut grammar.symbols[token];
                if symbol.precedence.is_some() || token == SymbolId::END {
                    return None;
                }
                symbol.precedence = precedence;
            }
            if line.new_token.is_some() {
                let token = grammar.symbols.push(Symbol { precedence, ..Symbol::default() });
                grammar.rules_of.push(Vec::new());
                for (rule, _) in
                    self.prec_rules.iter().filter(|prec| Some(&prec.1) == line.new_token.as_ref())
                {
                    give_prec(&mut grammar, *rule, token)?;
                }
            }
        }
        Some(grammar)
    }

    pub fn steps(&self, grammar: &Grammar) -> Vec<Step> {
        let declared = |token: SymbolId| {
            let precedence = grammar.symbols[token].precedence.expect("a place is a declaration");
            let directive = precedence.associativity.directive();
            (format!("the `{directive}` that has {}", written(grammar, token)), precedence.span)
        };
        let names = |line: &Line| {
            let tokens = line.tokens.iter().map(|&token| written(grammar, token));
            tokens.chain(line.new_token.as_deref()).collect::<Vec<_>>().join(" ")
        };
        let mut steps = Vec::new();
        for lines in self.lines.chunk_by(|one, next| one.place == next.place) {
            let (place, anchor) = match (lines[0].place, ranked(grammar).min()) {
                (Placement::Beside(token), _) => {
                    let (declaration, span) = declared(token);
                    let names = lines.iter().map(names).collect::<Vec<_>>().join(" ");
                    let words = format!("add {names} to {declaration}");
                    steps.push(Step::new(words, Anchor::AtEnd(span), names));
                    continue;
                }
                (Placement::After(token), _) => {
                    let (declaration, span) = declared(token);
                    (format!("after {declaration}"), Anchor::After(span))
                }
                (Placement::First, Some((_, token))) => {
                    let (declaration, span) = declared(token);
                    (format!("before {declaration}"), Anchor::Before(span))
                }
                (Placement::First, None) => {
                    ("before the first `%%`".to_owned(), Anchor::BeforeRules)
                }
            };
            let line = |line: &Line| format!("{} {}", line.associativity.directive(), names(line));
            let lines: Vec<String> = lines.iter().map(line).collect();
            let words = format!("add {place}:\n    {}", lines.join("\n    "));
            steps.push(Step::new(words, anchor, lines.join("\n")));
        }
        let prec_rules = self
            .prec_rules
            .iter()
            .map(|(rule, name)| annotate(grammar, *rule, format!("%prec {name}")));
        steps.extend(prec_rules);
        steps
    }
}

/// Adds a directive to a rule.
pub fn annotate(grammar: &Grammar, rule: RuleId, directive: String) -> Step {
    let words = format!("add `{directive}` to the rule `{}`", grammar.show_rule(rule));
    let Rule { rhs, span, symbols_span, .. } = &grammar.rules[rule];
    Step::new(
        words,
        Anchor::Following(if rhs.is_empty() { *span } else { *symbols_span }),
        directive,
    )
}

/// Whether the rule stands in the file just as it is, so that a directive can go in it.
pub fn is_written(grammar: &Grammar, rule: RuleId) -> bool {
    let origin = &grammar.symbols[grammar.rules[rule].lhs].origin;
    matches!(origin, Origin::Written | Origin::Instance(_)) && grammar.as_written(rule) == rule
}

/// Gives the rule a `%prec`. For a parameterised rule, all its instances get it.
fn give_prec(grammar: &mut Grammar, rule: RuleId, token: SymbolId) -> Option<()> {
    let span = grammar.rules[rule].span;
    if grammar.rules[rule].has_prec || !is_written(grammar, rule) {
        return None;
    }
    let Grammar { rules, symbols, .. } = grammar;
    for (id, other) in rules.ids().zip(rules.iter_mut()) {
        let is_instance = matches!(symbols[other.lhs].origin, Origin::Instance(_));
        if id == rule || (is_instance && other.span == span) {
            other.precedence_token = Some(token);
        }
    }
    Some(())
}
