//! Builds the automaton and the table of an LR parser from a grammar.
//!
//! ```text
//! TableOptions::build   runs the next four in order, for any member of the LR family
//! Automaton::build      the LR(0) states, numbered as Bison numbers them
//! ielr, canonical       copies of states, for their different lookaheads
//! lookaheads            the tokens on which each reduction applies
//! resolve               applies precedence, chooses default reductions, drops unreachable states
//! conflicts::check      compares the remaining conflicts with `%expect`
//! forks                 for GLR, moves the conflicts out of the table
//! locality              for a large automaton, an order of states that suits the cache
//! pack                  the compressed tables that the runtime reads
//! moves                 for states as code, the moves that are sure to follow one another
//! ```

mod automaton;
mod budget;
mod canonical;
pub mod conflicts;
mod construction;
#[cfg(test)]
pub mod example;
pub mod flow;
mod forks;
mod ielr;
mod items;
mod locality;
mod lookaheads;
pub mod moves;
mod pack;
mod resolve;
mod stack_use;
mod suffixes;
mod table;

pub use automaton::{Automaton, State, StateId, Transition};
use budget::Budget;
pub use budget::TooLarge;
pub use construction::{Construction, TableOptions};
pub use forks::Forks;
pub use items::{Closure, ItemId, Items};
pub use lookaheads::{Lookaheads, lookaheads};
pub use pack::{Packed, pack};
pub use resolve::{resolve, verdict};
pub use suffixes::Suffixes;
pub use table::{Decision, Reduction, Row, Solution, Table, Verdict};
