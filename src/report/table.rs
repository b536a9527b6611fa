//! The report's ACTION and GOTO table, as textbooks have it: with no default reductions.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use super::Text;
use crate::grammar::{DefaultReductions, Grammar, SymbolId};
use crate::limits::Limit;
use crate::lr::{Row, Table, TableOptions, Transition};

/// With more symbols, a grid is too wide to read and nearly empty.
const MOST_COLUMNS: usize = 60;

pub fn write(out: &mut Text, grammar: &Grammar, table: &Table) -> fmt::Result {
    // The states are the same, but each reduction has its lookaheads.
    let mut exact =
        TableOptions { default_reductions: DefaultReductions::Accepting, ..table.table_options };
    exact.limits[Limit::States] = usize::MAX;
    let table = &exact.build(grammar).expect("there is no limit");

    writeln!(out, "{} table\n", table.table_options.construction.name())?;
    writeln!(out, "    sN shifts to state N, rN reduces rule N, and N alone is a goto.")?;
    writeln!(out, "    Of several actions the first is taken.\n")?;
    let inputs = grammar.tokens().skip(1).filter(|&token| grammar.uses(token));
    let symbols = inputs.chain([SymbolId::END]).chain(grammar.nonterminals().skip(1));
    let columns: Vec<SymbolId> = symbols.take(MOST_COLUMNS + 1).collect();
    let rows = table.rows.enumerated().map(|(id, row)| (id, cells(grammar, table, row)));
    if columns.len() > MOST_COLUMNS {
        for (id, cells) in rows {
            write!(out, "{id:9}")?;
            for (symbol, cell) in cells {
                write!(out, "  {} {cell}", grammar.name(symbol))?;
            }
            writeln!(out)?;
        }
        return Ok(());
    }

    let heads = columns.iter().map(|&symbol| grammar.name(symbol).to_owned());
    let mut grid: Vec<Vec<String>> = vec![["state".to_owned()].into_iter().chain(heads).collect()];
    for (id, mut cells) in rows {
        let cells = columns.iter().map(|symbol| cells.remove(symbol).unwrap_or_default());
        grid.push([id.to_string()].into_iter().chain(cells).collect());
    }
    let width = |column: usize| grid.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..=columns.len()).filter_map(width).collect();
    let first_goto = 1 + columns.iter().filter(|&&symbol| grammar.is_token(symbol)).count();
    for line in &grid {
        out.write_str("  ")?;
        for (column, (cell, width)) in line.iter().zip(&widths).enumerate() {
            out.write_str(if column == 1 || column == first_goto { " │ " } else { "  " })?;
            out.write_str(cell)?;
            out.write_str(&" ".repeat(width - cell.chars().count()))?;
        }
        out.end_line()?;
    }
    Ok(())
}

fn cells(grammar: &Grammar, table: &Table, row: &Row) -> BTreeMap<SymbolId, String> {
    let mut cells: BTreeMap<SymbolId, String> = BTreeMap::new();
    let mut add = |symbol: SymbolId, action: String| {
        let cell = cells.entry(symbol).or_default();
        cell.push_str(if cell.is_empty() { "" } else { "/" });
        cell.push_str(&action);
    };
    for &Transition { symbol, target } in &row.shifts {
        let accepts = table.rows[target].default.is_some_and(|rule| grammar.is_accept(rule));
        add(symbol, if accepts { "acc".to_owned() } else { format!("s{target}") });
    }
    row.errors.iter().for_each(|&token| add(token, "err".to_owned()));
    for reduction in &row.reductions {
        reduction.lookahead.iter().for_each(|token| add(token, format!("r{}", reduction.rule)));
    }
    row.gotos.iter().for_each(|goto| add(goto.symbol, goto.target.to_string()));
    cells
}
