//! Finds the rule for blanks, whose matches a generated scanner passes over without running it.

use super::TextScanner;

/// A rule such as `[ \t]+` or `[ \t]`, which skips any run of some bytes and nothing else of ASCII.
/// Outside ASCII it may have more blanks, as `\s+` has.
pub struct Blanks {
    pub rule: usize,
    pub bytes: Vec<u8>,
}

impl TextScanner {
    /// The state that a match is in after its first byte, if that is the same wherever it begins.
    pub fn state_after(&self, byte: u8) -> Option<usize> {
        let dfa = &self.scanner.dfa;
        let class = dfa.alphabet.class_of_byte(byte)?;
        let mut states =
            self.scanner.first_states().iter().map(|&first| dfa.row(first as usize)[class]);
        states
            .next()
            .filter(|&state| states.all(|other| other == state))
            .map(|state| state as usize)
    }

    pub fn blanks(&self) -> Option<Blanks> {
        let (dfa, state) = (&self.scanner.dfa, self.state_after(b' ')?);
        let bytes: Vec<u8> =
            (0..0x80).filter(|&byte| self.state_after(byte) == Some(state)).collect();
        let rule = *dfa.accepts[state].first()?;
        let moves_on =
            |byte| dfa.alphabet.class_of_byte(byte).map_or(0, |class| dfa.row(state)[class]);
        let is_closed = (0..0x80).all(|byte| match moves_on(byte) as usize {
            0 => true,
            next => next == state && bytes.contains(&byte),
        });
        let stays_or_ends = |&(_, class): &(u32, u32)| {
            [0, state].contains(&(dfa.row(state)[class as usize] as usize))
        };
        let is_closed = is_closed && dfa.alphabet.wide_ranges().iter().all(stays_or_ends);
        // In a tree each match of a named rule is a token, so a run must be one match.
        let is_named =
            self.skipping_rules().into_iter().any(|(own, name)| own == rule && name.is_some());
        let is_one_match = bytes.iter().all(|&byte| moves_on(byte) as usize == state);
        let is_skipped = self.scanner.rules[rule].is_silent && (is_one_match || !is_named);
        (is_skipped && is_closed).then_some(Blanks { rule, bytes })
    }
}
