//! Writes the representation of tokens: a `Kind` to match on, and a separate value.

use std::collections::BTreeMap;

use super::block::{braced, enumeration, table};
use super::names::numbered;
use super::{Plain, lints};
use crate::analysis::TypeId;
use crate::emit::yacc_interface::name_in_messages;
use crate::grammar::{SymbolId, TokenSet};

/// A set of tokens that is wider than this gets a name.
const WIDEST_LIST: usize = 48;

/// The constants for sets of tokens, by their members.
pub type NamedSets = BTreeMap<Vec<String>, String>;

impl Plain<'_> {
    /// `Kind::Number`, or `Kind::Char('+')`
    pub fn kind(&self, token: SymbolId) -> String {
        let character =
            || format!("Char({:?})", self.grammar.symbols[token].character.unwrap_or_default());
        let variant = self.names.variants[token].clone().unwrap_or_else(character);
        format!("{}::{variant}", self.spell("Kind"))
    }

    pub fn kinds(&self, tokens: &TokenSet) -> Vec<String> {
        tokens
            .iter()
            .filter(|&token| token != SymbolId::ERROR)
            .map(|token| self.kind(token))
            .collect()
    }

    /// An expression for a slice of the tokens. `base` is the name of a constant, if it needs one.
    pub fn slice(&self, tokens: &TokenSet, base: &str) -> String {
        let kinds = self.kinds(tokens);
        if kinds.iter().map(|kind| kind.len() + 2).sum::<usize>() <= WIDEST_LIST + 2 {
            return format!("&[{}]", kinds.join(", "));
        }
        let mut sets = self.sets.borrow_mut();
        if !sets.contains_key(&kinds) {
            let is_taken =
                |name: &str| self.names.is_mentioned(name) || sets.values().any(|one| one == name);
            let name = numbered(&base.to_uppercase(), is_taken);
            sets.insert(kinds.clone(), name);
        }
        sets[&kinds].clone()
    }

    /// The types of the tokens' values, each with its variant of `Value`.
    fn value_variants(&self) -> BTreeMap<TypeId, String> {
        let mut variants = BTreeMap::new();
        for &token in self.value_methods.keys() {
            let name = self.names.variants[token].clone().unwrap_or_else(|| format!("Char{token}"));
            if let Some(of_type) = self.semantics.and_then(|semantics| semantics.stack_of(token)) {
                variants.entry(of_type).or_insert(name);
            }
        }
        variants
    }

    /// The one type that tokens have, or else the enum `Value`.
    pub fn value_type(&self) -> String {
        let Some(semantics) = self.semantics else { return "()".to_owned() };
        let variants = self.value_variants();
        let types: Vec<&str> = variants.keys().map(|&id| &*semantics.types.names[id]).collect();
        match types[..] {
            [] => "()".to_owned(),
            [only] => only.to_owned(),
            _ => self.spell("Value") + &semantics.generics.used_by(types).apply(),
        }
    }

    /// `Value::Number(inner)`, or with one type just `inner`.
    fn wrapped(&self, token: SymbolId, inner: &str) -> String {
        let (variants, of_type) =
            (self.value_variants(), self.semantics.and_then(|one| one.stack_of(token)));
        match of_type.filter(|_| variants.len() > 1) {
            Some(of_type) => format!("{}::{}({inner})", self.spell("Value"), variants[&of_type]),
            None => inner.to_owned(),
        }
    }

    /// A token as a lexer returns it. `value` is only called if something reads the value.
    pub fn lexed(&self, token: SymbolId, value: impl FnOnce() -> String) -> String {
        let value = match self.value_methods.contains_key(&token) {
            true => format!("{}({})", self.spell("Some"), self.wrapped(token, &value())),
            false => self.spell("None"),
        };
        format!(
            "({}, {value})",
            self.kind(if self.has_kind(token) { token } else { SymbolId::UNDEFINED })
        )
    }

    /// The tokens that have a `Kind`. A token that only names a precedence needs none.
    pub fn input_tokens(&self) -> impl Iterator<Item = SymbolId> {
        self.grammar.input_tokens().filter(|&token| self.has_kind(token))
    }

    pub fn has_kind(&self, token: SymbolId) -> bool {
        let symbol = &self.grammar.symbols[token];
        symbol.precedence.is_none()
            || symbol.character.is_some()
            || self.semantics.is_none()
            || self.grammar.uses(token)
    }

    pub fn has_characters(&self) -> bool {
        self.grammar.input_tokens().any(|token| self.names.variants[token].is_none())
    }

    pub fn has_verbose_errors(&self) -> bool {
        self.context.yylex.is_some() && self.context.input.settings.verbose_errors
    }
}

