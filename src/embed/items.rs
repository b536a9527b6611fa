//! Splits Rust code into items, and finds the name that each defines.
//!
//! The code is a library that is known to compile, so errors are not reported. Parsing it with syn
//! would take many times as long as the rest of a small run. A test checks that both find the same
//! items.

use std::ops::Range;

use super::skim::{self, Wanted};
use crate::syntax::host::{self, Kind, Token};

pub struct Item<'t> {
    /// The item's text, including the comments and attributes before it and a comment on its last
    /// line.
    pub text: &'t str,
    /// The offset of the item's keyword in `text`.
    keyword: usize,
    /// The range of `text` between the item's braces.
    pub body: Range<usize>,
    pub is_public: bool,
    pub shape: Shape<'t>,
}

#[derive(Debug, PartialEq)]
pub enum Shape<'t> {
    /// A function, a struct, a constant, a static, an alias or a module.
    Named(&'t str),
    Enum(&'t str),
    Trait(&'t str),
    Impl(ImplHead<'t>),
    MacroRules(&'t str),
    /// A call of the macro with this name.
    MacroCall(&'t str),
    /// A `use` of another crate, with the names that it binds.
    Import(Vec<&'t str>),
    ExternCrate,
    /// An item that is never embedded: the library's own `mod` and `use` items, and anything that
    /// is only for its tests or for the generator.
    Omitted,
}

#[derive(Debug, PartialEq)]
pub struct ImplHead<'t> {
    pub of_trait: Option<&'t str>,
    /// The type without its arguments. It is empty for `()`.
    pub of_type: &'t str,
    /// Every word of the trait and the type, arguments included.
    pub names: Vec<&'t str>,
}

const OMITTING: [&str; 2] = ["#[cfg(test)]", "#[cfg(feature = \"source\")]"];

/// Splits a file into its leading `//!` lines and the rest.
pub fn split_heading(file: &str) -> (&str, &str) {
    let lines = file.split_inclusive('\n').take_while(|line| line.starts_with("//!"));
    file.split_at(lines.map(str::len).sum())
}

/// Reads all items. Their texts, concatenated, cover the code up to the end of the last item.
pub fn read(mut code: &str) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    while let Some(item) = first_item(code) {
        code = &code[item.text.len()..];
        items.push(item);
    }
    items
}

fn first_item(code: &str) -> Option<Item<'_>> {
    let mut tokens = host::tokens(code, host::Dialect::Rust);
    let (mut is_public, mut is_omitted) = (false, false);
    let keyword = loop {
        let token = tokens.next()?;
        match token.text {
            "#" => {
                let opener = tokens.find(|token| token.text == "[")?;
                tokens.at = skim::group_end(code, opener.start);
                is_omitted |= OMITTING.contains(&&code[token.start..tokens.at]);
            }
            "pub" => is_public = true,
            "(" => tokens.at = skim::group_end(code, token.start),
            "const" if tokens.clone().next()?.text == "fn" => {}
            _ => break token,
        }
    };
    let (body, end) = extent(code, keyword);
    let name = tokens.next()?.text;
    let shape = match keyword.text {
        _ if is_omitted => Shape::Omitted,
        "macro_rules" => Shape::MacroRules(tokens.next()?.text),
        _ if name == "!" => Shape::MacroCall(keyword.text),
        "enum" => Shape::Enum(name),
        "trait" => Shape::Trait(name),
        "impl" => Shape::Impl(ImplHead::read(&code[keyword.end()..body.start])),
        "extern" => Shape::ExternCrate,
        "use" if matches!(name, "crate" | "super") => Shape::Omitted,
        "use" => Shape::Import(bound_names(&code[keyword.end()..end])),
        "mod" if body.is_empty() => Shape::Omitted,
        _ => Shape::Named(name),
    };
    let text = &code[..end + trailing_comment(&code[end..]).len()];
    Some(Item { text, keyword: keyword.start, body, is_public, shape })
}

/// Returns the range between the item's braces, and the offset of its end.
fn extent(code: &str, keyword: Token<'_>) -> (Range<usize>, usize) {
    static MARKS: Wanted = Wanted::any_of(b"([{;");

    let needs_semicolon = matches!(keyword.text, "const" | "static" | "type" | "use");
    let mut at = keyword.end();
    while let Some(mark) = MARKS.find(code, at) {
        let byte = code.as_bytes()[mark];
        if byte == b';' {
            return (mark..mark, mark + 1);
        }
        at = skim::group_end(code, mark);
        if byte == b'{' && !needs_semicolon {
            return (mark + 1..at - 1, at);
        }
    }
    (code.len()..code.len(), code.len())
}

fn trailing_comment(rest: &str) -> &str {
    let is_comment = rest.trim_start_matches(' ').starts_with("//");
    if is_comment { rest.lines().next().unwrap_or(rest) } else { "" }
}

/// The names that a `use` brings in, with `_` for a trait that is only wanted for its methods.
pub fn bound_names(tree: &str) -> Vec<&str> {
    let tokens = host::rust_tokens(tree);
    let (mut names, mut parent) = (Vec::new(), "");
    for pair in tokens.windows(2).filter(|pair| pair[0].kind == Kind::Word) {
        match (pair[0].text, pair[1].text) {
            ("as", _) | (_, "as") => {}
            (name, ":") => parent = name,
            ("self", _) => names.push(parent),
            (name, _) => names.push(name),
        }
    }
    names
}

impl<'t> Item<'t> {
    /// The item's text from its keyword on.
    pub fn code(&self) -> &'t str {
        &self.text[self.keyword..]
    }

    /// Whether it is for users, and not only for generated code.
    pub fn is_documented(&self) -> bool {
        self.is_public && !self.text[..self.keyword].contains("#[doc(hidden)]")
    }

    /// The items in the body of a trait or an `impl`.
    pub fn members(&self) -> Vec<Item<'t>> {
        read(&self.text[self.body.clone()])
    }

    /// The word after each `keyword` in it.
    pub fn words_after(&self, keyword: &str) -> Vec<Token<'t>> {
        let tokens = host::rust_tokens(self.code());
        tokens.windows(2).filter(|pair| pair[0].text == keyword).map(|pair| pair[1]).collect()
    }
}

impl<'t> ImplHead<'t> {
    /// Reads the code that follows the keyword `impl`.
    pub fn read(code: &'t str) -> ImplHead<'t> {
        let mut head = ImplHead { of_trait: None, of_type: "", names: Vec::new() };
        let mut depth = 0;
        for token in host::tokens(code, host::Dialect::Rust) {
            match token.text {
                "{" | "where" => break,
                "<" => depth += 1,
                ">" if !code[..token.start].ends_with('-') => depth -= 1,
                "for" if depth == 0 => head.of_trait = Some(std::mem::take(&mut head.of_type)),
                // The generics of the `impl` itself come before any name.
                _ if token.kind != Kind::Word || (depth > 0 && head.names.is_empty()) => {}
                name => {
                    head.names.push(name);
                    head.of_type = if depth == 0 { name } else { head.of_type };
                }
            }
        }
        head
    }
}
