//! Row displacement: rows are laid over one another so that the entries of one fall in the gaps
//! of the others.

use std::cmp::Reverse;
use std::collections::HashMap;

/// The distinct rows, each with its number. The empty row is number 0.
#[derive(Default)]
pub struct Rows(HashMap<Vec<u32>, u32>);

impl Rows {
    pub fn add(&mut self, row: Vec<u32>) -> u32 {
        let next = self.0.len() as u32 + 1;
        if row.is_empty() { 0 } else { *self.0.entry(row).or_insert(next) }
    }

    /// Gives the entries and each row's base. No two rows share a base, or the symbol in an
    /// entry would not tell whose it is; base 0 is the empty row's.
    pub fn overlap(self, symbol_mask: u32) -> (Vec<u32>, Vec<u32>) {
        let mut bases = vec![0; self.0.len() + 1];
        let mut rows: Vec<(Vec<u32>, u32)> = self.0.into_iter().collect();
        // The full rows leave gaps for the sparse ones.
        rows.sort_unstable_by_key(|(row, number)| (Reverse(row.len()), *number));

        let (mut entries, mut filled, mut used_bases) =
            (Vec::new(), Bits::default(), Bits::default());
        used_bases.set(0);
        // Where a row did not fit, a later one for the same symbols will not.
        let mut tried_up_to: HashMap<Vec<u32>, usize> = HashMap::new();
        for (row, number) in rows {
            let columns: Vec<u32> = row.iter().map(|entry| entry & symbol_mask).collect();
            let lowest = filled.first_clear().saturating_sub(columns[0] as usize);
            let from = tried_up_to.get(&columns).map_or(lowest, |&tried| tried.max(lowest));
            let base = first_fit(&columns, from, &filled, &used_bases);
            used_bases.set(base);
            entries.resize(
                entries.len().max(base + columns[columns.len() - 1] as usize + 1),
                symbol_mask,
            );
            for (&column, entry) in columns.iter().zip(row) {
                filled.set(base + column as usize);
                entries[base + column as usize] = entry;
            }
            bases[number as usize] = base as u32;
            tried_up_to.insert(columns, base);
        }
        (entries, bases)
    }
}

/// Tries 64 bases at a time.
fn first_fit(columns: &[u32], mut from: usize, filled: &Bits, used_bases: &Bits) -> usize {
    loop {
        let mut blocked = used_bases.window(from);
        for &column in columns {
            blocked |= filled.window(from + column as usize);
            if blocked == u64::MAX {
                break;
            }
        }
        if blocked != u64::MAX {
            return from + blocked.trailing_ones() as usize;
        }
        from += 64;
    }
}

/// A set of bits without end.
#[derive(Default)]
struct Bits {
    words: Vec<u64>,
    full_words: usize,
}

impl Bits {
    fn set(&mut self, bit: usize) {
        self.words.resize(self.words.len().max(bit / 64 + 2), 0);
        self.words[bit / 64] |= 1 << (bit % 64);
        while self.words[self.full_words] == u64::MAX {
            self.full_words += 1;
        }
    }

    /// No bit before this is clear.
    fn first_clear(&self) -> usize {
        self.full_words * 64
    }

    /// The 64 bits from `bit` on.
    #[inline(always)]
    fn window(&self, bit: usize) -> u64 {
        match self.words.get(bit / 64..bit / 64 + 2) {
            Some(&[low, high]) => ((u128::from(high) << 64 | u128::from(low)) >> (bit % 64)) as u64,
            _ => 0,
        }
    }
}
