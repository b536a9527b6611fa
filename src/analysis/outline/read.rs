//! Finds the items in a block of code by their first words. Bodies are skipped, so this is fast,
//! and a syntax error in one item does not hide the others.

use syn::UseTree;
use syn::ext::IdentExt;
use syn::parse::Parse;

use super::{Definition, Module, ModuleId, Outline};
use crate::analysis::parse::parse;
use crate::index::Id;
use crate::limits::Limits;
use crate::syntax::host::{self, Kind, Token};

struct Reader<'a> {
    outline: &'a mut Outline,
    limits: &'a Limits,
    code: &'a str,
    tokens: Vec<Token<'a>>,
    at: usize,
    module: ModuleId,
    /// Whether the current item is `pub`, and whether it is under a `cfg`.
    is_public: bool,
    is_conditional: bool,
}

pub fn items(outline: &mut Outline, code: &str, limits: &Limits) {
    let tokens = host::rust_tokens(code);
    outline.calls_yyparse |=
        tokens.windows(2).any(|two| two[1].text == "yyparse" && !matches!(two[0].text, ":" | "fn"));
    let mut reader = Reader {
        outline,
        limits,
        code,
        tokens,
        at: 0,
        module: ModuleId::ROOT,
        is_public: false,
        is_conditional: false,
    };
    while reader.at < reader.tokens.len() {
        reader.item();
    }
}

impl<'a> Reader<'a> {
    fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.at + ahead).map_or("", |token| token.text)
    }

    fn item(&mut self) {
        let is_async = self.prefix();
        let (start, keyword) = (self.at, self.peek(0));
        let ahead = match [self.peek(1), self.peek(2)] {
            ["r", "#"] => 3,
            ["mut" | "!", _] => 2,
            _ => 1,
        };
        let name = self.peek(ahead);
        if keyword == "}" {
            self.module = self.outline.modules[self.module].parent.unwrap_or(ModuleId::ROOT);
            return self.at += 1;
        } else if keyword == "mod" && self.peek(ahead + 1) == "{" {
            let inner = ModuleId::new(self.outline.modules.len());
            self.define(name, Definition::Module(inner));
            self.module = self.outline.modules.push(Module::new(inner, Some(self.module)));
            return self.at += ahead + 2;
        }
        let head = self.skip_item(matches!(keyword, "const" | "static" | "type" | "use"));
        let text_from = |index: usize| {
            let tokens = self.tokens.get(index..self.at).unwrap_or_default();
            let range = tokens.first().zip(tokens.last());
            range.map_or("", |(first, last)| &self.code[first.start..last.end()])
        };
        match keyword {
            "struct" | "union" => self.define(name, Definition::Struct),
            "enum" => self.define(name, Definition::Enum(text_from(start).to_owned())),
            "type" => self.define(name, Definition::Alias(text_from(start).to_owned())),
            "fn" => {
                let has_result = is_async || head.windows(2).any(|two| two == ["-", ">"]);
                self.define(name, Definition::Function { has_result })
            }
            "const" | "mod" | "static" | "trait" => self.define(name, Definition::Other),
            "use" => {
                if let Ok(item) = parse(syn::ItemUse::parse, text_from(start), self.limits) {
                    self.import(&item.tree, &mut Vec::new());
                }
            }
            "macro_rules" => {
                let rules = text_from(start + 3).to_owned();
                self.outline.macros.insert(name.to_owned(), rules);
            }
            "impl" | "thread_local" => {}
            _ => {
                self.outline.has_item_macro |= self.module == ModuleId::ROOT && head.contains(&"!")
            }
        }
    }

    /// Skips attributes, visibility and qualifiers. Gives whether one of them was `async`.
    fn prefix(&mut self) -> bool {
        (self.is_public, self.is_conditional) = (false, false);
        let mut is_async = false;
        loop {
            let is_literal = self.tokens.get(self.at).is_some_and(|one| one.kind == Kind::Literal);
            match [self.peek(0), self.peek(1)] {
                ["[", first] => {
                    self.is_conditional |= first == "cfg";
                    self.skip_brackets();
                }
                ["pub", next] => {
                    (self.is_public, self.at) = (true, self.at + 1);
                    if next == "(" {
                        self.skip_brackets();
                    }
                }
                ["async", _] => (is_async, self.at) = (true, self.at + 1),
                ["#" | "!" | "unsafe" | "extern", _]
                | ["const", "async" | "extern" | "fn" | "unsafe"] => self.at += 1,
                _ if is_literal => self.at += 1,
                _ => return is_async,
            }
        }
    }

    fn skip_brackets(&mut self) {
        let mut depth = 0;
        let length = self.tokens[self.at..].iter().position(|token| {
            depth += token.nesting();
            depth <= 0
        });
        self.at = length.map_or(self.tokens.len(), |length| self.at + length + 1);
    }

    /// Skips an item, and returns its tokens that are outside all brackets.
    fn skip_item(&mut self, needs_semicolon: bool) -> Vec<&'a str> {
        let mut head = Vec::new();
        while let Some(&token) = self.tokens.get(self.at).filter(|token| token.text != "}") {
            head.push(token.text);
            self.skip_brackets();
            if token.text == ";" || (token.text == "{" && !needs_semicolon) {
                break;
            }
        }
        head
    }

    fn define(&mut self, name: &str, definition: Definition) {
        let module = &mut self.outline.modules[self.module];
        let is_sure = !self.is_conditional && !module.definitions.contains_key(name);
        if name != "self" {
            let definition = if is_sure { definition } else { Definition::Other };
            module.definitions.insert(name.to_owned(), definition);
            module.public.extend(self.is_public.then(|| name.to_owned()));
        }
    }

    fn import(&mut self, tree: &UseTree, path: &mut Vec<String>) {
        let (item, name) = match tree {
            UseTree::Path(inner) => {
                path.push(inner.ident.unraw().to_string());
                self.import(&inner.tree, path);
                path.pop();
                return;
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|one| self.import(one, path));
            }
            UseTree::Glob(_) => return self.outline.modules[self.module].globs.push(path.clone()),
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.unraw().to_string())),
        };
        let mut path = path.clone();
        path.extend((item != "self").then(|| item.unraw().to_string()));
        if let Some(name) = name.or(path.last().cloned()) {
            self.define(&name, Definition::Import(path));
        }
    }
}
