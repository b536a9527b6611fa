//! Compresses the table by row displacement: rows are laid over one another so that the
//! entries of one fall in the gaps of the others.

use std::cmp::Reverse;
use std::collections::HashMap;

use lalrgen_runtime::internal::{Action, Tables};

use super::{Decision, StateId, Table};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, SymbolId, sets};
use crate::index::IndexVec;

/// Owns what the runtime's [`Tables`] borrow. See there for the fields.
pub struct Packed {
    states: Vec<[u32; 3]>,
    entries: Vec<u32>,
    symbol_bits: u32,
    default_gotos: Vec<u32>,
    rules: Vec<[u32; 2]>,
    symbols: Vec<u32>,
    token_count: usize,
    may_loop: bool,
}

impl Packed {
    pub fn tables(&self) -> Tables<'_> {
        let Packed {
            states,
            entries,
            symbol_bits,
            default_gotos,
            rules,
            symbols,
            token_count,
            may_loop,
        } = self;
        let (symbol_bits, token_count, may_loop) = (*symbol_bits, *token_count, *may_loop);
        Tables {
            states,
            entries,
            symbol_bits,
            row_length: 0,
            default_gotos,
            rules,
            symbols,
            token_count,
            may_loop,
        }
    }
}

/// Up to this many entries, a table that is run is faster uncompressed.
const MOST_UNPACKED: usize = 1 << 16;

/// The length of a row and all the entries, if they are few enough.
pub fn unpacked(tables: &Tables<'_>) -> Option<(usize, Vec<u32>)> {
    let (state_count, row_length) =
        (tables.states.len(), tables.token_count + tables.default_gotos.len());
    let entry = |index: usize| match ((index / row_length) as u32, index % row_length) {
        (state, token) if token < tables.token_count => tables.action(state, token).encode(),
        (state, nonterminal) => tables.goto(state, nonterminal),
    };
    (state_count * row_length <= MOST_UNPACKED)
        .then(|| (row_length, (0..state_count * row_length).map(entry).collect()))
}

pub fn pack(
    grammar: &Grammar,
    table: &Table,
    diagnostics: &mut Diagnostics,
) -> Result<Packed, Reported> {
    let symbol_bits = grammar.useful_symbol_count.ilog2() + 1;
    if (table.rows.len().max(grammar.useful_rule_count) as u64) << (symbol_bits + 1)
        >= 1 << u32::BITS
    {
        let message =
            "the automaton is too large for its tables: states times symbols must stay below 2^30";
        return Err(diagnostics.error(grammar.rules[RuleId(0)].span, message).reported());
    }
    let entry = |symbol: SymbolId, value: u32| value << symbol_bits | symbol.0;
    let default_gotos = default_gotos(grammar, table);

    let mut rows = Rows::default();
    let mut states = Vec::new();
    for (id, row) in table.rows.enumerated() {
        let actions = table
            .decisions(grammar, id)
            .into_iter()
            .map(|(token, decision)| entry(token, encode(decision)));
        let mut actions: Vec<u32> = actions.collect();
        if actions.is_empty() && row.default.is_none() {
            // Even a state that can only fail reads a token, to have one to complain of.
            actions.push(entry(SymbolId::UNDEFINED, encode(Decision::Error)));
        }
        let gotos = row.gotos.iter().filter(|goto| goto.target != default_gotos[goto.symbol]);
        let gotos = gotos.map(|goto| entry(goto.symbol, goto.target.0)).collect();
        states.push([rows.add(actions), encode(row.default_decision()), rows.add(gotos)]);
    }
    let (entries, bases) = rows.overlap((1 << symbol_bits) - 1);
    for [actions, _, gotos] in &mut states {
        (*actions, *gotos) = (bases[*actions as usize], bases[*gotos as usize]);
    }
    Ok(Packed {
        states,
        entries,
        symbol_bits,
        default_gotos: grammar.nonterminals().map(|symbol| default_gotos[symbol].0).collect(),
        rules: grammar.rule_shapes(),
        symbols: table.rows.ids().map(|state| table.accessing_symbol(state).0).collect(),
        token_count: grammar.token_count,
        // The end of input never runs out.
        may_loop: sets::may_spin(grammar) || grammar.uses(SymbolId::END),
    })
}

