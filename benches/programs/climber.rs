//! The calculator as one would write it by hand: precedence climbing, with no recovery, no
//! spans and no limit on depth.

#[derive(Clone, Copy, PartialEq)]
enum Token {
    NUMBER(f64),
    Char(char),
}

struct Climber<'a> {
    tokens: &'a [Token],
    at: usize,
}

impl Climber<'_> {
    fn next(&mut self) -> Option<Token> {
        self.at += 1;
        self.tokens.get(self.at - 1).copied()
    }

    fn expect(&mut self, wanted: char) -> Option<()> {
        (self.next()? == Token::Char(wanted)).then_some(())
    }

    fn expr(&mut self, lowest: u8) -> Option<f64> {
        let mut left = match self.next()? {
            Token::NUMBER(value) => value,
            Token::Char('-') => -self.expr(3)?,
            Token::Char('(') => {
                let inner = self.expr(1)?;
                self.expect(')')?;
                inner
            }
            Token::Char(_) => return None,
        };
        loop {
            left = match self.tokens.get(self.at) {
                Some(Token::Char('+')) if lowest <= 1 => left + self.operand(2)?,
                Some(Token::Char('-')) if lowest <= 1 => left - self.operand(2)?,
                Some(Token::Char('*')) if lowest <= 2 => left * self.operand(3)?,
                Some(Token::Char('/')) if lowest <= 2 => left / self.operand(3)?,
                _ => return Some(left),
            };
        }
    }

    fn operand(&mut self, lowest: u8) -> Option<f64> {
        self.at += 1;
        self.expr(lowest)
    }
}

fn evaluate(tokens: &[Token]) -> u64 {
    let (mut climber, mut total) = (Climber { tokens, at: 0 }, 0.0_f64);
    while climber.at < tokens.len() {
        total += climber.expr(1).expect("the input is valid");
        climber.expect('\n').expect("the input is valid");
    }
    total.to_bits()
}

include!("digits.rs");
include!("harness.rs");
