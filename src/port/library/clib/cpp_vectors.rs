//! `std::vector` and `std::stack`

use super::*;

/// Its items, which fill their object exactly, so a step past the last is found out.
pub struct Vector<T>(Ptr<T>);

impl<T> Copy for Vector<T> {}

impl<T> Clone for Vector<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Default for Vector<T> {
    fn default() -> Self {
        Vector(Ptr::NULL)
    }
}

impl<T: Value> Value for Vector<T> {
    const SIZE: usize = 8;

    fn load(bytes: &[u8]) -> Self {
        Vector(Ptr::load(bytes))
    }

    fn store(self, bytes: &mut [u8]) {
        self.0.store(bytes);
    }

    fn copied(self) -> Self {
        if is_on_heap((self.0).0) { Vector::of_range(self.0, self.0 + self.size()) } else { self }
    }
}

#[track_caller]
fn copied_bytes<T: Value>(first: Ptr<T>, end: Ptr<T>) -> Vec<u8> {
    places_between(first, end).flat_map(|place| place.get().stored()).collect()
}

fn repeated_bytes<T: Value>(count: u64, item: T) -> Vec<u8> {
    if count.saturating_mul(T::SIZE as u64) > LARGEST_OBJECT {
        throw("length_error", "cannot create std::vector larger than max_size()");
    }
    item.stored().repeat(count as usize)
}

impl<T: Value> Vector<T> {
    fn frozen(bytes: Vec<u8>) -> Self {
        Vector(Ptr::from_address(allocate(bytes, Kind::Literal)))
    }

    pub fn of_items<const N: usize>(items: [T; N]) -> Self {
        Vector::frozen(items.stored())
    }

    #[track_caller]
    pub fn of_range(first: Ptr<T>, end: Ptr<T>) -> Self {
        Vector::frozen(copied_bytes(first, end))
    }

    pub fn repeated(count: u64, item: T) -> Self {
        Vector::frozen(repeated_bytes(count, item))
    }

    pub fn size(self) -> u64 {
        (room_at((self.0).0) / T::SIZE.max(1)) as u64
    }

    pub fn is_empty(self) -> bool {
        self.size() == 0
    }
}

impl<T: Value> Ptr<Vector<T>> {
    /// From here on the items are this vector's own.
    #[track_caller]
    pub fn begin(self) -> Ptr<T> {
        let Vector(start) = self.peek();
        if !is_on_heap(start.0) {
            let bytes = start.read_bytes(room_at(start.0));
            self.set(Vector(Ptr::from_address(allocate(bytes, Kind::Heap))));
        }
        self.peek().0
    }

    #[track_caller]
    pub fn end(self) -> Ptr<T> {
        self.begin() + self.peek().size()
    }

    #[track_caller]
    pub fn last(self) -> Ptr<T> {
        self.element(self.peek().size().wrapping_sub(1))
    }

    #[track_caller]
    pub fn element(self, at: u64) -> Ptr<T> {
        self.begin() + at
    }

    #[track_caller]
    pub fn at(self, at: u64) -> Ptr<T> {
        let size = self.peek().size();
        if at >= size {
            let what = format!("__n (which is {}) >= this->size() (which is {})", at, size);
            throw("out_of_range", &format!("vector::_M_range_check: {}", what));
        }
        self.element(at)
    }

    #[track_caller]
    fn splice(self, first: Ptr<T>, end: Ptr<T>, new: &[u8]) -> Ptr<T> {
        let start = self.begin().0;
        let offset = |place: Ptr<T>| place.0.wrapping_sub(start) as usize;
        splice_object(start, offset(first)..offset(end), new);
        first
    }

    #[track_caller]
    pub fn insert_at(self, place: Ptr<T>, item: T) -> Ptr<T> {
        self.splice(place, place, &item.stored())
    }

    #[track_caller]
    pub fn insert_range(self, place: Ptr<T>, first: Ptr<T>, end: Ptr<T>) -> Ptr<T> {
        self.splice(place, place, &copied_bytes(first, end))
    }

    #[track_caller]
    pub fn erase_range(self, first: Ptr<T>, end: Ptr<T>) -> Ptr<T> {
        self.splice(first, end, &[])
    }

    #[track_caller]
    pub fn erase_at(self, place: Ptr<T>) -> Ptr<T> {
        self.erase_range(place, place + 1)
    }

    #[track_caller]
    pub fn push_back(self, item: T) {
        self.insert_at(self.end(), item);
    }

    #[track_caller]
    pub fn pop_back(self) {
        self.erase_at(self.last());
    }

    #[track_caller]
    pub fn assign(self, count: u64, item: T) {
        self.splice(self.begin(), self.end(), &repeated_bytes(count, item));
    }

    #[track_caller]
    pub fn resize(self, size: u64, item: T) {
        let kept = size.min(self.peek().size());
        self.splice(self.element(kept), self.end(), &repeated_bytes(size - kept, item));
    }

    pub fn reserve(self, _: u64) {}

    #[track_caller]
    pub fn clear(self) {
        self.erase_range(self.begin(), self.end());
    }
}
