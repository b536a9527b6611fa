// Recursive descent on logos's tokens.
include!("json-logos.rs");

type Lexer<'a> = logos::Lexer<'a, Token>;

fn evaluate(text: &str) -> Value {
    let mut lexer = Token::lexer(text);
    let value = next(&mut lexer).and_then(|first| value(first, &mut lexer)).unwrap();
    assert!(lexer.next().is_none());
    value
}

fn next(lexer: &mut Lexer<'_>) -> Option<Token> {
    lexer.next()?.ok()
}

fn value(first: Token, lexer: &mut Lexer<'_>) -> Option<Value> {
    Some(match first {
        Token::Null => Value::Null,
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        Token::Number(number) => Value::Number(number),
        Token::String(string) => Value::String(string),
        Token::OpenBracket => Value::Array(elements(lexer)?),
        Token::OpenBrace => Value::Object(members(lexer)?),
        _ => return None,
    })
}

fn elements(lexer: &mut Lexer<'_>) -> Option<Vec<Value>> {
    let mut all = Vec::new();
    loop {
        match next(lexer)? {
            Token::CloseBracket if all.is_empty() => return Some(all),
            first => all.push(value(first, lexer)?),
        }
        match next(lexer)? {
            Token::Comma => {}
            Token::CloseBracket => return Some(all),
            _ => return None,
        }
    }
}

fn members(lexer: &mut Lexer<'_>) -> Option<Map<String, Value>> {
    let mut all = Map::new();
    loop {
        let key = match next(lexer)? {
            Token::CloseBrace if all.is_empty() => return Some(all),
            Token::String(key) => key,
            _ => return None,
        };
        let Token::Colon = next(lexer)? else { return None };
        all.insert(key, value(next(lexer)?, lexer)?);
        match next(lexer)? {
            Token::Comma => {}
            Token::CloseBrace => return Some(all),
            _ => return None,
        }
    }
}
