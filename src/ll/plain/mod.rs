//! The plan of a parser for `--ll1=plain`: the rewritten grammar as structured functions, which
//! need no table even to say what they expected.
//!
//! ```text
//! graph       the moves at each prefix
//! expected    which tokens a prefix takes, and what can follow each procedure
//! functions   one for each nonterminal, with its levels of precedence as an argument
//! structure   the blocks and loops of a function
//! ```

mod expected;
mod functions;
mod graph;
mod structure;

pub use expected::{Expectations, Expected};
pub use functions::{Callee, Function, FunctionId, Functions};
pub use graph::{Edge, Graph};
pub use structure::{Join, Node, Structure, last_reductions};

use super::Rewritten;
use crate::grammar::Grammar;

pub struct Plan<'a> {
    pub graph: Graph<'a>,
    pub expectations: Expectations,
    pub functions: Functions,
}

impl<'a> Plan<'a> {
    pub fn new(grammar: &'a Grammar, rewritten: &'a Rewritten) -> Plan<'a> {
        let graph = Graph::new(grammar, rewritten);
        let expectations = Expectations::new(&graph);
        let functions = Functions::new(&graph, &expectations);
        Plan { graph, expectations, functions }
    }
}
