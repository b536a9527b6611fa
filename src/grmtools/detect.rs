//! Tells grmtools' files from those of Yacc and of lalrgen, whose grammars have `name -> Type :`
//! too. Each sign that it looks for is something that no valid grammar of the other two contains.

use super::cursor::Cursor;
use super::grammar::{self, Grammar, Kind};
use super::lrlex::Line;
use super::rewrite::CRATES;
use crate::options::{Actions, Options};
use crate::source::{FileRole, Source, Span};
use crate::syntax::host::{self, Dialect};
use crate::syntax::references::{self, Target};

/// The span of the first sign that the files are grmtools', if there is one.
pub fn first_sign(source: &Source, options: &Options) -> Option<Span> {
    let read = source.find(FileRole::Grammar).map(|file| grammar::read(&source.text, file.span));
    let certain = read.as_ref().and_then(|(grammar, _)| grammar.own_directive);
    if matches!(options.actions, Some(Actions::Rust | Actions::C)) {
        return certain;
    }
    let of_scanner = || in_scanner(&source.text, source.find(FileRole::Scanner)?.span);
    certain.or_else(of_scanner).or_else(|| match &read {
        Some((grammar, Ok(()))) if source.find(FileRole::Scanner).is_none() => {
            long_character(grammar)
                .or_else(|| grmtools_variable(grammar))
                .or_else(|| grmtools_path(grammar))
        }
        _ => None,
    })
}

/// Looks for `%grmtools`, or for most rules ending in a quoted name where Lex would have an action.
fn in_scanner(text: &str, file: Span) -> Option<Span> {
    let mut cursor = Cursor::new(text, file);
    cursor.skip_space().ok()?;
    if let Some(header) = cursor.eat("%grmtools") {
        return Some(header);
    }
    while cursor.eat("%%").is_none() {
        // Lex's options, code and definitions are not lrlex's.
        cursor.eat("%").filter(|_| cursor.rest().starts_with(['s', 'S', 'x', 'X']))?;
        cursor.take_line();
        cursor.skip_space().ok()?;
    }
    let (mut names, mut others) = (Vec::new(), 0);
    while !cursor.take_while(char::is_whitespace).text.is_empty() && !cursor.rest().is_empty() {
        let line = cursor.take_line();
        match Line::split(line) {
            Some(parts) => names.extend(parts.token.map(|name| name.span)),
            None if line.text.starts_with("//") || line.text.trim() == "%%" => {}
            None => others += 1,
        }
    }
    names.first().copied().filter(|_| names.len() > others)
}

/// Looks for a token such as `'INT'`. Unless the grammar has types or `%avoid_insert`, that is more
/// likely a mistake.
fn long_character(grammar: &Grammar<'_>) -> Option<Span> {
    let avoids = grammar.kinds().any(|kind| matches!(kind, Kind::AvoidInsert(_)));
    let mut symbols = grammar.productions().flat_map(|production| &production.symbols);
    let found = symbols.find(|symbol| {
        symbol.quote == Some('\'')
            && symbol.name.len() > 1
            && crate::rust::is_identifier(symbol.name)
    });
    found.filter(|_| avoids || grammar.has_types()).map(|symbol| symbol.span)
}

/// `$lexer` or `$span`, where no symbol has that name.
fn grmtools_variable(grammar: &Grammar<'_>) -> Option<Span> {
    let rules = grammar.rules.iter().filter(|rule| rule.result_type.is_some());
    let productions = rules.flat_map(|rule| rule.productions.iter().map(move |one| (rule, one)));
    productions.into_iter().find_map(|(rule, production)| {
        let is_own = |name: &&str| {
            !production.symbols.iter().chain([&rule.name]).any(|symbol| symbol.name == *name)
        };
        let own: Vec<&str> = ["lexer", "span"].into_iter().filter(is_own).collect();
        let action = production.action?;
        let found = references::find(action.text, Dialect::Rust).into_iter().find(
            |reference| matches!(reference.target, Target::Name(name) if own.contains(&name)),
        );
        found.map(|reference| action.part(reference.range).span)
    })
}

/// `lrpar::Span`. A port may still have such a path, but it has a `%define` too.
fn grmtools_path(grammar: &Grammar<'_>) -> Option<Span> {
    if !grammar.has_types() || grammar.kinds().any(|kind| matches!(kind, Kind::Lalrgen(_))) {
        return None;
    }
    grammar.rust().find_map(|rust| {
        let found = host::tokens(rust.text, Dialect::Rust).find(|token| {
            CRATES.contains(&token.text) && rust.text[token.end()..].starts_with("::")
        });
        found.map(|token| rust.part(token.start..token.end()).span)
    })
}
