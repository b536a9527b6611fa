//! Decides how `yylloc` is set. It is set automatically unless the scanner's own code does so.

use crate::emit::Context;
use crate::syntax::host;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Locating {
    /// By the user's code, or not at all.
    Own,
    /// To lines and columns, in Yacc's four fields.
    Lines,
    /// To a range of bytes, if the type of locations can be made from one.
    Bytes,
}

impl Locating {
    pub fn of(context: &Context<'_>) -> Locating {
        let (Some((file, scanner)), Some(semantics)) =
            (context.input.scanner, context.input.semantics)
        else {
            return Locating::Own;
        };
        let names_yylloc =
            |code: &str| host::rust_tokens(code).iter().any(|one| one.text == "yylloc");
        // A ported program keeps C's behaviour, where nothing updates locations automatically.
        let is_own = file.blocks().any(|block| names_yylloc(&block.text))
            || context.names.defined(context.input, "lex").is_some()
            || semantics.outline.has("clib");
        match scanner.switches.locates {
            Some(true) => Locating::Lines,
            _ if !context.has_locations => Locating::Bytes,
            None if !is_own && context.uses_lines() => Locating::Lines,
            None if !is_own => Locating::Bytes,
            None | Some(false) => Locating::Own,
        }
    }

    /// A statement that sets `target`, which is a `&mut`, to the last match.
    pub fn statement(self, target: &str, span: &str) -> String {
        match self {
            Locating::Own => String::new(),
            Locating::Lines => format!(
                "[[{target}.first_line, {target}.first_column], [{target}.last_line, {target}.last_column]] = \
                {}::lines_and_columns();",
                super::LEXICON
            ),
            Locating::Bytes => format!("yyrt::span_setter({target}).set_bytes({target}, {span});"),
        }
    }
}
