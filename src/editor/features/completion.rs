//! Completion: lists what could be typed at the cursor. The editor filters the list by what has
//! been typed.

use lsp_types::{CompletionItem, CompletionItemKind as ItemKind, TextEdit};

use super::hover::with_type;
use crate::editor::names::{Entity, Role, SymbolKind};
use crate::editor::snapshot::Snapshot;
use crate::grammar::{Action, SeparatedList};
use crate::rust;
use crate::source::{FileRole, Span};
use crate::syntax::lexer::Kind;
use crate::syntax::{self, lex};

/// A completion's text, its kind, and a short description.
type Candidate = (String, ItemKind, Option<String>);

pub fn at(snapshot: &Snapshot, offset: usize) -> Vec<CompletionItem> {
    let file = &snapshot.source.files[snapshot.source.file_of(offset)];
    let before = snapshot.text(Span::new(file.span.start, offset));
    let (start, candidates) = match &snapshot.program.scanner {
        Some(scanner) if file.role == FileRole::Scanner => {
            in_scanner(snapshot, scanner, before, offset)
        }
        _ => in_grammar(snapshot, before),
    };
    let (_, range) = snapshot.texts.range(Span::new(file.span.start + start, offset));
    let item = |(label, kind, detail): Candidate| CompletionItem {
        text_edit: Some(TextEdit::new(range, label.clone()).into()),
        label,
        kind: Some(kind),
        detail,
        ..CompletionItem::default()
    };
    candidates.into_iter().map(item).collect()
}

/// Where the word that `before` ends with begins. A name may have these `marks` in it.
fn word_start(before: &str, marks: &str) -> usize {
    before.trim_end_matches(|one: char| one.is_ascii_alphanumeric() || marks.contains(one)).len()
}

/// Returns the offset of the text that a completion replaces, and the completions.
fn in_grammar(snapshot: &Snapshot, before: &str) -> (usize, Vec<Candidate>) {
    let (offset, start) = (before.len(), word_start(before, "_.-"));
    let earlier = snapshot.tokens.partition_point(|token| token.span.start < offset);
    let last = snapshot.tokens[..earlier].iter().rfind(|token| token.kind != Kind::End);
    let is_open = |token: &&syntax::lexer::Token| {
        offset < token.span.end + usize::from(token.is_unclosed || token.kind == Kind::Epilogue)
    };
    let gap = &before[last.map_or(0, |token| token.span.end.min(offset))..];
    match last.filter(is_open).map(|token| token.kind) {
        Some(Kind::Block | Kind::Prologue | Kind::Epilogue) => {
            let start = word_start(before, "_");
            match before[..start].chars().next_back() {
                Some(sigil @ ('$' | '@')) if !before[..start].ends_with("$$") => {
                    (start - 1, values(snapshot, offset, sigil))
                }
                _ => (start, tokens_in_code(snapshot, &before[..start])),
            }
        }
        Some(Kind::Char | Kind::String | Kind::Tag | Kind::Pattern | Kind::Arrow | Kind::Label) => {
            (offset, Vec::new())
        }
        _ if ends_in_comment(gap) || before[..start].ends_with("%%") => (offset, Vec::new()),
        _ if before[..start].ends_with('%') => {
            let candidate = |name: &str| (name.to_owned(), ItemKind::KEYWORD, None);
            (start - 1, syntax::directives().map(candidate).collect())
        }
        _ => (start, symbols(snapshot, offset)),
    }
}

/// The `gap` has only blanks, comments and stray marks.
fn ends_in_comment(gap: &str) -> bool {
    let after_comments = gap.rsplit("*/").next().unwrap_or(gap);
    after_comments.contains("/*")
        || after_comments.rsplit('\n').next().is_some_and(|line| line.contains("//"))
}

