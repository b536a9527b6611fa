//! C's memory. An address is an object's generation, its number, and an offset in it.

use super::*;

const OFFSET_BITS: u32 = 28;

const NUMBER_BITS: u32 = 24;

pub const LARGEST_OBJECT: u64 = 1 << (OFFSET_BITS - 1);

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Variable,
    Heap,
    Literal,
    Released,
}

struct Object {
    bytes: Vec<u8>,
    kind: Kind,
    /// Of its first byte. An object that takes its place gets another generation.
    address: u64,
}

struct Memory {
    objects: Vec<Object>,
    released: Vec<usize>,
}
impl Memory {
    /// A released object has no bytes, and an address of another generation is far from them.
    #[inline(always)]
    fn bytes_at(&mut self, address: u64, size: usize, writes: bool) -> Option<&mut [u8]> {
        let number = (address >> OFFSET_BITS) as usize % (1 << NUMBER_BITS);
        let object = self.objects.get_mut(number.wrapping_sub(1))?;
        if writes && object.kind == Kind::Literal {
            return None;
        }
        let offset = address.wrapping_sub(object.address) as usize;
        object.bytes.get_mut(offset..offset.checked_add(size)?)
    }

    fn find(&mut self, address: u64) -> Result<(&mut Object, usize), &'static str> {
        let number = (address >> OFFSET_BITS) as usize % (1 << NUMBER_BITS);
        let object = self.objects.get_mut(number.wrapping_sub(1));
        match object.ok_or(if address < 1 << OFFSET_BITS {
            "a null pointer"
        } else {
            "a stray pointer"
        })? {
            object
                if object.kind == Kind::Released
                    || object.address >> OFFSET_BITS != address >> OFFSET_BITS =>
            {
                Err("a pointer to what was freed or has gone out of scope")
            }
            object => Ok((object, address as usize % (1 << OFFSET_BITS))),
        }
    }
}

thread_local!(static MEMORY: RefCell<Memory> = const {
    RefCell::new(Memory { objects: Vec::new(), released: Vec::new() })
});

pub fn allocate(bytes: Vec<u8>, kind: Kind) -> u64 {
    MEMORY.with_borrow_mut(|memory| {
        let at = memory.released.pop().unwrap_or(memory.objects.len());
        let address = match memory.objects.get(at) {
            Some(old) => old.address.wrapping_add(1 << (OFFSET_BITS + NUMBER_BITS)),
            None => (at as u64 + 1) << OFFSET_BITS,
        };
        assert!(at + 1 < 1 << NUMBER_BITS, "there are more than 16 million objects");
        let object = Object { bytes, kind, address };
        if at < memory.objects.len() {
            memory.objects[at] = object
        } else {
            memory.objects.push(object)
        }
        address
    })
}

#[track_caller]
pub fn release(address: u64, kind: Kind) -> Vec<u8> {
    let bytes = MEMORY.with_borrow_mut(|memory| {
        let (object, _) =
            memory.find(address).ok().filter(|found| found.0.kind == kind && found.1 == 0)?;
        object.kind = Kind::Released;
        let bytes = mem::take(&mut object.bytes);
        memory.released.push((address >> OFFSET_BITS) as usize % (1 << NUMBER_BITS) - 1);
        Some(bytes)
    });
    bytes.expect("undefined behaviour: this was freed already, or did not come from malloc")
}

/// A step so long that it could land in another object gives a stray pointer.
#[inline]
pub fn moved(address: u64, count: i64, size: usize) -> u64 {
    let step = count.saturating_mul(size.max(1) as i64);
    if step.unsigned_abs() > 1 << (OFFSET_BITS - 1) {
        u64::MAX
    } else {
        address.wrapping_add(step as u64)
    }
}

#[track_caller]
#[inline(always)]
pub fn with_bytes<R>(
    address: u64,
    size: usize,
    writes: bool,
    work: impl FnOnce(&mut [u8]) -> R,
) -> R {
    // `with` is not always inlined, and `try_with` is.
    let result = MEMORY
        .try_with(|memory| memory.try_borrow_mut().ok()?.bytes_at(address, size, writes).map(work));
    match result {
        Ok(Some(result)) => result,
        _ => bad_access(address, writes),
    }
}

#[track_caller]
#[cold]
fn bad_access(address: u64, writes: bool) -> ! {
    let pointer = MEMORY.with_borrow_mut(|memory| match memory.find(address) {
        Ok((object, _)) if writes && object.kind == Kind::Literal => {
            "a pointer to a string literal"
        }
        Ok(_) => "a pointer that is out of range",
        Err(pointer) => pointer,
    });
    panic!("undefined behaviour: {} through {}", if writes { "a write" } else { "a read" }, pointer)
}

/// How many bytes of the object are at this address or after it. None are, at a bad one.
pub fn room_at(address: u64) -> usize {
    let room = |(object, offset): (&mut Object, usize)| object.bytes.len().saturating_sub(offset);
    MEMORY.with_borrow_mut(|memory| memory.find(address).map_or(0, room))
}

pub fn is_on_heap(address: u64) -> bool {
    MEMORY.with_borrow_mut(|memory| {
        memory.find(address).is_ok_and(|found| found.0.kind == Kind::Heap)
    })
}

/// Puts the `new` bytes in the place of a part of an object, whose address stays.
#[track_caller]
pub fn splice_object(address: u64, part: std::ops::Range<usize>, new: &[u8]) {
    let size = MEMORY.with_borrow_mut(|memory| {
        let bytes = &mut memory.find(address).ok()?.0.bytes;
        bytes.get(part.clone())?;
        bytes.splice(part, new.iter().copied());
        Some(bytes.len() as u64)
    });
    let size = size.expect("undefined behaviour: this place is not in the container");
    assert!(size <= LARGEST_OBJECT, "a string or a vector has more than 128 MiB");
}

fn is_too_large(size: u64) -> bool {
    let is_too_large = size > LARGEST_OBJECT;
    if is_too_large {
        errno.set(12);
    }
    is_too_large
}

pub fn malloc(size: u64) -> Ptr<()> {
    if is_too_large(size) {
        return Ptr::NULL;
    }
    Ptr(allocate(vec![0; size as usize], Kind::Heap), PhantomData)
}

pub fn calloc(count: u64, size: u64) -> Ptr<()> {
    malloc(count.saturating_mul(size))
}

/// The address changes, but the bytes stay where they are, so to grow by steps takes linear time.
#[track_caller]
pub fn realloc<T>(old: Ptr<T>, size: u64) -> Ptr<()> {
    if old.is_null() || is_too_large(size) {
        return malloc(size);
    }
    let mut bytes = release(old.0, Kind::Heap);
    bytes.resize(size as usize, 0);
    if size == 0 { Ptr::NULL } else { Ptr(allocate(bytes, Kind::Heap), PhantomData) }
}

#[track_caller]
pub fn reallocarray<T>(old: Ptr<T>, count: u64, size: u64) -> Ptr<()> {
    realloc(old, count.saturating_mul(size))
}

/// Its memory is never given back.
pub fn alloca(size: u64) -> Ptr<()> {
    malloc(size)
}

#[track_caller]
pub fn free<T>(old: Ptr<T>) {
    if !old.is_null() {
        release(old.0, Kind::Heap);
    }
}
