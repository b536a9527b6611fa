//! The tree that `--text` shows. Skipped text and text in error are tokens in it, so that its
//! tokens in order are the input. Such text lies as near to the root as it can.

use crate::internal::*;

/// The kind of skipped text that has no name.
const SKIPPED: &str = "$skip";

/// Parents come before their children.
pub struct TextNodes<'k>(Vec<TextNode<'k>>);

struct TextNode<'k> {
    kind: &'k str,
    span: Range<usize>,
    depth: usize,
    role: TextRole,
}

#[derive(Clone, Copy, PartialEq)]
enum TextRole {
    Rule,
    Token,
    Inserted,
    Skipped,
}

impl<'k> TextNodes<'k> {
    /// With no tree, the start symbol holds all the text as an error.
    pub fn of(
        tree: Option<&Tree<'_>>,
        matches: &[TextMatch],
        text: &str,
        kinds: TextKinds<'k>,
    ) -> Self {
        let mut weaver =
            Weaver { kinds, matches, nodes: Vec::new(), waiting: Vec::new(), position: 0 };
        weaver.add(kinds.of_symbols[kinds.start_symbol], 0, 0, TextRole::Rule);
        for (depth, node) in tree.iter().flat_map(|tree| tree.root().walk().skip(1)) {
            let role = match node.rule() {
                Some(_) => TextRole::Rule,
                None if node.is_inserted() => TextRole::Inserted,
                None => TextRole::Token,
            };
            let (kind, span) = (kinds.of_symbols[node.symbol()], node.span());
            weaver.waiting.push(TextNode { kind, span: span.clone(), depth, role });
            if role == TextRole::Token && node.symbol() != ERROR {
                weaver.catch_up(span);
            }
        }
        weaver.catch_up(text.len()..text.len());

        // Each rule ends where the last thing in it does.
        let (mut nodes, mut ends) = (weaver.nodes, Vec::new());
        for node in nodes.iter_mut().rev() {
            while let Some((_, end)) = ends.pop_if(|last: &mut (usize, usize)| last.0 > node.depth)
            {
                node.span.end = node.span.end.max(end);
            }
            ends.push((node.depth, node.span.end));
        }
        TextNodes(nodes)
    }

    /// One node a line, without the skipped text.
    pub fn outline(&self, text: &str) -> String {
        let line = |node: &TextNode<'_>| {
            let head = indentation(node.depth) + node.kind;
            match node.role {
                TextRole::Skipped => String::new(),
                TextRole::Inserted => head + " (inserted)\n",
                TextRole::Token if !node.kind.starts_with(['\'', '"']) => {
                    format!("{} {:?}\n", head, &text[node.span.clone()])
                }
                TextRole::Rule | TextRole::Token => head + "\n",
            }
        };
        self.0.iter().map(line).collect()
    }

    pub fn json(&self) -> String {
        let (mut json, mut open_count) = (String::new(), 0);
        for TextNode { kind, span, depth, role } in &self.0 {
            json += &"]}".repeat(open_count - depth);
            json += if json.is_empty() || json.ends_with('[') { "" } else { "," };
            json += &format!(
                "{{\"kind\":{},\"start\":{},\"end\":{}",
                json_string(kind),
                span.start,
                span.end
            );
            json += match role {
                TextRole::Rule => ",\"children\":[",
                TextRole::Inserted => ",\"inserted\":true}",
                TextRole::Token | TextRole::Skipped => "}",
            };
            open_count = depth + usize::from(*role == TextRole::Rule);
        }
        json + &"]}".repeat(open_count)
    }
}

/// Puts the text that a tree lacks between its nodes.
struct Weaver<'k, 'm> {
    kinds: TextKinds<'k>,
    /// Those that are still to come.
    matches: &'m [TextMatch],
    nodes: Vec<TextNode<'k>>,
    /// The tree's nodes since its last token that has text.
    waiting: Vec<TextNode<'k>>,
    position: usize,
}

impl<'k> Weaver<'k, '_> {
    /// Adds the waiting nodes, of which the last may be a token with this span, and what lies
    /// before that token.
    fn catch_up(&mut self, span: Range<usize>) {
        let waiting = mem::take(&mut self.waiting);
        let is_error = |node: &TextNode<'_>| node.kind == self.kinds.of_symbols[ERROR];
        let has_token =
            waiting.last().is_some_and(|last| last.role == TextRole::Token && !is_error(last));
        let error_at = waiting.iter().position(is_error);
        let before = self.matches.iter().take_while(|one| one.span.end <= span.start);
        let dropped = before.filter(|one| one.is_token).map(|one| one.span.clone());
        let dropped =
            dropped.reduce(|first, last| first.start..last.end).filter(|_| error_at.is_some());

        // Blanks come before the outermost node that begins with the text after them.
        let outermost =
            |from: usize, to: usize| (from..=to).rev().min_by_key(|&at| waiting[at].depth);
        let before_error = error_at.filter(|_| dropped.is_some()).and_then(|at| outermost(0, at));
        let after_error = error_at.map_or(0, |at| at + 1);
        let before_token = if has_token { outermost(after_error, waiting.len() - 1) } else { None };
        let dropped = dropped.unwrap_or_default();
        for (at, node) in waiting.iter().enumerate() {
            if before_error == Some(at) {
                self.fill_to(dropped.start, node.depth);
            } else if before_token == Some(at) {
                self.fill_to(span.start, node.depth);
            }
            let end = match at {
                _ if error_at == Some(at) => dropped.end,
                _ if has_token && at + 1 == waiting.len() => span.end,
                _ => 0,
            };
            self.add(node.kind, end, node.depth, node.role);
        }
        self.fill_to(span.start, 1);
    }

    fn fill_to(&mut self, end: usize, depth: usize) {
        let error = self.kinds.of_symbols[ERROR];
        while self.position < end {
            match self.matches.first() {
                Some(next) if next.span.start > self.position => {
                    self.add(SKIPPED, next.span.start.min(end), depth, TextRole::Skipped)
                }
                Some(next) if next.is_token => {
                    self.add(error, next.span.end, depth, TextRole::Token)
                }
                Some(next) => {
                    let named = self.kinds.of_rules.iter().find(|named| named.0 == next.rule);
                    let kind = named.map_or(SKIPPED, |named| named.1);
                    self.add(kind, next.span.end, depth, TextRole::Skipped)
                }
                // The parse ended before the scanner came this far.
                None => self.add(error, end, depth, TextRole::Token),
            }
        }
    }

    /// The node begins at the position, and reaches to `end` if that is further.
    fn add(&mut self, kind: &'k str, end: usize, depth: usize, role: TextRole) {
        let span = self.position..end.max(self.position);
        self.position = span.end;
        self.nodes.push(TextNode { kind, span, depth, role });
        let passed = self.matches.iter().take_while(|one| one.span.end <= self.position).count();
        self.matches = &self.matches[passed..];
    }
}
