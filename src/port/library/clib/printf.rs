//! `printf` and its kin. Several values are passed as a tuple.

use super::*;

#[track_caller]
pub fn printf(pattern: impl Text, values: impl Arguments) -> i32 {
    put_out(&formatted(pattern, values))
}

/// `fprintf(stderr, ...)`
#[track_caller]
pub fn eprintf(pattern: impl Text, values: impl Arguments) -> i32 {
    put_error(&formatted(pattern, values))
}

#[track_caller]
pub fn fprintf(stream: Ptr<FILE>, pattern: impl Text, values: impl Arguments) -> i32 {
    write_stream(stream, &formatted(pattern, values))
}

#[track_caller]
pub fn sprintf(buffer: Ptr<i8>, pattern: impl Text, values: impl Arguments) -> i32 {
    snprintf(buffer, u64::MAX, pattern, values)
}

#[track_caller]
pub fn snprintf(buffer: Ptr<i8>, size: u64, pattern: impl Text, values: impl Arguments) -> i32 {
    let bytes = formatted(pattern, values);
    if size > 0 {
        buffer.write_string(&bytes[..bytes.len().min(size as usize - 1)]);
    }
    bytes.len() as i32
}

#[track_caller]
pub fn asprintf(made: Ptr<Ptr<i8>>, pattern: impl Text, values: impl Arguments) -> i32 {
    let bytes = formatted(pattern, values);
    made.set(strdup(&bytes[..]));
    bytes.len() as i32
}

#[track_caller]
pub fn dprintf(descriptor: i32, pattern: impl Text, values: impl Arguments) -> i32 {
    let stream = fdopen(descriptor, "w");
    let count = if stream.is_null() { -1 } else { fprintf(stream, pattern, values) };
    if fflush(stream) == 0 { count } else { -1 }
}

#[track_caller]
pub fn formatted(pattern: impl Text, values: impl Arguments) -> Vec<u8> {
    let (pattern, mut values, mut output) = (pattern.to_bytes(), VaList::of(values), Vec::new());
    let mut rest = &pattern[..];
    while let Some(at) = rest.iter().position(|&byte| byte == b'%') {
        output.extend(&rest[..at]);
        rest = &rest[at..];
        let mut conversion = Conversion { rest: &rest[1..], ..Default::default() };
        match conversion.write(&mut values) {
            Some(bytes) => output.extend(bytes),
            // glibc prints a conversion that it does not know.
            None if conversion.letter != 0 => {
                output.extend(&rest[..rest.len() - conversion.rest.len()])
            }
            None => {}
        }
        rest = conversion.rest;
    }
    [&output, rest].concat()
}

/// Shows a number as `%f` does. It differs from `f64` only in how it spells a NaN.
pub struct Fixed(pub f64);
impl fmt::Display for Fixed {
    fn fmt(&self, writer: &mut fmt::Formatter<'_>) -> fmt::Result {
        show_as_in_c("%*.*f", self.0, writer)
    }
}

/// Shows a number as `%g` does: the precision counts all its digits, and zeros at the end are left out.
pub struct General(pub f64);
impl fmt::Display for General {
    fn fmt(&self, writer: &mut fmt::Formatter<'_>) -> fmt::Result {
        show_as_in_c("%*.*g", self.0, writer)
    }
}

/// Shows a number as `%e` does, with a sign and two digits or more in its exponent.
pub struct Scientific(pub f64);
impl fmt::Display for Scientific {
    fn fmt(&self, writer: &mut fmt::Formatter<'_>) -> fmt::Result {
        show_as_in_c("%*.*e", self.0, writer)
    }
}

fn show_as_in_c(pattern: &str, value: f64, writer: &mut fmt::Formatter<'_>) -> fmt::Result {
    let side = if writer.align() == Some(fmt::Alignment::Left) { -1 } else { 1 };
    let (width, precision) = (writer.width().unwrap_or(0), writer.precision().unwrap_or(6));
    let bytes = formatted(pattern, (side * width as i32, precision as i32, value));
    writer.write_str(&String::from_utf8_lossy(&bytes))
}

/// One `%-8.3lf`, as it is read.
#[derive(Default)]
struct Conversion<'p> {
    rest: &'p [u8],
    flags: &'p [u8],
    precision: Option<usize>,
    letter: u8,
}
impl<'p> Conversion<'p> {
    fn span(&mut self, of: &[u8]) -> &'p [u8] {
        let length = self.rest.iter().take_while(|byte| of.contains(byte)).count();
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    #[track_caller]
    fn count(&mut self, values: &mut VaList) -> i32 {
        if !self.span(b"*").is_empty() {
            return values.next();
        }
        String::from_utf8_lossy(self.span(b"0123456789")).parse().unwrap_or(0)
    }

    fn has(&self, flag: u8) -> bool {
        self.flags.contains(&flag)
    }

