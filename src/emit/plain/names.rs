//! Chooses the names in a plain parser. They are ordinary words, which are changed if they clash
//! with the user's.

use std::collections::{HashMap, HashSet};

use crate::emit::Context;
use crate::emit::ll::in_words;
use crate::emit::names::camel_case;
use crate::grammar::SymbolId;
use crate::index::IndexVec;
use crate::rust::{KEYWORDS, RESERVED};
use crate::syntax::host::{self, Kind};

/// The names of private items. One is changed if the user's code mentions it at all, since that may
/// mean something else.
const ITEMS: &str = "Cause Fallible Kind L Lexeme Parsed Parser Span TOKENS Value first_filled \
    or_follow scan";
/// The variables of the helpers and the entry points. One is changed if the user has a constant of
/// that name, which would turn the variable into a pattern.
const VARIABLES: &str = "barred both calls_yyerror cause code describe error expected f failure \
    fits follow found index is_allowed is_repeat item kind kinds last level lexer lowest message \
    must_skip name names number numbers only others params parser passed reported rest result row \
    rows set sets span spans text token tokens used value verbose wanted";
const STANDARD: [(&str, &str); 11] = [
    ("Box", "std::boxed::Box"),
    ("Clone", "std::clone::Clone"),
    ("Default", "std::default::Default"),
    ("Err", "std::result::Result::Err"),
    ("None", "std::option::Option::None"),
    ("Ok", "std::result::Result::Ok"),
    ("Option", "std::option::Option"),
    ("Result", "std::result::Result"),
    ("Some", "std::option::Option::Some"),
    ("String", "std::string::String"),
    ("Vec", "std::vec::Vec"),
];
const HELPERS: &str = "advance check_action check_depth discard expect fail forbid initial_action \
    last_error new peek position recover stop unexpected was_passed";

pub struct Names {
    /// The new name of each word in lalrgen's own code that had to be changed.
    replacements: HashMap<&'static str, String>,
    /// Every word of the grammar's code.
    items: HashSet<String>,
    /// The names that no variable can have.
    pub constants: HashSet<String>,
    methods: HashSet<String>,
    /// The variant of `Kind` for each token that is not a character.
    pub variants: IndexVec<SymbolId, Option<String>>,
}

impl Names {
    pub fn new(context: &Context<'_>) -> Names {
        let (items, constants) = words_of_grammar(context);
        let outline = context.input.semantics.map(|semantics| &semantics.outline);
        let mut replacements = HashMap::new();
        for name in ITEMS.split_whitespace().filter(|&name| items.contains(name)) {
            let is_function = name.starts_with(char::is_lowercase);
            replacements.insert(name, format!("{}{name}", if is_function { "yy_" } else { "YY" }));
        }
        for name in VARIABLES.split_whitespace().filter(|&name| constants.contains(name)) {
            replacements.insert(name, format!("yy_{name}"));
        }
        for (name, path) in STANDARD {
            // A glob may well bring in another `Result`.
            let is_hidden = outline.is_some_and(|outline| {
                outline.has(name) || (name == "Result" && outline.has_unseen_names())
            });
            replacements
                .extend((is_hidden || constants.contains(name)).then(|| (name, path.into())));
        }
        // A tree-building parser has the usual interface, so these names are private there.
        for name in ["Params", "ParseError", "Token"] {
            let is_behind = outline.is_none() && name == "ParseError";
            let public = if is_behind { format!("YY{name}") } else { context.names.public(name) };
            replacements.insert(name, public);
        }
        if outline.is_none() {
            replacements.insert("Parser", "YYParser".to_owned());
            replacements.insert("Span", "NoSpan".to_owned());
        }
        let methods = HELPERS.split_whitespace().map(str::to_owned).collect();
        Names { replacements, items, constants, methods, variants: variants(context) }
    }

    /// Applies the changed names to a piece of lalrgen's own code. Fields keep their names, and
    /// `span: span` is shortened.
    pub fn spell(&self, code: &str) -> String {
        let tokens = host::rust_tokens(code);
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let declares = tokens.iter().any(|token| matches!(token.text, "fn" | "let" | "|"));
        let (mut spelled, mut copied) = (String::new(), 0);
        for (at, token) in tokens.iter().enumerate() {
            let before = [text(at.wrapping_sub(2)), text(at.wrapping_sub(1))];
            let is_member = matches!(before, [":", ":"] | [_, "$" | "fn"] | ["#", "["])
                || (before[1] == "." && before[0] != ".")
                || text(0) == "#";
            let is_item = ITEMS.split_whitespace().any(|item| item == token.text);
            let is_field = text(at + 1) == ":" && text(at + 2) != ":" && !declares;
            let keeps_name =
                (is_member && !(is_item && before[1] == "fn")) || (is_field && !is_item);
            match self.replacements.get(token.text).filter(|_| !keeps_name) {
                Some(replacement) => {
                    spelled += &(code[copied..token.start].to_owned() + replacement)
                }
                None if before == [token.text, ":"] && text(at + 1) == "," => {
                    spelled += &code[copied..tokens[at - 2].end()];
                }
                None => continue,
            }
            copied = token.end();
        }
        spelled + &code[copied..]
    }

