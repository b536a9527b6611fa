//! The names that the code of a grammar and its scanner defines or imports, outside their actions.

use std::collections::HashSet;

use crate::syntax::host::{self, Kind};
use crate::syntax::{DeclarationKind, File, lex};

#[derive(Default)]
pub struct Outline(HashSet<String>);

const DEFINES: [&str; 9] =
    ["fn", "struct", "enum", "union", "type", "trait", "const", "static", "mod"];

impl Outline {
    pub fn of(grammar: Option<&File>, scanner: Option<&lex::File>) -> Outline {
        let mut outline = Outline::default();
        for declaration in grammar.iter().flat_map(|file| &file.declarations) {
            if let DeclarationKind::Code(code) = &declaration.kind {
                outline.read(&code.text);
            }
        }
        if let Some(file) = scanner {
            file.items().for_each(|code| outline.read(&code.text));
            outline.0.extend(file.conditions.iter().map(|condition| condition.name.text.clone()));
        }
        outline
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    fn read(&mut self, code: &str) {
        let tokens = host::rust_tokens(code);
        let (mut depth, mut in_use) = (0, false);
        for (at, token) in tokens.iter().enumerate() {
            let before = at.checked_sub(1).map_or("", |before| tokens[before].text);
            let after = tokens.get(at + 1).map_or("", |after| after.text);
            let is_imported = in_use && matches!(after, "," | ";" | "}");
            if token.kind == Kind::Word
                && (is_imported || (depth == 0 && DEFINES.contains(&before)))
            {
                self.0.insert(token.text.to_owned());
            }
            in_use = (in_use && token.text != ";")
                || (depth == 0 && token.text == "use" && after != "<");
            depth += token.nesting();
        }
    }
}
