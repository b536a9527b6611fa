// An allocator that counts.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static CALLS: AtomicUsize = AtomicUsize::new(0);
static BYTES: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call is passed on as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        CALLS.fetch_add(1, Relaxed);
        BYTES.fetch_add(layout.size(), Relaxed);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        System.dealloc(pointer, layout)
    }
}

#[derive(Debug, PartialEq)]
pub struct Cost {
    pub calls: usize,
    pub bytes: usize,
}

pub fn cost_of(work: impl FnOnce()) -> Cost {
    CALLS.store(0, Relaxed);
    BYTES.store(0, Relaxed);
    work();
    Cost { calls: CALLS.load(Relaxed), bytes: BYTES.load(Relaxed) }
}
