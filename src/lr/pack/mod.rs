//! Compresses the table into the numbers that the runtime reads.

mod chains;
mod fusion;
mod overlap;
mod records;
mod templates;
#[cfg(test)]
mod tests;

use lalrgen_runtime::internal::{Action, Tables};

use self::chains::{Chains, skip_chains};
use self::fusion::Fusion;
use self::overlap::Rows;
use self::records::Halves;
use self::templates::Templates;
use super::{Decision, StateId, Table};
use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, RuleId, SymbolId, sets};
use crate::index::{Id, IndexVec};

/// Owns what the runtime's [`Tables`] borrow. See there for the fields.
pub struct Packed {
    states: Halves,
    rules: Halves,
    rule_count: usize,
    entries: Vec<u32>,
    symbol_bits: u32,
    reducing_states: Vec<u32>,
    symbols: Vec<u32>,
    token_count: usize,
    has_templates: bool,
    may_loop: bool,
}

impl Packed {
    pub fn tables(&self) -> Tables<'_> {
        Tables {
            states: self.states.records(),
            rules: self.rules.records(),
            rule_count: self.rule_count,
            entries: &self.entries,
            symbol_bits: self.symbol_bits,
            reducing_states: &self.reducing_states,
            symbols: &self.symbols,
            token_count: self.token_count,
            has_templates: self.has_templates,
            may_loop: self.may_loop,
        }
    }
}

/// `is_skippable` tells which rules can be reduced without any observable effect, so that the
/// tables may skip them.
pub fn pack(
    grammar: &Grammar,
    table: &Table,
    is_skippable: &dyn Fn(RuleId) -> bool,
    diagnostics: &mut Diagnostics,
) -> Result<Packed, Reported> {
    // The end-of-input token can be shifted any number of times.
    let may_loop = sets::may_loop_without_input(grammar) || grammar.uses(SymbolId::END);
    let fits = |symbol_count: usize| {
        let largest = table.rows.len() + grammar.useful_rule_count + symbol_count;
        (largest as u64) << (symbol_count.ilog2() + 2) < 1 << u32::BITS
    };
    let with = |skips: bool| skip_chains(grammar, table, &|rule| skips && is_skippable(rule));
    let mut candidates = [!may_loop, false].into_iter().map(with);
    let Some(chains) = candidates.find(|chains| fits(chains.symbol_count)) else {
        let message =
            "the automaton is too large for its tables: states times symbols must stay below 2^30";
        return Err(diagnostics.error(grammar.rules[RuleId(0)].span, message).reported());
    };
    let symbol_bits = chains.symbol_count.ilog2() + 1;
    let encode = |row: &[(u32, u32)]| {
        row.iter().map(|&(symbol, value)| value << symbol_bits | symbol).collect()
    };
    let default_gotos = default_gotos(&chains);
    let rules = rules(grammar, &default_gotos);
    let forced = table.rows.ids().map(|state| forced(grammar, table, &chains, state)).collect();
    let fusion = Fusion::new(&forced, grammar.useful_rule_count, rules.len());

    let (mut rows, mut templates) = (Rows::default(), Templates::default());
    let mut states = Vec::new();
    for state in table.rows.ids() {
        let (actions, default) = actions(grammar, table, &chains, &fusion, state);
        let (own, template) = templates.split(actions, default, |row| rows.add(encode(row)));
        // A row that is all of its template takes its place.
        let [own, template] = match (own.is_empty(), template.unwrap_or(0)) {
            (true, template) => [template, 0],
            (false, template) => [rows.add(encode(&own)), template],
        };
        let gotos = chains.gotos[state]
            .iter()
            .filter(|goto| goto.target != default_gotos[goto.symbol].target);
        let gotos: Vec<(u32, u32)> = gotos.map(|goto| (goto.symbol.0, goto.target.0)).collect();
        states.push([own, template, default, rows.add(encode(&gotos))]);
    }
    let (entries, bases) = rows.overlap((1 << symbol_bits) - 1);
    for [own, template, _, gotos] in &mut states {
        [own, template, gotos].into_iter().for_each(|row| *row = bases[*row as usize]);
    }
    let has_templates = states.iter().any(|state| state[1] != 0);
    Ok(Packed {
        states: Halves::of(&states),
        rules: Halves::of(&rules),
        rule_count: grammar.useful_rule_count,
        entries,
        symbol_bits,
        reducing_states: fusion.reducing_states,
        symbols: table.rows.ids().map(|state| table.accessing_symbol(state).0).collect(),
        token_count: grammar.token_count,
        has_templates,
        may_loop,
    })
}

