//! Tests that use lalrgen as its users do. `UPDATE=1 cargo test` rewrites the expected files in
//! `testdata`.

mod architecture;
mod bison;
mod builder;
mod command_line;
mod conflicts;
mod editor;
mod embedding;
mod errors;
mod examples;
mod generated;
mod glr;
mod grmtools;
#[cfg(feature = "port")]
mod hints;
mod limits;
mod makefiles;
mod manual;
mod messages;
mod names;
mod outputs;
mod own_messages;
mod parser_safety;
mod passes;
mod plain;
mod plain_style;
#[cfg(feature = "port")]
mod port;
mod repair;
mod rewording;
mod samples;
mod saved_files;
mod scanners;
mod snapshots;
mod support;
mod top_down;
mod trees;
mod values;
