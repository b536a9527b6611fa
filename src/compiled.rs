//! All that the passes have made of a grammar. `emit` and `interpret` only read it.

use crate::advice::Advice;
use crate::analysis::TypedGrammar;
use crate::machine::Machine;
use crate::scanner::Scanner;
use crate::syntax::lex;

pub struct Compiled {
    pub typed: TypedGrammar,
    pub scanner: Option<(lex::File, Scanner)>,
    pub machine: Machine,
    pub advice: Advice,
}
