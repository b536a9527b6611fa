//! Numbers out of strings.

use super::*;

/// How many blanks and signs come first, and whether the sign is a minus.
fn parse_sign(bytes: &[u8]) -> (usize, bool) {
    let blanks = bytes.iter().take_while(|&&byte| isspace(byte.into()) != 0).count();
    let sign = bytes.get(blanks).filter(|byte| b"+-".contains(byte));
    (blanks + usize::from(sign.is_some()), sign == Some(&b'-'))
}

fn count_digits(bytes: &[u8], from: usize, radix: u32) -> usize {
    bytes.iter().skip(from).take_while(|&&byte| char::from(byte).is_digit(radix)).count()
}

/// The number that the bytes begin with, and its length. Radix 0 is chosen by the prefix.
pub fn parse_integer(bytes: &[u8], mut radix: u32) -> (i128, usize) {
    let (mut start, is_negative) = parse_sign(bytes);
    match (radix, &bytes[start..]) {
        (0 | 16, [b'0', b'x' | b'X', digit, ..]) if digit.is_ascii_hexdigit() => {
            (radix, start) = (16, start + 2)
        }
        (0, digits) => radix = if digits.starts_with(b"0") { 8 } else { 10 },
        (1 | 37.., _) => return (0, 0),
        _ => {}
    }
    let end = start + count_digits(bytes, start, radix);
    let digits = bytes[start..end].iter().filter_map(|&byte| char::from(byte).to_digit(radix));
    let value =
        digits.fold(0, |value, digit| (value * i128::from(radix) + i128::from(digit)).min(1 << 64));
    (if is_negative { -value } else { value }, if end > start { end } else { 0 })
}

/// The bits of a `long` or an `unsigned long`, and whether the value was out of its range.
pub fn fitted(value: i128, is_signed: bool) -> (u64, bool) {
    let nearest = value.clamp(i64::MIN.into(), i64::MAX.into());
    match value.abs() > u64::MAX.into() {
        _ if is_signed => (nearest as u64, nearest != value),
        true => (u64::MAX, true),
        false => (value as u64, false),
    }
}

/// Of the `(letters)` that may follow `nan`.
fn payload_length(bytes: &[u8]) -> usize {
    let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let end = 1 + bytes.iter().skip(1).take_while(is_part).count();
    if bytes.first() == Some(&b'(') && bytes.get(end) == Some(&b')') { end + 1 } else { 0 }
}

/// The number that the bytes begin with, rounded for each size, and its length.
pub fn parse_float(bytes: &[u8]) -> (f64, f32, usize) {
    let (start, is_negative) = parse_sign(bytes);
    let rest = &bytes[start..].to_ascii_lowercase();
    let is_hex = rest.starts_with(b"0x")
        && count_digits(rest, 2 + usize::from(rest.starts_with(b"0x.")), 16) > 0;
    let (radix, first, mark) = if is_hex { (16, 2, b'p') } else { (10, 0, b'e') };
    let point = first + count_digits(rest, first, radix);
    let places =
        if rest.get(point) == Some(&b'.') { 1 + count_digits(rest, point + 1, radix) } else { 0 };
    let (mut length, mut exponent) = (point + places, 0);
    if rest.get(length) == Some(&mark) && rest.get(length + 1).is_some_and(u8::is_ascii_graphic) {
        let parsed = parse_integer(&rest[length + 1..], 10);
        (exponent, length) = (parsed.0, length + parsed.1 + usize::from(parsed.1 > 0));
    }
    let length = ["infinity", "inf", "nan"]
        .iter()
        .find(|word| rest.starts_with(word.as_bytes()))
        .map_or(length, |word| word.len());
    let written = String::from_utf8_lossy(&rest[..length]);
    let length = length + if written == "nan" { payload_length(&rest[length..]) } else { 0 };
    let (double, single) = match (written.parse::<f64>(), written.parse::<f32>()) {
        _ if is_hex => {
            let digits =
                rest[2..point + places].iter().filter_map(|&byte| char::from(byte).to_digit(16));
            // Digits past those that are kept can only tip the rounding.
            let (digits, scale) =
                digits.fold((0u128, 0), |(value, scale), digit| match value >> 120 {
                    0 => (value << 4 | u128::from(digit), scale),
                    _ => (value | u128::from(digit > 0), scale + 4),
                });
            let scale = exponent + scale - 4 * (places.max(1) as i128 - 1);
            let value = scaled(digits as f64, scale.clamp(-9999, 9999) as i32);
            (value, value as f32)
        }
        (Ok(double), Ok(single)) => (double, single),
        _ => return (0.0, 0.0, 0),
    };
    if is_negative { (-double, -single, start + length) } else { (double, single, start + length) }
}

