//! The table of an LR parser: what each state does, and how precedence resolved its conflicts.

use super::{ItemId, Items, StateId, TableOptions, Transition};
use crate::grammar::{Grammar, RuleId, Start, SymbolId, TokenSet};
use crate::index::IndexVec;

pub struct Table {
    pub items: Items,
    pub rows: IndexVec<StateId, Row>,
    pub table_options: TableOptions,
}

/// One state. The actions that precedence ruled out have been removed, and the other conflicts
/// remain.
pub struct Row {
    pub kernel: Vec<ItemId>,
    pub shifts: Vec<Transition>,
    pub gotos: Vec<Transition>,
    pub reductions: Vec<Reduction>,
    /// The tokens that `%nonassoc` forbids, sorted.
    pub errors: Vec<SymbolId>,
    /// Once `Forks` are taken out: the tokens on which a GLR parser splits, sorted.
    pub forks: Vec<SymbolId>,
    /// What is reduced on any other token.
    pub default: Option<RuleId>,
    pub solutions: Vec<Solution>,
}

pub struct Reduction {
    pub rule: RuleId,
    /// Empty where none is needed.
    pub lookahead: TokenSet,
}

/// A conflict that precedence settled.
pub struct Solution {
    pub rule: RuleId,
    pub token: SymbolId,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Shift,
    Reduce,
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Decision {
    Shift(StateId),
    Reduce(RuleId),
    Accept,
    Error,
}

impl Row {
    /// The row in an automaton whose states have these new numbers.
    pub fn with_targets(mut self, new_ids: &IndexVec<StateId, StateId>) -> Row {
        for transition in self.shifts.iter_mut().chain(&mut self.gotos) {
            transition.target = new_ids[transition.target];
        }
        self
    }

    /// The tokens that are shifted or forbidden, and so reduce nothing.
    pub fn taken(&self, grammar: &Grammar) -> TokenSet {
        let mut taken = TokenSet::new(grammar);
        taken.extend(
            self.shifts.iter().map(|shift| shift.symbol).chain(self.errors.iter().copied()),
        );
        taken
    }

    /// The tokens on which each rule wins by Yacc's defaults: a shift before a reduction, and
    /// an earlier rule before a later one.
    pub fn winners(&self, grammar: &Grammar) -> Vec<Reduction> {
        let mut taken =
            if self.reductions.is_empty() { TokenSet::default() } else { self.taken(grammar) };
        let win = |reduction: &Reduction| {
            let mut lookahead = reduction.lookahead.clone();
            lookahead.remove_all(&taken);
            taken.add_all(&lookahead);
            Reduction { rule: reduction.rule, lookahead }
        };
        self.reductions.iter().map(win).collect()
    }

    pub fn default_decision(&self) -> Decision {
        self.default.map_or(Decision::Error, Decision::Reduce)
    }
}

impl Table {
    /// The state's actions other than its default, sorted by token. If there are none and it has a
    /// default reduction, it needs no lookahead.
    pub fn decisions(&self, grammar: &Grammar, state: StateId) -> Vec<(SymbolId, Decision)> {
        let row = &self.rows[state];
        let shift = |shift: &Transition| {
            let accepts = shift.symbol == SymbolId::END
                && self.rows[shift.target].default.is_some_and(|rule| grammar.is_accept(rule));
            (shift.symbol, if accepts { Decision::Accept } else { Decision::Shift(shift.target) })
        };
        let mut decisions: Vec<(SymbolId, Decision)> = row.shifts.iter().map(shift).collect();
        if row.default.is_some() {
            decisions.extend(row.errors.iter().map(|&token| (token, Decision::Error)));
        }
        if row.reductions.iter().any(|reduction| Some(reduction.rule) != row.default) {
            for Reduction { rule, lookahead } in
                row.winners(grammar).iter().filter(|winner| Some(winner.rule) != row.default)
            {
                decisions.extend(lookahead.iter().map(|token| (token, Decision::Reduce(*rule))));
            }
        }
        decisions.retain(|decision| row.forks.binary_search(&decision.0).is_err());
        decisions.extend(row.forks.iter().map(|&token| (token, Decision::Error)));
        decisions.sort_by_key(|decision| decision.0);
        decisions
    }

    /// The symbol that leads to the state. None leads to the first, which gets the end token.
    pub fn accessing_symbol(&self, state: StateId) -> SymbolId {
        self.items.previous(self.rows[state].kernel[0]).unwrap_or(SymbolId::END)
    }

    /// The state on top of a stack with these symbols.
    pub fn state_after(&self, symbols: &[SymbolId]) -> Option<StateId> {
        symbols.iter().try_fold(StateId(0), |state, &symbol| {
            let Row { shifts, gotos, .. } = &self.rows[state];
            Transition::find(shifts, symbol).or_else(|| Transition::find(gotos, symbol))
        })
    }

    pub fn first_state(&self, start: Start) -> StateId {
        let after = |selector| Transition::find(&self.rows[StateId(0)].shifts, selector);
        start.selector.and_then(after).unwrap_or(StateId(0))
    }

    /// The rules that conflicts keep from ever being reduced.
    pub fn never_reduced(&self, grammar: &Grammar) -> Vec<RuleId> {
        let mut is_reduced: IndexVec<RuleId, bool> = IndexVec::filled(false, grammar.rules.len());
        for row in self.rows.iter() {
            row.default.iter().for_each(|&rule| is_reduced[rule] = true);
            if self.table_options.is_glr {
                for Reduction { rule, lookahead } in &row.reductions {
                    is_reduced[*rule] |= lookahead.iter().any(|token| !row.errors.contains(&token));
                }
            } else if row.reductions.iter().any(|reduction| !is_reduced[reduction.rule]) {
                row.winners(grammar)
                    .iter()
                    .for_each(|winner| is_reduced[winner.rule] |= !winner.lookahead.is_empty());
            }
        }
        grammar.own_rules().map(|(id, _)| id).filter(|&rule| !is_reduced[rule]).collect()
    }
}
