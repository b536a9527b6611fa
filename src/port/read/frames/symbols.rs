//! The names and numbers of the grammar's symbols, as a program finds them in Bison's parser.

use super::Builder;
use crate::grammar::{Grammar, SymbolId};
use crate::index::Id;
use crate::port::setup::Setup;
use crate::syntax::literal;

/// A grammar may number its tokens as sparsely as it likes. Beyond this it has no `yytranslate`.
const LARGEST_LISTED_CODE: usize = 1 << 16;

fn useful_symbols(grammar: &Grammar) -> impl Iterator<Item = SymbolId> {
    grammar.symbols.ids().take(grammar.useful_symbol_count)
}

/// `YYSYMBOL_NUMBER` and its kin, with their values.
pub fn symbol_constants(setup: &Setup<'_>, grammar: &Grammar) -> Vec<(String, i32)> {
    let stem = |id: SymbolId| match (id, &grammar.symbols[id].identifier) {
        (SymbolId::END, _) => "YYEOF".to_owned(),
        (SymbolId::ERROR, _) => "YYerror".to_owned(),
        (SymbolId::UNDEFINED, _) => "YYUNDEF".to_owned(),
        _ if id.index() == grammar.token_count => "YYACCEPT".to_owned(),
        (_, Some(name)) if !name.contains(['.', '-', '$', '@']) => name.clone(),
        (_, name) => {
            let numbered = format!("{id}_{}", name.as_deref().unwrap_or(grammar.name(id)));
            let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
            let mut letters: Vec<char> = numbered.chars().map(plain).collect();
            letters.dedup_by(|one, other| [*one, *other] == ['_', '_']);
            letters.into_iter().collect()
        }
    };
    let prefix = setup.defined("api.symbol.prefix").unwrap_or("YYSYMBOL_");
    let all = useful_symbols(grammar).map(|id| (stem(id), id.index() as i32));
    let all = all.chain([("YYEMPTY".to_owned(), -2)]);
    all.map(|(stem, number)| (format!("{prefix}{stem}"), number)).collect()
}

impl Builder<'_> {
    pub(super) fn symbol_tables(&mut self, grammar: &Grammar) {
        self.define("YYNTOKENS", grammar.token_count);
        self.define("YYNNTS", grammar.useful_symbol_count - grammar.token_count);
        self.define("YYNRULES", grammar.useful_rule_count);

        let quoted = |id: SymbolId| match grammar.name(id) {
            "$end" => "\"end of file\"",
            "$undefined" => "\"invalid token\"",
            name => name,
        };
        let plain = |id: SymbolId| match quoted(id) {
            alias if alias.starts_with('"') => literal::unquote(alias).unwrap_or_default(),
            name => name.to_owned(),
        };
        self.strings("yytname", useful_symbols(grammar).map(|id| quoted(id).to_owned()));
        self.strings("yy_plain_names", useful_symbols(grammar).map(plain));

        let code_of = |token: SymbolId| grammar.symbols[token].code as usize;
        let largest = grammar.tokens().map(code_of).max().unwrap_or_default();
        self.define("YYMAXUTOK", largest);
        if largest <= LARGEST_LISTED_CODE {
            let mut symbols = vec![SymbolId::UNDEFINED; largest + 1];
            grammar.tokens().for_each(|token| symbols[code_of(token)] = token);
            let list: String = symbols.iter().map(|symbol| format!("{symbol}, ")).collect();
            self.supply(format!("static const short yytranslate[] = {{{list}}};"));
        }
        self.bison_section("symbols");
    }

    fn strings(&mut self, name: &str, strings: impl Iterator<Item = String>) {
        let escaped = |byte: u8| match byte {
            b'"' | b'\\' | ..b' ' | 0x7f.. => format!("\\{byte:03o}"),
            _ => char::from(byte).to_string(),
        };
        let in_c =
            |string: String| format!("\"{}\", ", string.bytes().map(escaped).collect::<String>());
        let list: String = strings.map(in_c).collect();
        self.supply(format!("static const char *const {name}[] = {{{list}0}};"));
    }
}
