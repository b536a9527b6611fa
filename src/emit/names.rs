//! Chooses Rust names for a grammar's symbols and for the public items. The names are valid, and
//! clash neither with each other nor with what the user's code defines.

use std::collections::{HashMap, HashSet};

use super::Input;
use crate::grammar::{Grammar, SymbolId};
pub use crate::rust::sanitized;
use crate::rust::{KEYWORDS, RESERVED};
use crate::syntax::{lex, literal};

pub struct TokenName {
    pub token: SymbolId,
    pub variant: String,
    pub constant: String,
}

pub struct Names {
    /// The names of all tokens except characters and the predefined tokens.
    pub tokens: Vec<TokenName>,
    /// The prefix that replaces `yy` in `yyparse`, `yylex` and `yyerror`.
    pub prefix: String,
    taken_by_code: HashSet<&'static str>,
}

const PUBLIC: &[&str] = &[
    "Edit",
    "Location",
    "Node",
    "Outcome",
    "Params",
    "ParseError",
    "ParseReport",
    "Parser",
    "ScanError",
    "Scanner",
    "SyntaxError",
    "Token",
    "Tree",
    "parse",
    "parse_str",
    "recoverable",
];

/// The names that a token's constant must not have: those of generated constants, statics and unit
/// structs, and a few others.
const VALUES: &str = "Err None Ok Some main parse recoverable YYEOF YYerror YYUNDEF YYAutomaton YYCODES YYKEYS \
    YYLexicon YYNAMES YYProcedures YYREPAIR YYRULES YYSTATE YYTABLES YYTextRules YYTokens \
    YYVOCABULARY YYWORDING";

impl Names {
    pub fn new(input: &Input<'_>) -> Names {
        let grammar = input.grammar;
        let in_code =
            |name: &str| input.semantics.is_some_and(|semantics| semantics.outline.has(name));
        let prefix = input.options.prefix.as_ref().or(input
            .settings
            .prefix
            .as_ref()
            .map(|prefix| &prefix.text));
        let prefix = prefix.map_or("yy".to_owned(), |prefix| sanitized(prefix));
        let token_prefix = input.settings.token_prefix.as_ref().map_or("", |prefix| &prefix.text);

        let named = grammar.tokens().filter_map(|token| Some((token, preferred(grammar, token)?)));
        let mut named: Vec<(SymbolId, String)> = named.collect();
        // Names that are valid as written are assigned first.
        named
            .sort_by_key(|(token, name)| grammar.symbols[*token].identifier.as_ref() != Some(name));

        let mut variants = Scope::with(&["Char", "yyother", "yytoken"]);
        let params = input.semantics.iter().flat_map(|semantics| &semantics.params);
        let entry = format!("{prefix}parse");
        let conditions = input.scanner.map(|(file, _)| conditions(file)).unwrap_or_default();
        let taken =
            VALUES.split(' ').chain(params.map(|param| param.name.trim_start_matches("r#")));
        let taken = taken.chain(conditions.iter().map(String::as_str));
        let mut constants = Scope::with(&taken.chain([entry.as_str()]).collect::<Vec<_>>());
        let families = ["yy", "parse_", "YYGOTO_", &format!("{entry}_")];
        let name = |(token, name): (SymbolId, String)| {
            let mut constant = sanitized(&format!("{token_prefix}{name}"));
            if families.iter().any(|start| constant.starts_with(start)) || in_code(&constant) {
                constant.push('_');
            }
            TokenName { token, variant: variants.claim(name), constant: constants.claim(constant) }
        };
        let mut tokens: Vec<TokenName> = named.into_iter().map(name).collect();
        tokens.sort_by_key(|name| name.token);

        let is_token_enum = |name: &str| name == "Token" && input.settings.token_type.is_some();
        let taken_by_code =
            PUBLIC.iter().copied().filter(|name| in_code(name) || is_token_enum(name)).collect();
        Names { tokens, prefix, taken_by_code }
    }

