//! Works out how operators group once precedence has resolved their conflicts. This is used to
//! describe a fix, and to check that it keeps the order that the grammar declares.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, Precedence, RuleId, SymbolId};
use crate::lr::{self, Solution, StateId, Table, Verdict};

/// The conflicts that precedence settles in a table, each with its state.
pub fn solutions(table: &Table) -> impl Iterator<Item = (StateId, &Solution)> {
    let rows = table.rows.enumerated();
    rows.flat_map(|(state, row)| row.solutions.iter().map(move |solution| (state, solution)))
}

/// Whether the solution agrees with the `declared` precedence of the token and of every operator
/// that can appear in the rule. A single `%prec` on `e op e` would put all of them on one level.
pub fn keeps_declared_order(declared: &Grammar, solution: &Solution) -> bool {
    let Some(of_token) = declared.symbols[solution.token].precedence else { return true };
    let agrees = |of_operator: Precedence| {
        lr::verdict(of_operator, of_token).is_none_or(|verdict| verdict == solution.verdict)
    };
    let operators = infix_operators(declared, solution.rule);
    operators.into_iter().filter_map(|token| declared.symbols[token].precedence).all(agrees)
}

/// The tokens that can come right after the left operand, through nonterminals that are no operands.
fn infix_operators(grammar: &Grammar, rule: RuleId) -> BTreeSet<SymbolId> {
    let rule = &grammar.rules[rule];
    let (mut seen, mut waiting) = (BTreeSet::new(), Vec::new());
    if let ([left, operator, .., right], false) = (&rule.rhs[..], rule.has_prec) {
        waiting.extend((*left == rule.lhs && *right == rule.lhs).then_some(*operator));
    }
    while let Some(symbol) = waiting.pop() {
        if symbol != rule.lhs && seen.insert(symbol) {
            let rules = grammar.rules_of[symbol].iter();
            waiting.extend(rules.filter_map(|&rule| grammar.rules[rule].rhs.first()));
        }
    }
    seen.retain(|&symbol| grammar.is_token(symbol));
    seen
}

/// Describes a few of the solutions: one between operators of the same level, and one for each
/// level.
pub fn examples<'t>(
    grammar: &Grammar,
    table: &Table,
    solutions: impl Iterator<Item = (StateId, &'t Solution)>,
) -> Vec<String> {
    const MOST: usize = 4;

    let mut solutions: Vec<_> = solutions.collect();
    solutions.sort_by_key(|(state, one)| (one.rule, one.token, *state));
    // An example with operators of different levels is more informative than one with equal levels.
    let level = |precedence: Option<Precedence>| precedence.map(|own| own.level);
    let mut shown = BTreeSet::new();
    solutions.retain(|(_, one)| {
        let of_rule = level(grammar.rule_precedence(one.rule));
        let is_one_level = of_rule == level(grammar.symbols[one.token].precedence);
        shown.insert(of_rule.filter(|_| !is_one_level))
    });
    solutions
        .into_iter()
        .take(MOST)
        .map(|(state, one)| in_words(grammar, table, state, one))
        .collect()
}

fn in_words(grammar: &Grammar, table: &Table, state: StateId, solution: &Solution) -> String {
    let (rhs, token) = (&grammar.rules[solution.rule].rhs, grammar.name(solution.token));
    // The rule that would go on with the token, split where the parser stands.
    let shifting_items = table.rows[state].kernel.iter().find_map(|&item| {
        let (before, after) =
            grammar.rules[table.items.rule[item]].rhs.split_at(table.items.dot(item));
        (after.first() == Some(&solution.token)).then(|| (before.len(), grammar.spell(after)))
    });
    let (shared, rest) = shifting_items.unwrap_or((1, format!("{token} …")));
    let (whole, split) = (grammar.spell(rhs), rhs.len().saturating_sub(shared));
    match solution.verdict {
        Verdict::Reduce => format!("`{whole} {rest}` is `({whole}) {rest}`"),
        Verdict::Error => format!("`{whole} {rest}` is a syntax error"),
        Verdict::Shift if rhs.is_empty() => format!("where {token} can go on, it does"),
        Verdict::Shift if split == 0 && rhs.len() == 1 => {
            format!("`{rest}` goes with the `{whole}` before it")
        }
        Verdict::Shift if split == 0 => format!("`{rest}` goes with the nearest `{whole}`"),
        Verdict::Shift => {
            let (outer, inner) = (grammar.spell(&rhs[..split]), grammar.spell(&rhs[split..]));
            format!("`{whole} {rest}` is `{outer} ({inner} {rest})`")
        }
    }
}
