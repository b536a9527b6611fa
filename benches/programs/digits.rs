// The calculators' tokens: each digit is a number.
fn token(code: u16, _: u32) -> Token {
    match code as u8 {
        digit @ b'0'..=b'9' => Token::NUMBER(f64::from(digit - b'0')),
        other => Token::Char(char::from(other)),
    }
}
