//! Typed variables and fields that a `Ref` can point to.

use super::*;

/// An array variable or field that can be pointed into. Those pointers go bad when it is dropped.
pub struct OwnedArray<T: Cells, const N: usize> {
    block: &'static Block<T>,
}
impl<T: Cells, const N: usize> OwnedArray<T, N> {
    /// A pointer to the first element.
    pub fn start(&self) -> Ref<T> {
        self.block.first()
    }
}
impl<T: Cells, const N: usize> Deref for OwnedArray<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.block.room
    }
}
impl<T: Cells, const N: usize> Drop for OwnedArray<T, N> {
    fn drop(&mut self) {
        self.block.give_back();
    }
}
impl<T: Cells, const N: usize> Cells for OwnedArray<T, N> {
    fn zeroed() -> Self {
        OwnedArray { block: Block::occupy(N, false) }
    }

    fn reset(&self, is_freed: bool) {
        self.block.reset(is_freed);
    }

    fn exchange(&self, other: &Self) {
        self.iter().zip(other.iter()).for_each(|(own, other)| own.exchange(other));
    }
}
impl<T: Cells + Fill, const N: usize> Fill for OwnedArray<T, N> {
    type Plain = [T::Plain; N];

    fn fill_with_value(&self, value: Self::Plain) {
        self.iter().zip(value).for_each(|(cells, value)| cells.fill_with_value(value));
    }
}

/// Any other variable or field that can be pointed to.
pub struct Owned<T: Cells> {
    only: OwnedArray<T, 1>,
}
impl<T: Cells> Owned<T> {
    pub fn ptr(&self) -> Ref<T> {
        self.only.start()
    }
}
impl<T: Cells> Deref for Owned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.only[0]
    }
}
impl<T: Cells> Cells for Owned<T> {
    fn zeroed() -> Self {
        Owned { only: Cells::zeroed() }
    }

    fn reset(&self, is_freed: bool) {
        self.only.reset(is_freed);
    }

    fn exchange(&self, other: &Self) {
        self.only.exchange(&other.only);
    }
}
impl<T: Cells + Fill> Fill for Owned<T> {
    type Plain = T::Plain;

    fn fill_with_value(&self, value: T::Plain) {
        self.only[0].fill_with_value(value);
    }
}

/// A field of a typed struct that lies in C's memory, as an array of `char` must for `strcpy`.
pub struct InBytes<T: Value> {
    local: RefCell<Local<T>>,
}
impl<T: Value> InBytes<T> {
    pub fn ptr(&self) -> Ptr<T> {
        self.local.borrow().ptr()
    }
}
impl<T: Value + 'static> Cells for InBytes<T> {
    fn zeroed() -> Self {
        InBytes { local: RefCell::new(Local::zeroed()) }
    }

    fn reset(&self, is_freed: bool) {
        if is_freed { drop(self.local.replace(Local::zeroed())) } else { self.ptr().set(zero()) }
    }

    fn exchange(&self, other: &Self) {
        let own = self.ptr().get();
        self.ptr().set(other.ptr().get());
        other.ptr().set(own);
    }
}
