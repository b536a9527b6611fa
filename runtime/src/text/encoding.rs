//! Decodes text in the common encodings, and undoes typographic substitutions such as curly quotes.

use crate::internal::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8. A byte that is not valid UTF-8 is read as Windows-1252.
    Utf8,
    /// UTF-16 or UTF-32.
    Wide { unit_size: usize, is_big_endian: bool },
}

impl Encoding {
    /// Detects the encoding from a byte-order mark, or from the zero bytes around a first ASCII
    /// character.
    pub fn of(start: &[u8]) -> Encoding {
        let (unit_size, is_big_endian) = match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => (4, true),
            [0xff, 0xfe, ..] | [1..=127, 0, ..] => (2, false),
            [0xfe, 0xff, ..] | [0, 1..=127, ..] => (2, true),
            _ => return Encoding::Utf8,
        };
        Encoding::Wide { unit_size, is_big_endian }
    }

    pub fn unit_size(self) -> usize {
        match self {
            Encoding::Utf8 => 1,
            Encoding::Wide { unit_size, .. } => unit_size,
        }
    }

    pub fn unit(self, bytes: &[u8]) -> u32 {
        let append = |high: u32, &byte: &u8| high << 8 | u32::from(byte);
        match self {
            Encoding::Wide { is_big_endian: true, .. } => bytes.iter().fold(0, append),
            _ => bytes.iter().rev().fold(0, append),
        }
    }

    /// Decodes the bytes, and drops any byte-order mark.
    pub fn decode(self, bytes: &[u8]) -> String {
        let mut text = String::with_capacity(bytes.len());
        let units = bytes.chunks_exact(self.unit_size()).map(|unit| self.unit(unit));
        match self.unit_size() {
            1 => bytes.utf8_chunks().for_each(|chunk| {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(|&byte| from_windows_1252(byte)));
            }),
            2 => text.extend(
                char::decode_utf16(units.map(|unit| unit as u16))
                    .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)),
            ),
            _ => text.extend(
                units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)),
            ),
        }
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        text
    }
}

/// Latin-1, but for the 32 bytes where Windows has letters and punctuation.
fn from_windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    FROM_0X80.chars().nth(usize::from(byte.wrapping_sub(0x80))).unwrap_or(char::from(byte))
}

/// What was most likely typed, if this is a character that typesetting puts in its place.
pub fn as_typed(character: char) -> Option<&'static str> {
    const MARKS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

    Some(match character {
        // Some PDFs give `‘a’` as `„a‟` or `‗a‘`.
        '‘' | '’' | '‚' | '‛' | '′' | '´' | '‟' | '‗' => "'",
        '“' | '”' | '„' | '″' => "\"",
        // The wide marks of Chinese and Japanese keyboards.
        '！'..='～' => {
            let at = MARKS.find(char::from((character as u32 - '！' as u32) as u8 + b'!'))?;
            &MARKS[at..=at]
        }
        '\u{2010}'..='\u{2015}' | '−' => "-",
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => " ",
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => "",
        '∗' => "*",
        'ˆ' => "^",
        '˜' | '∼' => "~",
        '∣' => "|",
        '…' => "...",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ => return None,
    })
}

/// For a message: `` `é` (U+00E9) ``, or the number alone of one that cannot be seen.
pub fn named_character(character: char) -> String {
    let code = character as u32;
    match character {
        '!'..='~' => format!("`{}`", character),
        _ if character.is_control()
            || character.is_whitespace()
            || as_typed(character) == Some("") =>
        {
            format!("character U+{:04X}", code)
        }
        _ => format!("`{}` (U+{:04X})", character, code),
    }
}
