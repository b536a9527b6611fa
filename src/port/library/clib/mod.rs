//! The parts of `clib`. They are compiled here only to be checked; programs get their text.

mod arithmetic;
mod calendar;
mod calls;
mod characters;
mod console;
// It needs a generated scanner beside it.
#[cfg(any())]
mod lex;
mod memory;
mod numerals;
mod options;
mod pointers;
mod prelude;
mod printf;
mod program;
mod scanf;
mod streams;
mod strings;
mod values;

use self::{
    arithmetic::*, calls::*, characters::*, console::*, memory::*, numerals::*, pointers::*,
    prelude::*, printf::*, program::*, scanf::*, streams::*, strings::*, values::*,
};
