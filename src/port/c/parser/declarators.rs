//! The two halves of a declaration: the specifiers, and what is built around each name.

use std::rc::Rc;

use super::{Entity, Parsed, Parser};
use crate::port::c::token::{Kind, Token};
use crate::port::c::{Expr, INT, Refusal, Signature, Type};
use crate::source::Span;

/// The most that the library's memory gives to one object.
pub const LARGEST_OBJECT: usize = 1 << 27;

const BASIC: &[&str] =
    &["void", "char", "short", "int", "long", "float", "double", "signed", "unsigned", "_Bool"];
const CLASSES: &[&str] = &["typedef", "extern", "static"];
const IGNORED: &[&str] = &[
    "const",
    "volatile",
    "restrict",
    "register",
    "auto",
    "inline",
    "_Noreturn",
    "__inline",
    "__inline__",
    "__restrict",
    "__restrict__",
    "__const",
    "__volatile__",
    "__extension__",
];
const OTHERS: &[&str] =
    &["struct", "union", "enum", "typeof", "__typeof", "__typeof__", "__attribute__", "_Complex"];

pub struct Specifiers {
    pub of_type: Type,
    /// `typedef`, `extern`, `static` or nothing.
    pub class: &'static str,
    pub is_const: bool,
    /// Whether the type is that of the initial value, as in C++.
    pub is_auto: bool,
}

#[derive(Clone)]
pub struct Declarator {
    pub name: Option<Token>,
    pub of_type: Type,
    /// Of the function that it declares.
    pub parameters: Vec<Declarator>,
    /// Of an array, if it is not a constant.
    pub length: Option<Expr>,
    /// Of a parameter.
    pub default: Option<Expr>,
}

enum Derivation {
    Pointer,
    Reference,
    Array(Option<Expr>),
    Function { parameters: Vec<Declarator>, is_variadic: bool, is_prototype: bool },
}

