//! The LR(0) automaton as a graph with costs, and the facts about the grammar that the searches
//! need.
//!
//! Whatever the construction, a conflict is explained in the LR(0) core of its state.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use crate::explain::derivation::Move;
use crate::grammar::{Grammar, RuleId, Shortest, SymbolId, sets};
use crate::index::IndexVec;
use crate::limits::Limits;
use crate::lr::flow::Flow;
use crate::lr::{Automaton, ItemId, StateId, Table, Transition};

/// A cost is roughly proportional to the number of tokens in an input.
pub type Cost = u64;

/// A symbol that is longer than this counts as this long.
const LONGEST: Cost = 2000;
/// What it costs to take a shift that precedence has ruled out.
const DETOUR: Cost = 1_000_000;

pub struct StateGraph<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub flow: Flow<'a>,
    pub limits: Limits,
    pub shortest: Shortest<'a>,
    /// The length of the symbols after each item's dot.
    rest_lengths: IndexVec<ItemId, Cost>,
    by_kernel: HashMap<&'a [ItemId], StateId>,
    /// The cores of the states of the table that is being explained.
    pub cores: Cores,
    pub predecessors: IndexVec<StateId, Vec<Predecessor>>,
    /// For each state, the cost of the cheapest path to it from the first state, and its
    /// predecessor on that path.
    nearest: IndexVec<StateId, (Cost, StateId)>,
    /// For each symbol, the items that have it after the dot and only nullable symbols before the
    /// dot.
    left_corners: IndexVec<SymbolId, Vec<ItemId>>,
    /// For each symbol, the nonterminals that can begin with it, and the best item for that.
    starters: IndexVec<SymbolId, OnceCell<Starters>>,
}

/// For each state of a table, the LR(0) state that it is a copy of.
pub type Cores = IndexVec<StateId, StateId>;

type Starters = HashMap<SymbolId, (Cost, ItemId)>;

#[derive(Clone, Copy)]
pub struct Predecessor {
    pub from: StateId,
    /// Whether the parser ever takes this transition. Precedence may rule it out.
    pub is_taken: bool,
}

impl<'a> StateGraph<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, table: &Table) -> StateGraph<'a> {
        let (flow, states, items) =
            (Flow::new(grammar, automaton), &automaton.states, &automaton.items);
        let by_kernel: HashMap<&[ItemId], StateId> =
            states.enumerated().map(|(id, state)| (&state.kernel[..], id)).collect();
        let cores = cores(&by_kernel, table);
        let mut rows_of: IndexVec<StateId, Vec<_>> = IndexVec::filled(Vec::new(), states.len());
        table.rows.iter().zip(cores.iter()).for_each(|(row, &core)| rows_of[core].push(row));
        let mut predecessors = IndexVec::filled(Vec::new(), states.len());
        let mut open_from = IndexVec::filled(None, states.len());
        for (from, state) in states.enumerated() {
            for taken in rows_of[from].iter().flat_map(|row| row.shifts.iter().chain(&row.gotos)) {
                open_from[cores[taken.target]] = Some(from);
            }
            for &Transition { target, .. } in state.shifts.iter().chain(&state.gotos) {
                predecessors[target]
                    .push(Predecessor { from, is_taken: open_from[target] == Some(from) });
            }
        }

