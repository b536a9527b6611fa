//! Counts the steps of a program: each block of code that the compiler has instrumented, and each
//! eight bytes that the linker has seen moved. This crate itself is not instrumented.

static mut STEPS: usize = 0;

pub fn taken_by<T>(work: impl FnOnce() -> T) -> usize {
    let before = so_far();
    std::hint::black_box(work());
    so_far() - before
}

#[inline(never)]
fn so_far() -> usize {
    unsafe { std::ptr::read_volatile(&raw const STEPS) }
}

#[no_mangle]
pub unsafe extern "C" fn __sanitizer_cov_trace_pc() {
    STEPS += 1;
}

extern "C" {
    fn __real_memmove(to: *mut u8, from: *const u8, length: usize) -> *mut u8;
}

#[no_mangle]
pub unsafe extern "C" fn __wrap_memmove(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
    STEPS += length / 8;
    __real_memmove(to, from, length)
}

#[no_mangle]
pub unsafe extern "C" fn __wrap_memcpy(to: *mut u8, from: *const u8, length: usize) -> *mut u8 {
    __wrap_memmove(to, from, length)
}