fn symbols(snapshot: &Snapshot, offset: usize) -> Vec<Candidate> {
    let grammar = snapshot.grammar();
    let ids = grammar.iter().flat_map(|grammar| grammar.symbols.enumerated());
    let ids: std::collections::HashMap<&str, _> =
        ids.filter_map(|(id, symbol)| Some((symbol.identifier.as_deref()?, id))).collect();
    let named = snapshot.names.symbols.iter().map(|(name, kind)| {
        let kind =
            if *kind == SymbolKind::Token { ItemKind::ENUM_MEMBER } else { ItemKind::FUNCTION };
        (name.clone(), kind, ids.get(name.as_str()).and_then(|&id| snapshot.type_of(id)))
    });
    let parameters = snapshot.names.occurrences.iter().filter(|one| match one.entity {
        // The rule ends at its last symbol, and the next one is typed after that.
        Entity::Parameter { scope, .. } if one.role == Role::Definition => {
            scope.start <= offset
                && snapshot.text(Span::new(scope.end.min(offset), offset)).trim().is_empty()
        }
        _ => false,
    });
    let parameters =
        parameters.map(|one| (snapshot.text(one.span).to_owned(), ItemKind::VARIABLE, None));
    let lists = SeparatedList::ALL.map(SeparatedList::name).into_iter();
    let lists = lists.filter(|name| !snapshot.names.symbols.contains_key(*name));
    let lists =
        lists.map(|name| (name.to_owned(), ItemKind::FUNCTION, Some("(item, separator)".into())));
    named.chain(parameters).chain(lists).collect()
}

/// What a `$` or an `@` can name in the action at `offset`.
fn values(snapshot: &Snapshot, offset: usize, sigil: char) -> Vec<Candidate> {
    let Some(grammar) = snapshot.grammar() else { return Vec::new() };
    let holds = |span: Span| (span.start..=span.end).contains(&offset);
    let mut rules = grammar.rules.enumerated();
    let found =
        rules.find(|(_, rule)| matches!(&rule.action, Action::Code(code) if holds(code.span)));
    let Some((id, rule)) = found else { return Vec::new() };

    let candidate = |name: &str, symbol| {
        (format!("{sigil}{name}"), ItemKind::VARIABLE, Some(with_type(snapshot, grammar, symbol)))
    };
    let labels = &rule.host.map_or(rule, |(host, _)| &grammar.rules[host]).labels;
    let mut candidates = vec![candidate("$", rule.lhs)];
    for (position, &symbol) in (1..).zip(grammar.visible_symbols(id)) {
        candidates.push(candidate(&position.to_string(), symbol));
        let is_unique =
            |label: &&String| labels.iter().flatten().filter(|one| one == label).count() == 1;
        let label = labels[position].as_ref().filter(is_unique);
        candidates.extend(label.map(|label| match rust::is_identifier(label) {
            true => candidate(label, symbol),
            false => candidate(&format!("[{label}]"), symbol),
        }));
    }
    candidates
}

/// The tokens as code names them. After a path they are variants, which lack the prefix of the
/// constants.
fn tokens_in_code(snapshot: &Snapshot, before: &str) -> Vec<Candidate> {
    let prefix = snapshot.typed.as_ref().and_then(|typed| typed.settings.token_prefix.as_ref());
    let prefix = prefix.filter(|_| !before.ends_with("::")).map_or("", |prefix| prefix.text.trim());
    let names = snapshot.names.symbols.iter();
    let tokens = names.filter(|(name, kind)| **kind == SymbolKind::Token && *name != "error");
    let candidate =
        |name| (format!("{prefix}{}", rust::sanitized(name)), ItemKind::ENUM_MEMBER, None);
    tokens.map(|(name, _)| candidate(name)).filter(|_| !before.ends_with('.')).collect()
}

fn in_scanner(
    snapshot: &Snapshot,
    file: &lex::File,
    before: &str,
    offset: usize,
) -> (usize, Vec<Candidate>) {
    let conditions =
        file.conditions.iter().map(|one| (one.name.text.clone(), ItemKind::CONSTANT, None));
    let start = word_start(before, "_-");
    let line = before[..start].rsplit('\n').next().unwrap_or_default();
    let holds = |code: &syntax::Text| code.span.start < offset && offset <= code.span.end;
    let is_after_pattern = |rule: &lex::Rule| {
        let end = rule.pattern.span.end;
        end < offset && snapshot.text(Span::new(end, offset)).trim_matches([' ', '\t']).is_empty()
    };
    if file.blocks().any(holds) || file.rules.iter().any(is_after_pattern) {
        let start = word_start(before, "_");
        (start, tokens_in_code(snapshot, &before[..start]).into_iter().chain(conditions).collect())
    } else if line.trim_start().starts_with('<') && !line.contains('>') {
        (start, conditions.collect())
    } else if line.ends_with('{') {
        let candidate = |one: &lex::Definition| {
            (one.name.text.clone(), ItemKind::CONSTANT, Some(one.pattern.text.clone()))
        };
        (start, file.definitions.iter().map(candidate).collect())
    } else {
        (start, Vec::new())
    }
}
