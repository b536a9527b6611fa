//! A file's outline: a grammar's tokens and rules, or a scanner's definitions, conditions and rules.

use lsp_types::{DocumentSymbol, DocumentSymbolResponse, SymbolInformation, SymbolKind};

use crate::editor::names::span_of_rule;
use crate::editor::snapshot::Snapshot;
use crate::source::{FileRole, Span};
use crate::syntax::{DeclarationKind, File, Role, lex};

struct Entry {
    kind: SymbolKind,
    name: Span,
    whole: Span,
}

// The protocol's types have a deprecated field, which must be given all the same.
#[allow(deprecated)]
pub fn of(snapshot: &Snapshot, file: usize, is_nested: bool) -> DocumentSymbolResponse {
    let mut entries = match snapshot.source.files[file].role {
        FileRole::Scanner => {
            snapshot.program.scanner.iter().flat_map(of_scanner).collect::<Vec<_>>()
        }
        _ => snapshot.program.grammar.iter().flat_map(of_grammar).collect(),
    };
    // Editors refuse a whole outline for one entry without a name.
    entries.retain(|entry| !snapshot.text(entry.name).trim().is_empty());
    entries.sort_by_key(|entry| entry.name);

    let nested = |entry: &Entry| DocumentSymbol {
        name: snapshot.text(entry.name).to_owned(),
        detail: None,
        kind: entry.kind,
        tags: None,
        deprecated: None,
        range: snapshot.texts.range(entry.whole).1,
        selection_range: snapshot.texts.range(entry.name).1,
        children: None,
    };
    let flat = |entry: &Entry| SymbolInformation {
        name: snapshot.text(entry.name).to_owned(),
        kind: entry.kind,
        tags: None,
        deprecated: None,
        location: snapshot.texts.location(entry.whole),
        container_name: None,
    };
    match is_nested {
        true => DocumentSymbolResponse::Nested(entries.iter().map(nested).collect()),
        false => DocumentSymbolResponse::Flat(entries.iter().map(flat).collect()),
    }
}

fn of_grammar(file: &File) -> Vec<Entry> {
    let declared = file.declarations.iter().flat_map(|declaration| match &declaration.kind {
        DeclarationKind::Symbols(Role::Token, entries) => &entries[..],
        _ => &[],
    });
    let tokens = declared.map(|token| (SymbolKind::ENUM_MEMBER, token.name.span, token.name.span));
    let rules =
        file.rules.iter().map(|rule| (SymbolKind::FUNCTION, rule.name.span, span_of_rule(rule)));
    tokens.chain(rules).map(entry).collect()
}

fn of_scanner(file: &lex::File) -> Vec<Entry> {
    let definitions =
        file.definitions.iter().map(|one| (SymbolKind::CONSTANT, one.name.span, one.pattern.span));
    let conditions =
        file.conditions.iter().map(|one| (SymbolKind::NAMESPACE, one.name.span, one.name.span));
    let rules = file.rules.iter().map(|rule| {
        (SymbolKind::STRING, rule.pattern.span, rule.action.as_ref().unwrap_or(&rule.pattern).span)
    });
    definitions.chain(conditions).chain(rules).map(entry).collect()
}

/// It reaches from its name to the end of its `last` part.
fn entry((kind, name, last): (SymbolKind, Span, Span)) -> Entry {
    Entry { kind, name, whole: Span::new(name.start, last.end.max(name.end)) }
}