    fn sign(&self, is_negative: bool) -> &'static str {
        let signs = [(is_negative, "-"), (self.has(b'+'), "+"), (self.has(b' '), " ")];
        signs.iter().find(|sign| sign.0).map_or("", |sign| sign.1)
    }

    #[track_caller]
    fn write(&mut self, values: &mut VaList) -> Option<Vec<u8>> {
        self.flags = self.span(b"-+ #0'");
        let width = self.count(values);
        let precision = if self.span(b".").is_empty() { -1 } else { self.count(values) };
        self.precision = Some(precision as usize).filter(|_| precision >= 0);
        let size = self.span(b"hlLqjzZt");
        (self.letter, self.rest) = (*self.rest.first()?, &self.rest[1..]);
        let (prefix, mut body, takes_zeros) = match self.letter {
            b'%' => return Some(vec![b'%']),
            b'c' | b's' if size == b"l" => panic!("printf's wide characters are not supported"),
            b'c' => ("", vec![values.next::<i32>() as u8], false),
            b's' => ("", values.string(self.precision.unwrap_or(usize::MAX)), false),
            b'p' => match values.next::<u64>() {
                0 => ("", b"(nil)".to_vec(), false),
                address => ("0x", format!("{address:x}").into_bytes(), true),
            },
            b'd' | b'i' | b'u' | b'o' | b'x' | b'X' | b'b' => {
                let (prefix, digits) = self.integer(values.next(), size);
                (prefix, digits.into_bytes(), self.precision.is_none())
            }
            b'e' | b'E' | b'f' | b'F' | b'g' | b'G' if size != b"L" => {
                let value: f64 = values.next();
                (
                    self.sign(value.is_sign_negative()),
                    self.float(value.abs()).into_bytes(),
                    value.is_finite(),
                )
            }
            b'e' | b'E' | b'f' | b'F' | b'g' | b'G' => panic!("printf's %L is not supported"),
            letter if b"aAnmCSBI$".contains(&letter) => {
                panic!("printf's `{}` is not supported", char::from(letter))
            }
            _ => return None,
        };
        if self.letter.is_ascii_uppercase() {
            body.make_ascii_uppercase();
        }
        let room = (width.unsigned_abs() as usize).saturating_sub(prefix.len() + body.len());
        Some(match prefix.as_bytes() {
            prefix if self.has(b'-') || width < 0 => [prefix, &body, &vec![b' '; room]].concat(),
            prefix if self.has(b'0') && takes_zeros => [prefix, &vec![b'0'; room], &body].concat(),
            prefix => [&vec![b' '; room], prefix, &body].concat(),
        })
    }

    fn integer(&self, bits: u64, size: &[u8]) -> (&'static str, String) {
        let unused = match size {
            b"hh" => 56,
            b"h" => 48,
            b"" => 32,
            _ => 0,
        };
        let (signed, value) = ((bits << unused) as i64 >> unused, bits << unused >> unused);
        let marked = |mark| if self.has(b'#') && value != 0 { mark } else { "" };
        let (prefix, digits) = match self.letter {
            b'd' | b'i' => (self.sign(signed < 0), signed.unsigned_abs().to_string()),
            b'u' => ("", value.to_string()),
            b'o' => ("", format!("{}{value:o}", marked("0"))),
            b'b' => (marked("0b"), format!("{value:b}")),
            letter => (marked(if letter == b'x' { "0x" } else { "0X" }), format!("{value:x}")),
        };
        let keeps_zero = self.precision != Some(0) || (self.letter == b'o' && self.has(b'#'));
        let digits = if value == 0 && !keeps_zero { "" } else { &digits };
        (prefix, "0".repeat(self.precision.unwrap_or(0).saturating_sub(digits.len())) + digits)
    }

    fn float(&self, value: f64) -> String {
        if !value.is_finite() {
            return value.to_string().to_lowercase();
        }
        let scientific = |places: usize| {
            let written = format!("{value:.places$e}");
            let (digits, exponent) = written.split_once('e').unwrap_or_default();
            (digits.to_owned(), exponent.parse::<i32>().ok())
        };
        let (letter, places) = (self.letter.to_ascii_lowercase(), self.precision.unwrap_or(6));
        let (mut digits, exponent) = match letter {
            b'f' => (format!("{value:.places$}"), None),
            b'e' => scientific(places),
            _ => match scientific(places.max(1) - 1) {
                (_, Some(exponent)) if (-4..places.max(1) as i32).contains(&exponent) => {
                    (format!("{value:.*}", (places.max(1) as i32 - 1 - exponent) as usize), None)
                }
                // glibc's fault: what rounds up to this form loses the zeros that `#` should keep.
                (_, Some(exponent))
                    if exponent == places as i32 && value < 10f64.powi(exponent) =>
                {
                    ("1".to_owned(), Some(exponent))
                }
                written => written,
            },
        };
        match (digits.contains('.'), self.has(b'#')) {
            (false, true) => digits.push('.'),
            (true, false) if letter == b'g' => {
                digits = digits.trim_end_matches('0').trim_end_matches('.').into()
            }
            _ => {}
        }
        digits + &exponent.map_or(String::new(), |exponent| format!("e{exponent:+03}"))
    }
}
