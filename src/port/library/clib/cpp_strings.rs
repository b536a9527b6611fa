//! `std::string`

use super::*;

/// The address of its bytes, which have a zero after them. Equal frozen ones have one address.
#[derive(Clone, Copy, Default)]
pub struct CppString(u64);

impl Value for CppString {
    const SIZE: usize = 8;

    fn load(bytes: &[u8]) -> Self {
        CppString(u64::load(bytes))
    }

    fn store(self, bytes: &mut [u8]) {
        self.0.store(bytes);
    }

    fn copied(self) -> Self {
        if is_on_heap(self.0) { CppString::of(self) } else { self }
    }
}

impl Text for CppString {
    fn first_bytes(&self, most: usize) -> Vec<u8> {
        self.bytes_from(0, most)
    }
}

impl Text for i8 {
    fn first_bytes(&self, most: usize) -> Vec<u8> {
        vec![*self as u8; most.min(1)]
    }
}

impl PartialEq for CppString {
    fn eq(&self, other: &Self) -> bool {
        self.to_bytes() == other.to_bytes()
    }
}

impl PartialOrd for CppString {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.to_bytes().partial_cmp(&other.to_bytes())
    }
}

/// The difference of the first bytes that differ, or else of the lengths.
#[track_caller]
pub fn compare_strings(one: impl Text, other: impl Text) -> i32 {
    let (one, other) = (one.to_bytes(), other.to_bytes());
    match one.iter().zip(&other).find(|pair| pair.0 != pair.1) {
        Some((&one, &other)) => i32::from(one) - i32::from(other),
        None => one.len() as i32 - other.len() as i32,
    }
}

impl CppString {
    #[track_caller]
    pub fn of(text: impl Text) -> Self {
        CppString(Ptr::of_text(text).0)
    }

    #[track_caller]
    pub fn of_part(whole: impl Text, from: u64, count: u64) -> Self {
        let whole = CppString::of(whole);
        CppString::of(&whole.bytes_from(whole.checked("basic_string", from), count as usize))
    }

    #[track_caller]
    pub fn of_bytes(start: Ptr<i8>, count: u64) -> Self {
        CppString::of(&start.read_bytes(count as usize))
    }

    #[track_caller]
    pub fn of_range(first: Ptr<i8>, end: Ptr<i8>) -> Self {
        CppString::of_bytes(first, end.distance_from(first) as u64)
    }

    pub fn repeated(count: u64, character: i8) -> Self {
        CppString::of(&copies(count, character))
    }

    /// `one + other`
    #[track_caller]
    pub fn joined(one: impl Text, other: impl Text) -> Self {
        CppString::of(&[one.to_bytes(), other.to_bytes()].concat())
    }

    pub fn size(self) -> u64 {
        room_at(self.0).saturating_sub(1) as u64
    }

    pub fn is_empty(self) -> bool {
        self.size() == 0
    }

    pub fn c_str(self) -> Ptr<i8> {
        if self.0 == 0 { Ptr::of_text("") } else { Ptr::from_address(self.0) }
    }

    fn bytes_from(self, from: usize, most: usize) -> Vec<u8> {
        let count = (self.size() as usize).saturating_sub(from).min(most);
        (Ptr::<u8>::from_address(self.0) + from as u64).read_bytes(count)
    }

    /// A position that is at most the end.
    fn checked(self, method: &str, at: u64) -> usize {
        if at > self.size() {
            let what = format!("__pos (which is {}) > this->size() (which is {})", at, self.size());
            throw("out_of_range", &format!("basic_string::{}: {}", method, what));
        }
        at as usize
    }

    pub fn substr(self, from: u64, count: u64) -> Self {
        CppString::of(&self.bytes_from(self.checked("substr", from), count as usize))
    }

    #[track_caller]
    pub fn compare(self, other: impl Text) -> i32 {
        compare_strings(self, other)
    }

    #[track_caller]
    pub fn compare_part(self, from: u64, count: u64, other: impl Text) -> i32 {
        compare_strings(&self.bytes_from(self.checked("compare", from), count as usize), other)
    }

    /// The first of the `positions` where the next `count` bytes fit, or `npos`.
    fn search(
        self,
        mut positions: impl Iterator<Item = u64>,
        count: usize,
        fits: impl Fn(&[u8]) -> bool,
    ) -> u64 {
        positions.find(|&at| fits(&self.bytes_from(at as usize, count))).unwrap_or(u64::MAX)
    }

    #[track_caller]
    pub fn find(self, wanted: impl Text, from: u64) -> u64 {
        let wanted = wanted.to_bytes();
        self.search(from..=self.size(), wanted.len(), |part| part == wanted)
    }

