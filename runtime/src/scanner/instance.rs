//! Independent instances of a Lex file's scanner. `BEGIN`, `yylex` and the like take no scanner
//! argument, so they act on the thread's current scanner, which another can replace for a while.

use crate::internal::*;

/// A scanner with its own input, start conditions and line number.
pub struct LexScanner<L> {
    state: ScanState,
    lexicon: PhantomData<L>,
}

impl<L: Lexicon> Default for LexScanner<L> {
    fn default() -> Self {
        Self::new()
    }
}

impl<L: Lexicon> LexScanner<L> {
    /// A scanner of the default input.
    pub fn new() -> Self {
        Self::with_buffer(Buffer::new())
    }

    /// A scanner of the input in `buffer`.
    pub fn with_buffer(buffer: Buffer) -> Self {
        let mut state = ScanState::initial();
        state.buffer = buffer;
        LexScanner { state, lexicon: PhantomData }
    }

    /// Makes this the current scanner, and leaves the one that was current in its place.
    pub fn swap_with_current(&mut self) {
        L::with(|current| mem::swap(current, &mut self.state));
    }

    /// Calls `work`, in which `yylex`, `yyparse` and the functions of `yyscanner` use this scanner.
    pub fn enter<T>(&mut self, work: impl FnOnce() -> T) -> T {
        /// Puts the outer scanner back, even after a panic.
        struct Entered<'s, L: Lexicon>(&'s mut LexScanner<L>);

        impl<L: Lexicon> Drop for Entered<'_, L> {
            fn drop(&mut self) {
                self.0.swap_with_current();
            }
        }

        self.swap_with_current();
        let _entered = Entered(self);
        work()
    }
}

/// Calls `parse` with a new scanner for `text`, which shares the current scanner's output.
pub fn with_scanner_of<L: Lexicon, T>(text: &str, parse: impl FnOnce() -> T) -> T {
    /// Hands the writer back, even after a panic.
    struct Guest<L: Lexicon>(LexScanner<L>);

    impl<L: Lexicon> Drop for Guest<L> {
        fn drop(&mut self) {
            L::with(|host| host.writer = self.0.state.writer.take());
        }
    }

    let mut guest = Guest(LexScanner::<L>::with_buffer(Buffer::from_source(text)));
    guest.0.state.is_parse_str = true;
    guest.0.state.writer = L::with(|host| host.writer.take());
    guest.0.enter(parse)
}
