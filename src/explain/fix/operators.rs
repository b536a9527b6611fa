//! Guesses the precedence of operators from what most programming languages do.

use std::collections::BTreeMap;

use super::ranking::{Line, Placement, Ranking, new_name};
use crate::explain::cause::{Cause, distinct};
use crate::grammar::{Grammar, Rule, SymbolId};
use crate::syntax::Associativity;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// As in `LET x '=' e IN e`, which takes all that it can.
    Opening,
    Sequence,
    Assignment,
    Condition,
    Or,
    And,
    Not,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Order,
    BitShift,
    Sum,
    Product,
    /// Each has a line of its own.
    Unknown(SymbolId),
    Prefix,
    Power,
    /// As in `e e` and `e op e`, and the tokens that their second symbol begins with.
    Adjacent,
    Postfix,
}

const SPELLINGS: &[(Rank, &str)] = &[
    (Rank::Sequence, ", ; comma semi semicolon"),
    (Rank::Assignment, "= := += -= *= /= %= assign"),
    (Rank::Condition, "? question"),
    (Rank::Or, "|| or"),
    (Rank::And, "&& and"),
    (Rank::Not, "not"),
    (Rank::BitOr, "| pipe bitor"),
    (Rank::BitXor, "xor bitxor"),
    (Rank::BitAnd, "& amp bitand"),
    (Rank::Equality, "== != <> eq ne neq"),
    (Rank::Order, "< > <= >= lt gt le ge leq geq less greater"),
    (Rank::BitShift, "<< >> shl shr lshift rshift"),
    (Rank::Sum, "+ - plus minus add sub"),
    (Rank::Product, "* / % times star mul mult div divide slash mod"),
    (Rank::Power, "^ ** pow power caret"),
];

/// The usual rank of an operator, recognised by its alias, its character, or a word of its name.
fn usual_rank(grammar: &Grammar, token: SymbolId) -> Option<Rank> {
    let symbol = &grammar.symbols[token];
    let words = symbol.identifier.iter().flat_map(|name| name.rsplit('_'));
    let rank = [symbol.name.trim_matches(['\'', '"'])].into_iter().chain(words).find_map(|word| {
        let is_it = |spelling: &str| spelling.eq_ignore_ascii_case(word);
        SPELLINGS.iter().find(|(_, spellings)| spellings.split(' ').any(is_it))
    });
    // Where there is an `&`, the operators are C's.
    let is_xor = symbol.character == Some('^')
        && grammar.symbols.iter().any(|other| other.character == Some('&'));
    rank.map(|&(rank, _)| if is_xor { Rank::BitXor } else { rank })
}

/// The token after the left operand, and its rank.
fn operator(grammar: &Grammar, rule: &Rule) -> Option<(SymbolId, Rank)> {
    match rule.rhs[..] {
        [left, token, ..] if left == rule.lhs && grammar.is_token(token) => {
            let is_infix = rule.rhs.last() == Some(&rule.lhs);
            let infix = || usual_rank(grammar, token).unwrap_or(Rank::Unknown(token));
            Some((token, if is_infix { infix() } else { Rank::Postfix }))
        }
        _ => None,
    }
}

pub fn rank(grammar: &Grammar, cause: &Cause) -> Ranking {
    let operands = distinct(cause.conflicts.iter().map(|one| grammar.rules[one.loser].lhs));
    let rules = operands.iter().flat_map(|&operand| &grammar.rules_of[operand]);
    let mut ranks: BTreeMap<SymbolId, Rank> = BTreeMap::new();
    for (token, rank) in rules.filter_map(|&rule| operator(grammar, &grammar.rules[rule])) {
        ranks.entry(token).and_modify(|old| *old = rank.min(*old)).or_insert(rank);
    }
    let level = |token: SymbolId| grammar.symbols[token].precedence.map(|own| own.level);
    let declared: Vec<(u32, SymbolId, Rank)> =
        ranks.iter().filter_map(|(&token, &rank)| Some((level(token)?, token, rank))).collect();
    let new_line = |rank: Rank| {
        let peer = declared.iter().find(|old| old.2 == rank);
        let below = declared.iter().filter(|old| old.2 < rank).max();
        let associativity = match rank {
            Rank::Assignment | Rank::Condition | Rank::Not | Rank::Power => Associativity::Right,
            Rank::Opening | Rank::Prefix | Rank::Postfix => Associativity::Unspecified,
            _ => Associativity::Left,
        };
        let place =
            peer.map(|peer| Placement::Beside(peer.1)).or(below.map(|old| Placement::After(old.1)));
        Line {
            place: place.unwrap_or(Placement::First),
            associativity,
            tokens: Vec::new(),
            new_token: None,
        }
    };

    let (mut lines, mut prec_rules) = (BTreeMap::new(), Vec::new());
    let mut needed = cause.tokens();
    needed.iter().for_each(|&token| _ = ranks.entry(token).or_insert(Rank::Adjacent));
    for id in cause.losers().into_iter().filter(|&rule| grammar.rule_precedence(rule).is_none()) {
        let rule = &grammar.rules[id];
        let rank = match (operator(grammar, rule), &rule.rhs[..]) {
            (Some((_, rank)), _) => rank,
            (None, &[first, _]) if usual_rank(grammar, first) == Some(Rank::Not) => Rank::Not,
            (None, &[first, ..]) if first == rule.lhs => Rank::Adjacent,
            (None, [_, _]) => Rank::Prefix,
            (None, _) => Rank::Opening,
        };
        match rule.precedence_token.filter(|&token| *ranks.entry(token).or_insert(rank) == rank) {
            Some(token) => needed.push(token),
            // Its token has a different rank in another rule, as unary and binary `-` do.
            None => {
                let line: &mut Line = lines.entry(rank).or_insert_with(|| new_line(rank));
                let preferred_name = match rank {
                    Rank::Prefix => "UNARY".to_owned(),
                    Rank::Adjacent if rule.rhs.len() == 2 => "ADJACENT".to_owned(),
                    _ => format!("RULE_{id}"),
                };
                prec_rules.push((
                    id,
                    line.new_token
                        .get_or_insert_with(|| new_name(grammar, &preferred_name))
                        .clone(),
                ));
            }
        }
    }
    for (token, rank) in ranks {
        if needed.contains(&token) && level(token).is_none() {
            lines.entry(rank).or_insert_with(|| new_line(rank)).tokens.push(token);
        }
    }
    Ranking { lines: lines.into_values().collect(), prec_rules }
}
