//! A formatter, on the lossless tree that `Actions::Cst` makes of the same `lua.y`. It keeps every
//! token, comment and line break. It indents the lines, and leaves no more than one blank between
//! tokens and one empty line between lines.

use crate::cst::{Kind, Node, Tree};

const INDENT: &str = "  ";

/// A node whose later lines are indented from the line that it begins on.
struct Construct {
    depth: usize,
    /// Of that line, once the node's first token has come.
    indentation: Option<usize>,
}

pub fn format(tree: &Tree) -> String {
    let (mut output, mut blanks, mut indentation) = (String::new(), "", 0);
    let mut constructs: Vec<Construct> = Vec::new();
    for (depth, node) in tree.root().walk() {
        while constructs.pop_if(|construct| construct.depth >= depth).is_some() {}
        if node.kind() == Kind::Skipped {
            blanks = node.text();
        } else if node.is_token() {
            let line_breaks = blanks.matches('\n').count().max(blanks.matches('\r').count());
            if line_breaks > 0 && !output.is_empty() {
                let outer = constructs.iter().rev().find_map(|construct| construct.indentation);
                indentation = outer.map_or(0, |outer| outer + usize::from(!lines_up(node)));
                output += &"\n".repeat(line_breaks.min(2));
                output += &INDENT.repeat(indentation);
            } else if !blanks.is_empty() && !output.is_empty() {
                output.push(' ');
            }
            for begun in constructs.iter_mut().rev().take_while(|one| one.indentation.is_none()) {
                begun.indentation = Some(indentation);
            }
            output += node.text();
            blanks = "";
        } else if !is_sequence(node) {
            constructs.push(Construct { depth, indentation: None });
        }
    }
    let mark = if tree.text().starts_with('\u{feff}') { "\u{feff}" } else { "" };
    format!("{mark}{output}{}", if output.is_empty() { "" } else { "\n" })
}

/// Whether its parts lie one under the other, and not under the first.
fn is_sequence(node: Node<'_>) -> bool {
    use Kind::{Block, Branch, Chunk, Exprs, Names, Parameters, Statements};
    matches!(node.kind(), Chunk | Block | Statements | Branch | Exprs | Names | Parameters)
}

/// Whether the token belongs right under the start of its construct.
fn lines_up(token: Node<'_>) -> bool {
    let keywords = ["end", "else", "elseif", "until", "then", ")", "]", "}"];
    // A `do` may also begin a statement.
    keywords.contains(&token.text())
        || token.kind() == Kind::DO && token.previous_sibling().is_some()
}
