//! Parses the directives of the declarations section.

use super::lexer::Kind;
use super::parser::Parser;
use super::{
    Associativity, ConflictKind, DeclarationKind, Entry, Example, Name, Role, Target, Text, literal,
};
use crate::diagnostics::{Reported, closest};

type Reader = fn(&mut Parser<'_>) -> Result<DeclarationKind, Reported>;

const NO_GLOBALS: &str = "a Rust parser is always reentrant";
const FILES: &str = "the command line or `build.rs` names the files";

#[rustfmt::skip]
const DIRECTIVES: &[(&str, Reader)] = &[
    ("%token", |p| p.symbols(Role::Token)),
    ("%nterm", |p| p.symbols(Role::Nonterminal)),
    ("%type", |p| p.symbols(Role::Type)),
    ("%left", |p| p.symbols(Role::Precedence(Associativity::Left))),
    ("%right", |p| p.symbols(Role::Precedence(Associativity::Right))),
    ("%nonassoc", |p| p.symbols(Role::Precedence(Associativity::NonAssociative))),
    ("%precedence", |p| p.symbols(Role::Precedence(Associativity::Unspecified))),
    ("%start", |p| p.nonterminals().map(DeclarationKind::Start)),
    ("%inline", |p| p.nonterminals().map(DeclarationKind::Inline)),
    ("%transparent", |p| p.nonterminals().map(DeclarationKind::Transparent)),
    ("%skip", |p| p.skip()),
    ("%contextual", |p| p.contextual()),
    ("%union", |p| p.named_block().map(DeclarationKind::Union)),
    ("%code", |p| p.named_block().map(DeclarationKind::Code)),
    ("%define", |p| p.define()),
    ("%expect", |p| Ok(DeclarationKind::Expect(ConflictKind::ShiftReduce, p.number()? as usize))),
    ("%expect-rr", |p| Ok(DeclarationKind::Expect(ConflictKind::ReduceReduce, p.number()? as usize))),
    ("%param", |p| p.params(true, true)),
    ("%parse-param", |p| p.params(true, false)),
    ("%lex-param", |p| p.params(false, true)),
    ("%initial-action", |p| p.block().map(DeclarationKind::InitialAction)),
    ("%destructor", |p| Ok(DeclarationKind::Destructor(p.block()?, p.targets()?))),
    ("%printer", |p| p.block().and_then(|_| p.targets()).map(DeclarationKind::Printer)),
    ("%message", |p| p.message()),
    ("%avoid-insert", |p| p.avoid_insert()),
    ("%locations", |_| Ok(DeclarationKind::Locations)),
    ("%debug", |_| Ok(DeclarationKind::Debug)),
    ("%verbose", |_| Ok(DeclarationKind::Verbose)),
    ("%no-lines", |_| Ok(DeclarationKind::NoLines)),
    ("%default-prec", |_| Ok(DeclarationKind::DefaultPrec(true))),
    ("%no-default-prec", |_| Ok(DeclarationKind::DefaultPrec(false))),
    ("%name-prefix", |p| p.string().map(DeclarationKind::Prefix)),
    ("%error-verbose", |p| Ok(p.defined("parse.error", "verbose"))),
    ("%language", |p| p.string().map(DeclarationKind::Language)),
    ("%skeleton", |p| p.string().map(DeclarationKind::Language)),
    ("%glr-parser", |_| Ok(DeclarationKind::Glr)),
    ("%nondeterministic-parser", |_| Ok(DeclarationKind::Glr)),
    ("%require", |p| p.ignored("it asks for a version of Bison")),
    ("%ident", |p| p.ignored("it names a version of the C file")),
    ("%pure-parser", |p| p.ignored(NO_GLOBALS)),
    ("%token-table", |p| p.ignored("the names of tokens are always there")),
    ("%header", |p| p.ignored("Rust needs no header; `-d` writes the token numbers")),
    ("%output", |p| p.ignored(FILES)),
    ("%file-prefix", |p| p.ignored(FILES)),
    ("%yacc", |p| p.ignored(FILES)),
];

/// Directives that stand only in rules.
const IN_RULES: [&str; 5] = ["%prec", "%empty", "%dprec", "%merge", "%kind"];

/// The current spelling of a directive that may be written in an old one.
pub fn modern(directive: &str) -> String {
    let directive = directive.to_ascii_lowercase().replace('_', "-");
    let renamed = match directive.as_str() {
        "%term" | "%0" => "%token",
        "%binary" | "%2" => "%nonassoc",
        "%<" => "%left",
        "%>" => "%right",
        "%=" => "%prec",
        "%defines" => "%header",
        "%fixed-output-files" => "%yacc",
        _ => return directive,
    };
    renamed.to_owned()
}

pub fn directives() -> impl Iterator<Item = &'static str> + Clone {
    DIRECTIVES.iter().map(|known| known.0).chain(IN_RULES)
}

