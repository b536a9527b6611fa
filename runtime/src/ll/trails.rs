//! Records what the threads of a search have done, and decides which of two parses is preferred.

use crate::internal::*;

/// What a thread has done in its frame, as the index of the last [`TrailStep`].
pub type Trail = usize;
pub const EMPTY_TRAIL: Trail = 0;

#[derive(Clone, Copy, PartialEq)]
pub enum TrailStep {
    Chose(Choice),
    Matched,
    /// A call that ended before the token with this index.
    Called {
        memo: usize,
        end: usize,
        inner: Trail,
    },
    Reduced(u32),
}

/// At the token with this index, go from one position to the other.
#[derive(Clone, Copy, PartialEq)]
pub struct Choice {
    pub index: usize,
    pub from: u32,
    pub to: u32,
}

pub struct Trails {
    /// Each step, with the trail before it. The first stands for the empty trail.
    pub steps: Vec<(TrailStep, Trail)>,
}

impl Default for Trails {
    fn default() -> Self {
        Trails { steps: vec![(TrailStep::Matched, EMPTY_TRAIL)] }
    }
}

impl Trails {
    pub fn extend(&mut self, trail: Trail, step: TrailStep) -> Trail {
        self.steps.push((step, trail));
        self.steps.len() - 1
    }

    /// Compares two trails as Yacc would. Of two ends for one call, the later wins. Otherwise, at
    /// the first difference in LR order, a shift beats a reduction and an earlier rule beats a
    /// later one.
    pub fn is_better(&self, mut one: Trail, mut other: Trail) -> bool {
        // The steps of each after they diverged, the earliest last.
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        while one != other {
            let (trail, steps) =
                if one > other { (&mut one, &mut ours) } else { (&mut other, &mut theirs) };
            self.step_back(trail, steps);
        }
        loop {
            let (steps, mut inner) = match (ours.last().copied(), theirs.last().copied()) {
                (None, theirs) => return theirs.is_some(),
                (_, None) => return false,
                (
                    Some(TrailStep::Called { memo, end, .. }),
                    Some(TrailStep::Called { memo: same, end: other_end, .. }),
                ) if memo == same && end != other_end => return end > other_end,
                (Some(ours_next), Some(theirs_next)) if ours_next == theirs_next => {
                    ours.pop();
                    (&mut theirs, EMPTY_TRAIL)
                }
                (Some(TrailStep::Called { inner, .. }), _) => (&mut ours, inner),
                (_, Some(TrailStep::Called { inner, .. })) => (&mut theirs, inner),
                (Some(TrailStep::Reduced(rule)), Some(TrailStep::Reduced(other_rule))) => {
                    return rule < other_rule;
                }
                (Some(step), _) => return step == TrailStep::Matched,
            };
            steps.pop();
            while inner != EMPTY_TRAIL {
                self.step_back(&mut inner, steps);
            }
        }
    }

    /// Whether the trail holds, at any depth, a result of the call `memo` that ended at `index`.
    pub fn ends_with_call(&self, trail: Trail, memo: usize, index: usize) -> bool {
        let mut waiting = vec![trail];
        while let Some(trail) = waiting.pop() {
            match self.steps[trail] {
                (TrailStep::Called { memo: called, end, .. }, _)
                    if end == index && called == memo =>
                {
                    return true;
                }
                (TrailStep::Called { end, inner, .. }, before) if end == index => {
                    waiting.extend([before, inner].iter())
                }
                (TrailStep::Chose(_) | TrailStep::Reduced(_), before) => waiting.push(before),
                (TrailStep::Matched | TrailStep::Called { .. }, _) => {}
            }
        }
        false
    }

    fn step_back(&self, trail: &mut Trail, steps: &mut Vec<TrailStep>) {
        let (step, before) = self.steps[*trail];
        steps.extend(Some(step).filter(|step| !matches!(step, TrailStep::Chose(_))));
        *trail = before;
    }

    /// The choices in trails that follow one another, the last first.
    pub fn choices(&self, mut trails: Vec<Trail>) -> Vec<Choice> {
        let mut choices = Vec::new();
        while let Some(trail) = trails.pop() {
            match self.steps[trail] {
                _ if trail == EMPTY_TRAIL => {}
                (TrailStep::Called { inner, .. }, before) => trails.extend([before, inner].iter()),
                (TrailStep::Matched | TrailStep::Reduced(_), before) => trails.push(before),
                (TrailStep::Chose(choice), before) => {
                    choices.push(choice);
                    trails.push(before);
                }
            }
        }
        choices
    }
}
