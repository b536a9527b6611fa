//! A parser for Lua 5.4. The scanner and the grammar are both in `lua.y`.

/// The lossless tree of the same grammar.
pub mod cst {
    include!(concat!(env!("OUT_DIR"), "/cst/lua.rs"));
}
mod format;
mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}
pub mod syntax;

pub use format::format;
pub use parser::{Outcome, ParseReport};

/// Dropping the tree recurses, so nesting needs a limit. Lua's own compiler stops at 200 levels,
/// each of which is a few symbols here.
const MAX_DEPTH: usize = 2_000;

/// Parses a whole file, and goes on after each error that it can repair. A statement for which a
/// repair has to make up a name, a number or a string is not in the tree.
pub fn parse(text: &str) -> Outcome<syntax::Block<'_>> {
    parser::Parser::new().max_depth(MAX_DEPTH).parse_str_recovering(text)
}
