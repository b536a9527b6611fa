//! The constants that the generators define: tokens, symbols and start conditions.

use super::frames::symbol_constants;
use crate::grammar::{Grammar, Origin, SymbolId};
use crate::port::c::{Constant, ConstantId, ConstantOrigin, Expr, INT, Program};
use crate::port::rust::is_kept_for_token;
use crate::port::setup::Setup;

/// The kind of token that `yychar` has when there is no lookahead.
pub const EMPTY: i32 = -2;

#[derive(Default)]
pub struct Constants {
    /// Those of the parser's header.
    pub tokens: Vec<ConstantId>,
    pub symbols: Vec<ConstantId>,
    pub conditions: Vec<ConstantId>,
}

/// A name, its value, and whether the generated module has a constant for it.
type Definition = (String, i32, bool);

impl Constants {
    pub fn define(setup: &Setup<'_>, program: &mut Program) -> Constants {
        let span = setup.anchor;
        let mut define = |(name, number, is_generated): Definition| {
            let origin = match is_generated && is_kept_for_token(&name) {
                true => ConstantOrigin::Generated,
                false => ConstantOrigin::Numbered,
            };
            let value = Expr::int(number.into(), INT, span);
            program.constants.push(Constant { name, value, span, origin })
        };
        let mut constants = Constants::default();
        if let Some((_, grammar)) = setup.parser {
            constants.tokens = tokens(setup, grammar).into_iter().map(&mut define).collect();
            let symbols = symbol_constants(setup, grammar).into_iter();
            constants.symbols =
                symbols.map(|(name, number)| define((name, number, false))).collect();
        }
        let conditions = setup.scanner.iter().flat_map(|file| file.conditions.iter().zip(0..));
        constants.conditions =
            conditions.map(|(one, number)| define((one.name.text.clone(), number, true))).collect();
        constants
    }
}

fn tokens(setup: &Setup<'_>, grammar: &Grammar) -> Vec<Definition> {
    let prefix = setup.defined("api.token.prefix").unwrap_or_default();
    let code_of = |token: SymbolId| grammar.symbols[token].code;
    let predefined = [
        ("EMPTY", EMPTY),
        ("EOF", code_of(SymbolId::END)),
        ("error", code_of(SymbolId::ERROR)),
        ("UNDEF", code_of(SymbolId::UNDEFINED)),
    ];
    let mut all = Vec::new();
    for (stem, code) in predefined {
        // Bison gives some of them both prefixes, and some only that of tokens.
        let plain = format!("YY{stem}");
        let prefixed =
            ["YY".to_owned(), setup.type_prefix()].map(|own| format!("{prefix}{own}{stem}"));
        all.extend(
            prefixed.into_iter().filter(|name| *name != plain).map(|name| (name, code, false)),
        );
        all.push((plain, code, code != EMPTY));
    }
    all.extend(setup.pushes().then(|| ("YYPUSH_MORE".to_owned(), 4, true)));
    for token in grammar.tokens().filter(|&token| token != SymbolId::ERROR) {
        let symbol = &grammar.symbols[token];
        let is_generated = symbol.origin != Origin::Predefined;
        let name = symbol.identifier.as_ref().filter(|name| !name.contains(['.', '-']));
        all.extend(name.map(|name| (format!("{prefix}{name}"), symbol.code, is_generated)));
    }
    all
}
