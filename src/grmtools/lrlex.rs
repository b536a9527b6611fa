//! Parses an lrlex file. Each rule is one line: a pattern for the `regex` crate, a blank, and
//! either the quoted name of a token or `;`.

use std::collections::HashMap;

use super::cursor::{Cursor, Header, ParseError, Slice};
use crate::source::Span;

pub struct Lexer<'t> {
    pub span: Span,
    pub flags: Flags,
    /// The first is `INITIAL`.
    pub states: Vec<State<'t>>,
    pub rules: Vec<Rule<'t>>,
}

#[derive(Clone, Copy)]
pub struct Flags {
    pub has_comments: bool,
    pub dot_matches_line_end: bool,
    pub is_multi_line: bool,
    pub has_octal: bool,
    pub has_posix_escapes: bool,
    pub ignores_case: bool,
    pub swaps_greed: bool,
    pub ignores_blanks: bool,
    pub is_unicode: bool,
}

pub struct State<'t> {
    pub name: Slice<'t>,
    pub is_exclusive: bool,
}

pub struct Rule<'t> {
    /// The indexes of the states that the rule is limited to.
    pub states: Vec<usize>,
    pub pattern: Slice<'t>,
    pub change: Option<Change>,
    /// Without its quotes. `None` skips the text.
    pub token: Option<Slice<'t>>,
}

/// What a match does to the stack of states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Replace(usize),
    Push(usize),
    Pop,
}

impl Lexer<'_> {
    pub fn has_states(&self) -> bool {
        self.states.len() > 1
    }
}

/// A rule's line in its parts, before their names are looked up.
pub struct Line<'t> {
    /// With the `<states>` before it.
    pattern: Slice<'t>,
    change: Option<Slice<'t>>,
    pub token: Option<Slice<'t>>,
}

impl<'t> Line<'t> {
    pub fn split(line: Slice<'t>) -> Option<Line<'t>> {
        let line = line.part(0..line.text.trim_end().len());
        let blank = line.text.rfind([' ', '\t'])?;
        let mut name = line.part(blank + 1..line.text.len());
        let mut change = None;
        if name.text.starts_with('<') {
            let end = name.text.find('>')?;
            (change, name) = (Some(name.part(1..end)), name.part(end + 1..name.text.len()));
        }
        let is_quoted = |quote| name.text.starts_with(quote) && name.text[1..].ends_with(quote);
        let token = match name.text {
            ";" | "\"\"" | "''" => None,
            _ if is_quoted('"') || is_quoted('\'') => Some(name.part(1..name.text.len() - 1)),
            _ => return None,
        };
        let pattern = line.text[..blank].trim_end_matches([' ', '\t']);
        let backslashes = pattern.len() - pattern.trim_end_matches('\\').len();
        let length = blank.min(pattern.len() + backslashes % 2);
        Some(Line { pattern: line.part(0..length), change, token })
    }
}

pub fn read(text: &str, file: Span) -> Result<Lexer<'_>, ParseError> {
    let mut cursor = Cursor::new(text, file);
    cursor.skip_space()?;
    let header = cursor.eat("%grmtools").map(|start| cursor.header(start)).transpose()?;
    let initial = Slice { text: "INITIAL", span: Span::new(file.start, file.start) };
    let mut lexer = Lexer {
        span: file,
        flags: Flags::of(header)?,
        states: vec![State { name: initial, is_exclusive: false }],
        rules: Vec::new(),
    };
    let mut numbers = HashMap::from([("INITIAL", 0)]);
    while cursor.skip_space().map(|()| cursor.eat("%%"))?.is_none() {
        for state in declared_states(&mut cursor)? {
            if numbers.insert(state.name.text, lexer.states.len()).is_some() {
                return Err(ParseError::new(state.name.span, "this state is declared twice"));
            }
            lexer.states.push(state);
        }
    }
    loop {
        cursor.take_while(char::is_whitespace);
        if cursor.eat("%%").is_some() {
            cursor.skip_space()?;
            if !cursor.rest().is_empty() {
                return Err(cursor.expected("nothing after an lrlex file's second `%%`"));
            }
        }
        if cursor.rest().is_empty() {
            return Ok(lexer);
        }
        let line = cursor.take_line();
        // Comments may be enabled in `build.rs`, which is not visible here. So a `//` line that
        // cannot be a rule is always a comment.
        match (Line::split(line), line.text.starts_with("//")) {
            (Some(_), true) if lexer.flags.has_comments => {}
            (Some(parts), _) => lexer.rules.push(rule(parts, &numbers)?),
            (None, true) => {}
            (None, false) => {
                let message = "expected a pattern, a blank, and a token's name in quotes or `;`";
                return Err(ParseError::new(line.span, message));
            }
        }
    }
}

