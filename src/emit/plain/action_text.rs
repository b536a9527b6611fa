//! Inspects the text of an action: whether it is an expression, and which values it may change.

use super::Plain;
use super::block::braced;
use crate::analysis::{InitialResult, Routine, Semantics, Use, ValueSource};
use crate::grammar::routine::Mention;
use crate::grammar::{Grammar, RuleId};
use crate::syntax::host::{self, Kind, Token};

/// Macros that are known to leave their arguments as they are.
pub const READING_MACROS: &[&str] =
    &["assert", "assert_eq", "eprint", "eprintln", "format", "panic", "print", "println", "vec"];
/// A statement that begins with one of these brings a name into scope.
const DECLARATIONS: &[&str] = &[
    "const",
    "enum",
    "fn",
    "impl",
    "let",
    "macro_rules",
    "mod",
    "static",
    "struct",
    "trait",
    "type",
    "use",
];

impl Plain<'_> {
    /// Removes the indentation that the code had in the grammar.
    pub fn dedented(&self, code: &str) -> String {
        let (mut kept, mut copied) = (String::new(), 0);
        for token in host::rust_tokens(code).iter().filter(|token| token.text.contains('\n')) {
            kept += &code[copied..token.start];
            kept += &token.text.replace('\n', &self.kept_line_end.to_string());
            copied = token.end();
        }
        kept += &code[copied..];
        let mut lines = kept.split('\n').map(str::trim_end);
        let first = lines.next().unwrap_or_default().trim_start();
        let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let least = lines.clone().filter(|line| !line.is_empty()).map(margin).min().unwrap_or(0);
        let rest = lines.map(|line| line.get(least..).unwrap_or_default());
        [first].into_iter().chain(rest).collect::<Vec<_>>().join("\n").trim().to_owned()
    }
}

pub fn has_return(routine: &Routine) -> bool {
    host::rust_tokens(&routine.code.text).iter().any(|token| token.text == "return")
}

/// Whether the action runs in a closure that gives a `Result`.
pub fn is_fallible(routine: &Routine) -> bool {
    routine.may_fail || (has_return(routine) && routine.may_jump())
}

/// The tokens that no bracket of the code encloses.
fn outermost(code: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut depth) = (host::rust_tokens(code), 0);
    tokens.retain(|token| {
        depth += token.nesting();
        depth == 0 || (depth == 1 && token.nesting() == 1)
    });
    tokens
}

fn has_comment(code: &str) -> bool {
    let visible = |text: &str| text.chars().filter(|one| !one.is_whitespace()).count();
    host::rust_tokens(code).iter().map(|token| visible(token.text)).sum::<usize>() != visible(code)
}

/// Whether the code is one expression, which needs no braces. Anything after a block might be a
/// second statement, and so does not count.
pub fn is_expression(code: &str) -> bool {
    let tokens = outermost(code);
    let goes_on_after_block =
        tokens.windows(2).any(|pair| pair[0].text == "}" && pair[1].text != "else");
    let is_statement =
        |token: &Token<'_>| matches!(token.text, ";" | "#") || DECLARATIONS.contains(&token.text);
    !tokens.is_empty()
        && !goes_on_after_block
        && !has_comment(code)
        && !tokens.iter().any(is_statement)
}

/// Statements that replace a keyword. They need a block unless the keyword is a whole statement.
pub fn in_place(routine: &Routine, mention: &Mention, statements: &str) -> String {
    let (before, after) = routine.code.text.split_at(mention.range.start);
    let before = host::rust_tokens(before).last().map_or("{", |token| token.text);
    let is_statement =
        matches!(before, "{" | ";") && after[mention.range.len()..].trim_start().starts_with(';');
    if is_statement { statements.trim_end_matches(';').to_owned() } else { braced(statements) }
}

