//! The text of the runtime, in the parts that a parser may or may not need.

pub type Part = &'static [&'static str];

pub const PRELUDE: Part = &[include_str!("prelude.rs")];
pub const CORE: Part = &[
    include_str!("locations/location.rs"),
    include_str!("tokens.rs"),
    include_str!("actions.rs"),
    include_str!("values.rs"),
    include_str!("session.rs"),
    include_str!("stack.rs"),
    include_str!("advice.rs"),
    include_str!("interfaces/error.rs"),
    include_str!("interfaces/items.rs"),
    include_str!("interfaces/rust.rs"),
];
pub const YACC_INTERFACE: Part = &[include_str!("interfaces/yacc.rs")];
pub const SPANS: Part = &[include_str!("locations/spans.rs")];
pub const LINES: Part = &[include_str!("locations/line_span.rs")];
pub const TREE: Part = &[include_str!("tree.rs")];
pub const TRACE: Part = &[include_str!("trace.rs")];
pub const SENTENCES: Part = &[
    include_str!("text/encoding.rs"),
    include_str!("text/lines.rs"),
    include_str!("text/json.rs"),
    include_str!("sentences/words.rs"),
    include_str!("sentences/record.rs"),
    include_str!("sentences/errors.rs"),
    include_str!("sentences/answers.rs"),
];
pub const LR: Part =
    &[include_str!("lr/tables.rs"), include_str!("lr/run.rs"), include_str!("lr/engine.rs")];
pub const LR_BY_TABLES: Part = &[include_str!("lr/by_tables.rs")];
pub const LL: Part = &[
    include_str!("ll/program.rs"),
    include_str!("ll/engine.rs"),
    include_str!("ll/descent.rs"),
    include_str!("ll/recovery.rs"),
];
pub const BACKTRACK: Part =
    &[include_str!("ll/backtrack.rs"), include_str!("ll/explore.rs"), include_str!("ll/trails.rs")];
pub const SCANNER: Part = &[
    include_str!("scanner/verdict.rs"),
    include_str!("scanner/buffer.rs"),
    include_str!("scanner/matching.rs"),
    include_str!("scanner/state.rs"),
    include_str!("scanner/lexicon.rs"),
];
pub const REPAIR: Part = &[
    include_str!("repair/stacks.rs"),
    include_str!("repair/search.rs"),
    include_str!("repair/queue.rs"),
    include_str!("repair/careful.rs"),
    include_str!("repair/engine.rs"),
];