    #[track_caller]
    pub fn rfind(self, wanted: impl Text, from: u64) -> u64 {
        let wanted = wanted.to_bytes();
        self.search((0..=from.min(self.size())).rev(), wanted.len(), |part| part == wanted)
    }

    #[track_caller]
    fn search_in_set(
        self,
        positions: impl Iterator<Item = u64>,
        set: impl Text,
        is_in: bool,
    ) -> u64 {
        let set = set.to_bytes();
        self.search(positions, 1, |part| part.iter().any(|byte| set.contains(byte) == is_in))
    }

    #[track_caller]
    pub fn find_first_of(self, set: impl Text, from: u64) -> u64 {
        self.search_in_set(from..self.size(), set, true)
    }

    #[track_caller]
    pub fn find_first_not_of(self, set: impl Text, from: u64) -> u64 {
        self.search_in_set(from..self.size(), set, false)
    }

    #[track_caller]
    pub fn find_last_of(self, set: impl Text, from: u64) -> u64 {
        self.search_in_set((0..=from.min(self.size())).rev(), set, true)
    }

    #[track_caller]
    pub fn find_last_not_of(self, set: impl Text, from: u64) -> u64 {
        self.search_in_set((0..=from.min(self.size())).rev(), set, false)
    }
}

fn copies(count: u64, character: i8) -> Vec<u8> {
    if count > LARGEST_OBJECT {
        throw("length_error", "basic_string::_M_create");
    }
    vec![character as u8; count as usize]
}

impl Ptr<CppString> {
    /// From here on the bytes are this string's own.
    #[track_caller]
    pub fn begin(self) -> Ptr<i8> {
        if !is_on_heap(self.peek().0) {
            let bytes = [self.peek().to_bytes(), vec![0]].concat();
            self.set(CppString(allocate(bytes, Kind::Heap)));
        }
        self.peek().c_str()
    }

    #[track_caller]
    pub fn end(self) -> Ptr<i8> {
        self.begin() + self.peek().size()
    }

    #[track_caller]
    pub fn last(self) -> Ptr<i8> {
        self.end() - 1
    }

    #[track_caller]
    pub fn element(self, at: u64) -> Ptr<i8> {
        self.begin() + at
    }

    #[track_caller]
    pub fn at(self, at: u64) -> Ptr<i8> {
        let size = self.peek().size();
        if at >= size {
            let what = format!("__n (which is {}) >= this->size() (which is {})", at, size);
            throw("out_of_range", &format!("basic_string::at: {}", what));
        }
        self.element(at)
    }

    #[track_caller]
    fn splice(self, method: &str, from: u64, count: u64, new: &[u8]) -> Self {
        let (start, size) = (self.peek().checked(method, from), self.peek().size());
        splice_object(self.begin().0, start..from.saturating_add(count).min(size) as usize, new);
        self
    }

    #[track_caller]
    pub fn replace(self, from: u64, count: u64, new: impl Text) -> Self {
        self.splice("replace", from, count, &new.to_bytes())
    }

    #[track_caller]
    pub fn assign(self, new: impl Text) -> Self {
        self.replace(0, u64::MAX, new)
    }

    #[track_caller]
    pub fn append(self, more: impl Text) -> Self {
        self.replace(self.peek().size(), 0, more)
    }

    #[track_caller]
    pub fn append_copies(self, count: u64, character: i8) -> Self {
        self.append(&copies(count, character))
    }

    #[track_caller]
    pub fn insert(self, at: u64, more: impl Text) -> Self {
        self.replace(at, 0, more)
    }

    #[track_caller]
    pub fn insert_copies(self, at: u64, count: u64, character: i8) -> Self {
        self.splice("insert", at, 0, &copies(count, character))
    }

    #[track_caller]
    pub fn insert_at(self, place: Ptr<i8>, character: i8) -> Ptr<i8> {
        self.insert(place.distance_from(self.begin()) as u64, character);
        place
    }

    #[track_caller]
    pub fn erase(self, from: u64, count: u64) -> Self {
        self.splice("erase", from, count, b"")
    }

    #[track_caller]
    pub fn erase_range(self, first: Ptr<i8>, end: Ptr<i8>) -> Ptr<i8> {
        self.erase(first.distance_from(self.begin()) as u64, end.distance_from(first) as u64);
        first
    }

    #[track_caller]
    pub fn erase_at(self, place: Ptr<i8>) -> Ptr<i8> {
        self.erase_range(place, place + 1)
    }

    #[track_caller]
    pub fn pop_back(self) {
        self.erase_at(self.last());
    }

    #[track_caller]
    pub fn resize(self, size: u64, character: i8) {
        self.append_copies(size.saturating_sub(self.peek().size()), character)
            .erase(size, u64::MAX);
    }

    pub fn reserve(self, _: u64) {}

    #[track_caller]
    pub fn clear(self) {
        self.erase(0, u64::MAX);
    }
}
