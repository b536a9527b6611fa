//! string.h

use super::*;

/// A string that is only read: one of Rust's, or a `char *`.
pub trait Text {
    /// Without the closing zero.
    #[track_caller]
    fn to_bytes(&self) -> Vec<u8>;

    fn is_missing(&self) -> bool {
        false
    }
}
impl<T: AsRef<[u8]> + ?Sized> Text for &T {
    fn to_bytes(&self) -> Vec<u8> {
        (*self).as_ref().to_vec()
    }
}

impl Text for Ptr<i8> {
    fn to_bytes(&self) -> Vec<u8> {
        self.read_string(usize::MAX)
    }

    fn is_missing(&self) -> bool {
        self.is_null()
    }
}

#[track_caller]
pub fn strlen(string: impl Text) -> u64 {
    string.to_bytes().len() as u64
}

#[track_caller]
pub fn strnlen(string: Ptr<i8>, most: u64) -> u64 {
    string.read_string(most as usize).len() as u64
}

fn difference(one: &[u8], other: &[u8]) -> i32 {
    let at = one.iter().zip(other).take_while(|pair| pair.0 == pair.1).count();
    let byte = |bytes: &[u8]| bytes.get(at).map_or(0, |&byte| i32::from(byte));
    byte(one) - byte(other)
}

#[track_caller]
pub fn strcmp(one: impl Text, other: impl Text) -> i32 {
    difference(&one.to_bytes(), &other.to_bytes())
}

#[track_caller]
pub fn strcoll(one: impl Text, other: impl Text) -> i32 {
    strcmp(one, other)
}

#[track_caller]
pub fn strncmp(one: Ptr<i8>, other: Ptr<i8>, most: u64) -> i32 {
    difference(&one.read_string(most as usize), &other.read_string(most as usize))
}

#[track_caller]
pub fn strcasecmp(one: impl Text, other: impl Text) -> i32 {
    difference(&one.to_bytes().to_ascii_lowercase(), &other.to_bytes().to_ascii_lowercase())
}

#[track_caller]
pub fn strncasecmp(one: Ptr<i8>, other: Ptr<i8>, most: u64) -> i32 {
    strcasecmp(&one.read_string(most as usize), &other.read_string(most as usize))
}

#[track_caller]
pub fn memcmp<T, U>(one: Ptr<T>, other: Ptr<U>, count: u64) -> i32 {
    // A byte at a time, since either may end after the first that differs.
    for at in 0..count {
        let (one, other) = ((one.cast::<u8>() + at).get(), (other.cast::<u8>() + at).get());
        if one != other {
            return i32::from(one) - i32::from(other);
        }
    }
    0
}

#[track_caller]
pub fn strcpy(to: Ptr<i8>, from: impl Text) -> Ptr<i8> {
    to.write_string(&from.to_bytes())
}

#[track_caller]
pub fn stpcpy(to: Ptr<i8>, from: impl Text) -> Ptr<i8> {
    strcpy(to, from) + strlen(to)
}

#[track_caller]
pub fn strncpy(to: Ptr<i8>, from: Ptr<i8>, count: u64) -> Ptr<i8> {
    let bytes = from.read_string(count as usize);
    memset(to, 0, count).write_bytes(&bytes);
    to
}

#[track_caller]
pub fn strcat(to: Ptr<i8>, from: impl Text) -> Ptr<i8> {
    strcpy(to + strlen(to), from);
    to
}

#[track_caller]
pub fn strncat(to: Ptr<i8>, from: Ptr<i8>, most: u64) -> Ptr<i8> {
    strcat(to, &from.read_string(most as usize))
}

#[track_caller]
pub fn strdup(string: impl Text) -> Ptr<i8> {
    let bytes = string.to_bytes();
    malloc(bytes.len() as u64 + 1).cast::<i8>().write_string(&bytes)
}

#[track_caller]
pub fn strndup(string: Ptr<i8>, most: u64) -> Ptr<i8> {
    strdup(&string.read_string(most as usize))
}

#[track_caller]
pub fn strchr(string: Ptr<i8>, wanted: i32) -> Ptr<i8> {
    let at = string.to_bytes().iter().chain(&[0]).position(|&byte| byte == wanted as u8);
    at.map_or(Ptr::NULL, |at| string + at as i64)
}

