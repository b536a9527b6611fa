// The lossless tree of examples/lua.
mod lua;

use lua::{Kind, Tree, parse_str as tree_of};

include!("harness.rs");

fn summary(tree: &Tree) -> Summary {
    assert!(tree.errors().is_empty());
    let nodes = || tree.root().walk().map(|(_, node)| node);
    let of_kind = |kind| nodes().filter(|node| node.kind() == kind).map(|node| node.span()).collect();
    Summary {
        tokens: tree.root().tokens().map(|token| token.span()).collect(),
        functions: of_kind(Kind::Function),
        calls: of_kind(Kind::Call),
        node_count: nodes().count(),
        bytes: tree.bytes_of_nodes(),
    }
}
