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
        let (token, of_token) = (token_type(context), lexers::of_token(plain, self.semantics));
        let place =
            if plain.has_ranges() { "index..index + 1" } else { "yyrt::Location::of_token(index)" };
        let at_end = format!(
            "{} = {};\nreturn {};",
            plain.spell("*span"),
            plain.span_after(&plain.spell("span")),
            self.ok(plain.spell("(Kind::End, None)"))
        );
        let (item, pattern, body) = match plain.takes_any_shape() {
            true => {
                let split =
                    format!("{}::<{token}>::split({})", plain.spell("Lexeme"), plain.spell("item"));
                let body = format!(
                    "{} = {split};\n{}\n{}({})",
                    plain.spell("let (token, found)"),
                    plain.spell(&format!("*span = found.unwrap_or({place});")),
                    plain.spell("Ok"),
                    of_token.replacen(" {", "? {", 1)
                );
                (format!("impl {}<{token}>", plain.spell("Lexeme")), "item", body)
            }
            false => (
                token,
                "token",
                format!("{}\n{}", plain.spell(&format!("*span = {place};")), self.ok(of_token)),
            ),
        };
        let next = plain.spell(&format!("let Some((index, {pattern})) = tokens.next() else"));
        let lexer = braced(&format!("{next} {};\n{body}", braced(&at_end)));
        let setup = plain.spell("let mut tokens = tokens.into_iter().fuse().enumerate();");
        let parameter = format!("{}: impl IntoIterator<Item = {item}>", plain.spell("tokens"));
        let generics = context.generics.0.clone();
        Input { noun: "tokens", parameter, generics, setup, lexer, scanned: None }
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
            let place = format!(
                "*{span} = match {result} {};",
                braced(&format!(
                    "{} => {},\n_ => yyinput.span().into(),",
                    plain.spell("Ok((Kind::End, _))"),
                    plain.span_after(&span)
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
        lexer.push(format!("let {result} = {};", lexers::of_yylex(plain, self.semantics, lends)));
        let at_end = format!("*{span} = {};", plain.span_after(&span));
        lexer.push(format!(
            "{} {} else {}",
            plain.spell("if result.0 == Kind::End"),
            braced(&at_end),
            braced(&locate)
        ));
        lexer.end_with_value(result);
        let (setup, lexer) = (self.new_yylval(), lexer.braced());
        Input { noun: "text", parameter, generics, setup, lexer, scanned: Some(text) }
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
