// The tokens of lua.y, for logos.
use logos::{FilterResult, Lexer, Logos};

include!("lua-tokens.rs");

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"--([^\[\n].*|\[=*([^\[=\n].*)?)?", allow_greedy = true))]
enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    #[regex(r"--\[=*\[", long_comment)]
    Name,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][-+]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*'"#)]
    #[regex(r"\[=*\[", |lexer| long_length(lexer.slice(), lexer.remainder()).map(|length| lexer.bump(length)))]
    String,
    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] Elseif, #[token("end")] End, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While, #[token("+")] Plus,
    #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("//")] Floor,
    #[token("%")] Percent, #[token("^")] Caret, #[token("#")] Hash, #[token("&")] Amp,
    #[token("~")] Tilde, #[token("|")] Bar, #[token("<<")] Left, #[token(">>")] Right,
    #[token("==")] Eq, #[token("~=")] Ne, #[token("<=")] Le, #[token(">=")] Ge, #[token("<")] Lt,
    #[token(">")] Gt, #[token("=")] Is, #[token("(")] Open, #[token(")")] Close,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token("::")] Label, #[token(";")] Semicolon, #[token(":")] Colon,
    #[token(",")] Comma, #[token(".")] Dot, #[token("..")] Join, #[token("...")] Dots,
}

fn long_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let Some(length) = long_length(&lexer.slice()[2..], lexer.remainder()) else {
        return FilterResult::Error(());
    };
    lexer.bump(length);
    FilterResult::Skip
}

fn evaluate(text: &str) -> u64 {
    checksum(Token::lexer(text).spanned().map(|(token, span)| (token.unwrap(), span)))
}
