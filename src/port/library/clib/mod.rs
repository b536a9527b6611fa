//! The parts of `clib`. They are compiled here only to be checked; programs get their text.

mod arithmetic;
mod calendar;
mod calls;
mod cells;
mod characters;
mod console;
mod cpp_input;
mod cpp_maps;
mod cpp_numbers;
mod cpp_objects;
mod cpp_output;
mod cpp_streams;
mod cpp_strings;
mod cpp_vectors;
mod dates;
mod environment;
mod errors;
mod files;
mod functions;
// These need a generated scanner or parser beside them.
#[cfg(any())]
mod lex;
#[cfg(any())]
mod lex_buffers;
#[cfg(any())]
mod lex_scanners;
#[cfg(any())]
mod lex_text;
mod memory;
mod numerals;
mod options;
mod owners;
mod pointers;
mod prelude;
mod printf;
mod program;
mod random;
mod readline;
mod references;
mod scanf;
mod sorting;
mod streams;
mod strings;
mod values;
#[cfg(any())]
mod yacc;

use self::{
    arithmetic::*, calendar::*, calls::*, cells::*, characters::*, console::*, cpp_objects::*,
    cpp_streams::*, cpp_strings::*, environment::*, errors::*, files::*, functions::*, memory::*,
    numerals::*, pointers::*, prelude::*, printf::*, program::*, references::*, scanf::*,
    sorting::*, streams::*, strings::*, values::*,
};