    /// Replaces the `yyrt::` paths that the main emitter uses for the standard library, since a
    /// plain parser has no runtime.
    pub fn without_runtime(&self, code: &str) -> String {
        let (mut plain, mut copied) = (String::new(), 0);
        for path in host::rust_tokens(code).windows(4).filter(|path| path[0].text == "yyrt") {
            let direct = match path[3].text {
                "fmt" => "std::fmt".to_owned(),
                "Copy" => "std::marker::Copy".to_owned(),
                "PartialEq" => "std::cmp::PartialEq".to_owned(),
                name if STANDARD.iter().any(|standard| standard.0 == name) => self.spell(name),
                _ => continue,
            };
            plain += &(code[copied..path[0].start].to_owned() + &direct);
            copied = path[3].end();
        }
        plain + &code[copied..]
    }

    pub fn new_method(&mut self, base: &str) -> String {
        let name = numbered(base, |name| self.methods.contains(name));
        self.methods.insert(name.clone());
        name
    }

    pub fn is_mentioned(&self, word: &str) -> bool {
        self.items.contains(word)
    }
}

/// The first of `base`, `base2`, `base3` and so on that is free.
pub fn numbered(base: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let is_keyword = KEYWORDS.contains(&base) || RESERVED.contains(&base);
    let first = if is_keyword { format!("{base}_") } else { base.to_owned() };
    let gap = if base.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    let mut names =
        std::iter::once(first).chain((2..).map(|number| format!("{base}{gap}{number}")));
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// `ExprList` as `expr_list`, and `NUMBER` as `number`.
pub fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for (before, character) in std::iter::once(' ').chain(name.chars()).zip(name.chars()) {
        snake.extend((before.is_lowercase() && character.is_uppercase()).then_some('_'));
        snake.push(character.to_ascii_lowercase());
    }
    snake
}

/// The words in the code that could refer to a variable, a label or an item. This includes the
/// `name` in `"{name}"`.
pub fn free_words(code: &str) -> Vec<&str> {
    let (tokens, mut words) = (host::rust_tokens(code), Vec::new());
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    for (at, token) in tokens.iter().enumerate() {
        let before = [text(at.wrapping_sub(2)), text(at.wrapping_sub(1))];
        let is_member =
            matches!(before, [":", ":"] | [_, "$" | "@"]) || (before[1] == "." && before[0] != ".");
        match token.kind {
            Kind::Word if !is_member => words.push(token.text),
            Kind::Lifetime => words.push(token.text),
            Kind::Literal => {
                let holes = token.text.split('{').skip(1).filter_map(|hole| hole.split('}').next());
                words.extend(
                    holes.flat_map(|hole| hole.split(|c: char| !c.is_alphanumeric() && c != '_')),
                );
            }
            _ => {}
        }
    }
    words
}

/// All the words of the grammar's code, and those of them that are constants or parameters.
fn words_of_grammar(context: &Context<'_>) -> (HashSet<String>, HashSet<String>) {
    let (mut words, mut constants) = (HashSet::new(), HashSet::new());
    let Some(semantics) = context.input.semantics else { return (words, constants) };
    let of_scanner = context.input.scanner.iter().flat_map(|(file, _)| file.blocks());
    let of_rules = semantics.routines().map(|routine| &routine.code);
    let blocks = semantics.items.iter().chain(of_scanner).chain(of_rules);
    let types = semantics.types.names.iter().chain(semantics.params.iter().map(|one| &one.of_type));
    let others = [&context.generics.0].into_iter().chain(&semantics.types.token_enum);
    let code = blocks.map(|block| &block.text).chain(types).chain(others).map(String::as_str);
    for code in code.chain(context.user_location_type()) {
        let free = free_words(code);
        for pair in free.windows(2).filter(|pair| matches!(pair[0], "const" | "static")) {
            constants.insert(pair[1].to_owned());
        }
        words.extend(free.into_iter().map(str::to_owned));
    }
    words.extend(semantics.outline.names().map(str::to_owned));
    constants.extend(semantics.params.iter().map(|param| param.name.clone()));
    if context.yylex.is_some() {
        constants.extend(context.names.tokens.iter().map(|name| name.constant.clone()));
    }
    words.extend(constants.iter().cloned());
    (words, constants)
}

fn variants(context: &Context<'_>) -> IndexVec<SymbolId, Option<String>> {
    let grammar = context.grammar;
    let mut taken: HashSet<String> =
        ["Char", "End", "Invalid", "Reported"].map(str::to_owned).into();
    let mut variants = IndexVec::filled(Some("Invalid".to_owned()), grammar.token_count);
    variants[SymbolId::END] = Some("End".to_owned());
    for token in grammar.input_tokens() {
        variants[token] = grammar.symbols[token].character.is_none().then(|| {
            let words = camel_case(&snake_case(&in_words(grammar, token)));
            let is_name = words.starts_with(char::is_alphabetic);
            let base = if is_name { words } else { format!("Token{words}") };
            let name = numbered(&base, |name| taken.contains(name));
            taken.insert(name.clone());
            name
        });
    }
    variants
}
