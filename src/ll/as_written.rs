//! The textbook's test of whether a grammar is LL(1), with no rewriting.

use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, RuleId, SymbolId, TokenSet};

/// Two rules of one nonterminal that the same token predicts.
pub struct Clash {
    pub token: SymbolId,
    pub rules: [RuleId; 2],
}

/// The first clash of each nonterminal that has one.
pub fn clashes(grammar: &Grammar, sets: &Sets) -> impl Iterator<Item = Clash> {
    let predicts = |rule: RuleId| {
        let rule = &grammar.rules[rule];
        let mut tokens = sets.first_of(grammar, &rule.rhs);
        if sets.are_nullable(&rule.rhs) {
            tokens.add_all(&sets.follow[rule.lhs]);
        }
        tokens
    };
    grammar.nonterminals().filter_map(move |symbol| {
        let (rules, mut taken) = (&grammar.rules_of[symbol], TokenSet::new(grammar));
        rules.iter().find_map(|&later| {
            let own = predicts(later);
            let token = own.common(&taken).next();
            taken.add_all(&own);
            let token = token?;
            let earlier = *rules.iter().find(|&&rule| predicts(rule).contains(token))?;
            Some(Clash { token, rules: [earlier, later] })
        })
    })
}
