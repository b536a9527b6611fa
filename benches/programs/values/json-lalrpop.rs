// LALRPOP's parser on logos's tokens, which is much quicker than on its own lexer's.
include!("json-logos.rs");

#[allow(warnings)]
mod json_grammar;

fn evaluate(text: &str) -> Value {
    let tokens = Token::lexer(text).spanned();
    let tokens = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    json_grammar::ValueParser::new().parse(tokens).unwrap()
}
