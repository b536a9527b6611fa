//! The Rust type of each symbol, as far as the grammar declares it.

use std::collections::HashMap;

use super::params::typed_names;
use super::rust_type::RustType;
use super::shape::{Likeness, Shape};
use super::token_enum::{self, Declared, Variant};
use super::{Input, Outline, Routine, Use, inference};
use crate::diagnostics::Diagnostics;
use crate::grammar::routine::Mention;
use crate::grammar::{Grammar, Origin, RuleId, SymbolId};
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
    /// As Rust.
    pub names: IndexVec<TypeId, String>,
    shapes: IndexVec<TypeId, Shape>,
    pub of: IndexVec<SymbolId, Option<TypeId>>,
    /// Whether a nonterminal has its type from its alternatives, as a group has.
    pub is_inferred: IndexVec<SymbolId, bool>,
    /// The type of every symbol that has no tag, if there is one.
    pub universal: Option<TypeId>,
    /// Whether that is `i32` for want of any other.
    pub is_implicit: bool,
    pub union: Option<Vec<(String, TypeId)>>,
    /// The tag that gave each symbol its type.
    pub tags: IndexVec<SymbolId, Option<String>>,
    /// `api.token.type`, and those of its variants that do not have one unnamed field.
    pub token_enum: Option<String>,
    pub variants: HashMap<SymbolId, Variant>,
    /// All that the types mention.
    pub lifetimes: Vec<String>,
    pub claims: Vec<Claim>,
    by_words: HashMap<String, TypeId>,
    by_shape: HashMap<Shape, TypeId>,
}

/// The grammar takes two types for one here, and only rustc can tell whether they are.
pub struct Claim {
    pub given: TypeId,
    pub wanted: TypeId,
    pub span: Span,
}

