//! The search for the cheapest repair, after Corchuelo and others, and Diekmann and Tratt's CPCT+.
//!
//! Each insertion or deletion costs one, and sequences of edits are tried in order of cost. Of the
//! sequences that reach the same stack at the same token, only the one with the least `Cost` is
//! kept. A sequence succeeds if a few tokens can be shifted after it. Among the cheapest that
//! succeed, the one that lets the parser go furthest wins. If the winner soon meets another error,
//! a repair that costs one more and meets none is preferred.

use crate::internal::*;

/// A repair has worked when this many tokens have been shifted after it.
const CONFIRMING_TOKENS: usize = 3;
/// An error within this many tokens of a repair puts it in doubt.
const DOUBTFUL_TOKENS: usize = 20;
/// How far rival repairs are followed.
const RANKING_TOKENS: usize = 250;
/// Remembering a sequence takes about as long as this many looks at the tables.
const STEPS_FOR_A_CANDIDATE: usize = 10;

/// The parser's input, from the token of the error on.
pub trait UpcomingTokens {
    /// `None` if it cannot be had yet.
    fn token(&mut self, position: usize) -> Option<usize>;
}

/// A sequence of edits, by its last one.
#[derive(Clone, Copy)]
struct Candidate {
    stack: StackId,
    position: usize,
    /// How many tokens were shifted since the last insertion or deletion.
    shifts: usize,
    edit: Edit<usize>,
    /// The index of the sequence without that edit.
    before: usize,
    cost: Cost,
}

pub struct RepairSearch<'a> {
    pub stacks: Stacks<'a>,
    input: &'a mut dyn UpcomingTokens,
    tokens: RepairTokens<'a>,
    candidates: Vec<Candidate>,
    /// The index of the candidate that has come to each configuration.
    seen: BTreeMap<(StackId, usize, usize, bool), usize>,
}

impl<'a> RepairSearch<'a> {
    pub fn new(
        stacks: Stacks<'a>,
        input: &'a mut dyn UpcomingTokens,
        tokens: RepairTokens<'a>,
    ) -> Self {
        let (stack, edit, cost) = (stacks.own(), Edit::Keep(END), Cost::default());
        let root = Candidate { stack, position: 0, shifts: 0, edit, before: 0, cost };
        RepairSearch { stacks, input, tokens, candidates: vec![root], seen: BTreeMap::new() }
    }

    /// Returns the best repair, or no edits if none is found in about `max_steps`.
    pub fn run(&mut self, max_steps: usize) -> Vec<Edit<usize>> {
        let (mut level, mut doubtful) = (vec![0], None);
        while !level.is_empty() {
            let repairs = self.deepen(&mut level, max_steps);
            match (self.best(repairs, max_steps), doubtful) {
                (Some((best, false)), _) | (_, Some(best)) => return self.edits(best),
                (Some((best, true)), None) => doubtful = Some(best),
                (None, None) => {}
            }
        }
        doubtful.map_or_else(Vec::new, |best| self.edits(best))
    }

    /// Replaces the sequences by those that cost one more, and gives the ones that have worked.
    fn deepen(&mut self, level: &mut Vec<usize>, max_steps: usize) -> Vec<usize> {
        let (mut repairs, mut longer) = (Vec::new(), Vec::new());
        for index in mem::take(level) {
            if self.stacks.steps > max_steps {
                level.clear();
                break;
            }
            self.add_edits(index, &mut longer);
            repairs.extend(longer.drain(..).filter_map(|candidate| self.follow(candidate, level)));
        }
        repairs
    }

