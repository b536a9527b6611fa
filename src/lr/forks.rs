//! Moves the conflicts of a GLR parser out of its LR table. The table then reports an error at each
//! of them, where the GLR engine takes over, and can be packed or turned into code like any other.

use lalrgen_runtime::internal as runtime;

use super::{Packed, Row, Table, pack};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, Rule, SymbolId, sets};

/// Owns what the runtime's [`runtime::Forks`] borrow. See there for the fields.
pub struct Forks {
    /// The table with conflicts resolved as in Yacc, and with no rule skipped.
    pub packed: Packed,
    losers: Vec<[u32; 2]>,
    first_losers: Vec<u32>,
    preferences: Vec<[u32; 2]>,
    longest_rule: usize,
}

impl Forks {
    /// `None` if the parser is not GLR or has no conflict, and so is the plain LR parser.
    pub fn take_out(
        grammar: &Grammar,
        table: &mut Table,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Forks>, Reported> {
        if !table.table_options.is_glr {
            return Ok(None);
        }
        let by_state: Vec<_> = table.rows.iter().map(|row| losers(grammar, row)).collect();
        if by_state.iter().all(Vec::is_empty) {
            return Ok(None);
        }
        // A rule with nothing to do may still have a `%dprec`, or be where two parses meet.
        let packed = pack(grammar, table, &|_| false, diagnostics)?;
        let may_loop_without_input = sets::may_loop_without_input(grammar);
        let (mut losers, mut first_losers) = (Vec::new(), vec![0]);
        for (row, own) in table.rows.iter_mut().zip(by_state) {
            row.forks = own.iter().map(|&[token, _]| SymbolId(token)).collect();
            if may_loop_without_input && !own.is_empty() {
                // On a wrong token the LR engine could reduce for ever here, and a split cannot.
                let lookaheads = row.reductions.iter().flat_map(|one| one.lookahead.iter());
                row.forks.extend(lookaheads.filter(|&token| token != SymbolId::ERROR));
                row.forks.sort_unstable();
                row.default = None;
            }
            row.forks.dedup();
            losers.extend(own);
            first_losers.push(losers.len() as u32);
        }
        let lengths = grammar.useful_rules().map(|(_, rule)| rule.rhs.len());
        let (preferences, longest_rule) = (preferences(grammar), lengths.max().unwrap_or(0));
        Ok(Some(Forks { packed, losers, first_losers, preferences, longest_rule }))
    }

    pub fn borrowed<'a>(&'a self, names: &'a [&'a str]) -> runtime::Forks<'a> {
        runtime::Forks {
            tables: self.packed.tables(),
            losers: &self.losers,
            first_losers: &self.first_losers,
            preferences: &self.preferences,
            longest_rule: self.longest_rule,
            names,
        }
    }
}

/// As in Bison, recovery does not split, and what `%nonassoc` forbids stays forbidden.
fn losers(grammar: &Grammar, row: &Row) -> Vec<[u32; 2]> {
    let mut losers = Vec::new();
    for (reduction, winner) in row.reductions.iter().zip(row.winners(grammar)) {
        let loses = |&token: &SymbolId| {
            !winner.lookahead.contains(token)
                && token != SymbolId::ERROR
                && !row.errors.contains(&token)
        };
        let tokens = reduction.lookahead.iter().filter(loses);
        losers.extend(tokens.map(|token| [token.0, reduction.rule.0]));
    }
    losers.sort_unstable();
    losers
}

fn preferences(grammar: &Grammar) -> Vec<[u32; 2]> {
    let mut functions = std::collections::HashMap::new();
    let mut of_rule = |rule: &Rule| {
        let (level, merge) = (rule.preference.level, rule.preference.merge.as_ref());
        let next = functions.len() as u32 + 1;
        let function = merge.map(|(name, _)| *functions.entry(name.text.clone()).or_insert(next));
        [level.map_or(0, |(level, _)| level), function.unwrap_or(0)]
    };
    grammar.useful_rules().map(|(_, rule)| of_rule(rule)).collect()
}
