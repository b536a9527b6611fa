//! Splits a line into words, and finds the token for each word.

use crate::internal::*;

impl Sentences<'_> {
    /// Replaces curly quotes and the like by ASCII, except for characters that some token contains.
    pub fn as_typed(&self, line: &str) -> String {
        let is_spelled = |c: char| self.spellings.iter().any(|spelling| spelling.0.contains(c));
        let (mut plain, has_low_quotes) = (String::with_capacity(line.len()), line.contains('‟'));
        for character in line.chars() {
            match as_typed(character) {
                Some(_) if is_spelled(character) => plain.push(character),
                Some(_) if character == '„' && has_low_quotes => plain.push('\''),
                Some(typed) => plain.push_str(typed),
                None => plain.push(character),
            }
        }
        plain
    }

    pub fn token(&self, word: &str) -> Option<usize> {
        let found = self.spellings.binary_search_by_key(&word, |spelling| spelling.0);
        found.ok().map(|index| self.spellings[index].1)
    }

    /// Splits at blanks, except for those inside a quoted token.
    pub fn words<'l>(&self, line: &'l str) -> Vec<&'l str> {
        let is_blank = |c: char| c.is_whitespace() || c == '\x1a';
        let mut words = Vec::new();
        let mut rest = line.trim_start_matches(is_blank);
        while !rest.is_empty() {
            let quoted =
                quoted_length(rest).filter(|&length| self.token(&rest[..length]).is_some());
            let length = quoted.or_else(|| rest.find(is_blank)).unwrap_or(rest.len());
            words.push(&rest[..length]);
            rest = rest[length..].trim_start_matches(is_blank);
        }
        words
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (_, quote) = bytes.next().filter(|&(_, byte)| byte == b'"' || byte == b'\'')?;
    loop {
        match bytes.next()? {
            (_, b'\\') => drop(bytes.next()),
            (index, byte) if byte == quote => return Some(index + 1),
            _ => {}
        }
    }
}
