//! Lays the rewritten grammar out as the runtime's [`Program`].

use lalrgen_runtime::internal::{NOWHERE, Op, Program};

use super::{Part, PartId, Rewritten, Selection, Step};
use crate::grammar::{Grammar, SymbolId};
use crate::index::IndexVec;

/// Owns what a [`Program`] borrows. See there for the fields.
#[derive(Default)]
pub struct Layout {
    /// The position of each part, and of each of its branches.
    pub positions: IndexVec<PartId, (u32, Vec<u32>)>,
    ops: Vec<Op>,
    cells: Vec<[u32; 2]>,
    prefix_at: Vec<u32>,
    prefixes: Vec<[u32; 3]>,
    parts: Vec<[u32; 3]>,
    rules: Vec<[u32; 2]>,
    valued_tokens: Vec<u32>,
    token_count: usize,
}

impl Layout {
    pub fn new(
        grammar: &Grammar,
        rewritten: &Rewritten,
        has_value: impl Fn(SymbolId) -> bool,
    ) -> Layout {
        let mut layout = Layout {
            rules: grammar.rule_shapes(),
            token_count: grammar.token_count,
            ..Layout::default()
        };
        layout.valued_tokens =
            grammar.input_tokens().filter(|&token| has_value(token)).map(|token| token.0).collect();
        let mut next = 0;
        for part in rewritten.parts.iter() {
            let start = next;
            next += u32::from(part.selection != Selection::Only);
            let mut branches = Vec::new();
            for branch in &part.branches {
                branches.push(next);
                next += branch.steps.len() as u32;
            }
            layout.positions.push((start, branches));
        }
        rewritten.parts.enumerated().for_each(|(id, part)| layout.add(id, part));
        for prefix in rewritten.prefixes.iter() {
            let (below, symbol) =
                prefix.below.map_or((NOWHERE, 0), |(below, symbol)| (below.0, symbol.0));
            layout.prefixes.push([
                below,
                symbol,
                prefix.catch.map_or(NOWHERE, |part| layout.positions[part].0),
            ]);
        }
        layout
    }

    pub fn program(&self) -> Program<'_> {
        Program {
            ops: &self.ops,
            cells: &self.cells,
            prefix_at: &self.prefix_at,
            prefixes: &self.prefixes,
            parts: &self.parts,
            rules: &self.rules,
            valued_tokens: &self.valued_tokens,
            token_count: self.token_count,
        }
    }

    fn add(&mut self, id: PartId, part: &Part) {
        let (start, branches) = &self.positions[id];
        self.parts.push([*start, part.symbol.0, part.number]);
        let (first, contested) = (self.cells.len(), part.contested());
        let choose = |default: Option<usize>, cells: &mut Vec<[u32; 2]>| {
            for (index, branch) in part.branches.iter().enumerate() {
                let is_listed = |token: &SymbolId| {
                    *token != SymbolId::ERROR
                        && (default != Some(index) || contested.binary_search(token).is_ok())
                };
                cells.extend(
                    branch.tokens.iter().filter(is_listed).map(|token| [token.0, branches[index]]),
                );
            }
            cells[first..].sort_unstable();
            (first as u32, cells.len() as u32)
        };
        let op = match part.selection {
            Selection::Only => None,
            Selection::Predict(default) => {
                let (first, end) = choose(default, &mut self.cells);
                Some(Op::Choose(first, end, default.map_or(NOWHERE, |index| branches[index])))
            }
            Selection::Search => {
                let (first, end) = choose(None, &mut self.cells);
                Some(Op::Try(first, end))
            }
        };
        self.ops.extend(op);
        self.prefix_at.extend(op.map(|_| part.prefix.0));
        for branch in &part.branches {
            for (index, &(step, prefix)) in branch.steps.iter().enumerate() {
                self.prefix_at.push(prefix.0);
                self.ops.push(match step {
                    Step::Match(token) => Op::Match(token.0),
                    Step::Call(callee) if branch.is_last_call(index) => {
                        Op::CallLast(self.positions[callee].0)
                    }
                    Step::Call(callee) => Op::Call(self.positions[callee].0),
                    Step::Reduce(rule) => Op::Reduce(rule.0),
                    Step::Goto(target) => Op::Goto(self.positions[target].0),
                    Step::Return => Op::Return,
                    Step::Accept => Op::Accept,
                    Step::Fail => Op::Fail,
                });
            }
        }
    }
}
