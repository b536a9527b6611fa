//! Checks and applies `%kind`, which gives an alternative its own kind of node, and `%transparent`,
//! which omits nodes that have a single child.

use std::collections::{HashMap, HashSet};

use super::is_named;
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::syntax::{DeclarationKind, File, Spelling};

pub struct Directives<'a> {
    /// The `%kind` of each alternative, by its offset in the file.
    kinds: HashMap<usize, &'a str>,
    transparent: HashSet<&'a str>,
}

impl<'a> Directives<'a> {
    pub fn check(
        file: &'a File,
        grammar: &Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let (mut kinds, mut transparent) = (HashMap::new(), HashSet::new());
        let inlined = grammar.symbols.iter().filter(|symbol| symbol.inline.is_some());
        let inlined: HashSet<&str> = inlined.map(|symbol| rule_name(&symbol.name)).collect();
        for rule in &file.rules {
            for alternative in &rule.alternatives {
                let Some(kind) = &alternative.kind else { continue };
                if inlined.contains(rule.name.text.as_str()) {
                    let error = diagnostics.error(kind.span, "an `%inline` rule leaves no node");
                    error.help(format!("take `{}` off `%inline`", rule.name.text));
                }
                kinds.insert(alternative.span.range().start, kind.text.as_str());
            }
        }
        let defined = || file.rules.iter().map(|rule| rule.name.text.as_str());
        for declaration in &file.declarations {
            let DeclarationKind::Transparent(names) = &declaration.kind else { continue };
            for written in names {
                let name = match &written.spelling {
                    Spelling::Identifier(name) => name.as_str(),
                    _ => "",
                };
                if !defined().any(|defined| defined == name) {
                    let message = "`%transparent` needs a nonterminal that has rules";
                    diagnostics.error(written.span, message).suggest(name, defined());
                } else if grammar.starts.iter().any(|start| grammar.name(start.symbol) == name) {
                    let error = diagnostics.error(written.span, "the root cannot be left out");
                    error.help(format!("begin with a rule such as `root : {name} ;`"));
                }
                transparent.insert(name);
            }
        }
        diagnostics.check()?;
        Ok(Directives { kinds, transparent })
    }

    pub fn kind_of(&self, grammar: &Grammar, rule: RuleId) -> Option<&'a str> {
        let rule = &grammar.rules[grammar.as_written(rule)];
        self.kinds.get(&rule.span.range().start).copied().filter(|_| is_named(grammar, rule.lhs))
    }

    /// Whether the rule leaves no node, so that its only child takes its place.
    pub fn passes_on(&self, grammar: &Grammar, id: RuleId) -> bool {
        let is_one_child = |rule: RuleId| match grammar.rules[rule].rhs[..] {
            [child] => grammar.is_token(child) || is_named(grammar, child),
            _ => false,
        };
        self.is_transparent(grammar, grammar.rules[id].lhs)
            && is_one_child(id)
            && is_one_child(grammar.as_written(id))
    }

    /// Whether either directive applies to the nonterminal or to one of its rules.
    pub fn apply_to(&self, grammar: &Grammar, symbol: SymbolId) -> bool {
        let has_kind = |&rule: &RuleId| self.kind_of(grammar, rule).is_some();
        self.is_transparent(grammar, symbol) || grammar.rules_of[symbol].iter().any(has_kind)
    }

    fn is_transparent(&self, grammar: &Grammar, symbol: SymbolId) -> bool {
        is_named(grammar, symbol) && self.transparent.contains(rule_name(grammar.name(symbol)))
    }
}

/// `list`, for `list(item)`.
pub fn rule_name(symbol: &str) -> &str {
    symbol.split('(').next().unwrap_or(symbol)
}
