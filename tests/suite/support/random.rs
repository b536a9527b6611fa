//! A seeded generator (SplitMix64), so that every run draws the same cases.

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % limit as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// Inserts, deletes or replaces one item.
    pub fn damage<T: Clone>(&mut self, items: &mut Vec<T>, others: &[T]) {
        let at = self.below(items.len() + 1);
        let edit = if at == items.len() { 0 } else { self.below(3) };
        items.splice(at..at + edit.min(1), (edit < 2).then(|| self.pick(others).clone()));
    }
}
