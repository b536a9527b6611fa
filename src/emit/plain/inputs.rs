//! Describes the input of `parse` and of `parse_str`: the parameter, and the closure that yields
//! its tokens.

use super::block::{Block, braced};
use super::entry_points::Entry;
use super::lexers;
use crate::emit::scanner::TextLifetime;
use crate::emit::scanner::lex::Locating;
use crate::emit::tokens::token_type;
use crate::emit::yylval::yystype;

pub struct Input {
    /// What the function's comment calls it.
    pub noun: &'static str,
    pub parameter: String,
    pub generics: String,
    /// The statement before the closure, and the closure's body.
    pub setup: String,
    pub lexer: String,
    /// The text that a Lex file's scanner reads while the parser runs.
    pub scanned: Option<String>,
}

impl Entry<'_> {
    pub fn token_input(&self) -> Input {
        let (plain, context) = (self.plain, self.plain.context);
        let (mut item, mut lexer) = (token_type(context), Block::default());
        // A range counts on from the last, unless an `%initial-action` may have moved that.
        let counts_on = plain.has_ranges() && self.semantics.initial_action.is_none();
        let (next, place) = match (counts_on, plain.has_ranges()) {
            (true, _) => ("item", "span.end..span.end + 1"),
            (false, true) => ("(index, item)", "index..index + 1"),
            (false, false) => ("(index, item)", "yyrt::Location::of_token(index)"),
        };
        if counts_on && !plain.takes_any_shape() {
            lexer.push(plain.spell("let token = tokens.next();"));
            lexer.push(plain.spell("*span = span.end..span.end + usize::from(token.is_some());"));
            lexer.end_with_value(self.ok(lexers::of_token(plain, self.semantics, "token", true)));
        } else {
            let end = self.ok(plain.spell("(Kind::End, None)"));
            let at_end =
                format!("{} = {};\nreturn {end};", plain.spell("*span"), self.span_at_end());
            let next = plain.spell(&format!("let Some({next}) = tokens.next() else"));
            lexer.push(format!("{next} {};", braced(&at_end)));
            let mut token = "item";
            if plain.takes_any_shape() {
                let lexeme = plain.spell("Lexeme");
                let split = format!("{lexeme}::<{item}>::split({})", plain.spell("item"));
                lexer.push(format!("{} = {split};", plain.spell("let (token, found)")));
                lexer.push(plain.spell(&format!("*span = found.unwrap_or_else(|| {place});")));
                (item, token) = (format!("impl {lexeme}<{item}>"), "token?");
            } else {
                lexer.push(plain.spell(&format!("*span = {place};")));
            }
            lexer.end_with_value(self.ok(lexers::of_token(plain, self.semantics, token, false)));
        }
        let numbered = if counts_on { "" } else { ".enumerate()" };
        let setup = plain.spell(&format!("let mut tokens = tokens.into_iter().fuse(){numbered};"));
        let parameter = format!("{}: impl IntoIterator<Item = {item}>", plain.spell("tokens"));
        let generics = context.generics.0.clone();
        Input { noun: "tokens", parameter, generics, setup, lexer: lexer.braced(), scanned: None }
    }

    pub fn text_input(&self) -> Input {
        let (plain, context, generics) = (self.plain, self.plain.context, &self.semantics.generics);
        let (lifetime, text) = (TextLifetime::of(context), plain.spell("text"));
        let (generics, parameter) = match lifetime.is_borrowed {
            true => (lifetime.declare_before(generics), format!("{text}: &{} str", lifetime.name)),
            false => (generics.declare(), format!("{text}: &str")),
        };
        let [span, result] = ["span", "result"].map(|word| plain.spell(word));
        if context.input.text_scanner.is_some() {
            let params = if plain.has_params() { plain.spell(", params") } else { String::new() };
            // Lifetimes are left to inference.
            let types: Vec<&str> = context
                .generics
                .1
                .trim_matches(['<', '>'])
                .split(", ")
                .filter(|one| !one.is_empty() && !one.starts_with('\''))
                .collect();
            let turbofish =
                if types.is_empty() { String::new() } else { format!("::<{}>", types.join(", ")) };
            let into = if plain.has_ranges() { "" } else { ".into()" };
            let place = format!(
                "*{span} = match {result} {};",
                braced(&format!(
                    "{} => {},\n_ => yyinput.span(){into},",
                    plain.spell("Ok((Kind::End, _))"),
                    self.span_at_end()
                ))
            );
            let scan =
                format!("let {result} = {}{turbofish}(&mut yyinput{params});", plain.spell("scan"));
            let lexer = braced(&format!(
                "{scan}\n{place}\n{}",
                plain.spell("result.map_err(|failure| failure.0)")
            ));
            let setup = format!("let mut yyinput = yyrt::text_input({text});");
            return Input { noun: "text", parameter, generics, setup, lexer, scanned: None };
        }
        let lends = lifetime.is_borrowed && context.names.defined(context.input, "lex").is_none();
        let locate = match Locating::of(context) {
            bytes @ Locating::Bytes => bytes
                .statement(&span, &format!("yyrt::whole_characters({text}, yyscanner::span())")),
            Locating::Own | Locating::Lines => String::new(),
        };
        let mut lexer = Block::default();
        let (call, arms) = lexers::of_yylex(plain, self.semantics, lends);
        lexer.push(format!("let {result} = match {call} {arms};"));
        let at_end = format!("*{span} = {};", self.span_at_end());
        let otherwise =
            if locate.is_empty() { locate } else { format!(" else {}", braced(&locate)) };
        let test = plain.spell("if result.0 == Kind::End");
        lexer.push(format!("{test} {}{otherwise}", braced(&at_end)));
        lexer.end_with_value(result);
        let (setup, lexer) = (self.new_yylval(), lexer.braced());
        Input { noun: "text", parameter, generics, setup, lexer, scanned: Some(text) }
    }

    /// The span of the end of the input, in a lexer whose `span` still has that of the last token.
    fn span_at_end(&self) -> String {
        self.plain.span_after(&self.plain.spell("span")).replace("(&", "(")
    }

    pub fn new_yylval(&self) -> String {
        format!(
            "let mut yylval: {} = {};",
            yystype(self.plain.context, self.semantics),
            self.plain.spell("Default::default()")
        )
    }

    /// Wraps a token in `Ok` if the lexer can fail.
    pub fn ok(&self, token: String) -> String {
        if self.plain.has_lexer_errors() {
            format!("{}({token})", self.plain.spell("Ok"))
        } else {
            token
        }
    }
}
