// The actions and the lexer of random grammars. What an action does is drawn for each parse.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};

/// More calls than any parse of a short sentence that ends can make.
const FUEL: usize = 2_000_000;

thread_local! {
    /// How often each value was dropped.
    static DROPS: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static SEED: Cell<u64> = const { Cell::new(0) };
    static INPUT: RefCell<std::str::Chars<'static>> = RefCell::new("".chars());
}

pub struct Value(usize);

impl Default for Value {
    fn default() -> Value {
        DROPS.with_borrow_mut(|drops| {
            drops.push(0);
            Value(drops.len() - 1)
        })
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        DROPS.with_borrow_mut(|drops| drops[self.0] += 1);
    }
}

fn burn() {
    assert!(CALLS.replace(CALLS.get() + 1) < FUEL, "the parser loops");
}

pub fn next_character() -> Option<char> {
    burn();
    INPUT.with_borrow_mut(Iterator::next)
}

/// Whether the action of `rule` does the deed with this number, once in `rarity` parses.
pub fn does(rule: u64, deed: u64, rarity: u64) -> bool {
    burn();
    let mixed = (SEED.get() << 16 | rule << 4 | deed).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) % rarity == 0
}

struct Planned;

/// Unwinds without a message.
pub fn panic_as_planned() {
    panic::resume_unwind(Box::new(Planned));
}

pub fn exercise(name: &str, sentences: &[&'static str], parses: &[fn()]) {
    let start = std::time::Instant::now();
    for (seed, sentence) in (0..).zip(sentences.iter().cycle().take(8 * sentences.len())) {
        for (interface, parse) in parses.iter().enumerate() {
            // In a few grammars no repair exists, and each search takes all of its steps.
            if name.ends_with("repair") && start.elapsed().as_secs() > 0 {
                return;
            }
            SEED.set(seed);
            CALLS.set(0);
            INPUT.set(sentence.chars());
            let outcome = panic::catch_unwind(AssertUnwindSafe(parse));
            let case = format!("{name}, interface {interface}, seed {seed}, sentence {sentence:?}");
            assert!(outcome.err().is_none_or(|payload| payload.is::<Planned>()), "{case}");
            assert!(DROPS.take().iter().all(|&count| count == 1), "{case}");
        }
    }
}