    /// The name of a public item. It gets a prefix if the user's code defines the same name.
    pub fn public(&self, name: &str) -> String {
        match name {
            _ if !self.taken_by_code.contains(name) => name.to_owned(),
            "parse" | "parse_str" | "recoverable" => format!("yy_{name}"),
            _ => format!("YY{name}"),
        }
    }

    /// A scope for generated items that share a module with the user's items.
    pub fn beside_code(input: &Input<'_>, taken: &[&str]) -> Scope {
        let in_code = input.semantics.into_iter().flat_map(|semantics| semantics.outline.names());
        Scope::with(&in_code.chain(taken.iter().copied()).collect::<Vec<_>>())
    }

    /// The name of the user's `yylex` or `yyerror`, with the custom prefix or with `yy`.
    pub fn defined(&self, input: &Input<'_>, stem: &str) -> Option<String> {
        let outline = &input.semantics?.outline;
        [format!("{}{stem}", self.prefix), format!("yy{stem}")]
            .into_iter()
            .find(|name| outline.has(name))
    }
}

/// The constant of each start condition.
pub fn conditions(file: &lex::File) -> Vec<String> {
    let mut scope = Scope::with(&VALUES.split(' ').collect::<Vec<_>>());
    file.conditions.iter().map(|condition| scope.claim(sanitized(&condition.name.text))).collect()
}

/// The names that are in use in one place.
pub struct Scope {
    taken: HashSet<String>,
    /// How often each name was requested when it was already taken.
    collisions: HashMap<String, usize>,
}

impl Scope {
    pub fn with(taken: &[&str]) -> Scope {
        let taken = taken.iter().chain(RESERVED).map(|&name| name.to_owned()).collect();
        Scope { taken, collisions: HashMap::new() }
    }

    /// Reserves a name. If it is taken, underscores are appended, or a number if many would be
    /// needed.
    pub fn claim(&mut self, base: String) -> String {
        const MOST_UNDERSCORES: usize = 16;

        let mut name = base.clone();
        while !self.taken.insert(name.clone()) {
            let count = self.collisions.entry(base.clone()).or_default();
            *count += 1;
            name = match *count {
                count @ ..=MOST_UNDERSCORES => base.clone() + &"_".repeat(count),
                count => format!("{base}_{count}"),
            };
        }
        if KEYWORDS.contains(&name.as_str()) { format!("r#{name}") } else { name }
    }
}

/// `expr_list` as `ExprList`.
pub fn camel_case(name: &str) -> String {
    let capitalized = |word: &str| word[..1].to_uppercase() + &word[1..];
    sanitized(name).split('_').filter(|word| !word.is_empty()).map(capitalized).collect()
}

fn preferred(grammar: &Grammar, token: SymbolId) -> Option<String> {
    let symbol = &grammar.symbols[token];
    match &symbol.identifier {
        Some(identifier) => Some(sanitized(identifier)),
        None if symbol.character.is_some()
            || token <= SymbolId::UNDEFINED
            || !symbol.name.starts_with('"') =>
        {
            None
        }
        None => Some(from_string(&literal::unquote(&symbol.name).unwrap_or_default())),
    }
}

/// `"while"` as `WHILE`, and `"<="` as `LT_EQ`.
pub fn from_string(text: &str) -> String {
    const MARKS: &str = "!BANG \"QUOTE #HASH $DOLLAR %PERCENT &AMP 'TICK (LPAREN )RPAREN *STAR +PLUS ,COMMA -MINUS .DOT \
        /SLASH :COLON ;SEMI <LT =EQ >GT ?QUESTION @AT [LBRACKET \\BACKSLASH ]RBRACKET ^CARET `GRAVE {LBRACE |BAR }RBRACE ~TILDE";
    let spell = |c: char| match MARKS.split(' ').find_map(|mark| mark.strip_prefix(c)) {
        Some(word) => format!(" {word} "),
        None if c.is_ascii_alphanumeric() || c == '_' || c == ' ' => {
            c.to_ascii_uppercase().to_string()
        }
        None => format!(" U{:04X} ", c as u32),
    };
    sanitized(
        &text
            .chars()
            .map(spell)
            .collect::<String>()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join("_"),
    )
}
