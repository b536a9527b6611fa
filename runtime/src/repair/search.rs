//! The search for the cheapest repair, after Corchuelo and others, and Diekmann and Tratt's CPCT+.
//!
//! Each insertion or deletion costs one. Sequences of edits are tried in order of cost, and those
//! that come to the same stack at the same token are one, the one with the least `Harm`. Of the
//! cheapest after which a few tokens can be shifted, the one that lets the parser go furthest wins.
//! If even that soon meets another error, which would cost one more, a repair that costs one more
//! and meets none is better.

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

/// What a sequence does to the input. The fields are in order of weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Harm {
    cost: u32,
    made_up_values: u32,
    lost_values: u32,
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
    harm: Harm,
}

pub struct RepairSearch<'a> {
    pub stacks: Stacks<'a>,
    input: &'a mut dyn Upcoming,
    tokens: RepairTokens<'a>,
    trials: Vec<Trial>,
    /// The index of the trial that has come to each configuration.
    seen: BTreeMap<(StackId, usize, usize, bool), usize>,
}

impl<'a> RepairSearch<'a> {
    pub fn new(stacks: Stacks<'a>, input: &'a mut dyn Upcoming, tokens: RepairTokens<'a>) -> Self {
        let (stack, edit, harm) = (stacks.own(), Edit::Keep(END), Harm::default());
        let root = Trial { stack, position: 0, shifts: 0, edit, before: 0, harm };
        RepairSearch { stacks, input, tokens, trials: vec![root], seen: BTreeMap::new() }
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
        let Trial { stack, position, edit, harm, .. } = self.trials[before];
        let RepairTokens { valued, line_end } = self.tokens;
        let values = |token: usize| u32::from(valued.contains(&token));
        let harm = Harm { cost: harm.cost + 1, ..harm };
        // To delete and then insert is to insert and then delete.
        if !matches!(edit, Edit::Delete(_)) {
            for token in input_tokens(self.stacks.tables.token_count).filter(|&token| token != END)
            {
                let Ok(stack) = self.stacks.after(stack, token) else { continue };
                let harm = Harm { made_up_values: harm.made_up_values + values(token), ..harm };
                let edit = Edit::Insert(token);
                longer.push(Trial { stack, position, shifts: 0, edit, before, harm });
            }
        }
        self.stacks.steps += 1;
        if let Some(token) =
            self.input.token(position).filter(|&token| token != END && token != line_end)
        {
            let harm = Harm { lost_values: harm.lost_values + values(token), ..harm };
            let edit = Edit::Delete(token);
            longer.push(Trial { stack, position: position + 1, shifts: 0, edit, before, harm });
        }
    }

    /// Shifts as far as the input allows, and adds each new step to `level`. Gives the sequence
    /// that has shifted enough, if a new one has.
    fn follow(&mut self, mut trial: Trial, level: &mut Vec<usize>) -> Option<usize> {
        loop {
            let Trial { stack, position, shifts, edit, harm, .. } = trial;
            let configuration = (stack, position, shifts, matches!(edit, Edit::Delete(_)));
            let index = *self.seen.entry(configuration).or_insert(self.trials.len());
            let is_new = index == self.trials.len();
            match self.trials.get_mut(index) {
                None => self.trials.push(trial),
                Some(known) if harm < known.harm => *known = trial,
                Some(_) => return None,
            }
            self.stacks.steps += STEPS_FOR_A_TRIAL;
            let next = if shifts < CONFIRMING_TOKENS { self.input.token(position) } else { None };
            let Some(token) = next else { return is_new.then_some(index) };
            level.extend(is_new.then_some(index));
            let stack = self.stacks.after(stack, token).ok()?;
            let (position, shifts, edit) = (position + 1, shifts + 1, Edit::Keep(token));
            trial = Trial { stack, position, shifts, edit, before: index, harm };
        }
    }

    /// Runs the rivals side by side, and reads no further than it takes to tell them apart.
    /// Gives the winner, and whether it is in doubt.
    fn best(&mut self, mut repairs: Vec<usize>, max_steps: usize) -> Option<(usize, bool)> {
        // Of those that go equally far, the better does less harm, and then leaves less open.
        repairs.sort_by_cached_key(|&index| {
            (self.trials[index].harm, self.stacks.depth(self.trials[index].stack))
        });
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