        let mut left_corners = IndexVec::filled(Vec::new(), grammar.symbols.len());
        for (id, rule) in grammar.useful_rules() {
            let mut item = items.first[id];
            for &symbol in sets::left_corners(&rule.rhs, &flow.sets.nullable) {
                left_corners[symbol].push(item);
                item = item.advanced();
            }
        }
        let mut graph = StateGraph {
            grammar,
            automaton,
            flow,
            limits: table.table_options.limits,
            shortest: Shortest::new(grammar),
            rest_lengths: IndexVec::filled(0, items.next.len()),
            by_kernel,
            cores,
            predecessors,
            nearest: IndexVec::filled((Cost::MAX, StateId(0)), states.len()),
            left_corners,
            starters: grammar.symbols.iter().map(|_| OnceCell::new()).collect(),
        };
        for item in items.next.ids().rev() {
            if let Some(symbol) = items.next[item] {
                let rest = graph.rest_lengths[item.advanced()];
                graph.rest_lengths[item] = graph.length(&[symbol]) + rest;
            }
        }
        graph.find_nearest();
        graph
    }

    fn find_nearest(&mut self) {
        self.nearest[StateId(0)].0 = 0;
        let mut queue = BinaryHeap::from([Reverse((0, StateId(0)))]);
        while let Some(Reverse((cost, from))) = queue.pop() {
            let state = &self.automaton.states[from];
            for &Transition { target, .. } in state.shifts.iter().chain(&state.gotos) {
                if self.nearest[from].0 == cost
                    && self.nearest[target].0 > cost + self.entry_cost(target)
                {
                    let ways = &self.predecessors[target];
                    let way = ways[ways.partition_point(|way| way.from < from)];
                    let cost = cost + self.edge_cost(way, target);
                    if cost < self.nearest[target].0 {
                        self.nearest[target] = (cost, from);
                        queue.push(Reverse((cost, target)));
                    }
                }
            }
        }
    }

    pub fn cores_of(&self, table: &Table) -> Cores {
        cores(&self.by_kernel, table)
    }

    /// The symbol that leads to a state. None leads to the first.
    pub fn symbol(&self, state: StateId) -> Option<SymbolId> {
        self.automaton.items.previous(self.automaton.states[state].kernel[0])
    }

    /// An empty symbol costs a little too, since it has to be shown.
    pub fn length(&self, symbols: &[SymbolId]) -> Cost {
        symbols.iter().map(|&symbol| 1 + 4 * self.shortest.length(symbol).min(LONGEST)).sum()
    }

    fn entry_cost(&self, state: StateId) -> Cost {
        self.length(self.symbol(state).as_slice())
    }

    pub fn edge_cost(&self, way: Predecessor, to: StateId) -> Cost {
        self.entry_cost(to) + if way.is_taken { 0 } else { DETOUR }
    }

    pub fn distance(&self, state: StateId) -> Cost {
        self.nearest[state].0
    }

    /// The states on the cheapest path from the first state to this one.
    pub fn path_to(&self, state: StateId) -> Vec<StateId> {
        let before = |&state: &StateId| (state != StateId(0)).then(|| self.nearest[state].1);
        let mut path: Vec<StateId> = std::iter::successors(Some(state), before).collect();
        path.reverse();
        path
    }

    /// The items of a state whose dot is just before `symbol`.
    pub fn items_before(&self, state: StateId, symbol: SymbolId) -> impl Iterator<Item = ItemId> {
        let kernel = self.step(state, symbol).map(|target| &self.automaton.states[target].kernel);
        kernel.into_iter().flatten().map(|item| item.retreated())
    }

    pub fn step(&self, from: StateId, symbol: SymbolId) -> Option<StateId> {
        let state = &self.automaton.states[from];
        let transitions = if self.grammar.is_token(symbol) { &state.shifts } else { &state.gotos };
        Transition::find(transitions, symbol)
    }

    pub fn rule(&self, item: ItemId) -> RuleId {
        self.automaton.items.rule[item]
    }

    pub fn lhs(&self, item: ItemId) -> SymbolId {
        self.grammar.rules[self.rule(item)].lhs
    }

    /// The symbols before the dot, and after it.
    pub fn split_at_dot(&self, item: ItemId) -> (&'a [SymbolId], &'a [SymbolId]) {
        self.grammar.rules[self.rule(item)].rhs.split_at(self.automaton.items.dot(item))
    }

    pub fn is_nullable(&self, symbols: &[SymbolId]) -> bool {
        self.flow.sets.are_nullable(symbols)
    }

    /// The lowest cost at which `symbol` derives something that begins with `first`.
    pub fn first_cost(&self, symbol: SymbolId, first: SymbolId) -> Option<Cost> {
        if symbol == first {
            Some(0)
        } else {
            self.starters(first).get(&symbol).map(|first_cost| first_cost.0)
        }
    }

    /// The cheapest way for `symbols` to begin with `token`: its cost, and the index of the symbol
    /// that derives the token.
    pub fn beginning(&self, symbols: &[SymbolId], token: SymbolId) -> Option<(Cost, usize)> {
        let places = sets::left_corners(symbols, &self.flow.sets.nullable).iter().enumerate();
        let (cost, place) = places
            .filter_map(|(place, &symbol)| Some((self.first_cost(symbol, token)?, place)))
            .min()?;
        Some((cost + self.length(&symbols[place + 1..]), place))
    }

    /// Adds the moves that parse `symbols` and shift `token` first. The symbols must be able to
    /// begin with it.
    pub fn begin_with(&self, symbols: &[SymbolId], token: SymbolId, moves: &mut Vec<Move>) {
        let (_, place) = self.beginning(symbols, token).expect("they can begin with it");
        let (mut before, mut rest) = symbols.split_at(place);
        let mut closing = Vec::new();
        loop {
            moves.extend(before.iter().copied().map(Move::Skip));
            closing.extend(rest[1..].iter().rev().copied().map(Move::Shift));
            if rest[0] == token {
                break;
            }
            let (_, item) = self.starters(token)[&rest[0]];
            closing.push(Move::Reduce(self.rule(item)));
            (before, rest) = self.split_at_dot(item);
        }
        moves.push(Move::Shift(token));
        moves.extend(closing.into_iter().rev());
    }

    fn starters(&self, first: SymbolId) -> &HashMap<SymbolId, (Cost, ItemId)> {
        self.starters[first].get_or_init(|| {
            let mut starters = HashMap::new();
            let mut queue = BinaryHeap::from([Reverse((0, first, ItemId(0)))]);
            while let Some(Reverse((cost, symbol, item))) = queue.pop() {
                if starters.contains_key(&symbol) {
                    continue;
                }
                starters.insert(symbol, (cost, item));
                for &item in &self.left_corners[symbol] {
                    let more = 1 + self.rest_lengths[item.advanced()];
                    queue.push(Reverse((cost + more, self.lhs(item), item)));
                }
            }
            starters
        })
    }
}

fn cores(by_kernel: &HashMap<&[ItemId], StateId>, table: &Table) -> Cores {
    table.rows.iter().map(|row| by_kernel[&row.kernel[..]]).collect()
}
