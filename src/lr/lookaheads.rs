//! LALR(1) lookaheads, in the terms of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982).
//!
//! ```text
//! DR(p, A)     = { t | p -A-> r -t-> }
//! Read(p, A)   = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }
//! Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(q, B) | (p, A) includes (q, B) }
//! LA(q, A → ω) = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }
//! ```

use super::{Automaton, StateId, Transition};
use crate::grammar::relations::digraph;
use crate::grammar::{Grammar, SymbolId, TokenSet, sets};
use crate::index::{Id, IndexVec, id_type};

id_type!(
    /// A transition on a nonterminal: the paper's (p, A).
    GotoId
);

/// For each state, a set for each of its reductions.
pub type Lookaheads = IndexVec<StateId, Vec<TokenSet>>;

/// States that need no lookahead get empty sets, unless they are wanted `everywhere`.
pub fn lookaheads(grammar: &Grammar, automaton: &Automaton, everywhere: bool) -> Lookaheads {
    let relations = Relations::new(grammar, automaton);
    let mut follow = relations.read();
    let Walks { includes, lookback } = relations.walk_rules(everywhere);
    digraph(&mut follow, &includes);

    let empty = TokenSet::new(grammar);
    let mut lookaheads: Lookaheads =
        automaton.states.iter().map(|state| vec![empty.clone(); state.reductions.len()]).collect();
    for (q, reduction, goto) in lookback {
        lookaheads[q][reduction as usize].add_all(&follow[goto]);
    }
    lookaheads
}

struct Relations<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    nullable: IndexVec<SymbolId, bool>,
    /// The number of each state's first goto.
    first_goto: IndexVec<StateId, usize>,
}

#[derive(Default)]
struct Walks {
    /// (p, A) includes (q, B) if B → β A γ, γ is nullable, and β leads from q to p.
    includes: Vec<(GotoId, GotoId)>,
    /// (q, A → ω) lookback (p, A) if ω leads from p to q. The rule is given by its place in q.
    lookback: Vec<(StateId, u32, GotoId)>,
}

impl<'a> Relations<'a> {
    fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let running_count =
            |count: &mut usize, gotos: usize| Some(std::mem::replace(count, *count + gotos));
        let first_goto =
            automaton.states.iter().map(|state| state.gotos.len()).scan(0, running_count).collect();
        Relations { grammar, automaton, nullable: sets::nullable(grammar), first_goto }
    }

    fn gotos(&self, p: StateId) -> impl Iterator<Item = (GotoId, &'a Transition)> + use<'a> {
        (self.first_goto[p]..).map(GotoId::new).zip(&self.automaton.states[p].gotos)
    }

    /// Read(p, A) depends only on the state r that A leads to, so it is found once for each.
    fn read(&self) -> IndexVec<GotoId, TokenSet> {
        let states = &self.automaton.states;
        let mut read = IndexVec::filled(TokenSet::new(self.grammar), states.len());
        let mut reads = Vec::new();
        for (r, state) in states.enumerated() {
            read[r].extend(state.shifts.iter().map(|shift| shift.symbol));
            reads.extend(
                state
                    .gotos
                    .iter()
                    .filter(|goto| self.nullable[goto.symbol])
                    .map(|goto| (r, goto.target)),
            );
        }
        digraph(&mut read, &reads);
        states.iter().flat_map(|state| &state.gotos).map(|goto| read[goto.target].clone()).collect()
    }

    /// Follows each rule of A from each (p, A).
    fn walk_rules(&self, everywhere: bool) -> Walks {
        let (grammar, states) = (self.grammar, &self.automaton.states);
        let mut walks = Walks::default();
        // Most walks are one step from p, so p's shifts are spread out to be found at once.
        let mut from_p: IndexVec<SymbolId, StateId> =
            IndexVec::filled(StateId(0), grammar.token_count);
        for (p, state) in states.enumerated().filter(|(_, state)| !state.gotos.is_empty()) {
            state.shifts.iter().for_each(|shift| from_p[shift.symbol] = shift.target);
            for (goto, transition) in self.gotos(p) {
                for &rule in &grammar.rules_of[transition.symbol] {
                    let rhs = &grammar.rules[rule].rhs;
                    let last_non_nullable =
                        rhs.iter().rposition(|&symbol| !self.nullable[symbol]).unwrap_or(0);
                    let mut q = p;
                    for (position, &symbol) in rhs.iter().enumerate() {
                        q = if !grammar.is_token(symbol) {
                            let place = Transition::position(&states[q].gotos, symbol)
                                .expect("the rule has a path");
                            if position >= last_non_nullable {
                                walks
                                    .includes
                                    .push((GotoId::new(self.first_goto[q] + place), goto));
                            }
                            states[q].gotos[place].target
                        } else if q == p {
                            from_p[symbol]
                        } else {
                            Transition::find(&states[q].shifts, symbol)
                                .expect("the rule has a path")
                        };
                    }
                    if everywhere || states[q].is_inconsistent() {
                        let place = states[q]
                            .reductions
                            .binary_search(&rule)
                            .expect("the path ends in a reduction");
                        walks.lookback.push((q, place as u32, goto));
                    }
                }
            }
        }
        walks
    }
}
