//! C's character and string literals, in which Yacc spells tokens.

/// The characters between the quotes, or else the escape that is wrong.
pub fn unquote(literal: &str) -> Result<String, &str> {
    let mut rest = &literal[1..literal.len() - 1];
    let mut value = String::new();
    while let Some((plain, _)) = rest.split_once('\\') {
        value.push_str(plain);
        rest = &rest[plain.len()..];
        let (length, character) = escape(rest);
        value.push(character.filter(|&character| character != '\0').ok_or(&rest[..length])?);
        rest = &rest[length..];
    }
    Ok(value + rest)
}

const NAMED_ESCAPES: [(char, char); 9] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0b'),
    ('\\', '\\'),
    ('\'', '\''),
];

/// The length and the meaning of the escape that `text` starts with.
fn escape(text: &str) -> (usize, Option<char>) {
    let number = |from: usize, radix: u32, most_digits: usize, largest: u32| {
        let digits =
            text[from..].chars().take(most_digits).take_while(|c| c.is_digit(radix)).count();
        let code = u32::from_str_radix(&text[from..from + digits], radix).ok();
        (from + digits, code.filter(|&code| code <= largest).and_then(char::from_u32))
    };
    match text[1..].chars().next() {
        None => (1, None),
        Some('0'..='7') => number(1, 8, 3, 0xff),
        Some('x') => number(2, 16, usize::MAX, 0xff),
        // Rust's own form.
        Some('u') if text[2..].starts_with('{') => match number(3, 16, 6, u32::MAX) {
            (end, character) if text[end..].starts_with('}') => (end + 1, character),
            (end, _) => (end, None),
        },
        Some('u') => number(2, 16, 4, u32::MAX),
        Some('U') => number(2, 16, 8, u32::MAX),
        Some(itself @ ('"' | '?')) => (2, Some(itself)),
        Some(letter) => {
            let named = NAMED_ESCAPES.iter().find(|escape| escape.0 == letter);
            (1 + letter.len_utf8(), named.map(|escape| escape.1))
        }
    }
}

/// The one spelling that reports use for a character token.
pub fn quote(character: char) -> String {
    match NAMED_ESCAPES.iter().find(|escape| escape.1 == character) {
        Some((letter, _)) => format!("'\\{letter}'"),
        None if matches!(character, ' '..='~' | '\u{100}'..) => format!("'{character}'"),
        None => format!("'\\{:03o}'", character as u32),
    }
}
