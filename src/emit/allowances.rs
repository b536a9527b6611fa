//! Handles `#![allow(...)]` at the start of a code block. Rust accepts no inner attribute in an
//! `include!`d file or after an item, so the attribute is put before each item instead.

use super::user_code::Piece;
use crate::syntax::Text;
use crate::syntax::host::{self, Token};

const BEGINS_AN_ITEM: &[&str] = &[
    "#", "async", "const", "enum", "extern", "fn", "impl", "mod", "pub", "static", "struct",
    "trait", "type", "use",
];

/// The lints that a port may allow. Clippy refuses to see them on an import.
const NOT_OF_IMPORTS: &[&str] = &[
    "clippy::approx_constant",
    "non_upper_case_globals",
    "unconditional_panic",
    "unused_braces",
    "unused_comparisons",
];

/// Returns the rewritten blocks, and the attributes in their outer form, each followed by a space.
pub fn spread(blocks: &[&Text]) -> (Vec<Piece>, String) {
    let mut attributes = Vec::new();
    let texts: Vec<String> =
        blocks.iter().map(|block| remove_inner_attributes(&block.text, &mut attributes)).collect();
    let attributes = attributes.concat();
    let piece = |(block, text): (&&Text, String)| Piece {
        offset: block.span.start,
        text: before_items(&text, &attributes),
        title: None,
    };
    (blocks.iter().zip(texts).map(piece).collect(), attributes)
}

/// Moves the leading `#![allow]` attributes to `attributes`. The rest of the code stays on the same
/// lines.
fn remove_inner_attributes(code: &str, attributes: &mut Vec<String>) -> String {
    let (mut kept, mut rest) = (String::new(), code);
    loop {
        let mut tokens = host::tokens(rest, host::Dialect::Rust);
        let opening: Vec<Token<'_>> = tokens.by_ref().take(4).collect();
        let is_allowance = opening.iter().map(|token| token.text).eq(["#", "!", "[", "allow"]);
        let Some(closer) = is_allowance.then(|| tokens.find(|token| token.text == "]")).flatten()
        else {
            return kept + rest;
        };
        let outer = format!("#{} ", host::one_line(&rest[opening[2].start..closer.end()]));
        if !attributes.contains(&outer) {
            attributes.push(outer);
        }
        kept += &rest[..opening[0].start];
        kept.extend(rest[opening[0].start..closer.end()].matches('\n'));
        rest = &rest[closer.end()..];
    }
}

fn before_items(code: &str, attributes: &str) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    let mut lints = attributes.split(['#', '[', ']', '(', ')', ',', ' ']);
    let concerns_imports =
        lints.any(|word| !word.is_empty() && word != "allow" && !NOT_OF_IMPORTS.contains(&word));
    // `thread_local!` takes attributes only inside its brackets.
    let (mut depth, mut depth_of_items, mut is_between_items) = (0, 0, true);
    for token in host::tokens(code, host::Dialect::Rust) {
        let is_inner = code[token.start..].starts_with("#!");
        if is_between_items && BEGINS_AN_ITEM.contains(&token.text) && !is_inner {
            text += &code[copied..token.start];
            if concerns_imports || !is_import(&code[token.start..]) {
                text += attributes;
            }
            copied = token.start;
        }
        depth += token.nesting();
        let opens_list = depth == 1 && code[..token.start].trim_end().ends_with("thread_local!");
        depth_of_items = if opens_list { 1 } else { depth_of_items.min(depth) };
        is_between_items =
            opens_list || (depth == depth_of_items && matches!(token.text, ";" | "}"));
    }
    text + &code[copied..]
}

fn is_import(item: &str) -> bool {
    item.strip_prefix("#[allow(unused_imports)]").unwrap_or(item).trim_start().starts_with("use ")
}
