//! Groups symbols into classes that no pattern tells apart. The classes are the columns of a
//! scanner's table.

use std::collections::HashMap;
use std::ops::Range;

use super::nfa::{Nfa, SetId};
use super::regex::SymbolSet;
use crate::index::IndexVec;

/// What a scanner reads as one symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Byte,
    Character,
}

/// Classes are numbered in the order of their first symbols, so those of bytes fit in a byte.
pub struct Alphabet {
    pub unit: Unit,
    pub class_count: usize,
    /// The first symbol of each range, with the range's class. They rise from 0.
    ranges: Vec<(u32, u32)>,
}

const FIRST_OUTSIDE_ASCII: u32 = 0x80;
const SURROGATES: Range<u32> = 0xd800..0xe000;

impl Alphabet {
    /// Also returns the classes in each set of the NFA. If that takes more than `max_steps`,
    /// returns the rule at which the steps ran out.
    pub fn of(
        nfa: &Nfa,
        unit: Unit,
        max_steps: usize,
    ) -> Result<(Alphabet, IndexVec<SetId, Vec<u32>>), usize> {
        let end = if unit == Unit::Byte { 0x100 } else { u32::from(char::MAX) + 1 };
        let edges = nfa.sets.iter().flat_map(|(set, _)| codes(set));
        let mut starts: Vec<u32> = edges.flat_map(|range| [range.start, range.end]).collect();
        starts.extend([0, FIRST_OUTSIDE_ASCII]);
        starts.retain(|&start| start < end);
        starts.sort_unstable();
        starts.dedup();
        let index = |symbol: u32| starts.partition_point(|&start| start < symbol);
        let covered = |set| codes(set).flat_map(|range| index(range.start)..index(range.end));

        // Each set splits every class into what it covers and what it does not.
        let (mut class_of, mut next_class, mut steps) = (vec![0; starts.len()], 1, 0);
        for (set, user) in nfa.sets.iter() {
            let mut split = HashMap::new();
            for range in covered(set) {
                let fresh = next_class + split.len();
                class_of[range] = *split.entry(class_of[range]).or_insert(fresh);
                steps += 1;
            }
            next_class += split.len();
            if steps > max_steps {
                return Err(nfa.pieces[*user].rule);
            }
        }
        let mut numbers = HashMap::new();
        let number = |class: usize| {
            let fresh = numbers.len() as u32;
            *numbers.entry(class).or_insert(fresh)
        };
        let class_of: Vec<u32> = class_of.into_iter().map(number).collect();

        let classes_of = |set| {
            let mut classes: Vec<u32> = covered(set).map(|range| class_of[range]).collect();
            classes.sort_unstable();
            classes.dedup();
            classes
        };
        let members = nfa.sets.iter().map(|(set, _)| classes_of(set)).collect();
        let ranges = starts.iter().copied().zip(class_of.iter().copied()).collect();
        Ok((Alphabet { unit, class_count: numbers.len(), ranges }, members))
    }

    /// The class of a byte that is a symbol by itself.
    pub fn class_of_byte(&self, byte: u8) -> Option<usize> {
        let after = self.ranges.partition_point(|range| range.0 <= u32::from(byte));
        (self.unit == Unit::Byte || byte.is_ascii()).then(|| self.ranges[after - 1].1 as usize)
    }

    /// In a scanner of bytes, only ASCII is sure to be one symbol.
    #[cfg(feature = "cli")]
    pub fn class_of(&self, character: char) -> Option<usize> {
        let after = self.ranges.partition_point(|range| range.0 <= u32::from(character));
        let is_symbol = self.unit == Unit::Character || character.is_ascii();
        is_symbol.then(|| self.ranges[after - 1].1 as usize)
    }

    /// The first character of each class.
    #[cfg(feature = "cli")]
    pub fn first_characters(&self) -> impl Iterator<Item = char> {
        let mut is_seen = vec![false; self.class_count];
        let is_first =
            move |range: &&(u32, u32)| !std::mem::replace(&mut is_seen[range.1 as usize], true);
        self.ranges.iter().filter(is_first).filter_map(|range| char::from_u32(range.0))
    }

    /// Where each range of characters outside ASCII begins, and its class.
    pub fn wide_ranges(&self) -> Vec<(u32, u32)> {
        let is_wide =
            |range: &(u32, u32)| self.unit == Unit::Character && range.0 >= FIRST_OUTSIDE_ASCII;
        let mut ranges: Vec<(u32, u32)> = self.ranges.iter().copied().filter(is_wide).collect();
        ranges.dedup_by_key(|range| range.1);
        ranges
    }
}

/// The code points of a set. Surrogates join the character before them, so that they do not form a
/// class that no text can contain.
fn codes(set: &SymbolSet) -> impl Iterator<Item = Range<u32>> {
    set.iter().map(|range| {
        let end = u32::from(range.end()) + 1;
        u32::from(range.start())..if end == SURROGATES.start { SURROGATES.end } else { end }
    })
}
