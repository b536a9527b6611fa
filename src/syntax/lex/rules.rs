//! Parses the rules section of a Lex file, and the code after the second `%%`.

use super::cursor::{Cursor, begins_name, is_blank};
use super::{File, Rule};
use crate::diagnostics::Category;
use crate::source::Span;
use crate::syntax::host::{self, Dialect};
use crate::syntax::{Text, unclosed};

/// `<A,B>{`, and how many conditions were in force outside it.
struct Scope {
    brace: Span,
    outer_count: usize,
}

pub fn read(cursor: &mut Cursor<'_>, file: &mut File) {
    let (mut scopes, mut conditions) = (Vec::<Scope>::new(), Vec::<Text>::new());
    while !cursor.rest().is_empty() && !cursor.rest().starts_with("%%") {
        let is_block = cursor.line().trim_start_matches(is_blank).starts_with("%{");
        if is_block {
            cursor.skip_blanks();
            let code = cursor.code_block();
            add_code(cursor, file, code);
        } else if scopes.is_empty() && cursor.rest().starts_with(is_blank) && !opens_a_rule(cursor)
        {
            let code = cursor.indented_code();
            add_code(cursor, file, code);
            continue;
        }
        cursor.skip_blanks_and_comments();
        if cursor.rest().starts_with('}') && !scopes.is_empty() {
            conditions.truncate(scopes.pop().map_or(0, |scope| scope.outer_count));
        } else if !cursor.is_at_line_end() && !is_block {
            let outer_count = conditions.len();
            read_conditions(cursor, &mut conditions);
            if let Some(brace) = scope_brace(cursor).filter(|_| conditions.len() > outer_count) {
                cursor.at = brace.end;
                scopes.push(Scope { brace, outer_count });
                continue;
            }
            let pattern = cursor.pattern(&mut file.definition_uses);
            let action = action(cursor);
            file.rules.push(Rule { conditions: conditions.clone(), pattern, action });
            conditions.truncate(outer_count);
        }
        cursor.next_line();
    }
    if let Some(scope) = scopes.last() {
        cursor.diagnostics.error(scope.brace, "this `{` has no `}`");
    }
    if let Some(last) = file.rules.last().filter(|rule| rule.action.is_none()) {
        let error = cursor.diagnostics.error(last.pattern.span, "the last rule has no action");
        error.label("its `|` stands for the action of the next");
    }
    file.rules_end = cursor.at;
    if cursor.eat("%%") {
        file.epilogue = Some(cursor.take(cursor.rest().len()));
    }
}

/// Whether an indented line is a rule with start conditions. Code never begins with `<`.
fn opens_a_rule(cursor: &Cursor<'_>) -> bool {
    cursor.line().trim_start_matches(is_blank).starts_with('<')
}

fn add_code(cursor: &mut Cursor<'_>, file: &mut File, code: Text) {
    let Some(first) = host::tokens(&code.text, cursor.dialect).next() else { return };
    if file.rules.is_empty() {
        return file.entry_code.push(code);
    }
    let span = Span::new(code.span.start + first.start, code.span.end);
    let warning = cursor
        .diagnostics
        .warning(span, "code between rules is never run")
        .category(Category::Useless);
    warning.help("a pattern begins in the first column, and its action on the same line");
}

/// `<A,B>`
fn read_conditions(cursor: &mut Cursor<'_>, conditions: &mut Vec<Text>) {
    let start = cursor.at;
    if cursor.rest().starts_with(Rule::END_OF_INPUT) || !cursor.eat("<") {
        return;
    }
    loop {
        cursor.skip_blanks();
        let name = if cursor.rest().starts_with('*') { cursor.take(1) } else { cursor.name() };
        let is_name = !name.text.is_empty();
        conditions.extend(is_name.then_some(name));
        cursor.skip_blanks();
        if is_name && cursor.eat(">") {
            return;
        } else if !is_name || !cursor.eat(",") {
            let span = Span::new(start, start + 1);
            let error = cursor.diagnostics.error(span, "expected start conditions, as in `<A,B>`");
            error.help("to match a `<` here, write `\"<\"`");
            return cursor.at = start;
        }
    }
}

/// A `{` that does not begin the name of a definition.
fn scope_brace(cursor: &Cursor<'_>) -> Option<Span> {
    let after = cursor.rest().trim_start().strip_prefix('{')?;
    let end = cursor.text.len() - after.len();
    let begins_a_name = after.starts_with(begins_name);
    (!begins_a_name).then(|| Span::new(end - 1, end))
}

/// Reads an action, which ends with the first line at whose end no bracket is open.
fn action(cursor: &mut Cursor<'_>) -> Option<Text> {
    cursor.skip_blanks_and_comments();
    if cursor.rest().starts_with("%{") {
        return Some(cursor.code_block());
    }
    let (start, mut end) = (cursor.at, cursor.at);
    let mut open = Vec::new();
    while !open.is_empty() || !cursor.is_at_line_end() {
        let Some(token) = cursor.host_token() else { break };
        end = cursor.at;
        let counts = cursor.dialect == Dialect::Rust || matches!(token.text, "{" | "}");
        match token.nesting() {
            1 if counts => open.push(end - 1),
            -1 if counts => drop(open.pop()),
            _ => {}
        }
        if open.is_empty() {
            cursor.skip_blanks_and_comments();
        }
    }
    if let Some(&bracket) = open.first() {
        let error =
            cursor.diagnostics.error(Span::new(bracket, bracket + 1), "this action never ends");
        let reported = error.label("nothing closes this").reported();
        let depth = unclosed::indentation(unclosed::line_before(cursor.text, start));
        let begins_a_rule = |line: &str| {
            let own = unclosed::indentation(line);
            own <= depth && !line[own..].starts_with(['\n', '}'])
        };
        end = cursor.guesses.end_of(cursor.text, bracket, reported, begins_a_rule);
        cursor.at = end;
    }
    Some(cursor.between(start, end)).filter(|action| action.text != "|")
}
