//! Hover: describes the name or the `$` reference under the cursor.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use crate::editor::names::{Entity, Occurrence, Reference, SymbolKind};
use crate::editor::snapshot::Snapshot;
use crate::grammar::{Grammar, Origin, RuleId, SymbolId, TokenSet, Use};
use crate::index::Id;
use crate::syntax::{Associativity, Spelling, host};

/// The most tokens of a set to list. The rest are only counted.
const MOST_TOKENS: usize = 60;

pub fn at(snapshot: &Snapshot, offset: usize, as_markdown: bool) -> Option<Hover> {
    let (span, lines) = match snapshot.names.reference_at(offset) {
        Some(reference) => (reference.span, of_reference(snapshot, reference)?),
        None => {
            let own = snapshot.names.at(offset)?;
            (own.span, of_name(snapshot, own))
        }
    };
    // No line begins with the grammar's own text, so that text cannot close the code fence.
    let text = lines.iter().map(|line| line.replace('\n', " ")).collect::<Vec<_>>().join("\n");
    let contents = match as_markdown {
        true => {
            MarkupContent { kind: MarkupKind::Markdown, value: format!("```text\n{text}\n```") }
        }
        false => MarkupContent { kind: MarkupKind::PlainText, value: text },
    };
    let range = Some(snapshot.texts.range(span).1);
    Some(Hover { contents: HoverContents::Markup(contents), range })
}

/// `expr: f64`
pub fn with_type(snapshot: &Snapshot, grammar: &Grammar, symbol: SymbolId) -> String {
    let name = name_of(grammar, symbol);
    snapshot.type_of(symbol).map_or_else(|| name.to_owned(), |of_type| format!("{name}: {of_type}"))
}

fn name_of(grammar: &Grammar, symbol: SymbolId) -> &str {
    match &grammar.symbols[symbol] {
        symbol if symbol.origin == Origin::MidRule => "the action inside the rule",
        symbol => symbol.identifier.as_deref().unwrap_or(&symbol.name),
    }
}

fn of_reference(snapshot: &Snapshot, reference: &Reference) -> Option<Vec<String>> {
    let (grammar, rule) = (snapshot.grammar()?, reference.rule);
    let symbol = symbol_of(grammar, rule, reference.what);
    let name = symbol.map_or("a symbol before this rule", |symbol| name_of(grammar, symbol));
    let meaning = match (reference.what, &reference.tag, symbol) {
        (Use::Location(_) | Use::ResultLocation, ..) => format!("the location of {name}"),
        (_, Some(tag), _) => {
            format!("{name}: {}", host::one_line(snapshot.union_member(tag).unwrap_or(tag)))
        }
        (_, None, Some(symbol)) => with_type(snapshot, grammar, symbol),
        (_, None, None) => name.to_owned(),
    };
    let whole = grammar.rules[rule].host.map_or(rule, |(host, _)| host);
    let written = snapshot.text(reference.span);
    Some(vec![format!("{written} is {meaning}"), format!("in {}", grammar.show_rule(whole))])
}

fn symbol_of(grammar: &Grammar, rule: RuleId, what: Use) -> Option<SymbolId> {
    match what {
        Use::Value(position) | Use::Location(position) => {
            grammar.visible_symbols(rule).get(usize::try_from(position - 1).ok()?).copied()
        }
        _ => Some(grammar.rules[rule].lhs),
    }
}

fn of_name(snapshot: &Snapshot, own: &Occurrence) -> Vec<String> {
    let (name, scanner) = (snapshot.text(own.span), snapshot.program.scanner.as_ref());
    let line = match &own.entity {
        Entity::Symbol(spelling) => return of_symbol(snapshot, spelling, name),
        Entity::Parameter { .. } => format!("parameter {name}"),
        Entity::Label { .. } => format!("label {name}, which actions read as ${name}"),
        Entity::Condition(_) => {
            let mut conditions = scanner.iter().flat_map(|file| &file.conditions);
            match conditions.find(|condition| condition.name.text == name) {
                Some(condition) if condition.is_exclusive => {
                    format!("exclusive start condition {name}")
                }
                Some(_) => format!("inclusive start condition {name}"),
                None => format!("undeclared start condition {name}"),
            }
        }
        Entity::Definition(_) => {
            let mut definitions = scanner.iter().flat_map(|file| &file.definitions);
            match definitions.find(|definition| definition.name.text == name) {
                Some(definition) => format!("pattern {name} = {}", definition.pattern.text),
                None => format!("undefined pattern {name}"),
            }
        }
    };
    vec![line]
}

fn of_symbol(snapshot: &Snapshot, spelling: &Spelling, name: &str) -> Vec<String> {
    let (Some(grammar), Some(id)) = (snapshot.grammar(), snapshot.symbol(spelling)) else {
        return vec![match snapshot.names.kind_of(spelling) {
            Some(SymbolKind::Token) => format!("token {name}"),
            Some(SymbolKind::Nonterminal) | None => format!("rule {name}"),
        }];
    };
    let (symbol, typed) = (&grammar.symbols[id], with_type(snapshot, grammar, id));
    let mut lines = Vec::new();
    if grammar.is_token(id) {
        lines.push(format!("token {typed}"));
        if symbol.name != name_of(grammar, id) {
            lines.push(format!("alias: {}", symbol.name));
        }
        lines
            .extend(symbol.precedence.map(|own| precedence(grammar, own.level, own.associativity)));
    } else if snapshot.names.kind_of(spelling).is_none() {
        return vec![format!("{typed} is not a token and has no rules")];
    } else if id.index() >= grammar.useful_symbol_count {
        return vec![format!("nonterminal {typed}"), "no sentence uses it".to_owned()];
    } else {
        lines.push(format!("nonterminal {typed}"));
        let sets = snapshot.sets(grammar);
        let empty = if sets.nullable[id] { " %empty" } else { "" };
        lines.push(format!("FIRST:{}{empty}", listed(grammar, &sets.first[id])));
    }
    let follow = &snapshot.sets(grammar).follow[id];
    lines.extend((!follow.is_empty()).then(|| format!("FOLLOW:{}", listed(grammar, follow))));
    lines
}

/// `precedence: %left, level 2 of 3`
fn precedence(grammar: &Grammar, level: u32, associativity: Associativity) -> String {
    let all = grammar.symbols.iter().filter_map(|symbol| symbol.precedence);
    let levels: std::collections::BTreeSet<u32> = all.map(|one| one.level).collect();
    let directive = associativity.directive();
    format!("precedence: {directive}, level {} of {}", levels.range(..=level).count(), levels.len())
}

/// The names of the tokens, each with a space before it.
fn listed(grammar: &Grammar, tokens: &TokenSet) -> String {
    let shown = tokens.iter().take(MOST_TOKENS).map(|token| format!(" {}", grammar.name(token)));
    let more = tokens.len().saturating_sub(MOST_TOKENS);
    shown.chain((more > 0).then(|| format!(" and {more} more"))).collect()
}
