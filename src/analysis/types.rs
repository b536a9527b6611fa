//! The Rust type of each symbol. This file reads the declared types, and calls `inference` for the
//! rest.

use std::collections::HashMap;

use super::params::typed_names;
use super::references::{mentions, symbols_of};
use super::rust_type::RustType;
use super::shape::{Likeness, Shape};
use super::token_enum::{self, Declared, Variant};
use super::{Input, Outline, inference};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Origin, SymbolId};
use crate::index::{IndexVec, id_type};
use crate::source::Span;
use crate::syntax::DeclarationKind;
use crate::syntax::host;

id_type!(
    /// One spelling of a type. Each has a stack of its own.
    TypeId
);

#[derive(Default)]
pub struct Types {
    /// The Rust code of each type.
    pub names: IndexVec<TypeId, String>,
    shapes: IndexVec<TypeId, Shape>,
    pub of: IndexVec<SymbolId, Option<TypeId>>,
    /// Whether a nonterminal has its type from its alternatives, as a group has.
    pub is_inferred: IndexVec<SymbolId, bool>,
    /// The type of every symbol that has no tag, if there is one.
    pub universal: Option<TypeId>,
    /// Whether that type is `i32` because the grammar declares no types.
    pub is_implicit: bool,
    pub union: Option<Vec<(String, TypeId)>>,
    /// The tag that gave each symbol its type.
    pub tags: IndexVec<SymbolId, Option<String>>,
    /// `api.token.type`, and those of its variants that do not have one unnamed field.
    pub token_enum: Option<String>,
    pub variants: HashMap<SymbolId, Variant>,
    /// All the lifetimes that the types mention.
    pub lifetimes: Vec<String>,
    pub assumptions: Vec<TypeAssumption>,
    by_spelling: HashMap<String, TypeId>,
    by_shape: HashMap<Shape, TypeId>,
}

/// A place where the grammar assumes that two types are the same, and only rustc can check it.
pub struct TypeAssumption {
    pub given: TypeId,
    pub wanted: TypeId,
    pub span: Span,
}

/// A tag that names `Params` or `Parser` means a type that a glob imports, never the generated one.
pub fn leave_names_to_globs(grammar: &Grammar, outline: &mut Outline) {
    let tags = grammar.symbols.iter().filter_map(|symbol| symbol.tag.as_ref());
    for word in tags.flat_map(|tag| host::tokens(&tag.text, host::Dialect::Rust)) {
        if matches!(word.text, "Params" | "Parser") {
            outline.leave_to_globs(word.text);
        }
    }
}

impl Types {
    pub(super) fn of_grammar(input: &Input<'_>, diagnostics: &mut Diagnostics) -> Types {
        let (grammar, count) = (input.grammar, input.grammar.symbols.len());
        let mut types = Types {
            of: IndexVec::filled(None, count),
            is_inferred: IndexVec::filled(false, count),
            tags: IndexVec::filled(None, count),
            ..Types::default()
        };
        types.read_directives(input, diagnostics);
        let declared = types.token_enum.as_ref().and_then(|name| Declared::find(input, name));
        for (id, symbol) in grammar.symbols.enumerated() {
            match (&symbol.origin, &symbol.tag) {
                (Origin::Instance(_), Some(_)) | (Origin::Shorthand | Origin::MidRule, None) => {}
                (_, Some(_)) if grammar.is_token(id) && types.token_enum.is_some() => {
                    types.set_from_variant(input, id, declared.as_ref(), diagnostics)
                }
                (_, Some(tag)) => types.set_from_tag(input, id, &tag.text, tag.span, diagnostics),
                (_, None) => types.of[id] = types.universal,
            }
        }
        // Old grammars leave symbols untyped, and write `$<tag>1` at each use.
        for (rule, routine, mention) in mentions(input) {
            let Some(tag) = &mention.tag else { continue };
            for symbol in symbols_of(grammar, rule, mention) {
                let origin = &grammar.symbols[symbol].origin;
                if types.of[symbol].is_none()
                    && !matches!(origin, Origin::Shorthand | Origin::Instance(_))
                {
                    types.set_from_tag(input, symbol, tag, routine.span_of(mention), diagnostics);
                }
            }
        }
        let mut read = Vec::new();
        for (rule, _, mention) in mentions(input) {
            for symbol in symbols_of(grammar, rule, mention) {
                if grammar.symbols[symbol].origin == Origin::MidRule {
                    types.of[symbol] = types.of[symbol].or(types.universal);
                }
                read.push(symbol);
            }
        }
        inference::infer(input, &mut types, &read, diagnostics);
        for (rule, routine, mention) in mentions(input) {
            types.check_reference(input, rule, routine, mention, diagnostics);
        }
        types
    }

    /// The Rust code of the symbol's type.
    pub fn name(&self, symbol: SymbolId) -> &str {
        self.of[symbol].map_or("()", |id| &self.names[id])
    }

    /// The type as a message shows it.
    pub fn show(&self, id: TypeId) -> String {
        self.names[id].replace("yyrt::", "")
    }

    pub(super) fn shape(&self, id: TypeId) -> &Shape {
        &self.shapes[id]
    }

    pub fn compare(&self, one: TypeId, other: TypeId) -> Likeness {
        if one == other { Likeness::Same } else { self.shapes[one].compare(&self.shapes[other]) }
    }

    /// Whether it is the standard type of that name, such as `char` or `Option`.
    pub fn is(&self, id: TypeId, name: &str) -> Likeness {
        self.shapes[id].is(name)
    }

