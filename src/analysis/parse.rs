//! Parses Rust with syn, after checking that the code is not nested so deeply that syn's recursion
//! would overflow the stack.

use syn::parse::Parser;

use crate::limits::{Limit, Limits};
use crate::syntax::host::{self, Dialect, Kind};

pub enum Unreadable {
    TooDeep,
    Malformed(syn::Error),
}

pub fn parse<P: Parser>(parser: P, text: &str, limits: &Limits) -> Result<P::Output, Unreadable> {
    if is_too_deep(text, limits) {
        return Err(Unreadable::TooDeep);
    }
    parser.parse_str(text).map_err(Unreadable::Malformed)
}

/// Estimates syn's depth of recursion. Any token may start an expression that lasts to the end of
/// its statement, as `-` and `return` do. So in each open bracket, this counts the tokens since the
/// last point at which every expression was finished.
fn is_too_deep(text: &str, limits: &Limits) -> bool {
    const TOKENS_PER_LEVEL: usize = 4;

    #[derive(Default)]
    struct Bracket {
        unfinished: usize,
        /// After `<` or `|`, a comma may be inside generics or a closure's parameters.
        hides_commas: bool,
    }

    let allowed = limits[Limit::Nesting].saturating_mul(TOKENS_PER_LEVEL);
    let (mut outer, mut own, mut depth) = (Vec::new(), Bracket::default(), 0);
    let mut is_after_block = false;
    for token in host::tokens(text, Dialect::Rust) {
        let begins_statement = std::mem::replace(&mut is_after_block, token.text == "}")
            && token.kind == Kind::Word
            && !matches!(token.text, "as" | "else" | "in");
        if begins_statement || token.text == ";" || (token.text == "," && !own.hides_commas) {
            depth -= std::mem::take(&mut own).unfinished;
        }
        if token.nesting() < 0 {
            depth -= std::mem::replace(&mut own, outer.pop().unwrap_or_default()).unfinished;
            continue;
        }
        let weight = if token.nesting() > 0 { TOKENS_PER_LEVEL } else { 1 };
        own.hides_commas |= matches!(token.text, "<" | "|");
        own.unfinished += weight;
        depth += weight;
        if depth > allowed {
            return true;
        }
        if token.nesting() > 0 {
            outer.push(std::mem::take(&mut own));
        }
    }
    false
}
