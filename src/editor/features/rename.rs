//! Rename: changes every occurrence of a name, unless that would change the meaning of the files.

use lsp_types::{Range, WorkspaceEdit};

use crate::diagnostics::Diagnostics;
use crate::editor::names::{Entity, Occurrence, Role};
use crate::editor::snapshot::Snapshot;
use crate::rust;
use crate::source::Span;
use crate::syntax::host::Dialect;
use crate::syntax::lexer::{self, Kind};

const PREDEFINED: [&str; 5] = ["error", "YYerror", "YYEOF", "YYUNDEF", "INITIAL"];

pub fn prepare(snapshot: &Snapshot, offset: usize) -> Result<Range, String> {
    Ok(snapshot.texts.range(renamable(snapshot, offset)?.span).1)
}

pub fn edits(snapshot: &Snapshot, offset: usize, new_name: &str) -> Result<WorkspaceEdit, String> {
    let own = renamable(snapshot, offset)?;
    let mut places: Vec<&Occurrence> = snapshot.names.all_of(&own.entity).collect();
    // A token's alias stays as it is.
    places.retain(|one| snapshot.text(one.span) == snapshot.text(own.span));
    check_spelling(snapshot, &places, new_name)?;
    let is_in_the_way = |other: &&Occurrence| {
        other.entity != own.entity
            && snapshot.text(other.span) == new_name
            && clashes(&places, other)
    };
    if let Some(other) = snapshot.names.occurrences.iter().find(is_in_the_way) {
        let (file, line, _) = snapshot.source.place(other.span.start);
        return Err(format!("`{new_name}` already means something else, at {file}:{line}"));
    }
    let edit = |one: &Occurrence| {
        let is_bare =
            one.role == Role::Reference && !snapshot.source.text[..one.span.start].ends_with('[');
        match is_bare && !rust::is_identifier(new_name) {
            true => (one.span, format!("[{new_name}]")),
            false => (one.span, new_name.to_owned()),
        }
    };
    Ok(snapshot.texts.edit(places.into_iter().map(edit)))
}

fn renamable(snapshot: &Snapshot, offset: usize) -> Result<&Occurrence, String> {
    let own = snapshot.names.at(offset).ok_or("there is no name here")?;
    let name = snapshot.text(own.span);
    let is_built_in = snapshot.source.text[own.span.end..].starts_with('(')
        && matches!(own.entity, Entity::Symbol(_))
        && !snapshot.names.symbols.contains_key(name);
    if snapshot.is_for_grmtools {
        Err("not all names are found in grmtools' files; `--port` rewrites them".to_owned())
    } else if name.starts_with(['\'', '"']) {
        Err(format!("{name} is a token's text, and not its name"))
    } else if PREDEFINED.contains(&name) || is_built_in {
        Err(format!("`{name}` is not defined in these files"))
    } else {
        Ok(own)
    }
}

fn check_spelling(snapshot: &Snapshot, places: &[&Occurrence], name: &str) -> Result<(), String> {
    let (tokens, _) = lexer::tokenize(name, Dialect::Rust, &mut Diagnostics::default());
    let is_one_word =
        tokens[0].kind == Kind::Identifier && tokens[0].span.range() == (0..name.len());
    let is_in_scanner = matches!(places[0].entity, Entity::Condition(_) | Entity::Definition(_));
    let is_keyword = snapshot.program.dialect == Dialect::Rust
        && (rust::KEYWORDS.contains(&name) || rust::RESERVED.contains(&name));
    let is_in_code = places.iter().any(|one| one.role == Role::Code);
    if !is_one_word || (is_in_scanner && (name.contains('.') || name.starts_with('-'))) {
        Err(format!("`{name}` is not a name"))
    } else if PREDEFINED.contains(&name) {
        Err(format!("`{name}` is predefined"))
    } else if is_in_code && (is_keyword || !rust::is_identifier(name)) {
        Err(format!("the code uses this name, and `{name}` cannot stand there"))
    } else {
        Ok(())
    }
}

/// Whether the renamed occurrences and `other` could be confused if they had the same name.
fn clashes(places: &[&Occurrence], other: &Occurrence) -> bool {
    let holds = |scope: Span, one: &Occurrence| scope.range().contains(&one.span.start);
    let is_pattern = |entity: &Entity| matches!(entity, Entity::Definition(_));
    match (places[0].entity.scope(), other.entity.scope()) {
        (None, None) => is_pattern(&places[0].entity) == is_pattern(&other.entity),
        (own, others) => {
            own.is_some_and(|scope| holds(scope, other))
                || others.is_some_and(|scope| places.iter().any(|one| holds(scope, one)))
        }
    }
}