/// Whether statements with these outermost tokens may bring a name into scope.
fn declares(tokens: &[Token<'_>]) -> bool {
    let is_own_macro = |pair: &[Token<'_>]| {
        pair[1].text == "!" && pair[0].kind == Kind::Word && !READING_MACROS.contains(&pair[0].text)
    };
    tokens.iter().any(|token| DECLARATIONS.contains(&token.text))
        || tokens.windows(2).any(is_own_macro)
}

/// Splits the code before its last statement, if the others can stand without a block.
pub fn split_off_last(code: &str) -> (&str, &str) {
    let tokens = outermost(code);
    let ends_statement = |pair: &[Token<'_>]| {
        let goes_on =
            pair[1].kind == Kind::Punctuation || matches!(pair[1].text, "else" | "as" | "in");
        pair[0].text == ";" || (pair[0].text == "}" && !goes_on)
    };
    match tokens.windows(2).rposition(ends_statement).filter(|&at| !declares(&tokens[..=at])) {
        Some(at) => (code[..tokens[at + 1].start].trim_end(), &code[tokens[at + 1].start..]),
        None => ("", code),
    }
}

/// Turns the code into statements, in a block if they declare anything. A final value is dropped.
pub fn as_statements(code: &str) -> String {
    let tokens = outermost(code);
    let is_loop = tokens.first().is_some_and(|first| matches!(first.text, "for" | "while"))
        && is_expression(code);
    let is_lone_if = is_expression(code)
        && tokens[0].text == "if"
        && tokens.iter().all(|token| token.text != "else");
    let mut code = code.to_owned();
    if let Some(end) =
        tokens.last().filter(|last| last.text != ";" && !is_loop && !is_lone_if).map(Token::end)
    {
        code.insert(end, ';');
    }
    if declares(&tokens) { braced(&code) } else { code }
}

/// The index of a symbol whose call can replace its variable. The action must be pure arithmetic,
/// so that the time of the call makes no difference, and must use that symbol once, at its end.
pub fn single_use(routine: &Routine, how: &ValueSource) -> Option<usize> {
    let is_arithmetic =
        routine.code.text.chars().all(|one| one.is_ascii_digit() || " $+-*/()=;".contains(one));
    let (last, others) = routine.mentions.split_last()?;
    let Use::Value(position @ 1..) = last.what else { return None };
    let is_once = others.iter().all(|other| other.what != last.what);
    let is_whole = *how == ValueSource::Expression
        || (*how == ValueSource::Result(InitialResult::Unset)
            && others.iter().filter(|one| one.what == Use::Result).count() == 1);
    let is_last = routine.code.text[last.range.end..].trim().trim_end_matches(';').is_empty();
    (is_arithmetic && is_once && is_whole && is_last).then(|| position as usize - 1)
}

/// The `n` of each `$n` that the rule may change in place. Doubtful cases are included.
pub fn may_change(grammar: &Grammar, semantics: &Semantics, rule: RuleId) -> Vec<i32> {
    let is_extended = match semantics.value_sources[rule] {
        ValueSource::Result(InitialResult::First) => true,
        ValueSource::List => grammar.rules[rule].rhs.len() > 1,
        _ => false,
    };
    let mut positions = Vec::from_iter(is_extended.then_some(1));
    let Some(routine) = &semantics.actions[rule] else { return positions };
    let tokens = host::rust_tokens(&routine.code.text);
    let is_unknown = |pair: &[Token<'_>]| {
        pair[0].text == "mut"
            || (pair[1].text == "!"
                && pair[0].kind == Kind::Word
                && !READING_MACROS.contains(&pair[0].text))
    };
    let is_in_doubt = tokens.windows(2).any(is_unknown);
    for mention in &routine.mentions {
        let Use::Value(position) = mention.what else { continue };
        let before = routine.code.text[..mention.range.start].trim_end();
        let mut after = routine.code.text[mention.range.end..].trim_start();
        let opened = before.trim_end_matches(['(', '*', ' ']);
        if before.ends_with(['(', '*'])
            && !opened.ends_with(|one: char| one.is_alphanumeric() || one == '!')
        {
            after = after.trim_start_matches([')', ' ']);
        }
        let operator = after.trim_start_matches(|one| "+-*/%&|^<>".contains(one));
        let is_assigned = operator.starts_with('=') && !operator.starts_with("==");
        if is_in_doubt
            || is_assigned
            || after.starts_with(['.', '[', '(', '/']) && !after.starts_with("/ ")
        {
            positions.push(position);
        }
    }
    positions
}
