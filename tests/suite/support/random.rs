//! Seeded random choices, so that every run draws the same cases.

#[allow(dead_code, reason = "the tests use only a part of the generator behind `--sample`")]
#[path = "../../../src/sample/random.rs"]
mod generator;

pub use generator::Random;

impl Random {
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
