//! A grammar's text for syntax errors: its tokens' names, `%message`s and descriptions.

use crate::internal::*;

#[derive(Clone, Copy)]
pub struct Wording<'n> {
    /// The tokens as `y.output` spells them, by number.
    pub names: &'n [&'n str],
    /// The names that are aliases which describe a token, instead of spelling it.
    #[cfg(not(without = "error_details"))]
    pub descriptive_aliases: &'n [&'n str],
    #[cfg(not(without = "messages"))]
    pub messages: &'n [Message<'n>],
    /// A nonterminal comes before those that it can begin with.
    #[cfg(not(without = "descriptions"))]
    pub descriptions: &'n [Description<'n>],
    /// The symbols that can be empty, if there are descriptions.
    #[cfg(not(without = "descriptions"))]
    pub nullable: &'n [usize],
}

/// A `%message`, with the state and the token at which its example fails.
pub type Message<'n> = (u32, usize, &'n str);

/// `%nterm expr "an expression"`
#[derive(Clone, Copy)]
pub struct Description<'n> {
    pub text: &'n str,
    /// The tokens that the nonterminal can begin with.
    pub first: &'n [usize],
    /// The LR states, or the prefixes of a top-down parser, in which it can begin.
    pub contexts: &'n [u32],
    /// The indices of the other descriptions that it can begin with.
    pub begins_with: &'n [usize],
}

/// What could have come in place of a wrong token.
#[derive(Clone, Default)]
pub struct Expectation {
    pub tokens: Vec<usize>,
    /// The states or prefixes in which those tokens would begin a symbol.
    #[cfg(not(without = "descriptions"))]
    pub contexts: Vec<u32>,
}

/// Computes the expected tokens. It is a callback because that is slow and not always needed.
pub type Expected<'a, A> = &'a dyn Fn(&mut Session<A>, &Wording<'_>) -> Expectation;

/// Only in an ambiguous grammar can the stack hold any number of empty symbols in a row.
const MOST_EMPTY_SYMBOLS: usize = 32;

impl<'n> Wording<'n> {
    pub const EMPTY: Wording<'static> = Wording {
        names: &[],
        #[cfg(not(without = "error_details"))]
        descriptive_aliases: &[],
        #[cfg(not(without = "messages"))]
        messages: &[],
        #[cfg(not(without = "descriptions"))]
        descriptions: &[],
        #[cfg(not(without = "descriptions"))]
        nullable: &[],
    };

    /// The first message for this state and token, or else the first for the state.
    #[cfg(not(without = "messages"))]
    pub fn message(&self, state: u32, token: usize) -> Option<&'n str> {
        let of_state = || self.messages.iter().filter(|message| message.0 == state);
        let exact = of_state().find(|message| message.1 == token);
        exact.or_else(|| of_state().next()).map(|message| message.2)
    }

    /// How many entries of the stack, at most, are contexts of an expected token.
    #[cfg(not(without = "descriptions"))]
    pub fn context_depth(&self) -> usize {
        if self.descriptions.is_empty() { 0 } else { MOST_EMPTY_SYMBOLS }
    }

    /// The descriptions that apply, and then the other expected tokens by their `names`.
    ///
    /// A description applies where its nonterminal can begin, and can begin with each of its
    /// tokens. After `a < b`, where `%nonassoc` forbids `<`, "an operator" would mislead.
    pub fn summarise(&self, expectation: &Expectation, names: &[&'n str]) -> Vec<&'n str> {
        let (mut summary, mut covered) = (Vec::new(), Vec::<usize>::new());
        #[cfg(not(without = "descriptions"))]
        let mut inner = Vec::new();
        #[cfg(not(without = "descriptions"))]
        for (index, description) in self.descriptions.iter().enumerate() {
            let applies = !inner.contains(&index)
                && description.first.iter().all(|token| expectation.tokens.contains(token))
                && expectation.contexts.iter().any(|one| description.contexts.contains(one));
            if applies {
                covered.extend_from_slice(description.first);
                inner.extend_from_slice(description.begins_with);
                if !summary.contains(&description.text) {
                    summary.push(description.text);
                }
            }
        }
        for token in &expectation.tokens {
            if !covered.contains(token) {
                summary.push(names[*token]);
            }
        }
        summary
    }
}

impl Expectation {
    /// Tries each token that an input can hold. For one that `fits`, that may also add contexts.
    /// Every parser compiles this, and a loop with a `dyn` test is quick to compile.
    #[inline(never)]
    pub fn of_tokens(
        token_count: usize,
        fits: &mut dyn FnMut(usize, &mut Expectation) -> bool,
    ) -> Expectation {
        let mut expectation = Expectation::default();
        for token in 0..token_count {
            if token != ERROR && token != UNDEFINED && fits(token, &mut expectation) {
                expectation.tokens.push(token);
            }
        }
        expectation
    }

    #[inline(never)]
    pub fn named<'n>(&self, names: &[&'n str]) -> Vec<&'n str> {
        let mut named = Vec::new();
        for &token in &self.tokens {
            named.push(names[token]);
        }
        named
    }

    #[cfg(not(without = "descriptions"))]
    pub fn add_context(&mut self, context: u32) {
        if !self.contexts.contains(&context) {
            self.contexts.push(context);
        }
    }
}

/// `a`, `a or b`, `a, b or c`
pub fn one_of(choices: &[String]) -> String {
    match choices.split_last() {
        Some((last, others)) if !others.is_empty() => others.join(", ") + " or " + last,
        _ => choices.concat(),
    }
}

/// The text of a literal in single or double quotes.
pub fn unquoted(literal: &str) -> Option<String> {
    let quote = literal.chars().next().filter(|&quote| quote == '"' || quote == '\'')?;
    let mut characters = literal[1..].strip_suffix(quote)?.chars().peekable();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|&next| character == '\\' && "\\\"'".contains(next));
        text.push(escaped.unwrap_or(character));
    }
    Some(text)
}
