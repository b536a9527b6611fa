//! The operations of generated reductions on the value stacks.

use crate::internal::*;

/// Takes the value that the engine has put on a stack.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    let Some(value) = stack.pop() else { lost_value() };
    value
}

/// Panics. It takes no arguments, to keep the code of each reduction short.
#[cold]
#[inline(never)]
pub fn lost_value() -> ! {
    unreachable!("a symbol's value is on its stack")
}

/// Asserts that the stack has `count` values, so that the compiler can drop the check in each pop.
#[inline(always)]
pub fn holds<T>(stack: &[T], count: usize) {
    if stack.len() < count {
        lost_value()
    }
}

/// Lends the top `N` values of a stack.
#[inline]
pub fn top_values<T, const N: usize>(stack: &mut [T]) -> &mut [T; N] {
    stack.last_chunk_mut().unwrap_or_else(|| lost_value())
}

/// The reduction of a rule that leaves all values where they are.
#[inline]
pub fn no_action<A>(_: &mut A, _: &mut Control) -> Result<(), Jump> {
    Ok(())
}

#[inline]
pub fn appended<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}

/// `Vec::push`, with the code for growing kept out of the parser's loop.
#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(stack: &mut Vec<T>, value: T) {
        stack.push(value);
    }

    if stack.len() == stack.capacity() { grow_and_push(stack, value) } else { stack.push(value) }
}