    /// Whether the symbol is `i32` only because the grammar has no types.
    pub fn has_implicit_type(&self, symbol: SymbolId) -> bool {
        self.is_implicit && self.of[symbol] == self.universal
    }

    /// Whether it is sure to be `Copy`, `Debug`, `Default` and `PartialEq`.
    pub fn is_plain(&self, id: TypeId) -> bool {
        self.shapes[id].is_plain()
    }

    pub(super) fn assume_same(&mut self, given: TypeId, wanted: TypeId, span: Span) {
        if self.compare(given, wanted) == Likeness::Unknown {
            self.assumptions.push(TypeAssumption { given, wanted, span });
        }
    }

    /// The type as a part of a larger one. Its lifetimes have already been recorded.
    pub(super) fn as_part(&self, id: TypeId) -> RustType {
        RustType {
            code: self.names[id].clone(),
            shape: self.shapes[id].clone(),
            lifetimes: Vec::new(),
        }
    }

    /// Adds an inferred type. It shares the stack of a declared type with the same shape, if there
    /// is one.
    pub(super) fn derived(&mut self, of_type: RustType) -> TypeId {
        self.by_shape.get(&of_type.shape).copied().unwrap_or_else(|| self.add(of_type))
    }

    fn add(&mut self, RustType { code, shape, lifetimes }: RustType) -> TypeId {
        let id = self.names.push(code);
        self.by_shape.entry(shape.clone()).or_insert(id);
        self.shapes.push(shape);
        self.lifetimes.extend(lifetimes);
        id
    }

    /// The type with this spelling, which is added if it is new.
    fn intern(
        &mut self,
        input: &Input<'_>,
        text: &str,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> TypeId {
        if let Some(&known) = self.by_spelling.get(text) {
            return known;
        }
        let of_type = input.type_reader().of_value(text, span, diagnostics);
        let words: Vec<&str> =
            host::rust_tokens(&of_type.code).iter().map(|one| one.text).collect();
        let words = words.join(" ");
        let id = self.by_spelling.get(&words).copied().unwrap_or_else(|| self.add(of_type));
        self.by_spelling.extend([(words, id), (text.to_owned(), id)]);
        id
    }

    fn read_directives(&mut self, input: &Input<'_>, diagnostics: &mut Diagnostics) {
        for declaration in &input.file.declarations {
            let DeclarationKind::Union(block) = &declaration.kind else { continue };
            self.union.get_or_insert_default();
            for member in typed_names(block, diagnostics) {
                let id = self.intern(input, &member.of_type, member.span, diagnostics);
                self.union.get_or_insert_default().push((member.name, id));
            }
        }
        if let Some(written) = &input.settings.token_type {
            let of_type = input.type_reader().of_value(&written.text, written.span, diagnostics);
            self.token_enum = Some(of_type.code);
            self.lifetimes.extend(of_type.lifetimes);
        }
        let has_tags = input.grammar.symbols.iter().any(|symbol| symbol.tag.is_some())
            || mentions(input).any(|(.., mention)| mention.tag.is_some());
        let value_type = input.settings.value_type.as_ref();
        let universal = match value_type.map(|name| name.text.as_str()) {
            Some("union" | "variant" | "union-directive") => None,
            Some(name) => Some(name),
            None if has_tags || self.union.is_some() => None,
            None if input.outline.has("YYSTYPE") => Some("YYSTYPE"),
            // With patterns and no `$` references, tokens stay untyped, so that their text need not
            // be a number.
            None if !input.file.patterns.is_empty() && mentions(input).next().is_none() => None,
            None => {
                self.is_implicit = true;
                Some("i32")
            }
        };
        let span = value_type.map_or(input.file.separator, |name| name.span);
        self.universal = universal.map(|name| self.intern(input, name, span, diagnostics));
    }

    pub(super) fn of_tag(
        &mut self,
        input: &Input<'_>,
        tag: &str,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> TypeId {
        if let Some(members) = &self.union {
            let is_it = |name: &str| name.trim_start_matches("r#") == tag.trim_start_matches("r#");
            if let Some(member) = members.iter().find(|member| is_it(&member.0)) {
                return member.1;
            }
            let error = diagnostics.error(span, format!("`{tag}` is not a member of the `%union`"));
            error.suggest(tag, members.iter().map(|member| member.0.as_str()));
        } else if matches!(tag, "" | "*") {
            diagnostics.error(span, "expected a type between `<` and `>`");
        } else {
            return self.intern(input, tag, span, diagnostics);
        }
        self.intern(input, tag, span, &mut Diagnostics::default())
    }

    pub(super) fn set_from_tag(
        &mut self,
        input: &Input<'_>,
        symbol: SymbolId,
        tag: &str,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        self.of[symbol] = Some(self.of_tag(input, tag, span, diagnostics));
        self.tags[symbol] = Some(tag.to_owned());
    }

    /// Sets the type of a token of the user's own enum.
    fn set_from_variant(
        &mut self,
        input: &Input<'_>,
        id: SymbolId,
        declared: Option<&Declared>,
        diagnostics: &mut Diagnostics,
    ) {
        let token = &input.grammar.symbols[id];
        let Some(tag) = &token.tag else { return };
        let (listed, of_type) = token_enum::listed_in(&tag.text).unzip();
        self.set_from_tag(input, id, of_type.as_ref().unwrap_or(&tag.text), tag.span, diagnostics);
        let found =
            || declared?.variant(input, token, (tag, &self.shapes[self.of[id]?]), diagnostics);
        let variant = listed.or_else(found);
        self.variants.extend(variant.map(|variant| (id, variant)));
    }
}
