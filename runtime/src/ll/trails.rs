//! What the threads of a search have done, and which of two ways is the better.

use crate::internal::*;

/// What a thread has done in its frame, as the index of the last [`Deed`].
pub type Trail = usize;
pub const EMPTY_TRAIL: Trail = 0;

#[derive(Clone, Copy, PartialEq)]
pub enum Deed {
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
    /// Each deed, with the trail before it. The first stands for the empty trail.
    pub deeds: Vec<(Deed, Trail)>,
}

impl Default for Trails {
    fn default() -> Self {
        Trails { deeds: vec![(Deed::Matched, EMPTY_TRAIL)] }
    }
}

impl Trails {
    pub fn extend(&mut self, trail: Trail, deed: Deed) -> Trail {
        self.deeds.push((deed, trail));
        self.deeds.len() - 1
    }

    /// Yacc's way. Of two ends for one call the later wins. Otherwise, at the first difference in
    /// the order of an LR parser, a shift beats a reduction and an earlier rule a later one.
    pub fn is_better(&self, mut one: Trail, mut other: Trail) -> bool {
        // What each did after they parted, the earliest last.
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        while one != other {
            let (trail, deeds) =
                if one > other { (&mut one, &mut ours) } else { (&mut other, &mut theirs) };
            self.step_back(trail, deeds);
        }
        loop {
            let (deeds, mut inner) = match (ours.last().copied(), theirs.last().copied()) {
                (None, theirs) => return theirs.is_some(),
                (_, None) => return false,
                (
                    Some(Deed::Called { memo, end, .. }),
                    Some(Deed::Called { memo: same, end: other_end, .. }),
                ) if memo == same && end != other_end => return end > other_end,
                (Some(ours_next), Some(theirs_next)) if ours_next == theirs_next => {
                    ours.pop();
                    (&mut theirs, EMPTY_TRAIL)
                }
                (Some(Deed::Called { inner, .. }), _) => (&mut ours, inner),
                (_, Some(Deed::Called { inner, .. })) => (&mut theirs, inner),
                (Some(Deed::Reduced(rule)), Some(Deed::Reduced(other_rule))) => {
                    return rule < other_rule;
                }
                (Some(deed), _) => return deed == Deed::Matched,
            };
            deeds.pop();
            while inner != EMPTY_TRAIL {
                self.step_back(&mut inner, deeds);
            }
        }
    }

    /// Whether the trail holds, at any depth, a result of the call `memo` that ended at `index`.
    pub fn ends_with_call(&self, trail: Trail, memo: usize, index: usize) -> bool {
        let mut waiting = vec![trail];
        while let Some(trail) = waiting.pop() {
            match self.deeds[trail] {
                (Deed::Called { memo: called, end, .. }, _) if end == index && called == memo => {
                    return true;
                }
                (Deed::Called { end, inner, .. }, before) if end == index => {
                    waiting.extend([before, inner].iter())
                }
                (Deed::Chose(_) | Deed::Reduced(_), before) => waiting.push(before),
                (Deed::Matched | Deed::Called { .. }, _) => {}
            }
        }
        false
    }

    fn step_back(&self, trail: &mut Trail, deeds: &mut Vec<Deed>) {
        let (deed, before) = self.deeds[*trail];
        deeds.extend(Some(deed).filter(|deed| !matches!(deed, Deed::Chose(_))));
        *trail = before;
    }

    /// The choices in trails that follow one another, the last first.
    pub fn choices(&self, mut trails: Vec<Trail>) -> Vec<Choice> {
        let mut choices = Vec::new();
        while let Some(trail) = trails.pop() {
            match self.deeds[trail] {
                _ if trail == EMPTY_TRAIL => {}
                (Deed::Called { inner, .. }, before) => trails.extend([before, inner].iter()),
                (Deed::Matched | Deed::Reduced(_), before) => trails.push(before),
                (Deed::Chose(choice), before) => {
                    choices.push(choice);
                    trails.push(before);
                }
            }
        }
        choices
    }
}
