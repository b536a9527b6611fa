//! What messages and repairs need to know about a grammar's tokens. This does not depend on the
//! actions, so `--parse` makes the same repairs as the generated parser.

use std::collections::HashSet;

use lalrgen_runtime::internal::{NO_TOKEN, RepairTokens};

use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, Settings, SymbolId};
use crate::index::Id;
use crate::syntax::{DeclarationKind, File, Name, Spelling};

/// Owns what [`RepairTokens`] borrows. See there for the fields.
pub struct RepairHints {
    valued: Vec<usize>,
    avoided: Vec<usize>,
    mentions: Vec<u8>,
    line_end: usize,
}

impl RepairHints {
    pub fn check(
        file: &File,
        grammar: &Grammar,
        settings: &Settings,
        diagnostics: &mut Diagnostics,
    ) -> RepairHints {
        RepairHints {
            valued: valued_tokens(file, grammar),
            avoided: avoided(file, grammar, diagnostics),
            mentions: mentions(grammar),
            line_end: line_end(grammar, settings, diagnostics).map_or(NO_TOKEN, Id::index),
        }
    }

    pub fn tokens(&self) -> RepairTokens<'_> {
        let RepairHints { valued, avoided, mentions, line_end } = self;
        RepairTokens { valued, avoided, mentions, line_end: *line_end }
    }
}

/// The tokens with a type or a pattern, or if none has either, those that are not spelled as literals.
pub fn valued_tokens(file: &File, grammar: &Grammar) -> Vec<usize> {
    let varying = varying(file, grammar);
    let is_valued = |token: &SymbolId| match varying.is_empty() {
        false => varying.contains(token),
        true => !grammar.name(*token).starts_with(['"', '\'']),
    };
    grammar.input_tokens().filter(is_valued).map(Id::index).collect()
}

/// The tokens whose text is known to vary, because they have a type or a pattern.
fn varying(file: &File, grammar: &Grammar) -> HashSet<SymbolId> {
    let with_pattern: HashSet<&Spelling> = file.tokens_with_patterns().collect();
    let varies = |&token: &SymbolId| {
        let symbol = &grammar.symbols[token];
        let name = symbol.identifier.clone().map(Spelling::Identifier);
        symbol.tag.is_some() || name.is_some_and(|name| with_pattern.contains(&name))
    };
    grammar.input_tokens().filter(varies).collect()
}

fn avoided(file: &File, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Vec<usize> {
    let mut avoided = Vec::new();
    for declaration in &file.declarations {
        if let DeclarationKind::AvoidInsert(names) = &declaration.kind {
            let tokens = names.iter().filter_map(|name| token(name, grammar, diagnostics).ok());
            avoided.extend(tokens.map(Id::index));
        }
    }
    avoided
}

fn mentions(grammar: &Grammar) -> Vec<u8> {
    let mut mentions = vec![0_u8; grammar.token_count];
    for symbol in grammar.written_rules().flat_map(|(_, rule)| &rule.rhs) {
        if let Some(count) = mentions.get_mut(symbol.index()) {
            *count = count.saturating_add(1);
        }
    }
    mentions
}

fn line_end(
    grammar: &Grammar,
    settings: &Settings,
    diagnostics: &mut Diagnostics,
) -> Option<SymbolId> {
    let Some(name) = &settings.line_end else {
        return grammar.tokens().find(|&token| grammar.symbols[token].character == Some('\n'));
    };
    let name = Name { spelling: Spelling::Identifier(name.text.clone()), span: name.span };
    token(&name, grammar, diagnostics).ok()
}

/// The aliases that describe a token rather than spell it: those of tokens whose text varies, that
/// of the end of input, and those with several words.
pub fn descriptive_aliases(file: &File, grammar: &Grammar) -> Vec<String> {
    let varying = varying(file, grammar);
    let is_descriptive = |&token: &SymbolId| {
        let symbol = &grammar.symbols[token];
        let is_alias = symbol.name.starts_with('"') && symbol.identifier.is_some();
        is_alias
            && (varying.contains(&token) || token == SymbolId::END || symbol.name.contains(' '))
    };
    grammar.tokens().filter(is_descriptive).map(|token| grammar.name(token).to_owned()).collect()
}

pub fn token(
    name: &Name,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Result<SymbolId, Reported> {
    let is_meant = |&token: &SymbolId| {
        let symbol = &grammar.symbols[token];
        match &name.spelling {
            Spelling::Identifier(identifier) => symbol.identifier.as_ref() == Some(identifier),
            Spelling::Char(character) => symbol.character == Some(*character),
            Spelling::String(alias) => symbol.name == *alias,
        }
    };
    grammar.input_tokens().find(is_meant).ok_or_else(|| {
        let error = diagnostics.error(name.span, "this is not a token of the grammar");
        if let Spelling::Identifier(word) = &name.spelling {
            let symbols = grammar.input_tokens().map(|token| &grammar.symbols[token]);
            error.suggest(word, symbols.filter_map(|symbol| symbol.identifier.as_deref()));
        }
        error.reported()
    })
}
