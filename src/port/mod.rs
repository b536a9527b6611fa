//! C to safe Rust.
