//! The translator from C.