impl Parser<'_> {
    pub(super) fn starts_type(&self, ahead: usize) -> bool {
        let token = self.peek(ahead);
        token.kind == Kind::Word
            && ([BASIC, CLASSES, IGNORED, OTHERS].iter().any(|list| list.contains(&&*token.text))
                || matches!(self.look_up(&token.text), Some(Entity::Typedef(_)))
                || self.starts_standard_type(ahead))
    }

    /// `static unsigned long`. Without a type it is `int`.
    pub(super) fn specifiers(&mut self) -> Parsed<Specifiers> {
        let (mut words, mut named, mut class) = (Vec::new(), None, "");
        let mut qualifiers = Vec::new();
        loop {
            let before = self.at;
            self.skip_qualifiers()?;
            qualifiers.extend(self.tokens[before..self.at].iter().map(|token| token.text.clone()));
            let token = self.peek(0).clone();
            let listed = |list: &[&'static str]| list.iter().copied().find(|word| token.is(word));
            if let Some(word) = listed(BASIC) {
                words.push(word);
            } else if let Some(word) = listed(CLASSES) {
                class = word;
            } else if token.is("_Complex") {
                return Err(Refusal::unsupported(
                    token.span,
                    "`_Complex`",
                    "use a struct of two doubles",
                ));
            } else if listed(OTHERS).is_some() {
                self.bump();
                named = Some(self.nested(|parser| match &*token.text {
                    "struct" | "union" => parser.record(&token),
                    "enum" => parser.enumeration(),
                    _ => parser.type_of_operand(),
                })?);
                continue;
            } else if let (Some(Entity::Typedef(of_type)), None, []) =
                (self.look_up(&token.text), &named, &words[..])
            {
                let of_type = of_type.clone();
                self.bump();
                named = Some(self.nested_type(of_type)?);
                continue;
            } else if named.is_some() || !words.is_empty() {
                break;
            } else if self.starts_standard_type(0) {
                let of_type = self.standard_type()?;
                named = Some(self.nested_type(of_type)?);
                continue;
            } else {
                self.check_unknown_type()?;
                break;
            }
            self.bump();
        }
        let is_signed_char = ["signed", "char"].iter().all(|word| words.contains(word));
        named =
            named.or((is_signed_char && self.program.is_char_unsigned).then_some(Type::SignedChar));
        let has = |word: &str| qualifiers.iter().any(|qualifier| **qualifier == *word);
        let is_auto = self.program.is_cpp && has("auto") && named.is_none() && words.is_empty();
        let of_type = named.unwrap_or_else(|| basic(&words));
        Ok(Specifiers { of_type, class, is_const: has("const"), is_auto })
    }

    /// `const`, `__attribute__((unused))`
    pub(super) fn skip_qualifiers(&mut self) -> Parsed<()> {
        self.skip_attributes()?;
        while IGNORED.iter().any(|word| self.is(word)) {
            self.bump();
            self.skip_attributes()?;
        }
        Ok(())
    }

    fn skip_attributes(&mut self) -> Parsed<()> {
        const MEANINGFUL: &[&str] =
            &["packed", "aligned", "cleanup", "constructor", "destructor", "mode"];
        let mut depth = 0;
        while (depth > 0 || self.eat("__attribute__")) && !self.at_end() {
            let token = self.bump();
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            if MEANINGFUL.contains(&token.text.trim_matches('_')) {
                return Err(Refusal::unsupported(token.span, "this attribute", "do without it"));
            }
        }
        Ok(())
    }

    /// `double (*)(double)`
    pub(super) fn type_name(&mut self) -> Parsed<Type> {
        let base = self.specifiers()?.of_type;
        Ok(self.declarator(&base)?.of_type)
    }

    /// `*names[10]`, with or without a name.
    pub(super) fn declarator(&mut self, base: &Type) -> Parsed<Declarator> {
        let (start, mut name) = (self.span(), None);
        let derivations = self.derivations(&mut name)?;
        self.check_depth(derivations.len() + height(base), start)?;
        let mut made = Declarator {
            name,
            of_type: base.clone(),
            parameters: Vec::new(),
            length: None,
            default: None,
        };
        for derivation in derivations {
            if let Some(length) = &made.length {
                let what = "an array whose rows have a variable length";
                return Err(Refusal::unsupported(
                    length.span,
                    what,
                    "give the rows a constant length",
                ));
            }
            made.of_type = match derivation {
                Derivation::Pointer => made.of_type.pointer(),
                Derivation::Reference => Type::Reference(made.of_type.into()),
                Derivation::Array(length) => {
                    let known = length.as_ref().and_then(|length| self.program.integer(length));
                    made.length = length.filter(|_| known.is_none());
                    self.array(made.of_type, known, self.since(start))?
                }
                Derivation::Function { parameters, is_variadic, is_prototype } => {
                    let types = parameters.iter().map(|one| one.of_type.clone()).collect();
                    made.parameters = parameters;
                    let result = made.of_type;
                    Type::Function(Rc::new(Signature {
                        result,
                        parameters: types,
                        is_variadic,
                        is_prototype,
                    }))
                }
            };
        }
        Ok(made)
    }

    pub(super) fn array(&self, element: Type, length: Option<i128>, span: Span) -> Parsed<Type> {
        let size = element.layout(&self.program.records).map(|layout| layout.0.max(1));
        let size =
            size.ok_or_else(|| Refusal::new(span, "the elements' size is not known here"))?;
        if length.is_some_and(|length| !(0..=(LARGEST_OBJECT / size) as i128).contains(&length)) {
            let what = format!("an array of over {} MiB", LARGEST_OBJECT >> 20);
            return Err(Refusal::unsupported(span, &what, "make it smaller"));
        }
        Ok(Type::Array(Rc::new(element), length.map(|length| length as usize)))
    }

    /// In the order in which they apply to the base type.
    fn derivations(&mut self, name: &mut Option<Token>) -> Parsed<Vec<Derivation>> {
        let (mut all, mut inner, mut suffixes) = (Vec::new(), Vec::new(), Vec::new());
        self.skip_qualifiers()?;
        while self.eat("*") {
            all.push(Derivation::Pointer);
            self.skip_qualifiers()?;
        }
        if self.program.is_cpp && (self.eat("&") || self.eat("&&")) {
            all.push(Derivation::Reference);
        }
        if let Some(refusal) = self.refused_word().filter(|_| self.is("operator")) {
            return Err(refusal);
        }
        if self.is("(") && !self.peek(1).is(")") && !self.starts_type(1) {
            self.bump();
            inner = self.nested(|parser| parser.derivations(name))?;
            self.expect(")")?;
        } else if self.kind() == Kind::Word {
            *name = Some(self.bump());
        }
        loop {
            if self.eat("[") {
                self.eat("static");
                let length = if self.is("]") { None } else { Some(self.assignment()?) };
                suffixes.push(Derivation::Array(length));
                self.expect("]")?;
            } else if self.is("(") && !self.is_at_arguments() {
                self.bump();
                suffixes.push(self.nested(|parser| parser.scoped(Self::parameters))?);
            } else {
                break;
            }
        }
        self.skip_attributes()?;
        all.extend(suffixes.into_iter().rev().chain(inner));
        Ok(all)
    }

    /// `int count, ...)`, or K&R's `a, b)`.
    fn parameters(&mut self) -> Parsed<Derivation> {
        let (mut parameters, mut is_variadic, is_prototype) =
            (Vec::new(), false, self.starts_type(0));
        while !self.eat(")") {
            if !parameters.is_empty() {
                self.expect(",")?;
            }
            if self.eat("...") {
                is_variadic = true;
                self.expect(")")?;
                break;
            } else if self.kind() != Kind::Word {
                return Err(self.expected("a parameter"));
            }
            let specifiers = self.specifiers()?;
            self.check_not_auto(&specifiers)?;
            let mut parameter = self.declarator(&specifiers.of_type)?;
            parameter.of_type = parameter.of_type.decayed();
            if self.program.is_cpp && self.eat("=") {
                parameter.default = Some(self.assignment()?);
            }
            if let Some(name) = &parameter.name {
                // A later parameter's length may name it.
                self.local(name, parameter.of_type.clone());
            }
            parameters.push(parameter);
        }
        parameters.retain(|parameter| parameter.of_type != Type::Void);
        Ok(Derivation::Function { parameters, is_variadic, is_prototype })
    }
}

fn basic(words: &[&str]) -> Type {
    let has = |word: &str| words.contains(&word);
    let int = |bits: u32| Type::Int { bits, is_signed: !has("unsigned") };
    match () {
        _ if words.is_empty() => INT,
        _ if has("void") => Type::Void,
        _ if has("_Bool") => Type::Bool,
        _ if has("float") => Type::Float(32),
        _ if has("double") => Type::Float(if has("long") { 80 } else { 64 }),
        _ if has("char") => int(8),
        _ if has("short") => int(16),
        _ => int(if has("long") { 64 } else { 32 }),
    }
}

fn height(of_type: &Type) -> usize {
    match of_type {
        Type::Function(signature) => 1 + height(&signature.result),
        _ => of_type.element().map_or(0, |element| 1 + height(element)),
    }
}
