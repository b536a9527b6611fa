//! Parses and types C in one pass, since what a name means decides how the text is read.
//!
//! A statement or declaration at fault is skipped and kept as a refusal, so that the rest can
//! still be translated.

mod cpp;
mod declarations;
mod declarators;
mod expressions;
mod initializers;
mod literals;
mod records;
mod statements;
mod typing;

use std::collections::HashMap;
use std::rc::Rc;

pub use cpp::shows_cpp;

use super::token::{Kind, Token};
use super::{ConstantId, Expr, FunctionId, Program, RecordId, Refusal, Type, VariableId};
use crate::limits::Limit;
use crate::source::Span;

type Parsed<T> = Result<T, Refusal>;

/// What a name means. The type is the one that this unit was told.
#[derive(Clone)]
pub enum Entity {
    Variable(VariableId, Type),
    Function(FunctionId, Type),
    Constant(ConstantId),
    Typedef(Type),
    Keyword(&'static str),
}

#[derive(Clone, Default)]
pub struct Scope {
    pub names: HashMap<Rc<str>, Entity>,
    tags: HashMap<Rc<str>, RecordId>,
}

/// The library's scope is outermost, so that a program may use its names for its own things.
const LIBRARY_SCOPE: usize = 0;
const FILE_SCOPE: usize = 1;

pub struct Parser<'a> {
    pub program: &'a mut Program,
    tokens: Vec<Token>,
    at: usize,
    scopes: Vec<Scope>,
    depth: usize,
    /// The name and the result of the function that is being read.
    function: (Rc<str>, Type),
    /// Its labels and `goto`s so far.
    jumps: usize,
    /// What each `$` or `@` form means, by where it starts.
    pub references: HashMap<usize, Expr>,
    cpp: cpp::Cpp,
}

/// The value of what follows `#if`.
pub fn condition(tokens: Vec<Token>, span: Span) -> Parsed<i128> {
    let mut program = Program::default();
    let mut parser = Parser::new(tokens, &mut program, Scope::default());
    let value = parser.constant().ok().filter(|_| parser.kind() == Kind::End);
    value.ok_or_else(|| Refusal::new(span, "this condition is not a constant integer"))
}

/// Reads the declarations that every unit can see.
pub fn library(mut tokens: Vec<Token>, program: &mut Program) -> Scope {
    tokens.retain(|token| token.kind != Kind::Comment);
    let is_cpp = std::mem::take(&mut program.is_cpp);
    let mut parser = Parser::new(tokens, program, Scope::default());
    parser.bind("__text", Entity::Typedef(Type::Text));
    parser.bind("va_list", Entity::Typedef(Type::VaList));
    parser.items();
    let scope = parser.scopes.swap_remove(FILE_SCOPE);
    program.is_cpp = is_cpp;
    program.functions.iter_mut().for_each(|function| function.is_library = true);
    program.variables.iter_mut().for_each(|variable| variable.storage = super::Storage::Library);
    program.records.iter_mut().for_each(|record| record.is_supplied = true);
    scope
}

impl<'a> Parser<'a> {
    pub fn new(mut tokens: Vec<Token>, program: &'a mut Program, library: Scope) -> Parser<'a> {
        if program.is_cpp {
            tokens = cpp::simplified(tokens);
        }
        tokens.push(Token::new(Kind::End, "", Span::default()));
        Parser {
            program,
            tokens,
            at: 0,
            scopes: vec![library, Scope::default()],
            depth: 0,
            function: ("".into(), super::INT),
            jumps: 0,
            references: HashMap::new(),
            cpp: cpp::Cpp::default(),
        }
    }

    /// Reads declarations up to the next marker, and gives its number.
    pub fn items(&mut self) -> Option<usize> {
        while !self.at_end() {
            let start = self.at;
            if let Err(refusal) = self.declaration() {
                let span = self.skip_from(start);
                self.program.refused.push((span, refusal));
            }
        }
        let Kind::Marker(number) = self.kind() else { return None };
        self.at += 1;
        Some(number)
    }

    pub fn bind(&mut self, name: &str, entity: Entity) {
        self.scope().names.insert(name.into(), entity);
    }

    pub fn look_up(&self, name: &str) -> Option<&Entity> {
        let (scopes, name) = match name.split_once("::") {
            Some(("std", name)) => (&self.scopes[..=LIBRARY_SCOPE], name),
            Some((_, name)) => (&self.scopes[..=FILE_SCOPE], name),
            None => (&self.scopes[..], name),
        };
        scopes.iter().rev().find_map(|scope| scope.names.get(name))
    }

    pub fn enter_scope(&mut self) {
        self.scopes.push(Scope::default());
    }

    pub fn leave_scope(&mut self) {
        self.scopes.pop();
    }

    fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the file's scope is never left")
    }

    fn is_at_file_scope(&self) -> bool {
        self.scopes.len() == FILE_SCOPE + 1
    }

    fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.enter_scope();
        let result = read(self);
        self.leave_scope();
        result
    }

    /// Passes recurse over statements, expressions and types alike.
    fn check_depth(&self, depth: usize, span: Span) -> Parsed<()> {
        self.program
            .limits
            .check(Limit::Nesting, depth)
            .map_err(|limit| Refusal::over(limit, "this C", span))
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth(self.depth + 1, self.span())?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn peek(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    fn kind(&self) -> Kind {
        self.peek(0).kind
    }

    fn at_end(&self) -> bool {
        matches!(self.kind(), Kind::End | Kind::Marker(_))
    }

    fn span(&self) -> Span {
        if self.at_end() { self.previous_span() } else { self.peek(0).span }
    }

    fn previous_span(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.previous_span())
    }

    fn is(&self, text: &str) -> bool {
        self.peek(0).is(text)
    }

    fn bump(&mut self) -> Token {
        let token = self.peek(0).clone();
        self.at += usize::from(!self.at_end());
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is(text);
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn word(&mut self) -> Parsed<Token> {
        if self.kind() == Kind::Word { Ok(self.bump()) } else { Err(self.expected("a name")) }
    }

    fn expected(&self, what: &str) -> Refusal {
        let found = self.peek(0);
        match found.text.chars().next() {
            _ if found.is("::") => {
                cpp::cpp_refusal(found.span, "a class or a namespace", "use plain names")
            }
            _ if found.is("&") && !self.program.is_cpp => {
                let refusal = Refusal::new(found.span, format!("expected {what}, not `&`"));
                refusal.help("if this is C++, say `--cflags=-xc++`")
            }
            None => Refusal::new(self.span(), format!("expected {what} after this")),
            Some(first) if !first.is_ascii_graphic() && found.kind == Kind::Punctuation => {
                let message = format!("expected {what}, not the character U+{:04X}", first as u32);
                Refusal::new(found.span, message).help("type it again in plain ASCII")
            }
            _ => Refusal::new(found.span, format!("expected {what}, not `{}`", found.text)),
        }
    }

    /// Passes the statement or declaration that begins with the token at `start`.
    fn skip_from(&mut self, start: usize) -> Span {
        self.at = start;
        let (first, mut depth) = (self.span(), 0);
        while !self.at_end() && (depth > 0 || self.at == start || !self.is("}")) {
            let token = self.bump();
            depth += i32::from(token.is("{") || token.is("("));
            depth -= i32::from(token.is("}") || token.is(")"));
            let goes_on = self.is("else") || (token.is("}") && self.is(";"));
            if depth <= 0 && (token.is(";") || token.is("}")) && !goes_on {
                break;
            }
        }
        self.since(first)
    }
}