#[track_caller]
pub fn strrchr(string: Ptr<i8>, wanted: i32) -> Ptr<i8> {
    let at = [string.to_bytes(), vec![0]].concat().iter().rposition(|&byte| byte == wanted as u8);
    at.map_or(Ptr::NULL, |at| string + at as i64)
}

#[track_caller]
pub fn index(string: Ptr<i8>, wanted: i32) -> Ptr<i8> {
    strchr(string, wanted)
}

#[track_caller]
pub fn rindex(string: Ptr<i8>, wanted: i32) -> Ptr<i8> {
    strrchr(string, wanted)
}

#[track_caller]
pub fn memchr<T>(start: Ptr<T>, wanted: i32, count: u64) -> Ptr<()> {
    let mut places = (0..count).map(|at| start.cast::<u8>() + at);
    places.find(|place| place.get() == wanted as u8).map_or(Ptr::NULL, Ptr::cast)
}

#[track_caller]
pub fn strpbrk(string: Ptr<i8>, set: impl Text) -> Ptr<i8> {
    let found = string + strcspn(string, set);
    if found.get() == 0 { Ptr::NULL } else { found }
}

#[track_caller]
pub fn strsep(rest: Ptr<Ptr<i8>>, separators: impl Text) -> Ptr<i8> {
    let start = rest.get();
    let end = if start.is_null() { start } else { strpbrk(start, separators) };
    rest.set(if end.is_null() { end } else { end.write_string(b"") + 1 });
    start
}

#[track_caller]
pub fn strstr(string: Ptr<i8>, wanted: impl Text) -> Ptr<i8> {
    let (bytes, wanted) = (string.to_bytes(), wanted.to_bytes());
    let at = (0..=bytes.len()).find(|&at| bytes[at..].starts_with(&wanted));
    at.map_or(Ptr::NULL, |at| string + at as i64)
}

#[track_caller]
pub fn strspn(string: impl Text, set: impl Text) -> u64 {
    let set = set.to_bytes();
    string.to_bytes().iter().take_while(|byte| set.contains(byte)).count() as u64
}

#[track_caller]
pub fn strcspn(string: impl Text, set: impl Text) -> u64 {
    let set = set.to_bytes();
    string.to_bytes().iter().take_while(|byte| !set.contains(byte)).count() as u64
}

#[track_caller]
pub fn strtok(string: Ptr<i8>, separators: impl Text) -> Ptr<i8> {
    static REST: Global<Ptr<i8>> = Global::zeroed();
    let (string, separators) =
        (if string.is_null() { REST.get() } else { string }, separators.to_bytes());
    let start = string + strspn(string, &separators);
    let end = start + strcspn(start, &separators);
    REST.set(end + i32::from(end.get() != 0));
    if end.get() != 0 {
        end.set(0);
    }
    if start == end { Ptr::NULL } else { start }
}

#[track_caller]
pub fn memset<T>(to: Ptr<T>, byte: i32, count: u64) -> Ptr<()> {
    access(to.0, count as usize, true, |bytes| bytes.fill(byte as u8));
    to.cast()
}

#[track_caller]
pub fn bzero<T>(to: Ptr<T>, count: u64) {
    memset(to, 0, count);
}

#[track_caller]
pub fn memmove<T, U>(to: Ptr<T>, from: Ptr<U>, count: u64) -> Ptr<()> {
    if count > 0 {
        to.write_bytes(&from.read_bytes(count as usize));
    }
    to.cast()
}

#[track_caller]
pub fn memcpy<T, U>(to: Ptr<T>, from: Ptr<U>, count: u64) -> Ptr<()> {
    memmove(to, from, count)
}

#[track_caller]
pub fn bcopy<T, U>(from: Ptr<T>, to: Ptr<U>, count: u64) {
    memmove(to, from, count);
}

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

/// Stable, as glibc's is.
#[track_caller]
pub fn qsort<T>(base: Ptr<T>, count: u64, size: u64, compare: Ptr<Function>) {
    let mut places: Vec<Ptr<u8>> = (0..count).map(|at| base.cast::<u8>() + at * size).collect();
    places.sort_by(|&one, &other| compare.call::<i32>((one, other)).cmp(&0));
    let sorted: Vec<u8> = places.iter().flat_map(|place| place.read_bytes(size as usize)).collect();
    if count > 0 {
        base.write_bytes(&sorted);
    }
}
