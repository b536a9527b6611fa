//! Pointers to typed values. They are checked as a `Ptr` is, but lead straight to their object.

use super::*;

/// One allocation. It is never given back to the system, but is used again once it is freed.
pub struct Block<T: 'static> {
    /// The position of its first element. Each life has another, far from the last.
    start: Cell<u64>,
    /// The part of `room` that is in use.
    live: Cell<&'static [T]>,
    pub room: &'static [T],
    is_on_heap: Cell<bool>,
}

const NEXT_LIFE: u64 = 1 << 32;

/// The free blocks of one type and one capacity.
struct Pool {
    key: (TypeId, usize),
    blocks: Vec<&'static dyn Any>,
}

thread_local!(static POOLS: RefCell<Vec<Pool>> = const { RefCell::new(Vec::new()) });

fn with_pool<T: Any, R>(room: usize, work: impl FnOnce(&mut Vec<&'static dyn Any>) -> R) -> R {
    POOLS.with_borrow_mut(|pools| {
        let key = (TypeId::of::<T>(), room);
        let at = pools.iter().position(|pool| pool.key == key).unwrap_or_else(|| {
            pools.push(Pool { key, blocks: Vec::new() });
            pools.len() - 1
        });
        work(&mut pools[at].blocks)
    })
}

impl<T: Cells> Block<T> {
    pub fn occupy(count: usize, is_on_heap: bool) -> &'static Block<T> {
        let room = if is_on_heap { count.next_power_of_two() } else { count };
        let used = with_pool::<T, _>(room, Vec::pop).and_then(<dyn Any>::downcast_ref);
        let block: &Block<T> = used.unwrap_or_else(|| {
            let room = Vec::leak((0..room).map(|_| T::zeroed()).collect());
            let (start, live) = (Cell::new(0), Cell::default());
            Box::leak(Box::new(Block { start, live, room, is_on_heap: Cell::default() }))
        });
        block.live.set(&block.room[..count]);
        block.is_on_heap.set(is_on_heap);
        block
    }

    pub fn give_back(&'static self) {
        self.reset(true);
        self.live.take();
        with_pool::<T, _>(self.room.len(), |blocks| blocks.push(self));
    }

    pub fn reset(&self, is_freed: bool) {
        self.live.get().iter().for_each(|element| element.reset(is_freed));
        if is_freed {
            self.start.set(self.start.get().wrapping_add(NEXT_LIFE));
        }
    }

    pub fn first(&'static self) -> Ref<T> {
        Ref { block: Some(self), position: self.start.get() }
    }
}

/// A C pointer to a value that is only ever seen as a `T`.
pub struct Ref<T: 'static> {
    block: Option<&'static Block<T>>,
    position: u64,
}
impl<T> Ref<T> {
    pub const NULL: Self = Ref { block: None, position: 0 };

    pub fn is_null(self) -> bool {
        self.block.is_none()
    }

    /// `self - start`
    pub fn distance_from(self, start: Self) -> i64 {
        self.position.wrapping_sub(start.position) as i64
    }

    fn address(self) -> (Option<*const Block<T>>, i64) {
        (self.block.map(|block| block as *const Block<T>), self.position as i64)
    }

    #[track_caller]
    #[inline(always)]
    fn target(self) -> &'static T {
        let element = self.block.and_then(|block| {
            block.live.get().get(self.position.wrapping_sub(block.start.get()) as usize)
        });
        match element {
            Some(element) => element,
            None => self.stop(),
        }
    }

    #[track_caller]
    #[cold]
    fn stop(self) -> ! {
        let pointer = match self.block.map(|block| block.start.get().wrapping_sub(self.position)) {
            None => "a null pointer",
            Some(lives) if lives as i64 > (NEXT_LIFE / 2) as i64 => {
                "a pointer to what was freed or has gone out of scope"
            }
            Some(_) => "a pointer that is out of range",
        };
        panic!("undefined behaviour: an access through {}", pointer)
    }
}
impl<T> Copy for Ref<T> {}
impl<T> Clone for Ref<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Default for Ref<T> {
    fn default() -> Self {
        Ref::NULL
    }
}
impl<T> PartialEq for Ref<T> {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}
impl<T> PartialOrd for Ref<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.address().partial_cmp(&other.address())
    }
}
impl<T, I: Into<i128>> Add<I> for Ref<T> {
    type Output = Self;

