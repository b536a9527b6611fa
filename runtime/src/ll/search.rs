//! Tries every alternative without running an action, to find the choices that succeed.
//!
//! It is recursive descent with each call memoised by procedure and token: a second caller
//! joins the first, and so left recursion ends too. The alternatives take turns, a token at a
//! time, so nothing is read that the winner will not need.

use crate::internal::*;

/// Where a thread of the search is: in which call, and at which position.
type Spot = (Frame, u32);

/// Inner calls sort last. They go first, so that a call's best result is known before it is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Frame {
    /// One that was open when the search began, with this many under it.
    Outer(usize),
    Inner(usize),
}

struct Memo {
    /// Each with the position of its call.
    callers: Vec<(Spot, Trail)>,
    /// Whether there is just one way from here down to the outer frames.
    has_one_caller: bool,
}

/// The best way to a spot.
#[derive(Clone, Copy, Default)]
struct Best {
    trail: Trail,
    visits: u8,
    is_waiting: bool,
}

/// What the threads do between two tokens.
#[derive(Default)]
struct Round {
    best: BTreeMap<Spot, Best>,
    /// Within a frame the earliest position goes first, and the return last.
    waiting: BinaryHeap<(Frame, Reverse<u32>)>,
    /// The calls that began at this token, by the position of their procedure.
    calls: BTreeMap<u32, usize>,
    /// The threads that need the token, or, once it is known, those that consumed it.
    survivors: Vec<Spot>,
    token: Option<usize>,
    /// Whether it only matters where the token is taken, and not by which choices.
    is_probe: bool,
}

