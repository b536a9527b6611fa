//! What a grammar says of its syntax errors. Each wrong sentence of a `%message` is run, to find
//! the state that the message is for.

use std::collections::HashMap;

use lalrgen_runtime::internal::{NO_TOKEN, Stacks, StateStack, Tables};

use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::grammar::{Grammar, Settings, SymbolId};
use crate::index::Id;
use crate::machine::Machine;
use crate::options::{Options, Recover};
use crate::source::Span;
use crate::syntax::{DeclarationKind, Example, File, Name, Spelling};

pub struct Advice {
    pub messages: Vec<Message>,
    /// As `Wording` has them.
    pub descriptive_aliases: Vec<String>,
    /// Whether the parser repairs its input.
    pub repairs: bool,
    /// As `RepairTokens` has them.
    pub valued: Vec<usize>,
    pub line_end: usize,
}

pub struct Message {
    pub state: u32,
    pub token: SymbolId,
    pub text: String,
    /// Of the token at which the example fails.
    span: Span,
}

impl Advice {
    pub fn check(
        file: &File,
        grammar: &Grammar,
        settings: &Settings,
        options: &Options,
        machine: &Machine,
        diagnostics: &mut Diagnostics,
    ) -> Result<Advice, Reported> {
        let line_end = match &settings.line_end {
            Some(name) => {
                let name =
                    Name { spelling: Spelling::Identifier(name.text.clone()), span: name.span };
                token(&name, grammar, diagnostics).ok()
            }
            None => grammar.tokens().find(|&token| grammar.symbols[token].character == Some('\n')),
        };
        let (is_asked, is_lr) =
            (options.recover == Recover::Repair, matches!(machine, Machine::Lr { .. }));
        if is_asked && !is_lr {
            diagnostics
                .warning(file.separator, "only an LR parser repairs its input")
                .category(Category::Ignored);
        }
        let messages = messages(file, grammar, machine, diagnostics);
        diagnostics.check()?;
        let line_end = line_end.map_or(NO_TOKEN, Id::index);
        Ok(Advice {
            messages,
            descriptive_aliases: descriptive_aliases(grammar),
            repairs: is_asked && is_lr,
            valued: valued(grammar),
            line_end,
        })
    }
}

/// The tokens with a type, or if none has one, those that are not spelled as literals. The actions
/// have no say in it, so that `--parse` repairs as the parser will.
fn valued(grammar: &Grammar) -> Vec<usize> {
    let has_tag = |token: SymbolId| grammar.symbols[token].tag.is_some();
    let has_tags = grammar.input_tokens().any(has_tag);
    let is_valued = |&token: &SymbolId| match has_tags {
        true => has_tag(token),
        false => !grammar.name(token).starts_with(['"', '\'']),
    };
    grammar.input_tokens().filter(is_valued).map(Id::index).collect()
}

/// An alias is taken for the token's text, unless the token has many texts or none, or the alias
/// is several words.
fn descriptive_aliases(grammar: &Grammar) -> Vec<String> {
    let is_descriptive = |&token: &SymbolId| {
        let symbol = &grammar.symbols[token];
        let is_alias = symbol.name.starts_with('"') && symbol.identifier.is_some();
        is_alias && (symbol.tag.is_some() || token == SymbolId::END || symbol.name.contains(' '))
    };
    grammar.tokens().filter(is_descriptive).map(|token| grammar.name(token).to_owned()).collect()
}

fn messages(
    file: &File,
    grammar: &Grammar,
    machine: &Machine,
    diagnostics: &mut Diagnostics,
) -> Vec<Message> {
    let mut messages: Vec<Message> = Vec::new();
    let mut known: HashMap<(u32, SymbolId), usize> = HashMap::new();
    for declaration in &file.declarations {
        let DeclarationKind::Message { text, examples } = &declaration.kind else { continue };
        let Machine::Lr { table, packed } = machine else {
            diagnostics
                .warning(declaration.span, "only an LR parser shows this message")
                .category(Category::Ignored);
            continue;
        };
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

fn token(
    name: &Name,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Result<SymbolId, Reported> {
    let is_meant = |&token: &SymbolId| {
        let symbol = &grammar.symbols[token];
        match &name.spelling {
            Spelling::Identifier(identifier) => symbol.identifier.as_ref() == Some(identifier),
            Spelling::Char(character) => symbol.character == Some(*character),
            Spelling::String(alias) => symbol.name == *alias,
        }
    };
    grammar.input_tokens().find(is_meant).ok_or_else(|| {
        let error = diagnostics.error(name.span, "this is not a token of the grammar");
        if let Spelling::Identifier(word) = &name.spelling {
            let symbols = grammar.input_tokens().map(|token| &grammar.symbols[token]);
            error.suggest(word, symbols.filter_map(|symbol| symbol.identifier.as_deref()));
        }
        error.reported()
    })
}

/// The index of the token that the parser cannot take, and the state in which it finds that out.
fn failure(tables: &Tables<'_>, first_state: u32, tokens: &[SymbolId]) -> Option<(usize, u32)> {
    let mut empty = StateStack::default();
    empty.state = first_state;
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
