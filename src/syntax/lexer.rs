//! Splits a grammar file into tokens. A whole block of code is one token.

use lalrgen_runtime::internal::{as_typed, named_character};
use logos::Logos;

use super::declarations::modern;
use super::host::{self, Dialect};
pub use super::kind::Kind;
use super::literal;
use super::patterns::pattern_length;
use super::unclosed::{self, GuessedEnds, Unfinished};
use crate::diagnostics::Diagnostics;
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether this is a block whose end had to be guessed.
    pub is_unclosed: bool,
}

impl Token {
    fn new(kind: Kind, span: Span) -> Token {
        Token { kind, span, is_unclosed: false }
    }
}

/// The last token is `End`.
pub fn tokenize(
    text: &str,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> (Vec<Token>, Option<Unfinished>) {
    let mut lexer = Kind::lexer(text);
    let (mut tokens, mut guesses) = (Vec::new(), GuessedEnds::default());
    let (mut in_rules, mut allows_patterns) = (false, false);
    while let Some(kind) = lexer.next() {
        let opener = Span::new(lexer.span().start, lexer.span().end);
        let (whole, rest) = (&text[opener.start..], lexer.remainder());
        // Curly quotes occur only before `pasted` has replaced them. The text inside them must not
        // open a block.
        if let Some(length) = super::pasted::curly_quoted(whole) {
            report_stray(whole, opener.start, diagnostics);
            lexer.bump(length.saturating_sub(lexer.slice().len()));
            continue;
        }
        // A slash that is followed by a blank and never closed was probably meant as a token.
        let is_bare = || rest.starts_with(char::is_whitespace) && pattern_length(whole).is_none();
        let is_pattern = allows_patterns && lexer.slice() == "/" && !is_bare();
        let Ok(mut kind) = (if is_pattern { Ok(Kind::Pattern) } else { kind }) else {
            report_stray(whole, opener.start, diagnostics);
            continue;
        };
        let mut opener = opener;
        // A name may end in `-`, but in `expr->i32` that begins the arrow.
        if kind == Kind::Identifier && lexer.slice().ends_with('-') && rest.starts_with('>') {
            tokens.push(Token::new(kind, Span::new(opener.start, opener.end - 1)));
            (kind, opener.start) = (Kind::Arrow, opener.end - 1);
        }
        allows_patterns = match kind {
            Kind::Directive => matches!(&*modern(lexer.slice()), "%token" | "%skip"),
            Kind::Separator | Kind::Semicolon | Kind::Colon => false,
            _ => allows_patterns,
        };
        let line = || rest.find('\n').unwrap_or(rest.len());
        let more = match kind {
            Kind::Block => host::block_end(rest, dialect).map(|end| end + 1),
            Kind::Prologue => host::prologue_end(rest, dialect).map(|end| end + 2),
            Kind::BlockComment => rest.find("*/").map(|end| end + 2),
            Kind::LineComment => Some(line()),
            Kind::Char | Kind::String => {
                host::quoted(whole, lexer.slice(), false).map(|length| length - 1)
            }
            Kind::Pattern => pattern_length(whole).map(|length| length - 1),
            Kind::Tag => tag_length(whole).map(|length| length - 1),
            Kind::Arrow => Some(type_length(rest)),
            Kind::Separator if std::mem::replace(&mut in_rules, true) => {
                kind = Kind::Epilogue;
                Some(rest.len())
            }
            _ => Some(0),
        };
        let Some(more) = more else {
            let error =
                diagnostics.error(opener, format!("this `{}` is never closed", lexer.slice()));
            if matches!(kind, Kind::Block | Kind::Prologue | Kind::BlockComment) {
                let reported = error.label("the file ends inside it").reported();
                let before = unclosed::line_before(text, opener.start);
                let end = guesses.end_of(text, opener.start, reported, |line| match kind {
                    Kind::Prologue => line.starts_with('%'),
                    _ => unclosed::resumes_grammar(line, before),
                });
                lexer.bump(end - opener.end);
                let token = Token { kind, span: Span::new(opener.start, end), is_unclosed: true };
                tokens.extend((kind != Kind::BlockComment).then_some(token));
                continue;
            }
            let is_curly = |&c: &char| matches!(as_typed(c), Some("'" | "\""));
            if let Some(curly) = rest[..line()].chars().find(is_curly) {
                error.label(format!("{} is not a plain quote", named_character(curly)));
            }
            lexer.bump(line());
            continue;
        };
        lexer.bump(more);
        if kind == Kind::Prologue {
            host::check_prologue_end(text, opener.end + more, diagnostics);
        }
        if !matches!(kind, Kind::BlockComment | Kind::LineComment | Kind::WideBlank) {
            tokens.push(Token::new(kind, Span::new(opener.start, opener.end + more)));
        }
    }
    let end = text.trim_end().len();
    tokens.push(Token::new(Kind::End, Span::new(end, end)));
    (tokens, guesses.first)
}

/// The length of the `<...>` at the start of `text`, if it is closed on the same line.
pub fn tag_length(text: &str) -> Option<usize> {
    let (mut depth, mut brackets) = (0, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'\n' => break,
            // These may hold an expression, as in `[u8; 1 << 2]`.
            b'[' | b'{' => brackets += 1,
            b']' | b'}' => brackets -= 1,
            _ if brackets > 0 => {}
            b'<' => depth += 1,
            b'>' if text[..at].ends_with('-') => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The length of the type after `->`. It ends at the rule's colon, or where no type could continue.
fn type_length(text: &str) -> usize {
    let (mut depth, mut length) = (0, 0);
    for token in host::tokens(text, Dialect::Rust) {
        let ends_it = match token.text {
            ":" => {
                let is_second = text[..token.start].ends_with(':') && length == token.start;
                !is_second && !text[token.end()..].starts_with(':') && depth <= 0
            }
            ";" | "|" => depth <= 0,
            "%" => true,
            _ => false,
        };
        if ends_it {
            break;
        }
        depth += token.nesting();
        length = token.end();
    }
    length
}

fn report_stray(text: &str, at: usize, diagnostics: &mut Diagnostics) {
    let character = text.chars().next().unwrap_or_default();
    let span = Span::new(at, at + character.len_utf8());
    let error = diagnostics.error(span, format!("stray {}", named_character(character)));
    match character {
        '`' => error.label("write a plain `'`"),
        '→' => error.label("a rule is written `name : symbols ;`"),
        'ε' | 'ϵ' | 'λ' => error.label("an empty rule is written `%empty`"),
        '}' => error.label("no block is open here"),
        '!'..='~' => {
            error.label(format!("as a token it needs quotes: `{}`", literal::quote(character)))
        }
        _ => error,
    };
}
