//! What holds of every lossless tree.

use lalrgen_runtime::Cst;

/// Checks the tree, and lists its nodes if the text had no error.
pub fn outline<K>(tree: &Cst<'_, K>, text: &str) -> Option<String> {
    let root = tree.root();
    assert_eq!(root.tokens().map(|token| token.text()).collect::<String>(), text);
    assert_eq!((root.span(), root.parent()), (0..text.len(), None), "{text:?}");
    let mut count = 0;
    for (depth, node) in root.walk() {
        count += 1;
        let (mut end, mut previous) = (node.span().start, None);
        for child in node.children() {
            let place = (child.span().start, child.parent(), child.previous_sibling());
            assert_eq!(place, (end, Some(node), previous), "{text:?}");
            (end, previous) = (child.span().end, Some(child));
        }
        assert_eq!(node.last_child(), previous, "{text:?}");
        if !node.is_token() {
            assert_eq!(end, node.span().end, "{text:?}");
        } else if !node.span().is_empty() {
            assert_eq!(tree.token_at(end), Some(node), "{text:?}");
        }
        assert!(!node.is_missing() || node.span().is_empty(), "{text:?}");
        let mut with_text = node.children().filter(|child| !child.span().is_empty());
        let edges = [with_text.next(), with_text.last()];
        assert!(
            depth == 0 || !edges.iter().flatten().any(|edge| edge.is_skipped()),
            "{text:?}\n{tree:?}"
        );
    }
    assert!(tree.bytes_of_nodes() <= 24 * count);
    assert!(!root.has_error() || !tree.errors().is_empty(), "{text:?}");
    tree.errors().is_empty().then(|| format!("{tree:?}"))
}