/// The number of the chain that stands for skippable rules with this left side.
fn chain_to(grammar: &Grammar, left: SymbolId) -> u32 {
    (grammar.useful_rule_count + left.index() - grammar.token_count) as u32
}

/// The rule or the chain that the state reduces, if it has nothing else to do.
fn forced(grammar: &Grammar, table: &Table, chains: &Chains, state: StateId) -> Option<u32> {
    let row = &table.rows[state];
    let is_sole = row.shifts.is_empty() && row.errors.is_empty() && row.reductions.len() == 1;
    let rule = row.default.filter(|&rule| is_sole && !grammar.is_accept(rule))?;
    Some(chains.unit_reductions[state].otherwise.map_or(rule.0, |left| chain_to(grammar, left)))
}

/// What the state does on some tokens, and on the others.
fn actions(
    grammar: &Grammar,
    table: &Table,
    chains: &Chains,
    fusion: &Fusion,
    state: StateId,
) -> (templates::Row, u32) {
    let (row, unit_reductions) = (&table.rows[state], &chains.unit_reductions[state]);
    let pass = |left| Action::Reduce(chain_to(grammar, left)).encode();
    // Long rows are nearly the same in many states only while their shifts are left alone.
    let skips = row.shifts.len() < templates::SHORTEST;
    let action = |decision| match decision {
        Decision::Shift(target) if skips => fusion.shift(chains.shift_target(state, target)),
        Decision::Shift(target) => fusion.shift(target),
        other => action(other),
    };
    let default = unit_reductions.otherwise.map_or(action(row.default_decision()).encode(), pass);
    let passed =
        unit_reductions.on_tokens.iter().filter_map(|&(token, left)| Some((token.0, pass(left?))));
    let decided = table.decisions(grammar, state).into_iter();
    let decided = decided.map(|(token, decision)| (token.0, action(decision).encode()));
    let mut actions: templates::Row = passed.chain(decided).collect();
    let needs_lookahead = !actions.is_empty() || row.default.is_none();
    if !unit_reductions.on_tokens.is_empty() {
        // The sort is stable, so a pass takes the place of the reduction that it begins with.
        actions.sort_by_key(|action| action.0);
        actions.dedup_by_key(|action| action.0);
        actions.retain(|action| action.1 != default);
    }
    if actions.is_empty() && needs_lookahead {
        // Even a state that can only fail reads a token, to have one to complain of.
        actions.push((SymbolId::UNDEFINED.0, default));
    }
    (actions, default)
}

fn action(decision: Decision) -> Action {
    match decision {
        Decision::Shift(target) => Action::Shift(target.0),
        Decision::Reduce(rule) => Action::Reduce(rule.0),
        Decision::Accept => Action::Accept,
        Decision::Error => Action::Error,
    }
}

/// The grammar's rules, and then a chain for each nonterminal.
fn rules(grammar: &Grammar, default_gotos: &IndexVec<SymbolId, DefaultGoto>) -> Vec<[u32; 4]> {
    let chains = default_gotos.ids().skip(grammar.token_count).map(|left| [left.0, 1]);
    let record = |[left, length]: [u32; 2]| {
        let DefaultGoto { target, has_others } = default_gotos[SymbolId(left)];
        [left, length, target.0, has_others.into()]
    };
    grammar.rule_shapes().into_iter().chain(chains).map(record).collect()
}

/// Where a nonterminal most often leads.
#[derive(Clone, Copy)]
struct DefaultGoto {
    target: StateId,
    /// Whether it has any other target. If not, a reduction need not look at the state that it
    /// uncovers, which is *goto resolution*.
    has_others: bool,
}

fn default_gotos(chains: &Chains) -> IndexVec<SymbolId, DefaultGoto> {
    let mut targets: IndexVec<SymbolId, Vec<StateId>> =
        IndexVec::filled(Vec::new(), chains.symbol_count);
    chains.gotos.iter().flatten().for_each(|goto| targets[goto.symbol].push(goto.target));
    let commonest = |mut targets: Vec<StateId>| {
        targets.sort_unstable();
        let run = targets.chunk_by(StateId::eq).max_by_key(|run| run.len()).unwrap_or_default();
        let target = run.first().copied().unwrap_or(StateId(0));
        DefaultGoto { target, has_others: run.len() < targets.len() }
    };
    targets.into_vec().into_iter().map(commonest).collect()
}
