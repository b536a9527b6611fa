// The values of JSON's tokens, for every contestant but serde_json.
use serde_json::{Map, Number, Value};

fn integer(text: &str) -> Option<Number> {
    text.parse::<i64>().map(Number::from).ok().or_else(|| float(text))
}

fn float(text: &str) -> Option<Number> {
    Number::from_f64(text.parse().ok()?)
}

fn plain(text: &str) -> String {
    text[1..text.len() - 1].to_owned()
}

fn unescaped(text: &str) -> Option<String> {
    let (mut string, mut rest) = (String::with_capacity(text.len()), &text[1..text.len() - 1]);
    while let Some(at) = rest.bytes().position(|byte| byte == b'\\') {
        string.push_str(&rest[..at]);
        let unit = |at: usize| u16::from_str_radix(rest.get(at + 2..at + 6)?, 16).ok();
        let (character, length) = match rest.as_bytes()[at + 1] {
            b'b' => ('\x08', 2),
            b'f' => ('\x0c', 2),
            b'n' => ('\n', 2),
            b'r' => ('\r', 2),
            b't' => ('\t', 2),
            b'u' => {
                let character = char::decode_utf16([at, at + 6].into_iter().map_while(unit)).next()?.ok()?;
                (character, 6 * character.len_utf16())
            }
            byte => (char::from(byte), 2),
        };
        string.push(character);
        rest = rest.get(at + length..)?;
    }
    Some(string + rest)
}
