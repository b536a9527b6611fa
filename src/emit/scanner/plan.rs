//! Plans a scanner whose states are code: what each state does, and the order in which they are
//! written.

use std::collections::{BTreeMap, BTreeSet};

use crate::scanner::Scanner;

const DEAD: u32 = 0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Jump {
    /// The match ends before the byte.
    Stop,
    /// Consumes the byte, and goes to a state.
    Take(u32),
    /// Goes, without consuming the byte, to a state that treats it in the same way.
    Leave(u32),
    /// The byte begins a character, whose class the tables must find.
    Decode,
}

impl Jump {
    fn target(self) -> Option<u32> {
        match self {
            Jump::Take(state) | Jump::Leave(state) => Some(state),
            Jump::Stop | Jump::Decode => None,
        }
    }
}

pub struct State {
    /// The bytes on which the state loops to itself. A run of them is skipped first.
    pub run: Vec<u8>,
    pub jumps: BTreeMap<Jump, Vec<u8>>,
}

impl State {
    fn targets(&self) -> BTreeSet<u32> {
        self.jumps.keys().filter_map(|jump| jump.target()).collect()
    }

    /// Whether the match ends here, whatever comes next.
    fn is_final(&self) -> bool {
        self.run.is_empty() && self.jumps.keys().eq([&Jump::Stop])
    }
}

pub struct Plan {
    pub states: BTreeMap<u32, State>,
    /// The states that several others lead to. Apart from loops, each comes after its predecessors.
    /// Any other state is written inline where it is jumped to.
    pub joins: Vec<u32>,
}

impl Plan {
    pub fn of(scanner: &Scanner) -> Plan {
        let wide_ranges = scanner.dfa.alphabet.wide_ranges();
        let wide_classes = wide_ranges.iter().map(|range| range.1 as usize).collect();
        let planner = Planner { scanner, wide_classes };
        let (mut states, mut finished) = (BTreeMap::new(), Vec::new());
        let firsts: BTreeSet<u32> = scanner.first_states().iter().copied().collect();
        firsts.iter().for_each(|&first| planner.visit(first, &mut states, &mut finished));

        let mut way_count: BTreeMap<u32, usize> = firsts.iter().map(|&first| (first, 1)).collect();
        for jump in states.values().flat_map(|state| state.jumps.keys()) {
            jump.target().into_iter().for_each(|target| *way_count.entry(target).or_default() += 1);
        }
        let is_join = |state: &u32| way_count[state] > 1 && !states[state].is_final();
        let joins = finished.into_iter().rev().filter(is_join).collect();
        Plan { states, joins }
    }
}

struct Planner<'a> {
    scanner: &'a Scanner,
    /// The classes of the characters outside ASCII.
    wide_classes: BTreeSet<usize>,
}

impl Planner<'_> {
    fn visit(&self, number: u32, states: &mut BTreeMap<u32, State>, finished: &mut Vec<u32>) {
        if states.contains_key(&number) {
            return;
        }
        let state = self.plan(number);
        let targets = state.targets();
        states.insert(number, state);
        targets.into_iter().for_each(|target| self.visit(target, states, finished));
        finished.push(number);
    }

    fn plan(&self, state: u32) -> State {
        let grouped = |jump_on: &dyn Fn(u8) -> Jump| {
            let mut jumps: BTreeMap<Jump, Vec<u8>> = BTreeMap::new();
            (0..=u8::MAX).for_each(|byte| jumps.entry(jump_on(byte)).or_default().push(byte));
            jumps
        };
        let mut jumps = grouped(&|byte| self.jump(state, byte));
        let run = jumps.remove(&Jump::Take(state)).unwrap_or_default();

        // Inside a keyword, most bytes lead where they do inside an identifier, so that state's
        // code is reused.
        let targets = jumps.iter().filter_map(|(jump, bytes)| Some((bytes.len(), jump.target()?)));
        let model = targets.max().map(|(_, commonest)| commonest).filter(|&model| {
            let verdict = |state: u32| self.scanner.verdict(state as usize);
            let has_run = self.scanner.dfa.row(model as usize).contains(&model);
            let is_first = self.scanner.first_states().contains(&state);
            let stays = self.scanner.dfa.row(state as usize).contains(&state);
            has_run && !stays && !is_first && verdict(model) == verdict(state)
        });
        if let Some(model) = model {
            let is_alike = |byte| self.moves_on(state, byte).eq(self.moves_on(model, byte));
            jumps = grouped(&|byte| match is_alike(byte) {
                true => Jump::Leave(model),
                false => self.jump(state, byte),
            });
        }
        State { run, jumps }
    }

    /// Where each symbol that may begin with `byte` leads.
    fn moves_on(&self, state: u32, byte: u8) -> impl Iterator<Item = u32> {
        let class = self.scanner.dfa.alphabet.class_of_byte(byte);
        let wide = self.wide_classes.iter().copied().take_while(move |_| class.is_none());
        let row = self.scanner.dfa.row(state as usize);
        class.into_iter().chain(wide).map(|class| row[class])
    }

    fn jump(&self, state: u32, byte: u8) -> Jump {
        let is_symbol = self.scanner.dfa.alphabet.class_of_byte(byte).is_some();
        let mut moves = self.moves_on(state, byte);
        match moves.next().filter(|&first| moves.all(|other| other == first)) {
            Some(DEAD) => Jump::Stop,
            // A loop over all non-ASCII characters need not decode them.
            Some(target) if is_symbol || self.moves_on(target, byte).all(|next| next == target) => {
                Jump::Take(target)
            }
            _ => Jump::Decode,
        }
    }
}