fn encode(decision: Decision) -> u32 {
    match decision {
        Decision::Shift(state) => Action::Shift(state.0),
        Decision::Reduce(rule) => Action::Reduce(rule.0),
        Decision::Accept => Action::Accept,
        Decision::Error => Action::Error,
    }
    .encode()
}

/// Where each nonterminal most often leads.
fn default_gotos(grammar: &Grammar, table: &Table) -> IndexVec<SymbolId, StateId> {
    let mut ways_in: IndexVec<StateId, usize> = IndexVec::filled(0, table.rows.len());
    let mut defaults = IndexVec::filled(StateId(0), grammar.symbols.len());
    for goto in table.rows.iter().flat_map(|row| &row.gotos) {
        ways_in[goto.target] += 1;
        if ways_in[goto.target] > ways_in[defaults[goto.symbol]] {
            defaults[goto.symbol] = goto.target;
        }
    }
    defaults
}

/// The distinct rows, each with its number. The empty row is number 0.
#[derive(Default)]
struct Rows(HashMap<Vec<u32>, u32>);

impl Rows {
    fn add(&mut self, row: Vec<u32>) -> u32 {
        let next = self.0.len() as u32 + 1;
        if row.is_empty() { 0 } else { *self.0.entry(row).or_insert(next) }
    }

    /// Gives the entries and each row's base. No two rows share a base, or the symbol in an
    /// entry would not tell whose it is; base 0 is the empty row's.
    fn overlap(self, symbol_mask: u32) -> (Vec<u32>, Vec<u32>) {
        let mut bases = vec![0; self.0.len() + 1];
        let mut rows: Vec<(Vec<u32>, u32)> = self.0.into_iter().collect();
        // The full rows leave gaps for the sparse ones.
        rows.sort_unstable_by_key(|(row, number)| (Reverse(row.len()), *number));

        let (mut entries, mut filled, mut used_bases) =
            (Vec::new(), Bits::default(), Bits::default());
        used_bases.set(0);
        // Where a row did not fit, a later one for the same symbols will not.
        let mut tried_up_to: HashMap<Vec<u32>, usize> = HashMap::new();
        for (row, number) in rows {
            let columns: Vec<u32> = row.iter().map(|entry| entry & symbol_mask).collect();
            let lowest = filled.first_clear().saturating_sub(columns[0] as usize);
            let from = tried_up_to.get(&columns).map_or(lowest, |&tried| tried.max(lowest));
            let base = first_fit(&columns, from, &filled, &used_bases);
            used_bases.set(base);
            entries.resize(
                entries.len().max(base + columns[columns.len() - 1] as usize + 1),
                symbol_mask,
            );
            for (&column, entry) in columns.iter().zip(row) {
                filled.set(base + column as usize);
                entries[base + column as usize] = entry;
            }
            bases[number as usize] = base as u32;
            tried_up_to.insert(columns, base);
        }
        (entries, bases)
    }
}

/// Tries 64 bases at a time.
fn first_fit(columns: &[u32], mut from: usize, filled: &Bits, used_bases: &Bits) -> usize {
    loop {
        let mut blocked = used_bases.window(from);
        for &column in columns {
            blocked |= filled.window(from + column as usize);
            if blocked == u64::MAX {
                break;
            }
        }
        if blocked != u64::MAX {
            return from + blocked.trailing_ones() as usize;
        }
        from += 64;
    }
}

/// A set of bits without end.
#[derive(Default)]
struct Bits {
    words: Vec<u64>,
    full_words: usize,
}

impl Bits {
    fn set(&mut self, bit: usize) {
        self.words.resize(self.words.len().max(bit / 64 + 2), 0);
        self.words[bit / 64] |= 1 << (bit % 64);
        while self.words[self.full_words] == u64::MAX {
            self.full_words += 1;
        }
    }

    /// No bit before this is clear.
    fn first_clear(&self) -> usize {
        self.full_words * 64
    }

    /// The 64 bits from `bit` on.
    #[inline(always)]
    fn window(&self, bit: usize) -> u64 {
        match self.words.get(bit / 64..bit / 64 + 2) {
            Some(&[low, high]) => ((u128::from(high) << 64 | u128::from(low)) >> (bit % 64)) as u64,
            _ => 0,
        }
    }
}
