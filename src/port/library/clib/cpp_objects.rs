//! What C++'s strings and containers have in common, and the functions on any of them.
//!
//! Each is a handle, so that it is `Copy` and lies in C's memory as any value does. What a handle
//! refers to is either frozen, and may be shared, or is owned by the one place that has the handle.
//! [`Ptr::get`] gives a frozen copy, and a method that may change an object first makes it its own.

use super::*;

/// `new T(value)`
pub fn allocated<T: Value>(value: T) -> Ptr<T> {
    Ptr(allocate(value.stored(), Kind::Heap), PhantomData)
}

/// No program that is translated catches an exception.
pub fn throw(class: &str, what: &str) -> ! {
    let _ = io::stdout().flush();
    eprintln!(
        "terminate called after throwing an instance of 'std::{}'\n  what():  {}",
        class, what
    );
    abort()
}

pub fn lesser<T: PartialOrd>(one: T, other: T) -> T {
    if other < one { other } else { one }
}

pub fn greater<T: PartialOrd>(one: T, other: T) -> T {
    if one < other { other } else { one }
}

/// The bytes move, and with them what they own.
#[track_caller]
pub fn swap_objects<T: Value>(one: Ptr<T>, other: Ptr<T>) {
    let kept = one.peek();
    one.set(other.peek());
    other.set(kept);
}

pub fn places_between<T: Value>(first: Ptr<T>, end: Ptr<T>) -> impl Iterator<Item = Ptr<T>> {
    (0..end.distance_from(first)).map(move |at| first + at)
}

#[track_caller]
pub fn reverse_range<T: Value>(first: Ptr<T>, end: Ptr<T>) {
    for at in 0..end.distance_from(first) / 2 {
        swap_objects(first + at, end - (at + 1));
    }
}

#[track_caller]
pub fn sort_range<T: Value + PartialOrd>(first: Ptr<T>, end: Ptr<T>) {
    let items: Vec<T> = places_between(first, end).map(Ptr::peek).collect();
    let sorted = merge_sorted(&items, &|one, other| other < one);
    places_between(first, end).zip(sorted).for_each(|(place, item)| place.set(item));
}

#[track_caller]
pub fn find_in_range<T: Value + PartialEq>(first: Ptr<T>, end: Ptr<T>, wanted: T) -> Ptr<T> {
    places_between(first, end).find(|place| place.peek() == wanted).unwrap_or(end)
}
