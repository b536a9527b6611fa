// JSON's tokens, for the hand-written parser and for LALRPOP's.
use logos::Logos;

include!("json-values.rs");
include!("harness.rs");

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex(r"-?(0|[1-9][0-9]*)", |lexer| integer(lexer.slice()), priority = 9)]
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?", |lexer| float(lexer.slice()))]
    Number(Number),
    #[regex(r#""[^"\\\x00-\x1f]*""#, |lexer| plain(lexer.slice()), priority = 9)]
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |lexer| unescaped(lexer.slice()))]
    String(String),
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}