    /// The sequences that cost one more.
    fn add_edits(&mut self, before: usize, longer: &mut Vec<Candidate>) {
        let Candidate { stack, position, edit, cost, .. } = self.candidates[before];
        let tokens = self.tokens;
        let mut add = |stack: StackId, position: usize, next: Edit<usize>| {
            let cost = tokens.cost_after(cost, edit, next);
            longer.push(Candidate { stack, position, shifts: 0, edit: next, before, cost });
        };
        // Deleting and then inserting is the same as inserting and then deleting, so only the
        // second is tried.
        if !matches!(edit, Edit::Delete(_)) {
            for token in input_tokens(self.stacks.tables.token_count).filter(|&token| token != END)
            {
                if let Ok(stack) = self.stacks.after(stack, token) {
                    add(stack, position, Edit::Insert(token));
                }
            }
        }
        self.stacks.steps += 1;
        let next = self.input.token(position);
        if let Some(token) = next.filter(|&token| token != END && token != tokens.line_end) {
            add(stack, position + 1, Edit::Delete(token));
        }
    }

    /// Shifts as far as the input allows, and adds each new step to `level`. Gives the sequence
    /// that has shifted enough, if a new one has.
    fn follow(&mut self, mut candidate: Candidate, level: &mut Vec<usize>) -> Option<usize> {
        loop {
            let Candidate { stack, position, shifts, edit, cost, .. } = candidate;
            let configuration = (stack, position, shifts, matches!(edit, Edit::Delete(_)));
            let index = *self.seen.entry(configuration).or_insert(self.candidates.len());
            let is_new = index == self.candidates.len();
            match self.candidates.get_mut(index) {
                None => self.candidates.push(candidate),
                Some(known) if cost < known.cost => *known = candidate,
                Some(_) => return None,
            }
            self.stacks.steps += STEPS_FOR_A_CANDIDATE;
            let next = if shifts < CONFIRMING_TOKENS { self.input.token(position) } else { None };
            let Some(token) = next else { return is_new.then_some(index) };
            level.extend(is_new.then_some(index));
            let stack = self.stacks.after(stack, token).ok()?;
            let (position, shifts, edit) = (position + 1, shifts + 1, Edit::Keep(token));
            candidate = Candidate { stack, position, shifts, edit, before: index, cost };
        }
    }

    /// Runs the rivals side by side, and reads no further than it takes to tell them apart.
    /// Gives the winner, and whether it is in doubt.
    fn best(&mut self, mut repairs: Vec<usize>, max_steps: usize) -> Option<(usize, bool)> {
        // Of those that go equally far, the better has the lower `Cost`, and then leaves less open.
        repairs.sort_by_cached_key(|&index| {
            (self.candidates[index].cost, self.stacks.depth(self.candidates[index].stack))
        });
        let rival =
            |&index: &usize| (self.candidates[index].stack, self.candidates[index].position, index);
        let mut rivals: Vec<(StackId, usize, usize)> = repairs.iter().map(rival).collect();
        let first = rivals.iter().map(|rival| rival.1).min()?;
        for position in first..first + RANKING_TOKENS {
            let is_near = position + CONFIRMING_TOKENS
                < self.candidates[rivals[0].2].position + DOUBTFUL_TOKENS;
            let is_open = (is_near || rivals.len() > 1) && self.stacks.steps <= 2 * max_steps;
            let Some(token) = is_open.then(|| self.input.token(position)).flatten() else { break };
            let (mut reached, mut survivors) = (BTreeSet::new(), Vec::new());
            for &(stack, at, index) in &rivals {
                let stack =
                    if at == position { self.stacks.after(stack, token).ok() } else { Some(stack) };
                let at = at.max(position + 1);
                survivors.extend(
                    stack
                        .filter(|&stack| reached.insert((stack, at)))
                        .map(|stack| (stack, at, index)),
                );
            }
            if survivors.is_empty() {
                return Some((rivals[0].2, is_near));
            }
            rivals = survivors;
        }
        Some((rivals[0].2, false))
    }

    /// The edits of a sequence, up to its last insertion or deletion.
    fn edits(&self, mut index: usize) -> Vec<Edit<usize>> {
        let mut edits = Vec::new();
        while index != 0 {
            let Candidate { edit, before, .. } = self.candidates[index];
            if !edits.is_empty() || !matches!(edit, Edit::Keep(_)) {
                edits.push(edit);
            }
            index = before;
        }
        edits.reverse();
        edits
    }
}
