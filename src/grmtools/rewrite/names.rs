//! Chooses how each of grmtools' symbols is spelled in the new grammar.

use std::collections::{HashMap, HashSet};

use super::patterns::ParsedRule;
use crate::grmtools::grammar::{Grammar, Kind, Symbol};
use crate::rust::is_identifier;
use crate::syntax::host::{self, Dialect};
use crate::syntax::literal;

/// Names that are special in lalrgen, but ordinary in grmtools.
const RESERVED: [&str; 4] = ["error", "YYEOF", "YYerror", "YYUNDEF"];
/// Names that are special in the actions of a Lex file.
const RESERVED_IN_LEX: [&str; 5] = ["BEGIN", "ECHO", "INITIAL", "REJECT", "YY_START"];

pub struct Names<'t> {
    /// In grmtools' order, which is that of its numbers. The lexer's own come last.
    pub tokens: Vec<Token<'t>>,
    numbers: HashMap<&'t str, usize>,
    rules: HashMap<&'t str, String>,
    /// Every name of a symbol, and every word of the code.
    taken: HashSet<String>,
    /// The parameter that `$lexer` becomes.
    pub lexer: String,
}

pub struct Token<'t> {
    pub name: &'t str,
    /// In the rules.
    pub spelling: String,
    /// What a Lex file returns.
    pub constant: String,
}

impl<'t> Names<'t> {
    pub fn new(
        grammar: &Grammar<'t>,
        patterns: &[ParsedRule<'t>],
        has_lex_file: bool,
    ) -> Names<'t> {
        let mut names = Names {
            tokens: Vec::new(),
            numbers: HashMap::new(),
            rules: HashMap::new(),
            taken: RESERVED.map(str::to_owned).into(),
            lexer: String::new(),
        };
        for name in grammar.rules.iter().map(|rule| rule.name.name) {
            if !names.rules.contains_key(name) {
                let spelling = names.reserve(name);
                names.rules.insert(name, spelling);
            }
        }
        let is_spelled = |one: &&ParsedRule<'t>| one.regex.literal() == one.token();
        let mut spelled: HashSet<&str> =
            patterns.iter().filter(is_spelled).filter_map(ParsedRule::token).collect();
        for kind in grammar.kinds() {
            if let Kind::Description(token, _) = kind {
                spelled.remove(token.name);
            }
        }
        for name in tokens_in_order(grammar).chain(patterns.iter().filter_map(ParsedRule::token)) {
            names.add_token(name, spelled.contains(name), has_lex_file);
        }
        let words = grammar.rust().flat_map(|rust| {
            let tokens = host::tokens(rust.text, Dialect::Rust);
            tokens.filter(move |token| !rust.text[..token.start].ends_with('$'))
        });
        names.taken.extend(words.map(|token| token.text.to_owned()));
        names.lexer = names.fresh("lexer");
        names
    }

    fn add_token(&mut self, name: &'t str, is_spelled: bool, has_lex_file: bool) {
        if self.numbers.contains_key(name) {
            return;
        }
        let number = self.tokens.len();
        let is_constant = || {
            name.starts_with(char::is_uppercase)
                && !name.contains(char::is_lowercase)
                && !RESERVED_IN_LEX.contains(&name)
        };
        let (spelling, constant) = match (is_identifier(name), has_lex_file) {
            (true, false) if !is_spelled => (self.reserve(name), String::new()),
            (true, true) if is_constant() => {
                let own = self.reserve(name);
                (own.clone(), own)
            }
            (_, true) => (string(name), self.reserve(&format!("TOKEN_{number}"))),
            (_, false) => match name.parse::<char>() {
                Ok(character) => (literal::quote(character), String::new()),
                Err(_) => (string(name), String::new()),
            },
        };
        self.numbers.insert(name, number);
        self.tokens.push(Token { name, spelling, constant });
    }

    /// The word, or a variant of it, that is not yet taken.
    pub fn fresh(&self, word: &str) -> String {
        let numbered = (2..).map(|number| format!("{word}_{number}"));
        let mut candidates = [word.to_owned(), format!("{word}_")].into_iter().chain(numbered);
        candidates.find(|one| !self.taken.contains(one)).expect("the numbers never end")
    }

    pub fn reserve(&mut self, word: &str) -> String {
        let name = self.fresh(word);
        self.taken.insert(name.clone());
        name
    }

    /// `None` for a rule, and for a bare name that nothing declares.
    pub fn number(&self, symbol: &Symbol<'_>) -> Option<usize> {
        let is_rule = symbol.quote.is_none() && self.rules.contains_key(symbol.name);
        self.numbers.get(symbol.name).copied().filter(|_| !is_rule)
    }

    pub fn token(&self, name: &str) -> &Token<'t> {
        &self.tokens[self.numbers[name]]
    }

    pub fn of_token(&self, name: &str) -> String {
        self.token(name).spelling.clone()
    }

    pub fn of_symbol(&self, symbol: &Symbol<'_>) -> String {
        match self.number(symbol) {
            Some(number) => self.tokens[number].spelling.clone(),
            None => self.rules.get(symbol.name).cloned().unwrap_or_else(|| self.fresh(symbol.name)),
        }
    }
}

fn tokens_in_order<'g, 't>(grammar: &'g Grammar<'t>) -> impl Iterator<Item = &'t str> + 'g {
    let declared = grammar.kinds().flat_map(|kind| match kind {
        Kind::Tokens(tokens) | Kind::AvoidInsert(tokens) => &tokens[..],
        _ => &[],
    });
    let used = grammar.productions().flat_map(|production| {
        production.symbols.iter().filter(|symbol| symbol.quote.is_some()).chain(&production.prec)
    });
    // grmtools has no number for these.
    let others = grammar.kinds().flat_map(|kind| match kind {
        Kind::Precedence(tokens) => &tokens[..],
        Kind::Description(token, _) => std::slice::from_ref(token),
        _ => &[],
    });
    declared.chain(used).chain(others).map(|symbol| symbol.name)
}

/// The text in Yacc's double quotes.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}
