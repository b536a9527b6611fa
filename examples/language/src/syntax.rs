//! Tokens, and a tree that borrows its names from the source.

use std::ops::Range;

#[derive(logos::Logos)]
#[logos(skip r"\s+")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[token("while")]
    While,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("<")]
    Less,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Digits(&'s str),
    /// The grammar has no such token, so it is a syntax error that can be recovered from.
    #[regex(".", priority = 0)]
    Stray,
}

pub enum Statement<'s> {
    Let(&'s str, Expr<'s>),
    Print(Expr<'s>),
    While(Expr<'s>, Vec<Statement<'s>>),
}

pub enum Expr<'s> {
    Number(i64),
    Variable(&'s str, Range<usize>),
    Binary(Operator, Box<[Expr<'s>; 2]>),
}

pub enum Operator {
    Less,
    Add,
    Subtract,
    Multiply,
}
