//! The numeric encoding of a grammar that has been rewritten for top-down parsing.
//!
//! The right sides of all its rules lie end to end, and a *position* is an index into them. The
//! parser's stack holds positions, each standing for the rest of a rule.

use crate::internal::*;

/// No position, or no prefix.
pub const NOWHERE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub ops: &'a [Op],
    /// The prediction table: a token, and where to go on it. Each row is sorted.
    pub cells: &'a [[u32; 2]],
    /// For each position, its prefix.
    pub prefix_at: &'a [u32],
    /// A prefix is the symbols that a procedure has parsed and not yet reduced. For each: the
    /// prefix without its last symbol, that symbol, and the position that takes `error` there.
    pub prefixes: &'a [[u32; 3]],
    /// The position, symbol and part number of each nonterminal of the rewritten grammar.
    pub parts: &'a [[u32; 3]],
    /// For each of the user's rules: its left side and its length.
    pub rules: &'a [[u32; 2]],
    /// The tokens that recovery cannot insert, because an action reads their value.
    pub valued_tokens: &'a [u32],
    pub token_count: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// The first cell of a row, the end of the row, and where to go on other tokens.
    Choose(u32, u32, u32),
    /// Like `Choose`, but even a single cell needs a search, because it might lead into a cycle.
    Try(u32, u32),
    Match(u32),
    Call(u32),
    /// A call that only reductions follow, as in a right-recursive list.
    CallLast(u32),
    Reduce(u32),
    Goto(u32),
    Return,
    Accept,
    Fail,
}

/// Where a row of the table leads on one token.
pub enum Prediction<'a> {
    Nothing,
    One(u32),
    /// Several cells match. The second number of each is its target.
    Several(&'a [[u32; 2]]),
}

/// Whether a token can come next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    Yes,
    No,
    /// The table has several ways for it, and only trying them can tell.
    NeedsSearch,
}

