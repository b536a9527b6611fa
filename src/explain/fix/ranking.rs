//! Precedence to add to a grammar: how to say it, and the grammar that has it.

use crate::grammar::{Grammar, Origin, Precedence, RuleId, Symbol, SymbolId};
use crate::source::Span;
use crate::syntax::Associativity;

#[derive(Default)]
pub struct Ranking {
    /// From the loosest to the tightest.
    pub lines: Vec<Line>,
    /// Rules to get a `%prec`, with a name that one of the lines makes up.
    pub precs: Vec<(RuleId, String)>,
}

pub struct Line {
    pub place: Place,
    pub associativity: Associativity,
    pub tokens: Vec<SymbolId>,
    pub made_up: Option<String>,
}

/// Among the grammar's own precedence declarations, each known by one of its tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    First,
    After(SymbolId),
    /// Not a new line, but more tokens on that one.
    Beside(SymbolId),
}

impl Place {
    pub fn last(grammar: &Grammar) -> Place {
        ranked(grammar).max().map_or(Place::First, |(_, token)| Place::After(token))
    }
}

/// The tokens that have precedence, after their levels.
fn ranked(grammar: &Grammar) -> impl Iterator<Item = (u32, SymbolId)> {
    grammar.tokens().filter_map(|token| Some((grammar.symbols[token].precedence?.level, token)))
}

/// `wish`, unless a symbol has that name.
pub fn new_name(grammar: &Grammar, wish: &str) -> String {
    let mut name = wish.to_owned();
    while grammar.symbols.iter().any(|symbol| symbol.identifier.as_ref() == Some(&name)) {
        name.push('_');
    }
    name
}

/// As a declaration can name it.
pub fn written(grammar: &Grammar, token: SymbolId) -> &str {
    grammar.symbols[token].identifier.as_deref().unwrap_or(grammar.name(token))
}

impl Ranking {
    /// `None` if it cannot be written in the grammar's file.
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
                Place::First => own(0),
                Place::After(token) => own(grammar.symbols[token].precedence?.level),
                Place::Beside(token) => grammar.symbols[token].precedence?,
            });
            for &token in &line.tokens {
                let symbol = &mut grammar.symbols[token];
                if symbol.precedence.is_some() || token == SymbolId::END {
                    return None;
                }
                symbol.precedence = precedence;
            }
            if line.made_up.is_some() {
                let token = grammar.symbols.push(Symbol { precedence, ..Symbol::default() });
                grammar.rules_of.push(Vec::new());
                for (rule, _) in
                    self.precs.iter().filter(|prec| Some(&prec.1) == line.made_up.as_ref())
                {
                    give_prec(&mut grammar, *rule, token)?;
                }
            }
        }
        Some(grammar)
    }

    /// What to do, a step or a declaration on each line.
    pub fn steps(&self, grammar: &Grammar) -> Vec<String> {
        let declaration = |token: SymbolId| {
            let associativity = grammar.symbols[token].precedence.map(|own| own.associativity);
            let directive = directive(associativity.unwrap_or(Associativity::Unspecified));
            format!("the `{directive}` that has {}", written(grammar, token))
        };
        let names = |line: &Line| {
            let tokens = line.tokens.iter().map(|&token| written(grammar, token));
            tokens.chain(line.made_up.as_deref()).collect::<Vec<_>>().join(" ")
        };
        let mut steps = Vec::new();
        let mut heading = None;
        for line in &self.lines {
            let place = match (line.place, ranked(grammar).min()) {
                (Place::Beside(token), _) => {
                    steps.push(format!("add {} to {}", names(line), declaration(token)));
                    heading = None;
                    continue;
                }
                (Place::After(token), _) => format!("after {}", declaration(token)),
                (Place::First, Some((_, token))) => format!("before {}", declaration(token)),
                (Place::First, None) => "before the first `%%`".to_owned(),
            };
            if heading.replace(line.place) != Some(line.place) {
                steps.push(format!("add {place}:"));
            }
            steps.push(format!("    {} {}", directive(line.associativity), names(line)));
        }
        let precs = self.precs.iter().map(|(rule, name)| {
            format!("add `%prec {name}` to the rule `{}`", grammar.show_rule(*rule))
        });
        steps.extend(precs);
        steps
    }
}

/// All the instances of a parameterised rule get it.
fn give_prec(grammar: &mut Grammar, rule: RuleId, token: SymbolId) -> Option<()> {
    // A `%prec` would go to every copy that inlining made of the rule, and not to this one alone.
    if grammar.as_written(rule) != rule {
        return None;
    }
    let (own, span) = (&grammar.rules[rule], grammar.rules[rule].span);
    let is_written =
        matches!(grammar.symbols[own.lhs].origin, Origin::Written | Origin::Instance(_));
    if own.has_prec || !is_written {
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

fn directive(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::NonAssociative => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}
