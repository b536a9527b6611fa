//! The search for the cheapest repair, after Corchuelo and others, and Diekmann and Tratt's CPCT+.
//!
//! Each insertion or deletion costs one. Sequences of edits are tried in order of cost, and those
//! that come to the same stack at the same token are one. Of the cheapest after which a few tokens
//! can be shifted, the one that lets the parser go furthest wins. If even that soon meets
//! another error, which would cost one more, a repair that costs one more and meets none is better.

use crate::internal::*;

/// A repair has worked when this many tokens have been shifted after it.
const CONFIRMING_TOKENS: usize = 3;
/// An error within this many tokens of a repair puts it in doubt.
const DOUBTFUL_TOKENS: usize = 10;
/// How far rival repairs are followed.
const RANKING_TOKENS: usize = 250;
/// What it costs to remember a sequence, beside one look at the tables.
const STEPS_FOR_A_TRIAL: usize = 10;

/// The parser's input, from the token of the error on.
pub trait Upcoming {
    /// `None` if it cannot be had yet.
    fn token(&mut self, position: usize) -> Option<usize>;
}

/// A sequence of edits, by its last one.
#[derive(Clone, Copy)]
struct Trial {
    stack: StackId,
    position: usize,
    /// How many tokens were shifted since the last insertion or deletion.
    shifts: usize,
    edit: Edit<usize>,
    /// The index of the sequence without that edit.
    before: usize,
}

pub struct RepairSearch<'a> {
    pub stacks: Stacks<'a>,
    input: &'a mut dyn Upcoming,
    tokens: RepairTokens<'a>,
    trials: Vec<Trial>,
    seen: BTreeSet<(StackId, usize, usize, bool)>,
}

impl<'a> RepairSearch<'a> {
    pub fn new(stacks: Stacks<'a>, input: &'a mut dyn Upcoming, tokens: RepairTokens<'a>) -> Self {
        let root =
            Trial { stack: stacks.own(), position: 0, shifts: 0, edit: Edit::Keep(END), before: 0 };
        RepairSearch { stacks, input, tokens, trials: vec![root], seen: BTreeSet::new() }
    }

    /// No edits, if there is no repair that can be found in about `max_steps`.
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
            repairs.extend(longer.drain(..).filter_map(|trial| self.follow(trial, level)));
        }
        repairs
    }

    /// The sequences that cost one more.
    fn add_edits(&mut self, before: usize, longer: &mut Vec<Trial>) {
        let Trial { stack, position, edit, .. } = self.trials[before];
        // To delete and then insert is to insert and then delete.
        if !matches!(edit, Edit::Delete(_)) {
            for token in input_tokens(self.stacks.tables.token_count).filter(|&token| token != END)
            {
                let edit = Edit::Insert(token);
                let after = self.stacks.after(stack, token).ok();
                longer.extend(after.map(|stack| Trial {
                    stack,
                    position,
                    shifts: 0,
                    edit,
                    before,
                }));
            }
        }
        self.stacks.steps += 1;
        let line_end = self.tokens.line_end;
        if let Some(token) =
            self.input.token(position).filter(|&token| token != END && token != line_end)
        {
            let edit = Edit::Delete(token);
            longer.push(Trial { stack, position: position + 1, shifts: 0, edit, before });
        }
    }

    /// Shifts as far as the input allows, and adds each step to `level`. Gives the sequence that
    /// has shifted enough, if one has.
    fn follow(&mut self, mut trial: Trial, level: &mut Vec<usize>) -> Option<usize> {
        loop {
            let Trial { stack, position, shifts, edit, .. } = trial;
            if !self.seen.insert((stack, position, shifts, matches!(edit, Edit::Delete(_)))) {
                return None;
            }
            self.stacks.steps += STEPS_FOR_A_TRIAL;
            let index = self.trials.len();
            self.trials.push(trial);
            let next = if shifts < CONFIRMING_TOKENS { self.input.token(position) } else { None };
            let Some(token) = next else { return Some(index) };
            level.push(index);
            let stack = self.stacks.after(stack, token).ok()?;
            let edit = Edit::Keep(token);
            trial =
                Trial { stack, position: position + 1, shifts: shifts + 1, edit, before: index };
        }
    }

    /// Runs the rivals side by side, and reads no further than it takes to tell them apart.
    /// Gives the winner, and whether it is in doubt.
    fn best(&mut self, mut repairs: Vec<usize>, max_steps: usize) -> Option<(usize, bool)> {
        repairs.sort_by_cached_key(|&index| self.blemishes(index));
        let rival = |&index: &usize| (self.trials[index].stack, self.trials[index].position, index);
        let mut rivals: Vec<(StackId, usize, usize)> = repairs.iter().map(rival).collect();
        let first = rivals.iter().map(|rival| rival.1).min()?;
        for position in first..first + RANKING_TOKENS {
            let is_near =
                position + CONFIRMING_TOKENS < self.trials[rivals[0].2].position + DOUBTFUL_TOKENS;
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

    /// Of repairs that go equally far, the better makes up fewer values, throws fewer tokens with
    /// values away, and leaves less open.
    fn blemishes(&self, index: usize) -> (usize, usize, usize) {
        let has_value = |token| self.tokens.valued.contains(token);
        let edits = self.edits(index);
        let made_up =
            edits.iter().filter(|edit| matches!(edit, Edit::Insert(token) if has_value(token)));
        let lost =
            edits.iter().filter(|edit| matches!(edit, Edit::Delete(token) if has_value(token)));
        (made_up.count(), lost.count(), self.stacks.depth(self.trials[index].stack))
    }

    /// Up to the last insertion or deletion.
    fn edits(&self, mut index: usize) -> Vec<Edit<usize>> {
        let mut edits = Vec::new();
        while index != 0 {
            let Trial { edit, before, .. } = self.trials[index];
            if !edits.is_empty() || !matches!(edit, Edit::Keep(_)) {
                edits.push(edit);
            }
            index = before;
        }
        edits.reverse();
        edits
    }
}

/// What the search needs to know of a grammar's tokens.
#[derive(Clone, Copy)]
pub struct RepairTokens<'a> {
    /// Those that stand for more than one text, such as a number.
    pub valued: &'a [usize],
    /// The one that is neither deleted nor read past, or `NO_TOKEN`.
    pub line_end: usize,
}