pub fn is_declaration(directive: &str) -> bool {
    DIRECTIVES.iter().any(|known| known.0 == directive)
}

impl Parser<'_> {
    pub fn declaration(&mut self) -> Result<(), Reported> {
        let span = self.span();
        let kind = if self.eat(Kind::Semicolon).is_some() {
            return Ok(());
        } else if let Some(code) = self.text(Kind::Prologue) {
            DeclarationKind::Code(code)
        } else if self.kind() == Kind::Directive {
            let directive = self.directive()?;
            let Some((_, read)) = DIRECTIVES.iter().find(|known| known.0 == directive) else {
                return Err(self
                    .diagnostics
                    .error(span, format!("`{directive}` belongs in a rule"))
                    .reported());
            };
            read(self)?
        } else {
            return Err(self.expected("a directive, such as `%token`, or `%%`"));
        };
        self.declare(kind, span);
        Ok(())
    }

    /// Consumes a directive. A misspelt one is reported and then read as the closest known one, so
    /// that it causes no further errors.
    pub fn directive(&mut self) -> Result<&'static str, Reported> {
        let (written, span) = (self.slice(), self.bump());
        let directive = modern(written);
        let known = directives();
        if let Some(exact) = known.clone().find(|&known| known == directive) {
            return Ok(exact);
        }
        let meant = closest(&directive, known);
        let error = self.diagnostics.error(span, format!("unknown directive `{written}`"));
        meant.ok_or(error.suggest(&directive, meant).reported())
    }

    /// `%token <f64> NUMBER 300 "number", OTHER <String> NAME`
    fn symbols(&mut self, role: Role) -> Result<DeclarationKind, Reported> {
        let (mut entries, mut tag) = (Vec::new(), None);
        loop {
            while let Some(next) = self.text(Kind::Tag) {
                tag = Some(next);
            }
            let Some(name) = self.name() else { break };
            let span = self.span();
            let number =
                if self.kind() == Kind::Number { Some((self.number()?, span)) } else { None };
            let alias = if role == Role::Token { self.alias()? } else { None };
            let description = if role == Role::Nonterminal { self.unquoted_string() } else { None };
            if role == Role::Token {
                self.token_patterns(&name);
            }
            entries.push(Entry { tag: tag.clone(), name, number, alias, description });
            self.eat(Kind::Comma);
        }
        if entries.is_empty() {
            let span = self.previous_span();
            return Err(self.diagnostics.error(span, "expected a symbol after this").reported());
        }
        Ok(DeclarationKind::Symbols(role, entries))
    }

    /// `"number"`, or `_("number")`, which Bison would translate.
    fn alias(&mut self) -> Result<Option<Name>, Reported> {
        let is_marked = self.slice() == "_" && self.at_call();
        if is_marked {
            self.bump();
            self.bump();
        }
        let alias = if self.kind() == Kind::String { self.name() } else { None };
        if is_marked && (alias.is_none() || self.eat(Kind::Close).is_none()) {
            return Err(self.expected("a string and `)`"));
        }
        Ok(alias)
    }

    /// `%start file expression`
    fn nonterminals(&mut self) -> Result<Vec<Name>, Reported> {
        let names: Vec<Name> = std::iter::from_fn(|| self.name()).collect();
        if names.is_empty() { Err(self.expected("a nonterminal")) } else { Ok(names) }
    }

    /// `%code requires { ... }`. The qualifier is ignored, because the order of items does not
    /// matter in Rust.
    fn named_block(&mut self) -> Result<Text, Reported> {
        self.eat(Kind::Identifier);
        self.block()
    }

    /// `%define parse.error verbose`, `%define api.value.type {f64}`
    fn define(&mut self) -> Result<DeclarationKind, Reported> {
        let variable = self.text(Kind::Identifier).or_else(|| self.text(Kind::String));
        let variable = variable.ok_or_else(|| self.expected("the name of a variable"))?;
        let value = match self.kind() {
            Kind::Identifier if self.at_rule() => None,
            kind @ (Kind::Identifier | Kind::String | Kind::Block | Kind::Number) => {
                self.text(kind)
            }
            _ => None,
        };
        Ok(DeclarationKind::Define { variable, value })
    }

    fn defined(&self, variable: &str, value: &str) -> DeclarationKind {
        let text = |text: &str| Text { text: text.to_owned(), span: self.previous_span() };
        DeclarationKind::Define { variable: text(variable), value: Some(text(value)) }
    }

    /// `%param {depth: u32} {names: &mut Names}`
    fn params(&mut self, of_parser: bool, of_lexer: bool) -> Result<DeclarationKind, Reported> {
        let mut params = vec![self.block()?];
        params.extend(std::iter::from_fn(|| self.text(Kind::Block)));
        Ok(DeclarationKind::Params { of_parser, of_lexer, params })
    }

    /// `%message "a bracket is still open" '(' NUMBER | <list> '[' NUMBER | %empty`
    fn message(&mut self) -> Result<DeclarationKind, Reported> {
        let Some(Text { text, .. }) = self.unquoted_string() else {
            return Err(self.expected("the message, as a string"));
        };
        let mut examples = Vec::new();
        while examples.is_empty() || self.eat(Kind::Bar).is_some() {
            let (first, start) = (self.span(), self.text(Kind::Tag));
            let tokens: Vec<Name> = std::iter::from_fn(|| self.name()).collect();
            if tokens.is_empty() && self.slice() == "%empty" {
                self.bump();
            } else if tokens.is_empty() {
                return Err(self.expected("the tokens of a wrong sentence, or `%empty`"));
            }
            examples.push(Example { start, tokens, span: first.to(self.previous_span()) });
        }
        Ok(DeclarationKind::Message { text, examples })
    }

    /// Takes a string that is text for people, and not the name of a token.
    fn unquoted_string(&mut self) -> Option<Text> {
        if self.kind() != Kind::String {
            return None;
        }
        let text = literal::unquote(self.slice()).unwrap_or_default();
        Some(Text { text, span: self.name()?.span })
    }

    /// `%avoid_insert NUMBER "function"`
    fn avoid_insert(&mut self) -> Result<DeclarationKind, Reported> {
        let names: Vec<Name> = std::iter::from_fn(|| self.name()).collect();
        if names.is_empty() {
            return Err(self.expected("a token"));
        }
        Ok(DeclarationKind::AvoidInsert(names))
    }

    /// `NAME <tag> <*> <>`
    fn targets(&mut self) -> Result<Vec<Target>, Reported> {
        let next =
            || self.text(Kind::Tag).map(Target::Tag).or_else(|| self.name().map(Target::Symbol));
        let targets: Vec<Target> = std::iter::from_fn(next).collect();
        if targets.is_empty() { Err(self.expected("a symbol or a `<tag>`")) } else { Ok(targets) }
    }

    /// `"text"`, or the old form `="text"`.
    fn string(&mut self) -> Result<Text, Reported> {
        self.eat(Kind::Equals);
        self.text(Kind::String).ok_or_else(|| self.expected("a string"))
    }

    fn ignored(&mut self, why: &'static str) -> Result<DeclarationKind, Reported> {
        self.eat(Kind::Equals);
        self.eat(Kind::String);
        Ok(DeclarationKind::Ignored(why))
    }
}
