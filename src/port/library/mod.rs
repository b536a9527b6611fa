//! C's library: its declarations for the parser, and for the output the module `clib`, with
//! only the items that the program needs.

#[cfg(test)]
#[allow(dead_code, non_upper_case_globals, unused_imports, unused_macros)]
mod clib;
pub mod headers;
pub mod math;
pub mod supply;

/// Every file of `clib`. [`crate::embed`] says what is taken from them, and what they must keep to.
const FILES: &[&str] = &[
    include_str!("clib/prelude.rs"),
    include_str!("clib/characters.rs"),
    include_str!("clib/arithmetic.rs"),
    include_str!("clib/console.rs"),
    include_str!("clib/streams.rs"),
    include_str!("clib/files.rs"),
    include_str!("clib/errors.rs"),
    include_str!("clib/readline.rs"),
    include_str!("clib/printf.rs"),
    include_str!("clib/scanf.rs"),
    include_str!("clib/numerals.rs"),
    include_str!("clib/strings.rs"),
    include_str!("clib/sorting.rs"),
    include_str!("clib/random.rs"),
    include_str!("clib/program.rs"),
    include_str!("clib/environment.rs"),
    include_str!("clib/options.rs"),
    include_str!("clib/calendar.rs"),
    include_str!("clib/dates.rs"),
    include_str!("clib/yacc.rs"),
    include_str!("clib/lex.rs"),
    include_str!("clib/lex_text.rs"),
    include_str!("clib/lex_buffers.rs"),
    include_str!("clib/lex_scanners.rs"),
    include_str!("clib/cpp_input.rs"),
    include_str!("clib/cpp_maps.rs"),
    include_str!("clib/cpp_numbers.rs"),
    include_str!("clib/cpp_objects.rs"),
    include_str!("clib/cpp_output.rs"),
    include_str!("clib/cpp_streams.rs"),
    include_str!("clib/cpp_strings.rs"),
    include_str!("clib/cpp_vectors.rs"),
    include_str!("clib/calls.rs"),
    include_str!("clib/functions.rs"),
    include_str!("clib/cells.rs"),
    include_str!("clib/references.rs"),
    include_str!("clib/owners.rs"),
    include_str!("clib/values.rs"),
    include_str!("clib/pointers.rs"),
    include_str!("clib/memory.rs"),
];

/// The library's types, which a program's own must not hide.
pub const TYPES: &str =
    "Cells FILE Function Global InBytes Leave Local Owned OwnedArray Ptr Ref VaList";

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, HashSet};
    use std::io::Write;
    use std::process::{Command, Stdio};

    use super::*;
    use crate::port::c;
    use crate::port::support::{self, Kind, Verdict};
    use crate::syntax::host;

    #[test]
    fn it_can_be_embedded() {
        crate::embed::tests::check_library("src/port/library/clib", FILES);
    }

    #[test]
    fn the_manual_lists_all_that_is_declared_and_nothing_else() {
        let mut program = c::Program::default();
        let declarations = [headers::DECLARATIONS, &math::declarations()].concat();
        c::parser::library(c::token::tokens(&declarations, 0), &mut program);
        assert!(program.refused.is_empty());
        let names = program.linked_functions.keys().chain(program.linked_variables.keys());
        let is_listed = |name: &&str| !math::is_for_float(name) && !name.starts_with("yy");
        let declared: BTreeSet<&str> = names.map(String::as_str).filter(is_listed).collect();
        let offered = support::rows()
            .filter(|(key, row)| key.0 == Kind::Library && row.verdict != Verdict::Refused);
        assert_eq!(offered.map(|(key, _)| key.1).collect::<BTreeSet<_>>(), declared);
    }

    /// Lex's functions need a scanner, and are compiled with the calculators instead.
    #[test]
    fn each_function_brings_all_that_it_needs() {
        let math = math::definitions(false);
        let declared: HashSet<&str> =
            host::rust_tokens(headers::DECLARATIONS).iter().map(|token| token.text).collect();
        let is_of_c = |name: &&str| declared.contains(name);
        let files = [&[math.as_str()], FILES].concat();
        let names: Vec<&str> = crate::embed::tests::public_names(&files).filter(is_of_c).collect();
        assert!(names.len() > 100);
        let alone = |name: &&str| {
            format!(
                "mod for_{name} {{ use clib::{name}; {} }}\n",
                supply::library_for(name, "", false).module
            )
        };
        let code: String = names.iter().map(alone).collect();

        let mut rustc = Command::new("rustc");
        rustc.args([
            "--edition=2021",
            "--crate-type=lib",
            "--emit=metadata=-",
            "--cap-lints=allow",
            "-",
        ]);
        let mut rustc = rustc.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
        rustc.stdin.take().unwrap().write_all(code.as_bytes()).unwrap();
        assert!(rustc.wait().unwrap().success());
    }
}
