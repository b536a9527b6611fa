//! `qsort` and `bsearch`, which compare the same pairs in the same order as glibc's.

use super::*;

#[track_caller]
pub fn bsearch<K, T>(
    key: Ptr<K>,
    base: Ptr<T>,
    count: u64,
    size: u64,
    compare: Ptr<Function>,
) -> Ptr<()> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = (low + high) / 2;
        let place = base.cast::<u8>() + middle * size;
        match compare.call::<i32>((key, place)) {
            0 => return place.cast(),
            1.. => low = middle + 1,
            _ => high = middle,
        }
    }
    Ptr::NULL
}

/// Rust's own sort may panic on a comparison such as `a > b`, which programs get away with.
pub fn merge_sorted<T: Copy>(items: &[T], is_after: &impl Fn(T, T) -> bool) -> Vec<T> {
    if items.len() < 2 {
        return items.to_vec();
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (left, right) = (merge_sorted(left, is_after), merge_sorted(right, is_after));
    let (mut left, mut right, mut merged) = (&left[..], &right[..], Vec::new());
    while let (Some(&one), Some(&other)) = (left.first(), right.first()) {
        let least = if is_after(one, other) { &mut right } else { &mut left };
        merged.push(least[0]);
        *least = &least[1..];
    }
    [&merged[..], left, right].concat()
}

#[track_caller]
pub fn qsort<T>(base: Ptr<T>, count: u64, size: u64, compare: Ptr<Function>) {
    let places: Vec<Ptr<u8>> = (0..count).map(|at| base.cast::<u8>() + at * size).collect();
    let places = merge_sorted(&places, &|one, other| compare.call::<i32>((one, other)) > 0);
    let sorted: Vec<u8> = places.iter().flat_map(|place| place.read_bytes(size as usize)).collect();
    base.write_bytes(&sorted);
}
