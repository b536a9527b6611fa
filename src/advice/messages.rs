//! Checks each `%message`, and runs its invalid sentences to find the states that it belongs to.

use std::collections::HashMap;

use lalrgen_runtime::internal::{Stacks, StateStack, Tables};

use super::tokens::token;
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::{Grammar, SymbolId};
use crate::index::Id;
use crate::machine::Machine;
use crate::source::Span;
use crate::syntax::{DeclarationKind, Example, File};

pub struct Message {
    pub state: u32,
    pub token: SymbolId,
    pub text: String,
    /// The span of the token at which the example fails.
    span: Span,
}

pub fn check(
    file: &File,
    grammar: &Grammar,
    machine: &Machine,
    diagnostics: &mut Diagnostics,
) -> Vec<Message> {
    let mut messages: Vec<Message> = Vec::new();
    let mut known: HashMap<(u32, SymbolId), usize> = HashMap::new();
    for declaration in &file.declarations {
        let DeclarationKind::Message { text, examples } = &declaration.kind else { continue };
        let Machine::Lr { table, packed, forks } = machine else {
            diagnostics
                .warning(declaration.span, "only an LR parser shows this message")
                .category(Category::Ignored);
            continue;
        };
        // A GLR parser that fails is left with the stack that Yacc would have.
        let packed = forks.as_ref().map_or(packed, |forks| &forks.packed);
        for example in examples {
            let Ok((start, tokens)) = resolve(example, grammar, diagnostics) else { continue };
            let first_state = table.first_state(grammar.starts[start]).0;
            let Some((at, state)) = failure(&packed.tables(), first_state, &tokens) else {
                let error = diagnostics.error(example.span, "this example is not a syntax error");
                error.label("the parser accepts it");
                continue;
            };
            let end = Span::new(example.span.end, example.span.end);
            let span = example.tokens.get(at).map_or(end, |name| name.span);
            let message = Message { state, token: tokens[at], text: text.clone(), span };
            let first = *known.entry((state, message.token)).or_insert(messages.len());
            match messages.get(first) {
                None => messages.push(message),
                Some(first) if first.text == message.text => {}
                Some(first) => {
                    let error = diagnostics.error(span, "this error has a message already");
                    error.label(format!("in state {state}, on {}", grammar.name(message.token)));
                    error.also(first.span, "this example fails in the same way");
                }
            }
        }
    }
    messages
}

/// The number of the example's start symbol, and its tokens with the end after them.
fn resolve(
    example: &Example,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Result<(usize, Vec<SymbolId>), Reported> {
    let mut start = 0;
    if let Some(tag) = &example.start {
        let found = grammar.starts.iter().position(|start| grammar.name(start.symbol) == tag.text);
        let message = format!("`{}` is not a start symbol", tag.text);
        start = found.ok_or_else(|| diagnostics.error(tag.span, message).reported())?;
    }
    let tokens = example
        .tokens
        .iter()
        .map(|name| token(name, grammar, diagnostics))
        .chain([Ok(SymbolId::END)]);
    Ok((start, tokens.collect::<Result<_, _>>()?))
}

/// The index of the token that the parser cannot take, and the state in which it finds that out.
fn failure(tables: &Tables<'_>, first_state: u32, tokens: &[SymbolId]) -> Option<(usize, u32)> {
    let mut empty = StateStack { state: first_state, ..StateStack::default() };
    let mut stacks = Stacks::new(tables, &mut empty);
    let mut stack = stacks.own();
    for (at, token) in tokens.iter().enumerate() {
        match stacks.after(stack, token.index()) {
            Ok(next) => stack = next,
            Err(state) => return Some((at, state)),
        }
    }
    None
}