impl<'a> Program<'a> {
    #[inline]
    pub fn predict(&self, position: u32, token: usize) -> Prediction<'a> {
        let (first, end, otherwise, is_sure) = match self.ops[position as usize] {
            Op::Choose(first, end, otherwise) => (first, end, otherwise, true),
            Op::Try(first, end) => (first, end, NOWHERE, false),
            _ => return Prediction::One(position),
        };
        let row = &self.cells[first as usize..end as usize];
        let row = &row[row.partition_point(|cell| (cell[0] as usize) < token)..];
        match &row[..row.iter().take_while(|cell| cell[0] as usize == token).count()] {
            [] if otherwise == NOWHERE => Prediction::Nothing,
            [] => Prediction::One(otherwise),
            [only] if is_sure => Prediction::One(only[1]),
            several => Prediction::Several(several),
        }
    }

    /// Makes the moves that `token` causes, and returns whether it is then consumed. Up to `gaps`
    /// missing symbols may be skipped on the way.
    pub fn try_token(
        &self,
        stack: &mut ScratchStack<'_>,
        token: usize,
        mut gaps: usize,
        shortcuts: &mut Shortcuts,
    ) -> Fit {
        let mut walk = shortcuts.walk(token, stack.shared.len());
        loop {
            let position = stack.top;
            let (next, is_gap) = match self.ops[position as usize] {
                Op::Accept if token == END => return Fit::Yes,
                Op::Accept | Op::Fail => return Fit::No,
                Op::Match(wanted) if wanted as usize == token => return Fit::Yes,
                Op::Match(_) => (position + 1, true),
                Op::Reduce(_) => (position + 1, false),
                Op::Goto(target) => (target, false),
                Op::Call(target) | Op::CallLast(target) => {
                    stack.push(target);
                    continue;
                }
                Op::Return => (NOWHERE, false),
                Op::Choose(..) | Op::Try(..) => match self.predict(position, token) {
                    Prediction::One(target) => (target, false),
                    Prediction::Nothing => (NOWHERE, true),
                    Prediction::Several(_) => return Fit::NeedsSearch,
                },
            };
            if is_gap {
                let Some(left) = gaps.checked_sub(1) else { return Fit::No };
                gaps = left;
                // No shortcut leads over a gap.
                walk.finish();
            }
            if next != NOWHERE {
                stack.top = next;
            } else if stack.depth() == 0 {
                return Fit::No;
            } else {
                stack.pop();
                stack.top += 1;
                stack.take_shortcut(&mut walk);
            }
        }
    }

    /// The tokens that a parser with this stack would go on to take, if no search is needed.
    pub fn expected(
        &self,
        stack: &ScratchStack<'_>,
        shortcuts: &mut Shortcuts,
        wording: &Wording<'_>,
    ) -> Expectation {
        Expectation::of_tokens(self.token_count, &mut |token, expectation| {
            let mut stack = stack.clone();
            let fits = self.try_token(&mut stack, token, 0, shortcuts) != Fit::No;
            #[cfg(not(without = "descriptions"))]
            if fits {
                self.add_contexts_of_stack(&stack, wording, expectation);
            }
            fits
        })
    }

    /// Adds the prefixes in which the token that the stack's top is about to take begins a symbol.
    #[cfg(not(without = "descriptions"))]
    pub fn add_contexts_of_stack(
        &self,
        stack: &ScratchStack<'_>,
        wording: &Wording<'_>,
        expectation: &mut Expectation,
    ) {
        for depth in (0..stack.depth() + 1).rev().take(wording.context_depth()) {
            if !self.add_contexts(stack.state_at(depth), wording, expectation) {
                break;
            }
        }
    }

    /// Adds the prefix of `position`, and those that it grew from by symbols that can be empty.
    /// Tells whether they go down to where the procedure began, so that its caller's count too.
    #[cfg(not(without = "descriptions"))]
    pub fn add_contexts(
        &self,
        position: u32,
        wording: &Wording<'_>,
        expectation: &mut Expectation,
    ) -> bool {
        let mut prefix = self.prefix_at[position as usize];
        loop {
            expectation.add_context(prefix);
            let [below, symbol, _] = self.prefixes[prefix as usize];
            if below == NOWHERE || !wording.nullable.contains(&(symbol as usize)) {
                return below == NOWHERE;
            }
            prefix = below;
        }
    }

    /// `prefix` and those that it grew from, down to where its procedure began.
    pub fn down_from(&self, prefix: u32) -> impl Iterator<Item = [u32; 3]> + 'a {
        let prefixes = self.prefixes;
        core::iter::successors(prefixes.get(prefix as usize), move |prefix| {
            prefixes.get(prefix[0] as usize)
        })
        .copied()
    }

    /// The symbols that are held in a prefix, the last first.
    pub fn held(&self, prefix: u32) -> impl Iterator<Item = usize> + 'a {
        self.down_from(prefix)
            .filter(|prefix| prefix[0] != NOWHERE)
            .map(|prefix| prefix[1] as usize)
    }

    /// What is left of the rule at `position`, as a trace shows it.
    pub fn rest(&self, position: u32) -> Vec<Entry> {
        let mut rest = Vec::new();
        for (op, at) in self.ops[position as usize..].iter().zip(position..) {
            rest.extend(match *op {
                Op::Choose(..) | Op::Try(..) => Some(self.part(at)),
                Op::Call(target) | Op::CallLast(target) | Op::Goto(target) => {
                    Some(self.part(target))
                }
                Op::Match(token) => Some(Entry::Symbol(token as usize)),
                Op::Accept => Some(Entry::Symbol(END)),
                Op::Reduce(rule) => Some(Entry::Rule(rule as usize)),
                Op::Return | Op::Fail => None,
            });
            if !matches!(op, Op::Call(_) | Op::CallLast(_) | Op::Match(_) | Op::Reduce(_)) {
                break;
            }
        }
        rest
    }

    /// The nonterminal whose rules hold `position`.
    pub fn part(&self, position: u32) -> Entry {
        let [_, symbol, number] =
            self.parts[self.parts.partition_point(|part| part[0] <= position) - 1];
        Entry::Part(symbol as usize, number)
    }
}
