//! `echo 'r = 2; 3.14159 * r ^ 2' | cargo run -p c-calculator`
//!
//! The whole program, `main` included, is the C beside this file. It needs no C compiler.

include!(concat!(env!("OUT_DIR"), "/calc.rs"));
