//! Generalised LR: the LR engine up to a conflict, and from there every way at once.
//!
//! ```text
//! forks       the moves that the LR engine leaves to this one
//! graph       all stacks as one graph, until one is left
//! moves       what those stacks do with a token
//! forest      the derivations that those stacks stand for
//! choice      which of them count, by `%dprec` and `%merge`
//! ambiguity   the error where those do not say
//! replay      tells the actions of the derivations that count, in LR order
//! merging     what that asks of the actions
//! trial       the tokens that an error expects
//! ```

mod ambiguity;
mod choice;
mod engine;
mod forest;
mod forks;
mod graph;
mod merging;
mod moves;
mod replay;
mod trial;

pub use self::{
    ambiguity::*, choice::*, engine::*, forest::*, forks::*, graph::*, merging::*, moves::*,
    replay::*, trial::*,
};