pub struct Search<'a> {
    program: &'a Program<'a>,
    /// The calls that were open when the search began.
    outer: ScratchStack<'a>,
    shortcuts: &'a mut Shortcuts,
    memos: Vec<Memo>,
    trails: Trails,
    threads: Vec<(Spot, Trail)>,
    /// The index of the next token.
    pub index: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        program: &'a Program<'a>,
        outer: ScratchStack<'a>,
        shortcuts: &'a mut Shortcuts,
        index: usize,
    ) -> Self {
        let threads = vec![((Frame::Outer(outer.depth()), outer.top), EMPTY_TRAIL)];
        let (memos, trails) = (Vec::new(), Trails::default());
        Search { program, outer, shortcuts, memos, trails, threads, index }
    }

    /// Moves past `token`, if any thread can take it.
    pub fn take(&mut self, token: usize) -> bool {
        let first_new = self.memos.len();
        let round = self.round(Some(token), false);
        if round.survivors.is_empty() {
            self.memos.truncate(first_new);
            return false;
        }
        self.mark_single_callers(first_new);
        self.index += 1;
        self.threads.clear();
        for spot in round.survivors {
            let trail = self.trails.extend(round.best[&spot].trail, TrailStep::Matched);
            let is_done = self.program.ops[spot.1 as usize] == Op::Accept;
            self.threads.push(((spot.0, spot.1 + u32::from(!is_done)), trail));
        }
        true
    }

    pub fn can_take(&mut self, token: usize) -> bool {
        self.tentatively(Some(token), |_, round| !round.survivors.is_empty())
    }

    pub fn expected(&mut self, wording: &Wording<'_>) -> Expectation {
        Expectation::of_tokens(self.program.token_count, &mut |token, expectation| {
            self.tentatively(Some(token), |search, round| {
                #[cfg(not(without = "descriptions"))]
                search.add_contexts(&round.survivors, wording, expectation);
                !round.survivors.is_empty()
            })
        })
    }

    /// Adds the prefixes in which a token that is taken at these spots begins a symbol.
    fn add_contexts(&self, spots: &[Spot], wording: &Wording<'_>, expectation: &mut Expectation) {
        let mut spots: BTreeSet<Spot> = spots.iter().copied().collect();
        for _ in 0..wording.context_depth() {
            for (frame, position) in mem::take(&mut spots) {
                match (self.program.add_contexts(position, wording, expectation), frame) {
                    (false, _) | (_, Frame::Outer(0)) => {}
                    (true, Frame::Outer(depth)) => {
                        spots.insert((Frame::Outer(depth - 1), self.outer.state_at(depth - 1)));
                    }
                    (true, Frame::Inner(memo)) => {
                        spots.extend(self.memos[memo].callers.iter().map(|caller| caller.0));
                    }
                }
            }
        }
    }

    /// The choices so far, if whatever comes next they are the only ones that can succeed.
    pub fn settled(&mut self) -> Option<Vec<Choice>> {
        self.tentatively(None, |search, round| match round.survivors[..] {
            [spot] if search.has_one_caller(spot.0) => {
                Some(search.choices(spot.0, round.best[&spot].trail))
            }
            _ => None,
        })
    }

    /// The choices of the best thread, for when the search cannot go on.
    pub fn best_choices(&self) -> Vec<Choice> {
        let better = |best: (Spot, Trail), other: (Spot, Trail)| {
            if other.0.0 == best.0.0 && self.trails.is_better(other.1, best.1) {
                other
            } else {
                best
            }
        };
        self.threads
            .iter()
            .copied()
            .reduce(better)
            .map_or(Vec::new(), |(spot, trail)| self.choices(spot.0, trail))
    }

    /// Runs a round, lets `look` inspect it, and then undoes it.
    fn tentatively<T>(&mut self, token: Option<usize>, look: impl FnOnce(&Self, &Round) -> T) -> T {
        let (memos, steps) = (self.memos.len(), self.trails.steps.len());
        let round = self.round(token, token.is_some());
        self.mark_single_callers(memos);
        let seen = look(self, &round);
        self.memos.truncate(memos);
        self.trails.steps.truncate(steps);
        seen
    }

    fn round(&mut self, token: Option<usize>, is_probe: bool) -> Round {
        let mut round = Round { token, is_probe, ..Round::default() };
        self.threads.iter().for_each(|&(spot, trail)| self.reach(&mut round, spot, trail));
        while let Some((frame, Reverse(position))) = round.waiting.pop() {
            let spot = (frame, position);
            let best = round.best.entry(spot).or_default();
            best.visits += 1;
            best.is_waiting = false;
            let (trail, is_first_time) = (best.trail, best.visits == 1);
            match (self.program.ops.get(position as usize), token) {
                (None, _) => self.leave(&mut round, frame, trail),
                (Some(Op::Return), _) => self.reach(&mut round, (frame, NOWHERE), trail),
                (Some(&Op::Goto(target)), _) => self.reach(&mut round, (frame, target), trail),
                (Some(&(Op::Call(target) | Op::CallLast(target))), _) => {
                    self.call(&mut round, spot, trail, target)
                }
                (Some(&Op::Reduce(rule)), _) => {
                    let trail = self.trails.extend(trail, TrailStep::Reduced(rule));
                    self.reach(&mut round, (frame, position + 1), trail);
                }
                (Some(Op::Choose(..) | Op::Try(..)), Some(token)) => {
                    self.branch(&mut round, spot, trail, token)
                }
                (Some(Op::Fail), _) => {}
                (Some(&Op::Match(wanted)), Some(token)) if wanted as usize != token => {}
                (Some(Op::Accept), Some(token)) if token != END => {}
                _ => round.survivors.extend(Some(spot).filter(|_| is_first_time)),
            }
        }
        round
    }

    fn reach(&self, round: &mut Round, spot: Spot, trail: Trail) {
        /// Bounds the work where better trails keep coming late.
        const MOST_VISITS: u8 = 8;

        let best = round.best.entry(spot).or_default();
        let is_new = best.visits == 0 && !best.is_waiting;
        let is_circular = || matches!(spot, (Frame::Inner(memo), NOWHERE) if self.trails.ends_with_call(trail, memo, self.index));
        if is_new
            || (best.visits < MOST_VISITS
                && self.trails.is_better(trail, best.trail)
                && !is_circular())
        {
            best.trail = trail;
            if !mem::replace(&mut best.is_waiting, true) {
                round.waiting.push((spot.0, Reverse(spot.1)));
            }
        }
    }

    fn branch(&mut self, round: &mut Round, (frame, from): Spot, trail: Trail, token: usize) {
        match self.program.predict(from, token) {
            Prediction::Nothing => {}
            Prediction::One(to) => self.reach(round, (frame, to), trail),
            Prediction::Several(cells) => {
                for &[_, to] in cells {
                    let trail = self
                        .trails
                        .extend(trail, TrailStep::Chose(Choice { index: self.index, from, to }));
                    self.reach(round, (frame, to), trail);
                }
            }
        }
    }

    fn call(&mut self, round: &mut Round, spot: Spot, trail: Trail, target: u32) {
        let memo = *round.calls.entry(target).or_insert(self.memos.len());
        if memo == self.memos.len() {
            self.memos.push(Memo { callers: Vec::new(), has_one_caller: false });
            self.reach(round, (Frame::Inner(memo), target), EMPTY_TRAIL);
        }
        let callers = &mut self.memos[memo].callers;
        let earlier = if round.best[&spot].visits > 1 {
            callers.iter_mut().find(|caller| caller.0 == spot)
        } else {
            None
        };
        match earlier {
            Some(caller) => caller.1 = trail,
            None => callers.push((spot, trail)),
        }
        // The procedure may have matched nothing already.
        if let Some(&Best { trail: inner, .. }) = round.best.get(&(Frame::Inner(memo), NOWHERE)) {
            self.resume(round, spot, trail, memo, inner);
        }
    }

    fn leave(&mut self, round: &mut Round, frame: Frame, inner: Trail) {
        match frame {
            Frame::Outer(depth) => {
                let (depth, position) = self.return_to(round, depth - 1);
                self.reach(round, (Frame::Outer(depth), position), inner)
            }
            Frame::Inner(memo) => {
                for caller in 0..self.memos[memo].callers.len() {
                    let (spot, trail) = self.memos[memo].callers[caller];
                    self.resume(round, spot, trail, memo, inner);
                }
            }
        }
    }

    /// Where a thread goes on that returns to the outer call at `depth`. If its choices cannot
    /// matter, it skips the calls that the token would only pass through.
    fn return_to(&mut self, round: &Round, depth: usize) -> StackLevel {
        let level = (depth, self.outer.state_at(depth) + 1);
        let may_skip = depth.is_multiple_of(SHORTCUT_BLOCK) && depth <= self.outer.shared.len();
        let Some(token) = round.token.filter(|_| may_skip) else { return level };
        let mut stack = ScratchStack::new(&self.outer.shared[..depth], level.1);
        let fit = self.program.try_token(&mut stack, token, 0, self.shortcuts);
        let lowest = stack.shared.len();
        if round.is_probe || fit == Fit::No {
            (lowest, self.outer.state_at(lowest) + 1)
        } else {
            level
        }
    }

    fn resume(
        &mut self,
        round: &mut Round,
        (frame, call): Spot,
        trail: Trail,
        memo: usize,
        inner: Trail,
    ) {
        let trail = self.trails.extend(trail, TrailStep::Called { memo, end: self.index, inner });
        self.reach(round, (frame, call + 1), trail);
        // Most ways to parse an ambiguous stretch lose at once.
        if round.best[&(frame, call + 1)].trail != trail {
            self.trails.steps.pop();
        }
    }

    fn has_one_caller(&self, frame: Frame) -> bool {
        match frame {
            Frame::Outer(_) => true,
            Frame::Inner(memo) => self.memos[memo].has_one_caller,
        }
    }

    fn mark_single_callers(&mut self, first: usize) {
        for memo in first..self.memos.len() {
            self.memos[memo].has_one_caller =
                matches!(self.memos[memo].callers[..], [(spot, _)] if self.has_one_caller(spot.0));
        }
    }

    /// All that a thread and its first callers chose, the last first.
    fn choices(&self, mut frame: Frame, trail: Trail) -> Vec<Choice> {
        let mut trails = vec![trail];
        while let Frame::Inner(memo) = frame {
            let (spot, trail) = self.memos[memo].callers[0];
            trails.push(trail);
            frame = spot.0;
        }
        trails.reverse();
        self.trails.choices(trails)
    }
}
