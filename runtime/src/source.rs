//! The text of the runtime, in the parts that a parser may or may not need.

pub type Part = &'static [&'static str];

pub const PRELUDE: Part = &[include_str!("prelude.rs")];
pub const CORE: Part = &[
    include_str!("location.rs"),
    include_str!("actions.rs"),
    include_str!("session.rs"),
    include_str!("stack.rs"),
    include_str!("advice.rs"),
    include_str!("error.rs"),
    include_str!("items.rs"),
    include_str!("rust_face.rs"),
];
pub const YACC_FACE: Part = &[include_str!("yacc_face.rs")];
pub const SPANS: Part = &[include_str!("spans.rs")];
pub const LINES: Part = &[include_str!("lines.rs")];
pub const TREE: Part = &[include_str!("tree.rs")];
pub const TRACE: Part = &[include_str!("trace.rs")];
pub const SENTENCES: Part = &[
    include_str!("encoding.rs"),
    include_str!("text_lines.rs"),
    include_str!("json.rs"),
    include_str!("sentences.rs"),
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
    include_str!("verdict.rs"),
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
