//! Everything that the passes have built from a grammar. `emit` and `interpret` only read it.

use crate::advice::Advice;
use crate::analysis::TypedGrammar;
use crate::cst::CstPlan;
use crate::machine::Machine;
use crate::scanner::{Scanner, TextScanner};
use crate::syntax::lex;

pub struct Compiled {
    pub typed: TypedGrammar,
    /// A Lex file whose actions are kept.
    pub scanner: Option<(lex::File, Scanner)>,
    /// The grammar's patterns, or a Lex file whose actions are dropped.
    pub text_scanner: Option<TextScanner>,
    pub machine: Machine,
    pub advice: Advice,
    /// With `--actions=cst`, and for `--text`.
    pub cst: Option<CstPlan>,
}