/// As much of the string as the number at its start, which is so `long`, can depend on.
#[track_caller]
fn numeral(string: &impl Text, long: impl Fn(&[u8]) -> usize) -> Vec<u8> {
    // No more than the rest of "infinity" can turn a number into a longer one.
    leading(string, |bytes| long(bytes).max(parse_sign(bytes).0) + 8 < bytes.len())
}

#[track_caller]
pub fn leading_integer(string: &impl Text, radix: u32) -> (i128, usize) {
    parse_integer(&numeral(string, |bytes| parse_integer(bytes, radix).1), radix)
}

/// Also gives whether the value, as a `double` and as a `float`, is out of range.
#[track_caller]
pub fn leading_float(string: &impl Text) -> ((f64, bool), (f32, bool), usize) {
    let bytes = numeral(string, |bytes| parse_float(bytes).2);
    let (double, single, length) = parse_float(&bytes);
    let is_sized = has_magnitude(&bytes[..length]) && !double.is_nan();
    ((double, is_sized && !double.is_normal()), (single, is_sized && !single.is_normal()), length)
}

#[track_caller]
pub fn atoi(string: impl Text) -> i32 {
    atol(string) as i32
}

#[track_caller]
pub fn atol(string: impl Text) -> i64 {
    fitted(leading_integer(&string, 10).0, true).0 as i64
}

#[track_caller]
pub fn atoll(string: impl Text) -> i64 {
    atol(string)
}

#[track_caller]
pub fn atof(string: impl Text) -> f64 {
    (leading_float(&string).0).0
}

/// Tells the caller of `strtol` or `strtod` where the number ended, and whether it fitted.
#[track_caller]
fn end_number(end: Ptr<Ptr<i8>>, at: Ptr<i8>, is_out_of_range: bool) {
    if !end.is_null() {
        end.set(at);
    }
    if is_out_of_range {
        errno.set(34);
    }
}

#[track_caller]
fn to_long(string: Ptr<i8>, end: Ptr<Ptr<i8>>, radix: i32, is_signed: bool) -> u64 {
    if radix != 0 && !(2..=36).contains(&radix) {
        errno.set(22);
        return 0;
    }
    let (value, length) = leading_integer(&string, radix as u32);
    let (bits, is_out_of_range) = fitted(value, is_signed);
    end_number(end, string + length as i64, is_out_of_range);
    bits
}

#[track_caller]
pub fn strtol(string: Ptr<i8>, end: Ptr<Ptr<i8>>, radix: i32) -> i64 {
    to_long(string, end, radix, true) as i64
}

#[track_caller]
pub fn strtoll(string: Ptr<i8>, end: Ptr<Ptr<i8>>, radix: i32) -> i64 {
    strtol(string, end, radix)
}

#[track_caller]
pub fn strtoul(string: Ptr<i8>, end: Ptr<Ptr<i8>>, radix: i32) -> u64 {
    to_long(string, end, radix, false)
}

#[track_caller]
pub fn strtoull(string: Ptr<i8>, end: Ptr<Ptr<i8>>, radix: i32) -> u64 {
    strtoul(string, end, radix)
}

/// Whether the digits are those of a number that is neither zero nor spelled as a word.
fn has_magnitude(number: &[u8]) -> bool {
    let (radix, mark) =
        if number.iter().any(|byte| b"xX".contains(byte)) { (16, b'p') } else { (10, b'e') };
    let mut digits = number.iter().take_while(|byte| byte.to_ascii_lowercase() != mark);
    digits.any(|&byte| byte != b'0' && char::from(byte).is_digit(radix))
}

#[track_caller]
pub fn strtod(string: Ptr<i8>, end: Ptr<Ptr<i8>>) -> f64 {
    let ((value, is_out_of_range), _, length) = leading_float(&string);
    end_number(end, string + length as i64, is_out_of_range);
    value
}

#[track_caller]
pub fn strtof(string: Ptr<i8>, end: Ptr<Ptr<i8>>) -> f32 {
    let (_, (value, is_out_of_range), length) = leading_float(&string);
    end_number(end, string + length as i64, is_out_of_range);
    value
}

#[track_caller]
pub fn strtoimax(string: Ptr<i8>, end: Ptr<Ptr<i8>>, radix: i32) -> i64 {
    strtol(string, end, radix)
}

#[track_caller]
pub fn strtoumax(string: Ptr<i8>, end: Ptr<Ptr<i8>>, radix: i32) -> u64 {
    strtoul(string, end, radix)
}
