//! LR states as code: a `match` on the state, and in each a `match` on the token.
//!
//! Two passes shorten the way from one token to the next. *Fusion* writes the reductions that
//! must follow a move right after it. *Goto resolution* finds a reduction's target at
//! generation time, where the state that it uncovers is known or makes no difference.

use std::collections::{BTreeMap, BTreeSet};

use super::text::{Code, comment, emit, pattern};
use super::{Context, lr_tables};
use crate::grammar::{RuleId, SymbolId};
use crate::index::IndexVec;
use crate::lr::{Decision, StateId, Table, Transition};
use crate::options::Engine;

/// Up to this many transitions, code is worth its time in rustc.
const MOST_TRANSITIONS: usize = 600;
/// How many reductions are fused with one move.
const LONGEST_FUSION: usize = 4;

/// Whether the states are code.
pub fn write_if_chosen(code: &mut Code, context: &Context<'_>, table: &Table) -> bool {
    let transitions: usize =
        table.rows.iter().map(|row| row.shifts.len() + row.reductions.len()).sum();
    match context.input.options.engine {
        Engine::Table => return false,
        Engine::Auto if transitions > MOST_TRANSITIONS => return false,
        Engine::Auto | Engine::Code => {}
    }
    let states = States::new(context, table);
    lr_tables::automaton(code, context, |code| {
        emit!(code, "loop {{\nmatch yy.state {{");
        table.rows.ids().for_each(|state| states.write(code, state));
        emit!(code, "_ => return yyrt::Err(yyrt::Stop::Syntax),\n}}\n}}");
    });
    true
}

struct States<'a> {
    context: &'a Context<'a>,
    table: &'a Table,
    decisions: IndexVec<StateId, Vec<(SymbolId, Decision)>>,
    predecessors: IndexVec<StateId, Vec<StateId>>,
}

impl<'a> States<'a> {
    fn new(context: &'a Context<'a>, table: &'a Table) -> Self {
        let mut predecessors: IndexVec<StateId, Vec<StateId>> =
            IndexVec::filled(Vec::new(), table.rows.len());
        for (state, row) in table.rows.enumerated() {
            row.shifts
                .iter()
                .chain(&row.gotos)
                .for_each(|transition| predecessors[transition.target].push(state));
        }
        let decisions =
            table.rows.ids().map(|state| table.decisions(context.grammar, state)).collect();
        States { context, table, decisions, predecessors }
    }

    /// The rule that a state reduces without a lookahead.
    fn forced_reduction(&self, state: StateId) -> Option<RuleId> {
        self.table.rows[state].default.filter(|_| self.decisions[state].is_empty())
    }

    fn write(&self, code: &mut Code, state: StateId) {
        let (grammar, row) = (self.context.grammar, &self.table.rows[state]);
        if row.default.is_some_and(|rule| grammar.is_accept(rule)) {
            return;
        }
        for &item in &row.kernel {
            let rule = &grammar.rules[self.table.items.rule[item]];
            let (before, after) = rule.rhs.split_at(self.table.items.dot(item));
            let words = [grammar.spell(before), ".".to_owned(), grammar.spell(after)];
            emit!(
                code,
                "// {}",
                comment(&format!("{}: {}", grammar.name(rule.lhs), words.join(" ").trim()))
            );
        }
        if let Some(rule) = self.forced_reduction(state) {
            return self.arm(code, &state.to_string(), state, None, Decision::Reduce(rule));
        }
        let mut by_decision: BTreeMap<Decision, Vec<SymbolId>> = BTreeMap::new();
        for &(token, decision) in
            self.decisions[state].iter().filter(|decision| decision.0 != SymbolId::ERROR)
        {
            by_decision.entry(decision).or_default().push(token);
        }
        emit!(code, "{state} => match yy.peek()? {{");
        for (decision, tokens) in by_decision {
            emit!(code, "// {}", comment(&grammar.spell(&tokens)));
            self.arm(
                code,
                &pattern(tokens.iter().map(|token| token.0)),
                state,
                Some(tokens[0]),
                decision,
            );
        }
        self.arm(code, "_", state, None, row.default_decision());
        emit!(code, "}},");
    }

    fn arm(
        &self,
        code: &mut Code,
        pattern: &str,
        state: StateId,
        token: Option<SymbolId>,
        decision: Decision,
    ) {
        let (mut steps, mut known) = (Vec::new(), vec![state]);
        let mut next = match decision {
            Decision::Accept => {
                return emit!(code, "{pattern} => return yyrt::Err(yyrt::Stop::Accept),");
            }
            Decision::Error => {
                return emit!(code, "{pattern} => return yyrt::Err(yyrt::Stop::Syntax),");
            }
            Decision::Reduce(rule) => Some(rule),
            Decision::Shift(target) => {
                let is_bare = |semantics: &crate::semantics::Semantics| {
                    token.is_some_and(|token| semantics.stack_of(token).is_none())
                };
                let is_bare =
                    self.context.input.semantics.is_some_and(is_bare) && !self.context.keeps_spans;
                steps.push(format!(
                    "yy.{}({target})?;",
                    if is_bare { "shift_bare" } else { "shift" }
                ));
                known.push(target);
                self.forced_reduction(target)
            }
        };
        for _ in 0..LONGEST_FUSION {
            let Some(rule) = next else { break };
            let length = self.context.grammar.rules[rule].rhs.len();
            steps.push(format!("yy.reduce({rule}, {length}, {})?;", self.context.reducer(rule)));
            steps.push(format!("yy.state = {};", self.goto(&mut known, rule)));
            next = known.last().and_then(|&top| self.forced_reduction(top));
        }
        match &steps[..] {
            [only] => emit!(code, "{pattern} => {},", only.trim_end_matches(';')),
            _ => emit!(code, "{pattern} => {{\n{}\n}}", steps.join("\n")),
        }
    }

    /// An expression for the state after reducing `rule`. `known` is the top of the stack, as
    /// far down as it is sure, before and after.
    fn goto(&self, known: &mut Vec<StateId>, rule: RuleId) -> String {
        let rule = &self.context.grammar.rules[rule];
        let mut uncovered = BTreeSet::from([known[known.len().saturating_sub(rule.rhs.len() + 1)]]);
        for _ in known.len() - 1..rule.rhs.len() {
            uncovered =
                uncovered.iter().flat_map(|&state| &self.predecessors[state]).copied().collect();
        }
        known.truncate(known.len().saturating_sub(rule.rhs.len()));

        let mut sources: BTreeMap<StateId, Vec<u32>> = BTreeMap::new();
        for state in uncovered {
            let target = Transition::find(&self.table.rows[state].gotos, rule.lhs);
            target.into_iter().for_each(|target| sources.entry(target).or_default().push(state.0));
        }
        let commonest = sources
            .iter()
            .max_by_key(|source| source.1.len())
            .map_or(StateId(0), |source| *source.0);
        sources.remove(&commonest);
        if sources.is_empty() {
            known.push(commonest);
            return commonest.to_string();
        }
        let arms: String = sources
            .into_iter()
            .map(|(target, states)| format!("{} => {target}, ", pattern(states)))
            .collect();
        format!("match yy.uncovered() {{ {arms}_ => {commonest} }}")
    }
}
