//! `std::map` and `std::set`, which is a map to `()`.
//!
//! An iterator points to an entry, and the end is null. An entry is an object of its own: a struct
//! of the key and the value, and after that the number of its map and the key's sorting bytes.

use super::*;

pub trait Key: Value {
    /// They are in the order that the keys are.
    fn sorting_bytes(self) -> Vec<u8>;
}

impl Key for CppString {
    fn sorting_bytes(self) -> Vec<u8> {
        self.to_bytes()
    }
}

impl<T> Key for Ptr<T> {
    fn sorting_bytes(self) -> Vec<u8> {
        self.0.to_be_bytes().to_vec()
    }
}

impl Key for f64 {
    fn sorting_bytes(self) -> Vec<u8> {
        // The sum makes -0 into 0.
        let bits = (self + 0.0).to_bits();
        if self < 0.0 { !bits } else { bits | 1 << 63 }.to_be_bytes().to_vec()
    }
}

impl Key for f32 {
    fn sorting_bytes(self) -> Vec<u8> {
        f64::from(self).sorting_bytes()
    }
}

macro_rules! whole_keys {
    ($($number:ident)*) => {$(
        impl Key for $number {
            fn sorting_bytes(self) -> Vec<u8> {
                (i128::from(self) - i128::from(i64::MIN)).to_be_bytes().to_vec()
            }
        }
    )*};
}
whole_keys!(i8 u8 i16 u16 i32 u32 i64 u64);

#[derive(Default)]
struct Entries {
    addresses: std::collections::BTreeMap<Vec<u8>, u64>,
    is_owned: bool,
}

// A map is its place here. The first is the empty one that a map of zeros has.
thread_local!(static MAPS: RefCell<Vec<Entries>> = RefCell::new(vec![Entries::default()]));

pub struct Map<K, V>(u64, PhantomData<fn() -> (K, V)>);

impl<K, V> Copy for Map<K, V> {}

impl<K, V> Clone for Map<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map(0, PhantomData)
    }
}

impl<K: Key, V: Value> Value for Map<K, V> {
    const SIZE: usize = 8;

    fn load(bytes: &[u8]) -> Self {
        Map(u64::load(bytes), PhantomData)
    }

    fn store(self, bytes: &mut [u8]) {
        self.0.store(bytes);
    }

    fn copied(self) -> Self {
        if self.with_entries(|entries| entries.is_owned) { self.duplicate(false) } else { self }
    }
}

impl<K: Key, V: Value> Map<K, V> {
    fn with_entries<R>(self, work: impl FnOnce(&mut Entries) -> R) -> R {
        MAPS.with_borrow_mut(|maps| work(&mut maps[self.0 as usize]))
    }

    fn fresh(is_owned: bool) -> Self {
        MAPS.with_borrow_mut(|maps| {
            maps.push(Entries { is_owned, ..Entries::default() });
            Map(maps.len() as u64 - 1, PhantomData)
        })
    }

    fn duplicate(self, is_owned: bool) -> Self {
        let copy = Map::fresh(is_owned);
        let all: Vec<u64> =
            self.with_entries(|entries| entries.addresses.values().copied().collect());
        for address in all {
            copy.add_copy(Ptr::from_address(address));
        }
        copy
    }

    fn value_in(entry: Ptr<()>) -> Ptr<V> {
        (entry.cast::<u8>() + K::SIZE.next_multiple_of(V::ALIGN.max(1)) as u64).cast()
    }

    fn look_up(self, key: K) -> Option<Ptr<()>> {
        let key = key.sorting_bytes();
        self.with_entries(|entries| entries.addresses.get(&key).copied()).map(Ptr::from_address)
    }

