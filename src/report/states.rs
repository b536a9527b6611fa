//! The report's section for each LR state.

use std::fmt::{self, Write};

use super::Text;
use super::grammar::write_rule;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::lr::{Closure, Row, Solution, Table, Verdict};
use crate::options::{Detail, Options};

pub fn write(out: &mut Text, grammar: &Grammar, table: &Table, options: &Options) -> fmt::Result {
    let mut closure = Closure::new(grammar);
    for (id, row) in table.rows.enumerated() {
        writeln!(out, "State {id}\n")?;
        write_items(out, grammar, table, row, options, &mut closure)?;

        let shifts = row
            .shifts
            .iter()
            .map(|shift| (shift.symbol, format!("shift, and go to state {}", shift.target)));
        let errors = row.errors.iter().map(|&token| (token, "error (nonassociative)".to_owned()));
        let gotos =
            row.gotos.iter().map(|goto| (goto.symbol, format!("go to state {}", goto.target)));
        let named = |(symbol, text): (SymbolId, String)| (grammar.name(symbol), text);
        write_columns(out, shifts.map(named).collect())?;
        write_columns(out, errors.map(named).collect())?;
        write_columns(out, reductions(grammar, row))?;
        write_columns(out, gotos.map(named).collect())?;

        if options.shows(Detail::Solved) && !row.solutions.is_empty() {
            row.solutions.iter().try_for_each(|solution| write_solution(out, grammar, solution))?;
            writeln!(out)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub fn write_items(
    out: &mut impl Write,
    grammar: &Grammar,
    table: &Table,
    row: &Row,
    options: &Options,
    closure: &mut Closure,
) -> fmt::Result {
    let mut items = row.kernel.clone();
    if options.shows(Detail::Itemsets) {
        items = closure.of(&row.kernel, grammar, &table.items).to_vec();
        items.sort_unstable();
    }
    let lookaheads = options.shows(Detail::Lookaheads);
    let needs_lookahead = !row.solutions.is_empty()
        || row.reductions.iter().any(|reduction| !reduction.lookahead.is_empty());
    let mut previous = None;
    for item in items {
        let rule = table.items.rule[item];
        let lhs = Some(grammar.rules[rule].lhs);
        write_rule(
            out,
            grammar,
            rule,
            std::mem::replace(&mut previous, lhs) == lhs,
            Some(table.items.dot(item)),
        )?;
        if lookaheads
            && needs_lookahead
            && table.items.next[item].is_none()
            && let Some(reduction) = row.reductions.iter().find(|reduction| reduction.rule == rule)
        {
            let tokens: Vec<&str> =
                reduction.lookahead.iter().map(|token| grammar.name(token)).collect();
            write!(out, "  [{}]", tokens.join(", "))?;
        }
        writeln!(out)?;
    }
    writeln!(out)
}

/// The reductions of a state, by token. Those that lose a conflict are in brackets. The tokens of
/// the default reduction are left out, unless it wins a conflict on them.
pub fn reductions<'g>(grammar: &'g Grammar, row: &Row) -> Vec<(&'g str, String)> {
    let describe = |rule: RuleId| {
        if grammar.is_accept(rule) {
            return "accept".to_owned();
        }
        format!("reduce using rule {rule} ({})", grammar.name(grammar.rules[rule].lhs))
    };
    let mut lines = Vec::new();
    if let Some((first, others)) = row.reductions.split_first() {
        let taken = row.taken(grammar);
        let mut tokens = first.lookahead.clone();
        others.iter().for_each(|reduction| tokens.add_all(&reduction.lookahead));
        for token in tokens.iter() {
            let wanting =
                row.reductions.iter().filter(|reduction| reduction.lookahead.contains(token));
            let is_contested = wanting.clone().count() > 1;
            for (place, reduction) in wanting.enumerate() {
                if place > 0 || taken.contains(token) {
                    lines.push((grammar.name(token), format!("[{}]", describe(reduction.rule))));
                } else if is_contested || Some(reduction.rule) != row.default {
                    lines.push((grammar.name(token), describe(reduction.rule)));
                }
            }
        }
    }
    lines.extend(row.default.map(|rule| ("$default", describe(rule))));
    lines
}

pub fn write_columns(out: &mut Text, lines: Vec<(&str, String)>) -> fmt::Result {
    let Some(width) = lines.iter().map(|line| line.0.chars().count()).max() else { return Ok(()) };
    for (name, text) in lines {
        writeln!(out, "    {name}{}  {text}", " ".repeat(width - name.chars().count()))?;
    }
    writeln!(out)
}

fn write_solution(
    out: &mut Text,
    grammar: &Grammar,
    &Solution { rule, token, verdict }: &Solution,
) -> fmt::Result {
    let (name, of_rule) =
        (grammar.name(token), grammar.rules[rule].precedence_token.unwrap_or(token));
    let level =
        |token: SymbolId| grammar.symbols[token].precedence.map(|precedence| precedence.level);
    let outcome = match (verdict, level(token) == level(of_rule)) {
        (Verdict::Shift, true) => format!("shift (%right {name})"),
        (Verdict::Shift, false) => format!("shift ({} < {name})", grammar.name(of_rule)),
        (Verdict::Reduce, true) => format!("reduce (%left {name})"),
        (Verdict::Reduce, false) => format!("reduce ({name} < {})", grammar.name(of_rule)),
        (Verdict::Error, _) => format!("an error (%nonassoc {name})"),
    };
    writeln!(out, "    Conflict between rule {rule} and token {name} resolved as {outcome}.")
}
