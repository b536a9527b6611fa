//! string.h

use super::*;

/// A string that is only read: one of Rust's, or a `char *`.
pub trait Text {
    /// At most so many, and never the closing zero.
    #[track_caller]
    fn first_bytes(&self, most: usize) -> Vec<u8>;

    #[track_caller]
    fn to_bytes(&self) -> Vec<u8> {
        self.first_bytes(usize::MAX)
    }

    fn is_missing(&self) -> bool {
        false
    }
}
impl<T: AsRef<[u8]> + ?Sized> Text for &T {
    fn first_bytes(&self, most: usize) -> Vec<u8> {
        (*self).as_ref().iter().take(most).copied().collect()
    }
}

impl Text for Ptr<i8> {
    fn first_bytes(&self, most: usize) -> Vec<u8> {
        self.read_string(most)
    }

    fn is_missing(&self) -> bool {
        self.is_null()
    }
}

/// Reads ever more of a string until that `is_enough`, so that the time does not depend on how long
/// the rest is.
#[track_caller]
pub fn leading(string: &impl Text, is_enough: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    let mut most = 32;
    loop {
        let bytes = string.first_bytes(most);
        if bytes.len() < most || is_enough(&bytes) {
            return bytes;
        }
        most *= 2;
    }
}

/// How many bytes at the start fit.
#[track_caller]
fn run_length(string: &impl Text, fits: impl Fn(&u8) -> bool) -> u64 {
    let bytes = leading(string, |bytes| !bytes.iter().all(&fits));
    bytes.iter().take_while(|byte| fits(byte)).count() as u64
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
    let start = leading(&one, |start| start != other.first_bytes(start.len()));
    difference(&start, &other.first_bytes(start.len() + 1))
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
    let start = leading(&one, |start| !start.eq_ignore_ascii_case(&other.first_bytes(start.len())));
    let other = other.first_bytes(start.len() + 1);
    difference(&start.to_ascii_lowercase(), &other.to_ascii_lowercase())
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
pub fn strlcpy(to: Ptr<i8>, from: impl Text, size: u64) -> u64 {
    if size > 0 {
        to.write_string(&from.first_bytes(size as usize - 1));
    }
    strlen(from)
}

#[track_caller]
pub fn strlcat(to: Ptr<i8>, from: impl Text, size: u64) -> u64 {
    let used = strnlen(to, size);
    used + strlcpy(to + used, from, size - used)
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
    let found = strchrnul(string, wanted);
    if found.get() == wanted as i8 { found } else { Ptr::NULL }
}

#[track_caller]
pub fn strchrnul(string: Ptr<i8>, wanted: i32) -> Ptr<i8> {
    string + run_length(&string, |&byte| byte != wanted as u8)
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
fn find_part(string: Ptr<i8>, wanted: &[u8], is_same: fn(&[u8], &[u8]) -> bool) -> Ptr<i8> {
    if wanted.is_empty() {
        return string;
    }
    let find = |bytes: &[u8]| bytes.windows(wanted.len()).position(|part| is_same(part, wanted));
    let at = find(&leading(&string, |bytes| find(bytes).is_some()));
    at.map_or(Ptr::NULL, |at| string + at as i64)
}

#[track_caller]
pub fn strstr(string: Ptr<i8>, wanted: impl Text) -> Ptr<i8> {
    find_part(string, &wanted.to_bytes(), |part, wanted| part == wanted)
}

#[track_caller]
pub fn strcasestr(string: Ptr<i8>, wanted: impl Text) -> Ptr<i8> {
    find_part(string, &wanted.to_bytes(), <[u8]>::eq_ignore_ascii_case)
}

#[track_caller]
pub fn strspn(string: impl Text, set: impl Text) -> u64 {
    let set = set.to_bytes();
    run_length(&string, |byte| set.contains(byte))
}

#[track_caller]
pub fn strcspn(string: impl Text, set: impl Text) -> u64 {
    let set = set.to_bytes();
    run_length(&string, |byte| !set.contains(byte))
}

#[track_caller]
pub fn strtok(string: Ptr<i8>, separators: impl Text) -> Ptr<i8> {
    static REST: Global<Ptr<i8>> = Global::zeroed();
    strtok_r(string, separators, REST.ptr())
}

#[track_caller]
pub fn strtok_r(string: Ptr<i8>, separators: impl Text, rest: Ptr<Ptr<i8>>) -> Ptr<i8> {
    let (string, separators) =
        (if string.is_null() { rest.get() } else { string }, separators.to_bytes());
    let start = string + strspn(string, &separators);
    let end = start + strcspn(start, &separators);
    rest.set(end + i32::from(end.get() != 0));
    if end.get() != 0 {
        end.set(0);
    }
    if start == end { Ptr::NULL } else { start }
}

/// That of POSIX, which cuts off the slashes at the end.
#[track_caller]
pub fn basename(path: Ptr<i8>) -> Ptr<i8> {
    if path.is_null() || path.get() == 0 {
        return Ptr::of_text(".");
    }
    let bytes = path.to_bytes();
    let Some(last) = bytes.iter().rposition(|&byte| byte != b'/') else {
        return path + (bytes.len() as u64 - 1);
    };
    if last + 1 < bytes.len() {
        (path + (last as u64 + 1)).set(0);
    }
    path + bytes[..last].iter().rposition(|&byte| byte == b'/').map_or(0, |at| at as u64 + 1)
}

#[track_caller]
pub fn memset<T>(to: Ptr<T>, byte: i32, count: u64) -> Ptr<()> {
    if count > 0 {
        with_bytes(to.0, count as usize, true, |bytes| bytes.fill(byte as u8));
    }
    to.cast()
}

#[track_caller]
pub fn bzero<T>(to: Ptr<T>, count: u64) {
    memset(to, 0, count);
}

#[track_caller]
pub fn memmove<T, U>(to: Ptr<T>, from: Ptr<U>, count: u64) -> Ptr<()> {
    to.write_bytes(&from.read_bytes(count as usize));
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
pub fn bcmp<T, U>(one: Ptr<T>, other: Ptr<U>, count: u64) -> i32 {
    memcmp(one, other, count)
}
