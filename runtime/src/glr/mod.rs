//! Generalised LR parsing. The LR engine runs up to a conflict, and then all choices are followed
//! at once.
//!
//! ```text
//! forks       the moves that the LR engine leaves to this one
//! graph       all stacks as one graph, until one is left
//! moves       what those stacks do with a token
//! forest      the derivations that those stacks stand for
//! choice      picks the winning derivations, by `%dprec` and `%merge`
//! ambiguity   the error for when those do not decide
//! replay      runs the actions of the winning derivations, in LR order
//! merging     what replaying needs from the actions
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
