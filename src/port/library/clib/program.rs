//! The program's end, signals, and jumps out of functions.

use super::*;

static BEFORE_EXIT: OnceLock<fn()> = OnceLock::new();

pub fn exit(status: i32) -> ! {
    BEFORE_EXIT.get().iter().for_each(|run| run());
    let _ = io::stdout().flush();
    process::exit(status)
}

/// It runs no handler of `atexit`.
pub fn _exit(status: i32) -> ! {
    process::exit(status)
}

#[allow(non_snake_case)]
pub fn _Exit(status: i32) -> ! {
    _exit(status)
}

thread_local!(static LAST_CALLS: RefCell<Vec<Ptr<Function>>> = const { RefCell::new(Vec::new()) });

pub fn atexit(call: Ptr<Function>) -> i32 {
    LAST_CALLS.with_borrow_mut(|calls| calls.push(call));
    BEFORE_EXIT.get_or_init(|| {
        || {
            while let Some(last) = LAST_CALLS.with_borrow_mut(Vec::pop) {
                last.call::<()>(());
            }
        }
    });
    0
}

pub fn abort() -> ! {
    let _ = io::stdout().flush();
    process::abort()
}

#[track_caller]
pub fn assert(holds: bool) {
    if !holds {
        eprintln!("{}: assertion failed", panic::Location::caller());
        abort();
    }
}

#[track_caller]
pub fn undefined<T>(what: &str) -> T {
    panic!("undefined behaviour: {}", what)
}

/// How the code after a `setjmp` was left.
pub enum Leave<R> {
    End,
    Break,
    Continue,
    Return(R),
}

// The `jmp_buf`s that can be jumped to.
thread_local!(static JUMPS: RefCell<Vec<Ptr<i64>>> = const { RefCell::new(Vec::new()) });

/// Runs `rest` with 0, and again with the value of each `longjmp` to `place`.
pub fn setjmp<R>(place: Ptr<i64>, mut rest: impl FnMut(i32) -> Leave<R>) -> Leave<R> {
    let mut value = 0;
    loop {
        JUMPS.with_borrow_mut(|places| places.push(place));
        let outcome = panic::catch_unwind(panic::AssertUnwindSafe(|| rest(value)));
        JUMPS.with_borrow_mut(Vec::pop);
        match outcome {
            Ok(leave) => return leave,
            Err(thrown) => match thrown.downcast_ref::<(Ptr<i64>, i32)>() {
                Some(jump) if jump.0 == place => value = jump.1,
                _ => panic::resume_unwind(thrown),
            },
        }
    }
}

/// It unwinds, so the program must not be built with `panic = "abort"`.
#[track_caller]
pub fn longjmp(place: Ptr<i64>, value: i32) -> ! {
    let is_set = JUMPS.with_borrow(|places| places.contains(&place));
    assert!(is_set, "undefined behaviour: the block of this longjmp's setjmp is not running");
    panic::resume_unwind(Box::new((place, if value == 0 { 1 } else { value })))
}

static HANDLERS: Global<[Ptr<Function>; 65]> = Global::zeroed();

/// The handler hears only of `raise`, and as SIGFPE of an integer's division by zero.
#[track_caller]
pub fn signal(number: i32, handler: Ptr<Function>) -> Ptr<Function> {
    if !(1..65).contains(&number) || [9, 19].contains(&number) {
        errno.set(22);
        return Ptr::from_address(u64::MAX);
    }
    let old = HANDLERS.at(number).get();
    HANDLERS.at(number).set(handler);
    old
}

#[track_caller]
pub fn raise(number: i32) -> i32 {
    if !(0..65).contains(&number) {
        return status_of(failure::<()>(22));
    }
    match HANDLERS.at(number).get() {
        // SIGCHLD, SIGCONT, SIGURG and SIGWINCH are ignored by default.
        Ptr(0, _) if [0, 17, 18, 23, 28].contains(&number) => {}
        Ptr(0, _) => panic!("signal {} has no handler", number),
        Ptr(1, _) => {}
        handler => handler.call(number),
    }
    0
}