    /// Gives the key's entry, which is left as it is if there was one.
    fn add(self, key: K, value: V) -> Ptr<()> {
        self.look_up(key).unwrap_or_else(|| {
            let end = K::SIZE.next_multiple_of(V::ALIGN.max(1)) + V::SIZE;
            let size = end.next_multiple_of(K::ALIGN.max(V::ALIGN));
            let bytes = [vec![0; size], self.0.stored(), key.sorting_bytes()].concat();
            let entry = Ptr::from_address(allocate(bytes, Kind::Heap));
            entry.cast().set(key);
            Self::value_in(entry).set(value);
            self.with_entries(|entries| entries.addresses.insert(key.sorting_bytes(), entry.0));
            entry
        })
    }

    fn add_copy(self, pair: Ptr<()>) {
        self.add(pair.cast::<K>().get(), Self::value_in(pair).get());
    }

    pub fn of_items<P: Value, const N: usize>(pairs: [P; N]) -> Self {
        let map = Map::fresh(false);
        pairs.iter().for_each(|&pair| map.add_copy(Local::new(pair).cast()));
        map
    }

    pub fn size(self) -> u64 {
        self.with_entries(|entries| entries.addresses.len() as u64)
    }

    pub fn is_empty(self) -> bool {
        self.size() == 0
    }

    pub fn contains(self, key: K) -> bool {
        self.look_up(key).is_some()
    }

    pub fn count(self, key: K) -> u64 {
        self.contains(key).into()
    }

    pub fn end(self) -> Ptr<()> {
        Ptr::NULL
    }
}

/// `++iterator`
#[track_caller]
pub fn next_entry<T: Value>(entry: Ptr<T>) -> Ptr<T> {
    use std::ops::Bound::{Excluded, Unbounded};
    let number = (entry + 1).cast::<u64>();
    let (map, key) = (number.get() as usize, (number + 1).read_bytes(room_at((number + 1).0)));
    MAPS.with_borrow(|maps| {
        let next = maps[map].addresses.range((Excluded(key), Unbounded)).next();
        Ptr::from_address(next.map_or(0, |next| *next.1))
    })
}

impl<K: Key, V: Value> Ptr<Map<K, V>> {
    /// From here on the entries are this map's own.
    #[track_caller]
    fn owned(self) -> Map<K, V> {
        if !self.peek().with_entries(|entries| entries.is_owned) {
            self.set(self.peek().duplicate(true));
        }
        self.peek()
    }

    #[track_caller]
    pub fn element(self, key: K) -> Ptr<V> {
        Map::<K, V>::value_in(self.owned().add(key, zero()))
    }

    #[track_caller]
    pub fn at(self, key: K) -> Ptr<V> {
        let entry = self.owned().look_up(key);
        Map::<K, V>::value_in(entry.unwrap_or_else(|| throw("out_of_range", "map::at")))
    }

    #[track_caller]
    pub fn find(self, key: K) -> Ptr<()> {
        self.owned().look_up(key).unwrap_or(Ptr::NULL)
    }

    #[track_caller]
    pub fn begin(self) -> Ptr<()> {
        let first = self.owned().with_entries(|entries| entries.addresses.values().next().copied());
        Ptr::from_address(first.unwrap_or(0))
    }

    #[track_caller]
    pub fn insert<P: Value>(self, pair: P) {
        self.owned().add_copy(Local::new(pair).cast());
    }

    #[track_caller]
    pub fn emplace(self, key: K, value: V) {
        self.owned().add(key, value);
    }

    #[track_caller]
    pub fn erase(self, key: K) -> u64 {
        let key = key.sorting_bytes();
        let erased = self.owned().with_entries(|entries| entries.addresses.remove(&key));
        erased.map(|address| release(address, Kind::Heap)).is_some().into()
    }

    #[track_caller]
    pub fn erase_at<T: Value>(self, entry: Ptr<T>) -> Ptr<()> {
        let next = next_entry(entry);
        self.erase(entry.cast::<K>().peek());
        next.cast()
    }

    #[track_caller]
    pub fn clear(self) {
        let erased = self.owned().with_entries(|entries| mem::take(&mut entries.addresses));
        erased.values().for_each(|&address| drop(release(address, Kind::Heap)));
    }
}
