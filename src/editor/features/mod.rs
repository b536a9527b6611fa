//! The answers to requests. Each is a function of a snapshot.

pub mod completion;
pub mod highlighting;
pub mod hover;
pub mod navigation;
pub mod outline;
pub mod rename;
