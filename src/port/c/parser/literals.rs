//! Numbers, characters and strings.

use std::rc::Rc;

use super::{Parsed, Parser};
use crate::port::c::token::{self, Kind, Token};
use crate::port::c::{CHAR, Expr, ExprKind, INT, Notation, Refusal, Type};
use crate::source::Span;

pub fn number(token: &Token) -> Parsed<Expr> {
    let text = token.text.to_ascii_lowercase();
    let invalid = || Refusal::new(token.span, format!("`{}` is not a number", token.text));
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        [b'0', ..] => (8, &text[..]),
        _ => (10, &text[..]),
    };
    if radix == 16 && text.contains('p') {
        let bits = [("f", 32), ("l", 80)]
            .iter()
            .find(|kind| text.ends_with(kind.0))
            .map_or(64, |kind| kind.1);
        let value =
            hexadecimal_fraction(digits.trim_end_matches(['f', 'l'])).ok_or_else(invalid)?;
        let value = if bits == 32 { f64::from(value as f32) } else { value };
        return Ok(Expr::new(ExprKind::Float(value), Type::Float(bits), token.span));
    } else if radix != 16 && text.contains(['.', 'e']) {
        let (value, bits) = match text.split_at(text.len() - 1) {
            (digits, "f") => (digits.parse::<f32>().map(f64::from), 32),
            (digits, "d") => (digits.parse(), 64),
            (digits, "l") => (digits.parse(), 80),
            _ => (text.parse(), 64),
        };
        let kind = ExprKind::Float(value.map_err(|_| invalid())?);
        return Ok(Expr::new(kind, Type::Float(bits), token.span));
    }
    let (digits, suffix) = digits.split_at(digits.trim_end_matches(['u', 'l']).len());
    let value = i128::from(u64::from_str_radix(digits, radix).map_err(|_| invalid())?);
    let may_be = |&(bits, is_signed): &(u32, bool)| {
        let has_sign =
            if is_signed { !suffix.contains('u') } else { suffix.contains('u') || radix != 10 };
        has_sign
            && (bits == 64 || !suffix.contains('l'))
            && Type::Int { bits, is_signed }.wrap(value) == value
    };
    let (bits, is_signed) =
        [(32, true), (32, false), (64, true)].into_iter().find(may_be).unwrap_or((64, false));
    let notation = if radix == 16 { Notation::Hexadecimal } else { Notation::Decimal };
    Ok(Expr::new(ExprKind::Int(value, notation), Type::Int { bits, is_signed }, token.span))
}

/// `1.8p-3`
fn hexadecimal_fraction(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once('p')?;
    let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
    let value = u128::from_str_radix(&[whole, places].concat(), 16).ok()? as f64;
    let exponent = f64::from(exponent.parse::<i16>().ok()?) - 4.0 * places.len() as f64;
    // One factor alone could overflow.
    let half = (exponent / 2.0).round();
    Some(if value == 0.0 { value } else { value * half.exp2() * (exponent - half).exp2() })
}

pub fn string(bytes: Vec<u8>, span: Span) -> Expr {
    let of_type = Type::Array(Rc::new(CHAR), Some(bytes.len() + 1));
    Expr::new(ExprKind::String(bytes), of_type, span)
}

impl Parser<'_> {
    pub(super) fn character(&self, token: &Token) -> Parsed<Expr> {
        let kind = match self.bytes(token)[..] {
            [] => return Err(Refusal::new(token.span, "there is no character here")),
            [byte] if self.program.is_char_unsigned => {
                ExprKind::Int(byte.into(), Notation::Character)
            }
            [byte] => ExprKind::Int(i128::from(byte as i8), Notation::Character),
            ref bytes => {
                let value = bytes.iter().fold(0, |value: i32, &byte| value << 8 | i32::from(byte));
                ExprKind::Int(value.into(), Notation::Hexadecimal)
            }
        };
        let is_char = self.program.is_cpp && matches!(kind, ExprKind::Int(_, Notation::Character));
        Ok(Expr::new(kind, if is_char { CHAR } else { INT }, token.span))
    }

    /// With those that stand right after it.
    pub(super) fn strings(&mut self, first: &Token) -> Expr {
        let mut bytes = self.bytes(first);
        while self.kind() == Kind::String {
            let next = self.bump();
            bytes.extend(self.bytes(&next));
        }
        string(bytes, self.since(first.span))
    }

    fn bytes(&self, token: &Token) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut characters = token.text[1..token.text.len() - 1].chars().peekable();
        while let Some(mut character) = characters.next() {
            if character == '\\' {
                let is_octal = characters.peek().is_some_and(|next| next.is_digit(8));
                character = if is_octal { '0' } else { characters.next().unwrap_or('\\') };
                let mut digits = |radix: u32, most: usize| {
                    let digit = || characters.next_if(|next| next.is_digit(radix))?.to_digit(radix);
                    let digits = std::iter::from_fn(digit).take(most);
                    digits.fold(0u32, |value, digit| value.wrapping_mul(radix).wrapping_add(digit))
                };
                let code = match character {
                    '0' => Some(digits(8, 3)),
                    'x' => Some(digits(16, usize::MAX)),
                    'u' | 'U' => {
                        let named =
                            char::from_u32(digits(16, if character == 'u' { 4 } else { 8 }));
                        bytes.extend(named.unwrap_or_default().to_string().bytes());
                        continue;
                    }
                    'e' => Some(27),
                    _ => "abtnvfr".find(character).map(|at| at as u32 + 7),
                };
                if let Some(code) = code {
                    bytes.push(code as u8);
                    continue;
                }
            }
            bytes.extend(token::bytes_of(character));
        }
        bytes
    }
}