/// Nobody means the generated `Params` or `Parser` as the type of a symbol.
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
                    types.give_variant(input, id, declared.as_ref(), diagnostics)
                }
                (_, Some(tag)) => types.give(input, id, &tag.text, tag.span, diagnostics),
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
                    types.give(input, symbol, tag, routine.span_of(mention), diagnostics);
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
            types.check(input, rule, routine, mention, diagnostics);
        }
        types
    }

    /// As Rust.
    pub fn name(&self, symbol: SymbolId) -> &str {
        self.of[symbol].map_or("()", |id| &self.names[id])
    }

    /// For a message.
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

    pub(super) fn claim(&mut self, given: TypeId, wanted: TypeId, span: Span) {
        if self.compare(given, wanted) == Likeness::Unknown {
            self.claims.push(Claim { given, wanted, span });
        }
    }

    /// For building a larger type. Its lifetimes are known already.
    pub(super) fn as_part(&self, id: TypeId) -> RustType {
        RustType {
            code: self.names[id].clone(),
            shape: self.shapes[id].clone(),
            lifetimes: Vec::new(),
        }
    }

    /// A type that the grammar did not spell, which shares the stack of any spelling that it did.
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

    fn written(
        &mut self,
        input: &Input<'_>,
        text: &str,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> TypeId {
        if let Some(&known) = self.by_words.get(text) {
            return known;
        }
        let of_type = input.type_reader().of_value(text, span, diagnostics);
        let words: Vec<&str> =
            host::rust_tokens(&of_type.code).iter().map(|one| one.text).collect();
        let words = words.join(" ");
        let id = self.by_words.get(&words).copied().unwrap_or_else(|| self.add(of_type));
        self.by_words.extend([(words, id), (text.to_owned(), id)]);
        id
    }

    fn read_directives(&mut self, input: &Input<'_>, diagnostics: &mut Diagnostics) {
        for declaration in &input.file.declarations {
            let DeclarationKind::Union(block) = &declaration.kind else { continue };
            self.union.get_or_insert_default();
            for member in typed_names(block, diagnostics) {
                let id = self.written(input, &member.of_type, member.span, diagnostics);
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
            // A token's text need not be a number, where nothing asks for one.
            None if !input.file.patterns.is_empty() && mentions(input).next().is_none() => None,
            None => {
                self.is_implicit = true;
                Some("i32")
            }
        };
        let span = value_type.map_or(input.file.separator, |name| name.span);
        self.universal = universal.map(|name| self.written(input, name, span, diagnostics));
    }

    fn of_tag(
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
            return self.written(input, tag, span, diagnostics);
        }
        self.written(input, tag, span, &mut Diagnostics::default())
    }

    pub(super) fn give(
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

    /// Types a token of the user's own enum.
    fn give_variant(
        &mut self,
        input: &Input<'_>,
        id: SymbolId,
        declared: Option<&Declared>,
        diagnostics: &mut Diagnostics,
    ) {
        let token = &input.grammar.symbols[id];
        let Some(tag) = &token.tag else { return };
        let (listed, of_type) = token_enum::listed_in(&tag.text).unzip();
        self.give(input, id, of_type.as_ref().unwrap_or(&tag.text), tag.span, diagnostics);
        let found =
            || declared?.variant(input, token, (tag, &self.shapes[self.of[id]?]), diagnostics);
        let variant = listed.or_else(found);
        self.variants.extend(variant.map(|variant| (id, variant)));
    }

    fn check(
        &mut self,
        input: &Input<'_>,
        rule: RuleId,
        routine: &Routine,
        mention: &Mention,
        diagnostics: &mut Diagnostics,
    ) {
        let grammar = input.grammar;
        let (span, written) = (routine.span_of(mention), &routine.code.text[mention.range.clone()]);
        let wanted = mention.tag.as_ref().map(|tag| self.of_tag(input, tag, span, diagnostics));
        for symbol in symbols_of(grammar, rule, mention) {
            let name = grammar.name(symbol);
            match (self.of[symbol], wanted) {
                // That it has no rules has been said, and is the cause.
                (None, _)
                    if !grammar.is_token(symbol)
                        && grammar.rules_of[symbol].is_empty()
                        && diagnostics.check().is_err() => {}
                (None, _) => {
                    let message = format!("`{written}` has no value, since `{name}` has no type");
                    diagnostics.error(span, message).help(how_to_type(grammar, symbol));
                }
                (Some(actual), Some(wanted))
                    if self.compare(actual, wanted) == Likeness::Different =>
                {
                    let (actual, wanted) = (self.show(actual), self.show(wanted));
                    diagnostics.error(
                        span,
                        format!("`{written}` reads `{name}` as {wanted}, but its type is {actual}"),
                    );
                }
                (Some(actual), Some(wanted)) => self.claim(actual, wanted, span),
                (Some(_), None) => {}
            }
        }
    }
}

fn how_to_type(grammar: &Grammar, symbol: SymbolId) -> String {
    let name = grammar.name(symbol);
    match &grammar.symbols[symbol].origin {
        Origin::MidRule | Origin::Shorthand => {
            "put a `<type>` right before its opening bracket".to_owned()
        }
        Origin::Instance(_) => {
            format!("declare `%type <...> {}`", name.split('(').next().unwrap_or(name))
        }
        _ if grammar.is_token(symbol) => format!("declare `%token <...> {name}`"),
        _ => format!("declare `%type <...> {name}`, or begin its rule with `{name} -> Type :`"),
    }
}

fn mentions<'a>(
    input: &Input<'a>,
) -> impl Iterator<Item = (RuleId, &'a Routine, &'a Mention)> + use<'a> {
    let routines = input.actions.enumerated().filter_map(|(rule, one)| Some((rule, one.as_ref()?)));
    routines
        .flat_map(|(rule, routine)| routine.mentions.iter().map(move |one| (rule, routine, one)))
}

/// The symbols whose value a mention can mean: one, unless it reaches below its rule.
fn symbols_of(grammar: &Grammar, rule: RuleId, mention: &Mention) -> Vec<SymbolId> {
    match mention.what {
        Use::Result => vec![grammar.rules[rule].lhs],
        Use::Value(position @ 1..) => vec![grammar.visible_symbols(rule)[position as usize - 1]],
        Use::Value(position) => {
            grammar.symbols_below(rule, -position as usize).into_iter().flatten().collect()
        }
        _ => Vec::new(),
    }
}