/// The declarations for tokens. Call this after writing the functions, which request the named
/// sets.
pub fn declarations(plain: &Plain<'_>) -> Vec<String> {
    let kind = plain.spell("Kind");
    let named = plain.input_tokens().filter_map(|token| plain.names.variants[token].as_deref());
    let variants = ["End", "Invalid"]
        .into_iter()
        .chain(plain.lexer_may_say_error().then_some("Reported"))
        .chain(named)
        .chain(plain.has_characters().then_some("Char(char)"));
    let variants: Vec<&str> = variants.collect();
    let mut items = vec![format!(
        "/// A token without its value.\n{}#[derive(Clone, Copy, PartialEq)]\n{}",
        lints::of_kind_enum(&variants),
        enumeration(&kind, &variants)
    )];
    items.extend(value_enum(plain));
    let sets = plain.sets.borrow();
    let by_name: BTreeMap<&String, &Vec<String>> =
        sets.iter().map(|(kinds, name)| (name, kinds)).collect();
    let tables = by_name.iter().map(|(name, kinds)| table(&format!("{name}: &[{kind}]"), kinds));
    items.push([names_table(plain)].into_iter().chain(tables).collect::<Vec<_>>().join("\n"));
    items
}

fn value_enum(plain: &Plain<'_>) -> Option<String> {
    let (semantics, variants) = (plain.semantics?, plain.value_variants());
    let types = variants.keys().map(|&id| semantics.types.names[id].as_str());
    let generics = semantics.generics.used_by(types.clone()).declare();
    let typed: Vec<(&str, &str)> = variants.values().map(String::as_str).zip(types).collect();
    let lines: Vec<String> =
        typed.iter().map(|(name, of_type)| format!("{name}({of_type}),")).collect();
    let name = plain.spell("Value");
    let allow = lints::of_value_enum(plain, &typed);
    (lines.len() > 1).then(|| format!("{allow}enum {name}{generics} {}", braced(&lines.join("\n"))))
}

/// The table of tokens, with their names, and their levels if there are operators. For a tree, a
/// token's number is its index in this table.
fn names_table(plain: &Plain<'_>) -> String {
    let grammar = plain.grammar;
    let row = |token: SymbolId| {
        let name = if token == SymbolId::END { "end of input" } else { grammar.name(token) };
        let mut cells = vec![plain.kind(token), format!("{name:?}")];
        cells.extend(plain.climbs().then(|| plain.level(token).to_string()));
        if plain.has_verbose_errors() {
            cells.push(format!("{:?}", name_in_messages(plain.context, token)));
        }
        format!("({})", cells.join(", "))
    };
    let rows: Vec<String> = match plain.semantics {
        Some(_) => [SymbolId::END].into_iter().chain(plain.input_tokens()).map(row).collect(),
        None => grammar.tokens().map(row).collect(),
    };
    let (level, doc) = match plain.climbs() {
        true => (
            ", usize",
            "/// Each token's name, and its level of precedence if it is an operator.\n",
        ),
        false => ("", ""),
    };
    let for_yyerror = if plain.has_verbose_errors() { ", &str" } else { "" };
    let [name, kind] = ["TOKENS", "Kind"].map(|word| plain.spell(word));
    doc.to_owned() + &table(&format!("{name}: &[({kind}, &str{level}{for_yyerror})]"), &rows)
}

/// Writes a method for each token with a value, which returns the value of the token that was
/// just consumed.
pub fn value_methods(plain: &Plain<'_>) -> Vec<String> {
    let Some(semantics) = plain.semantics else { return Vec::new() };
    let [some, value] = ["Some", "value"].map(|word| plain.spell(word));
    let value_method = |(&token, name): (&SymbolId, &String)| {
        let body = match plain.wrapped(token, &value) {
            pattern if pattern == value => "self.value.take().unwrap()".to_owned(),
            pattern => format!(
                "match self.value.take() {}",
                braced(&format!("{some}({pattern}) => {value},\n_ => ::std::unreachable!(),"))
            ),
        };
        format!("fn {name}(&mut self) -> {} {}", semantics.types.name(token), braced(&body))
    };
    plain.value_methods.iter().map(value_method).collect()
}
