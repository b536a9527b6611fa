//! The kinds of token in a grammar file, and the lexer that logos derives for them.
//!
//! The derived lexer calls a function for each change of state, so a pattern may repeat only a
//! class of single bytes. In an unoptimised build, any other repetition would overflow the stack on
//! a long token.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n\x0b\x0c]+")]
pub enum Kind {
    #[regex(r"%([a-zA-Z][-_a-zA-Z0-9]*|[<>=02])")]
    Directive,
    #[token("%%")]
    Separator,
    #[token("%{")]
    Prologue,
    #[token("{")]
    Block,
    #[token("%?")]
    Predicate,
    #[regex(r"[a-zA-Z_.][-a-zA-Z_.0-9]*")]
    Identifier,
    #[regex(r"[0-9][0-9a-zA-Z_]*")]
    Number,
    #[token("'")]
    Char,
    #[token("\"")]
    String,
    #[token("<")]
    Tag,
    #[regex(r"\[[ \t]*[a-zA-Z_.][-a-zA-Z_.0-9]*[ \t]*\]")]
    Label,
    /// With the type that follows it.
    #[token("->")]
    Arrow,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("|")]
    Bar,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("?")]
    Question,
    #[token("*")]
    Star,
    #[token("+")]
    Plus,
    #[token("/*")]
    BlockComment,
    #[token("//")]
    #[token("#line ")]
    LineComment,
    /// A no-break space, or a byte order mark.
    #[regex(r"[\u{a0}\u{feff}]")]
    WideBlank,
    /// `/.../`, which stands only after `%token` or `%skip`.
    Pattern,
    /// All after the second `%%`.
    Epilogue,
    End,
}

/// Cargo may combine logos 0.16.1 with the derive macro of 0.16.2, whose code calls this method on
/// the lexer. Later versions of the lexer have the method themselves.
#[allow(dead_code)]
trait WholeInput {
    fn is_prefix(&self) -> bool {
        false
    }
}

impl WholeInput for &mut logos::Lexer<'_, Kind> {}
