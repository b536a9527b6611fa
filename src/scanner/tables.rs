//! Encodes a scanner's automaton as the tables that the runtime reads.

use lalrgen_runtime::internal::{
    COUNTS_LINES, IS_SILENT, IS_UNUSUAL, ScanTables, Trailing, VERDICT_BITS,
};

use super::{Rule, Scanner, Trail};

/// Owns what a `ScanTables` borrows.
pub struct Tables<'s> {
    scanner: &'s Scanner,
    classes: [u8; 256],
    range_starts: Vec<u32>,
    range_classes: Vec<u32>,
    rows: Vec<u32>,
    starts: Vec<[u32; 2]>,
    end_rules: Vec<u32>,
    trails: Vec<(usize, Trailing)>,
    matches: Vec<(usize, usize)>,
}

impl<'s> Tables<'s> {
    pub fn of(scanner: &'s Scanner) -> Tables<'s> {
        let dfa = &scanner.dfa;
        let index = |state: u32| scanner.row_index(state);
        let row = |state: usize| {
            let moves = dfa.row(state).iter().map(|&next| index(next) as u32);
            [scanner.verdict(state)].into_iter().chain(moves)
        };
        let trail = |(number, rule): (usize, &Rule)| match rule.trail {
            Trail::None => None,
            Trail::Fixed(length) => Some((number, Trailing::Fixed(length))),
            Trail::Variable(at) => {
                Some((number, Trailing::Variable(index(dfa.starts[at]), index(dfa.starts[at + 1]))))
            }
        };
        let matches = (dfa.accepts.iter().zip(0..))
            .filter(|_| scanner.switches.rejects)
            .flat_map(|(rules, state)| rules.iter().map(move |&rule| (index(state), rule)));
        let pair = |pair: &[u32]| [pair[0], pair[1]].map(|state| index(state) as u32);
        // No class of ASCII has the last number, so it can stand for the parts of other characters.
        let class =
            |byte| dfa.alphabet.class_of_byte(byte as u8).map_or(u8::MAX, |class| class as u8);
        let (range_starts, range_classes) = dfa.alphabet.wide_ranges().into_iter().unzip();
        Tables {
            scanner,
            classes: std::array::from_fn(class),
            range_starts,
            range_classes,
            rows: (0..dfa.accepts.len()).flat_map(row).collect(),
            starts: scanner.first_states().chunks(2).map(pair).collect(),
            end_rules: scanner.end_rules.iter().map(|&rule| rule as u32).collect(),
            trails: scanner.rules.iter().enumerate().filter_map(trail).collect(),
            matches: matches.collect(),
        }
    }

    pub fn borrowed(&self) -> ScanTables<'_, u32> {
        let Scanner { dfa, switches, .. } = self.scanner;
        ScanTables {
            classes: &self.classes,
            range_starts: &self.range_starts,
            range_classes: &self.range_classes,
            rows: &self.rows,
            row_length: dfa.alphabet.class_count + 1,
            starts: &self.starts,
            end_rules: &self.end_rules,
            trails: &self.trails,
            matches: &self.matches,
            has_anchors: self.starts.iter().any(|pair| pair[0] != pair[1]),
            counts_lines: switches.counts_lines,
        }
    }
}

impl Scanner {
    /// The offset of a state's row, which is how the runtime identifies the state.
    pub fn row_index(&self, state: u32) -> usize {
        state as usize * (self.dfa.alphabet.class_count + 1)
    }

    /// The first entry of a state's row: the rule that has matched, with flags for what to do about
    /// it.
    pub fn verdict(&self, state: usize) -> u32 {
        let number = self.dfa.accepts[state].first().copied().unwrap_or(0);
        let rule = &self.rules[number];
        let flags = [
            (IS_SILENT, rule.is_silent),
            (COUNTS_LINES, rule.may_hold_newline),
            (IS_UNUSUAL, number == 0 || rule.trail != Trail::None || self.switches.rejects),
        ];
        let flags = flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0);
        ((number as u32) << VERDICT_BITS) + flags.sum::<u32>()
    }
}