/// `%x COMMENT STRING`
fn declared_states<'t>(cursor: &mut Cursor<'t>) -> Result<Vec<State<'t>>, ParseError> {
    let is_exclusive = match cursor.rest().as_bytes() {
        [b'%', b'x' | b'X', ..] => true,
        [b'%', b's' | b'S', ..] => false,
        _ => return Err(cursor.expected("`%s`, `%x` or `%%`")),
    };
    cursor.take_while(|c| !c.is_whitespace());
    let mut states = Vec::new();
    loop {
        cursor.take_while(|c| c == ' ' || c == '\t');
        if !cursor.rest().starts_with(|c: char| c.is_ascii_alphabetic()) {
            return if states.is_empty() { Err(cursor.expected("a state")) } else { Ok(states) };
        }
        let name = cursor.take_while(|c| c.is_ascii_alphanumeric() || "_.".contains(c));
        states.push(State { name, is_exclusive });
    }
}

fn rule<'t>(line: Line<'t>, numbers: &HashMap<&str, usize>) -> Result<Rule<'t>, ParseError> {
    let number = |name: &str, span: Span| {
        let unknown = || ParseError::new(span, format!("there is no state `{}`", name.trim()));
        numbers.get(name.trim()).copied().ok_or_else(unknown)
    };
    let change = line.change.map(|Slice { text, span }| match text.split_at_checked(1) {
        Some(("+", name)) => number(name, span).map(Change::Push),
        Some(("-", name)) => number(name, span).map(|_| Change::Pop),
        _ => number(text, span).map(Change::Replace),
    });
    let (mut pattern, mut states) = (line.pattern, Vec::new());
    if pattern.text.starts_with('<') {
        let unclosed =
            || ParseError::new(pattern.span, "a `<` begins a list of states; write `\\<`");
        let end = pattern.text.find('>').ok_or_else(unclosed)?;
        let list = pattern.part(1..end);
        states =
            list.text.split(',').map(|name| number(name, list.span)).collect::<Result<_, _>>()?;
        pattern = pattern.part(end + 1..pattern.text.len());
    }
    Ok(Rule { states, pattern, change: change.transpose()?, token: line.token })
}

impl Flags {
    fn of(header: Option<Header<'_>>) -> Result<Flags, ParseError> {
        let mut flags = Flags {
            has_comments: false,
            dot_matches_line_end: true,
            is_multi_line: true,
            has_octal: true,
            has_posix_escapes: false,
            ignores_case: false,
            swaps_greed: false,
            ignores_blanks: false,
            is_unicode: true,
        };
        for setting in header.into_iter().flat_map(|header| header.settings) {
            *match setting.name.text.to_ascii_lowercase().as_str() {
                "allow_wholeline_comments" => &mut flags.has_comments,
                "dot_matches_new_line" => &mut flags.dot_matches_line_end,
                "multi_line" => &mut flags.is_multi_line,
                "octal" => &mut flags.has_octal,
                "posix_escapes" => &mut flags.has_posix_escapes,
                "case_insensitive" => &mut flags.ignores_case,
                "swap_greed" => &mut flags.swaps_greed,
                "ignore_whitespace" => &mut flags.ignores_blanks,
                "unicode" => &mut flags.is_unicode,
                "lexerkind" | "size_limit" | "dfa_size_limit" | "nest_limit" => continue,
                _ => return Err(ParseError::new(setting.name.span, "lrlex has no such flag")),
            } = setting.is_on;
        }
        Ok(flags)
    }
}
