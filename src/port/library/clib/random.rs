//! Random numbers: the same that glibc gives.

use super::*;

// glibc's additive generator: its last 31 numbers.
thread_local!(static RANDOM: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) });

pub fn srand(seed: u32) {
    let mut state = vec![seed.max(1)];
    for at in 0..30 {
        state.push((i64::from(state[at] as i32) * 16807).rem_euclid(2147483647) as u32);
    }
    state.rotate_left(3);
    RANDOM.set(state);
    for _ in 0..310 {
        rand();
    }
}

pub fn rand() -> i32 {
    if RANDOM.with_borrow(Vec::is_empty) {
        srand(1);
    }
    RANDOM.with_borrow_mut(|state| {
        state[0] = state[0].wrapping_add(state[28]);
        state.rotate_left(1);
        (state[30] >> 1) as i32
    })
}

pub fn srandom(seed: u32) {
    srand(seed);
}

pub fn random() -> i64 {
    rand().into()
}

thread_local!(static RANDOM_48: Cell<u64> = const { Cell::new(0) });

pub fn srand48(seed: i64) {
    RANDOM_48.set(u64::from(seed as u32) << 16 | 0x330e);
}

/// The generator that POSIX lays down.
fn next_48_bits() -> u64 {
    RANDOM_48.set(RANDOM_48.get().wrapping_mul(0x5_deec_e66d).wrapping_add(11) % (1 << 48));
    RANDOM_48.get()
}

pub fn drand48() -> f64 {
    next_48_bits() as f64 / (1u64 << 48) as f64
}

pub fn lrand48() -> i64 {
    (next_48_bits() >> 17) as i64
}
