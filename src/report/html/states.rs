//! The page's section for each LR state.

use std::fmt::{self, Write};

use super::conflicts::CauseNumbers;
use super::page::Page;
use crate::grammar::RuleId;
use crate::index::IndexVec;
use crate::lr::conflicts::{Conflict, tally};
use crate::lr::{Row, StateId, Table, Transition, Verdict};

pub fn write(
    page: &mut Page<'_>,
    table: &Table,
    conflicts: &[Conflict],
    causes: &CauseNumbers,
) -> fmt::Result {
    let mut sources: IndexVec<StateId, Vec<StateId>> =
        IndexVec::filled(Vec::new(), table.rows.len());
    for (id, row) in table.rows.enumerated() {
        row.shifts.iter().chain(&row.gotos).for_each(|one| sources[one.target].push(id));
    }
    writeln!(page, "<h2 id=\"states\">States</h2>")?;
    page.sections(table.rows.enumerated(), |page, (id, row)| {
        let own = &conflicts[conflicts.partition_point(|one| one.state < id)..];
        let own = &own[..own.partition_point(|one| one.state == id)];
        let class = if own.is_empty() { "" } else { " class=\"conflict\"" };
        write!(page, "<section id=\"state-{id}\"{class}><h3>State {id}")?;
        if !own.is_empty() {
            write!(page, ": {}", tally(own))?;
        }
        for (_, number) in causes.range((id, 0)..=(id, usize::MAX)) {
            write!(page, " <small><a href=\"#cause-{number}\">cause {number}</a></small>")?;
        }
        write!(page, "</h3><pre>")?;
        for &item in &row.kernel {
            page.rule(table.items.rule[item], Some(table.items.dot(item)))?;
        }
        write!(page, "</pre><dl>")?;
        actions(page, row)?;
        page.states("comes from", sources[id].iter().copied())?;
        writeln!(page, "</dl></section>")
    })
}

fn actions(page: &mut Page<'_>, row: &Row) -> fmt::Result {
    let grammar = page.grammar;
    let entry = |transition: &Transition| (Some(transition.symbol), Some(transition.target));
    let reduce = |rule: RuleId| match grammar.is_accept(rule) {
        true => "accept".to_owned(),
        false => format!("reduce <a href=\"#symbol-{}\">rule {rule}</a>", grammar.rules[rule].lhs),
    };
    page.list("shift", "token", row.shifts.iter().map(entry))?;
    page.symbols("error, by %nonassoc", row.errors.iter().copied())?;
    for (wanted, winner) in row.reductions.iter().zip(row.winners(grammar)) {
        if Some(winner.rule) == row.default {
            writeln!(page, "<dt>{}<dd><small>by default</small>", reduce(winner.rule))?;
        } else {
            page.symbols(&reduce(winner.rule), winner.lookahead.iter())?;
        }
        let lost = wanted.lookahead.iter().filter(|&token| !winner.lookahead.contains(token));
        page.symbols(&format!("<b>cannot {}</b>", reduce(winner.rule)), lost)?;
    }
    for (verdict, term) in
        [(Verdict::Shift, "precedence shifts"), (Verdict::Reduce, "precedence reduces")]
    {
        let solved = row.solutions.iter().filter(|solution| solution.verdict == verdict);
        page.symbols(term, solved.map(|solution| solution.token))?;
    }
    page.list("go to", "nonterminal", row.gotos.iter().map(entry))
}
