//! C with a little C++: streams, strings and containers, `new`, references and overloads. Classes,
//! templates and exceptions are refused by name.
//!
//! It is read as a superset of C, since the scanner of such a program is often plain C. A word of
//! C++ is an ordinary name wherever the program has declared it.

mod conversions;
mod declarations;
mod expressions;
mod methods;
mod operators;
mod overloads;
mod ranges;
mod statics;
mod streams;
mod types;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Parser;
use crate::port::c::Refusal;
use crate::port::c::token::{Kind, Token};
use crate::source::Span;

/// What a unit has said so far.
#[derive(Default)]
pub struct Cpp {
    /// The names of `using std::name;`, and `std` itself for `using namespace std;`.
    used: HashSet<String>,
    overloads: HashMap<Rc<str>, Vec<overloads::Overload>>,
    /// The position of a `>>` whose first half has closed a list of types.
    half_closed: Option<usize>,
}

/// Whether the tokens have a turn of phrase that is never C.
pub fn shows_cpp(tokens: &[Token]) -> bool {
    tokens.windows(3).any(|next| {
        let is_before_name = matches!(next[1].kind, Kind::Word | Kind::Reference);
        match &*next[0].text {
            "std" => next[1].is("::"),
            "extern" => next[1].kind == Kind::String,
            "using" => next[1].is("namespace"),
            "static_cast" => next[1].is("<") && next[2].kind == Kind::Word,
            "new" | "delete" => is_before_name && !next[1].is("__attribute__"),
            "class" | "namespace" => is_before_name && next[2].is("{"),
            _ => false,
        }
    })
}

/// Makes one word of `std::name` and of `::name`, and drops what changes nothing here.
pub fn simplified(tokens: Vec<Token>) -> Vec<Token> {
    let (mut kept, mut tokens) = (Vec::<Token>::new(), tokens.into_iter().peekable());
    // For each open brace, whether it is that of an `extern "C"`.
    let mut braces = Vec::new();
    while let Some(token) = tokens.next() {
        let last = kept.last().map_or("", |last| &last.text);
        let follows_name = kept.last().is_some_and(|last| last.kind == Kind::Word || last.is(">"));
        match &*token.text {
            "::" if last == "std" || last == "::std" || !follows_name || last == "return" => {
                let Some(name) = tokens.next_if(|next| next.kind == Kind::Word) else {
                    kept.push(token);
                    continue;
                };
                let first = kept.pop_if(|last| last.is("std") || last.is("::std"));
                let text = format!("{}::{}", if first.is_some() { "std" } else { "" }, name.text);
                let first = first.unwrap_or(token);
                kept.push(Token::new(Kind::Word, &text, first.span.to(name.span)));
            }
            _ if token.kind == Kind::String && last == "extern" => {
                if tokens.next_if(|next| next.is("{")).is_some() {
                    kept.pop();
                    braces.push(true);
                }
            }
            "{" => {
                braces.push(false);
                kept.push(token);
            }
            "}" if braces.pop() == Some(true) => {}
            "noexcept" => {}
            "constexpr" => kept.push(Token { text: "const".into(), ..token }),
            "static_assert" => kept.push(Token { text: "_Static_assert".into(), ..token }),
            _ => kept.push(token),
        }
    }
    kept
}

impl Parser<'_> {
    /// The word, if it is not one of the author's names. That of `std::word` never is.
    fn standard_word<'t>(&self, token: &'t Token) -> Option<&'t str> {
        let is_free = || self.look_up(&token.text).is_none();
        let word = token.text.strip_prefix("std::").or_else(|| is_free().then_some(&token.text));
        word.filter(|_| self.program.is_cpp && token.kind == Kind::Word)
    }

    /// The refusal for a word that begins a part of C++ with no translation.
    pub(super) fn refused_word(&self) -> Option<Refusal> {
        let (what, instead) = match self.standard_word(self.peek(0))? {
            "class" => ("a class", "use a struct and functions"),
            "template" => ("a template", "write it out for each type"),
            "namespace" => ("a namespace", "give its names a prefix"),
            "try" | "catch" | "throw" => {
                ("an exception", "use `YYERROR`, or `setjmp` and `longjmp`")
            }
            "operator" => ("an operator of your own", "make it a function"),
            "dynamic_cast" | "typeid" | "this" => ("a class", "use a struct and functions"),
            "decltype" => ("`decltype`", "write the type"),
            _ => return None,
        };
        Some(cpp_refusal(self.span(), what, instead))
    }
}

pub fn cpp_refusal(span: Span, what: &str, instead: &str) -> Refusal {
    let refusal = Refusal::new(span, format!("{what} cannot be translated from C++"));
    Refusal { is_cause: true, ..refusal.help(instead) }
}

fn not_offered(span: Span, name: &str) -> Refusal {
    let message = format!("`{name}` is not in the part of C++'s library that can be translated");
    let instead = "do without it, or write it in Rust after `--port`";
    Refusal { is_cause: true, ..Refusal::new(span, message).help(instead) }
}