    fn add(self, count: I) -> Self {
        Ref { position: self.position.wrapping_add(count.into() as u64), ..self }
    }
}
impl<T, I: Into<i128>> Sub<I> for Ref<T> {
    type Output = Self;

    fn sub(self, count: I) -> Self {
        Ref { position: self.position.wrapping_sub(count.into() as u64), ..self }
    }
}
impl<T> Deref for Ref<T> {
    type Target = T;

    #[track_caller]
    #[inline(always)]
    fn deref(&self) -> &T {
        self.target()
    }
}
impl<T, I: Into<i128>> Index<I> for Ref<T> {
    type Output = T;

    #[track_caller]
    #[inline(always)]
    fn index(&self, count: I) -> &T {
        (*self + count).target()
    }
}

impl<T: Cells> Ref<T> {
    /// `malloc` of one value, which is zero.
    pub fn alloc() -> Self {
        Ref::alloc_array(1)
    }

    /// It is null if the values would take more than 2 GiB.
    pub fn alloc_array(count: u64) -> Self {
        match count.saturating_mul(mem::size_of::<T>().max(1) as u64) {
            bytes if bytes > 1 << 31 => Ref::NULL,
            _ => Block::occupy(count as usize, true).first(),
        }
    }

    /// Typed values in the place of a fresh block of bytes, of which `each` make one in C.
    #[track_caller]
    pub fn in_place_of<U>(bytes: Ptr<U>, each: u64) -> Self {
        match bytes.is_null() {
            true => Ref::NULL,
            false => Ref::alloc_array(release(bytes.0, Kind::Heap).len() as u64 / each),
        }
    }

    #[track_caller]
    fn heap_block(self) -> &'static Block<T> {
        let is_whole =
            |block: &&Block<T>| block.is_on_heap.get() && block.start.get() == self.position;
        let block = self.block.filter(is_whole);
        block.expect("undefined behaviour: this was freed already, or did not come from malloc")
    }

    #[track_caller]
    pub fn free(self) {
        if !self.is_null() {
            self.heap_block().give_back();
        }
    }

    /// Within the block's room the values stay where they are, so to grow by steps takes linear time.
    #[track_caller]
    pub fn realloc(self, count: u64) -> Self {
        if self.is_null() {
            return Ref::alloc_array(count);
        }
        let (old, live) = (self.heap_block(), self.heap_block().live.get());
        if count == 0 {
            old.give_back();
            return Ref::NULL;
        } else if count <= old.room.len() as u64 {
            live.iter().skip(count as usize).for_each(|element| element.reset(true));
            old.live.set(&old.room[..count as usize]);
            old.start.set(self.position.wrapping_add(NEXT_LIFE));
            return old.first();
        }
        let new = Ref::<T>::alloc_array(count);
        if let Some(block) = new.block {
            live.iter().zip(block.room).for_each(|(old, new)| new.exchange(old));
            old.give_back();
        }
        new
    }

    /// `memset` to zero, of this many values.
    #[track_caller]
    pub fn clear(self, count: u64) -> Self {
        for at in 0..count {
            self[at].reset(false);
        }
        self
    }
}

impl<T: Copy> Ref<Cell<T>> {
    /// `memmove` of this many values.
    #[track_caller]
    pub fn copy_from(self, source: Self, count: u64) -> Self {
        let is_forward = self < source;
        for step in 0..count {
            let at = if is_forward { step } else { count - 1 - step };
            self[at].set(source[at].get());
        }
        self
    }
}
