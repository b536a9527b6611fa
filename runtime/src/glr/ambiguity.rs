//! The errors that only a GLR parser has.

use crate::internal::*;

/// A part of the input has two parses, and neither `%dprec` nor `%merge` says what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The nonterminal, as `y.output` spells it.
    pub symbol: String,
    /// Each as `left(right side)`, down to where they agree.
    pub parses: [String; 2],
}

/// The limits on how much of a parse is shown, in nodes and in bytes.
const MOST_SHOWN_NODES: usize = 40;
const LONGEST_SHOWN_PARSE: usize = 400;

impl Ambiguity {
    pub(crate) fn between(forest: &Forest, node: u32, pair: [u32; 2], names: &[&str]) -> Self {
        let nodes = pair.map(|derivation| top_nodes(forest, derivation));
        let mut parses = [0, 1].map(|side| {
            let is_own =
                |node: u32| nodes[side].contains(&node) && !nodes[1 - side].contains(&node);
            let mut text = String::new();
            show_derivation(&mut text, forest, (node, pair[side]), names, &is_own);
            text
        });
        if parses[0] == parses[1] {
            for (text, &derivation) in parses.iter_mut().zip(&pair) {
                let rule = forest.derivations.get(derivation as usize).map(|one| one.rule);
                text.extend(rule.map(|rule| format!(" by rule {}", rule)));
            }
        }
        Ambiguity { symbol: names[forest.node_at(node).symbol as usize].to_owned(), parses }
    }
}

/// The first nodes under the derivation, breadth first.
fn top_nodes(forest: &Forest, derivation: u32) -> Vec<u32> {
    let children = |derivation: u32| match derivation {
        NO_INDEX => &[][..],
        _ => forest.children_of(derivation),
    };
    let (mut nodes, mut opened) = (children(derivation).to_vec(), 0);
    while opened < nodes.len() && nodes.len() < MOST_SHOWN_NODES {
        nodes.extend_from_slice(children(forest.node_at(nodes[opened]).chosen));
        opened += 1;
    }
    nodes
}

fn show_derivation(
    text: &mut String,
    forest: &Forest,
    (node, derivation): (u32, u32),
    names: &[&str],
    is_opened: &dyn Fn(u32) -> bool,
) {
    *text += names[forest.node_at(node).symbol as usize];
    if derivation == NO_INDEX {
        return;
    }
    text.push('(');
    for (index, &child) in forest.children_of(derivation).iter().rev().enumerate() {
        *text += if index > 0 { " " } else { "" };
        if text.len() > LONGEST_SHOWN_PARSE {
            *text += "...";
            break;
        }
        let shown = if is_opened(child) { forest.node_at(child).chosen } else { NO_INDEX };
        show_derivation(text, forest, (child, shown), names, is_opened);
    }
    text.push(')');
}

/// The same message as Bison's.
pub const AMBIGUOUS_SYNTAX: &str = "syntax is ambiguous";
/// The message for a split that exceeds its limit.
pub const TOO_MANY_PARSES: &str = "too many parses to follow";

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: either `{}` or `{}`", AMBIGUOUS_SYNTAX, self.parses[0], self.parses[1])
    }
}

impl Error for Ambiguity {}

/// Turns an ambiguity into the error of the Rust interface, which holds both parses.
pub fn keep_ambiguity(ambiguity: Ambiguity) -> Box<dyn Error + Send + Sync> {
    Box::new(ambiguity)
}

/// As in Bison, both parses go to standard error, and `yyerror` gets a short message.
#[cfg(feature = "std")]
pub fn print_ambiguity(ambiguity: Ambiguity) -> Box<dyn Error + Send + Sync> {
    let [first, second] = &ambiguity.parses;
    print_error(&format!("Ambiguity detected.\nOption 1: {}\nOption 2: {}\n", first, second));
    AMBIGUOUS_SYNTAX.into()
}
