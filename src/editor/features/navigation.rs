//! Go to definition, find references, and highlight the occurrences of a name.

use lsp_types::{DocumentHighlight, DocumentHighlightKind, Location};

use crate::editor::names::{Entity, Occurrence, Role};
use crate::editor::snapshot::Snapshot;
use crate::syntax::Spelling;

/// From `$3` it leads to that symbol of the rule.
pub fn definitions(snapshot: &Snapshot, offset: usize) -> Vec<Location> {
    if let Some(reference) = snapshot.names.reference_at(offset) {
        return reference.target.iter().map(|&span| snapshot.texts.location(span)).collect();
    }
    let all = occurrences(snapshot, offset);
    let mut found: Vec<_> = all.iter().filter(|one| one.role == Role::Definition).collect();
    if found.is_empty() {
        // A token may have only a precedence, and a literal is defined by its first use.
        let is_literal = |one: &&&Occurrence| {
            matches!(one.entity, Entity::Symbol(Spelling::Char(_) | Spelling::String(_)))
        };
        let declared = all.iter().find(|one| one.role == Role::Declaration);
        found.extend(declared.or_else(|| all.iter().find(is_literal)));
    }
    found.into_iter().map(|one| snapshot.texts.location(one.span)).collect()
}

pub fn references(snapshot: &Snapshot, offset: usize, with_definitions: bool) -> Vec<Location> {
    let all = occurrences(snapshot, offset).into_iter();
    let wanted = all.filter(|one| with_definitions || one.role != Role::Definition);
    wanted.map(|one| snapshot.texts.location(one.span)).collect()
}

/// The references in the file of the cursor.
pub fn highlights(snapshot: &Snapshot, offset: usize) -> Vec<DocumentHighlight> {
    let highlight = |one: &Occurrence| {
        let (file, range) = snapshot.texts.range(one.span);
        let kind = match one.role {
            Role::Definition => DocumentHighlightKind::WRITE,
            _ => DocumentHighlightKind::READ,
        };
        (file == snapshot.source.file_of(offset))
            .then_some(DocumentHighlight { range, kind: Some(kind) })
    };
    occurrences(snapshot, offset).into_iter().filter_map(highlight).collect()
}

fn occurrences(snapshot: &Snapshot, offset: usize) -> Vec<&Occurrence> {
    let names = &snapshot.names;
    names.at(offset).into_iter().flat_map(|own| names.all_of(&own.entity)).collect()
}
