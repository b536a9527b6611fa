//! The parts of `clib`. They are compiled here only to be checked; programs get their text.

mod arithmetic;
mod calendar;
mod calls;
mod characters;
mod console;
mod dates;
mod environment;
mod errors;
mod files;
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
mod random;
mod readline;
mod scanf;
mod sorting;
mod streams;
mod strings;
mod values;

use self::{
    arithmetic::*, calendar::*, calls::*, characters::*, console::*, environment::*, errors::*,
    files::*, memory::*, numerals::*, pointers::*, prelude::*, printf::*, program::*, scanf::*,
    streams::*, strings::*, values::*,
};
