//! `yytext` as a `&str`, for a scanner that holds bytes.

use crate::internal::*;

/// An action's `yytext`. It stays as it is, whatever the action does to the scanner.
pub struct Lexeme {
    pub around: Rc<String>,
    pub range: Range<usize>,
}

impl Lexeme {
    #[inline(always)]
    pub fn as_str(&self) -> &str {
        self.around.get(self.range.clone()).unwrap_or_default()
    }
}

/// `yytext` after `yyless`: the whole characters in its first `length` bytes.
pub fn prefix(text: &str, length: usize) -> &str {
    (0..=length).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

/// Interns a `yytext` that a value may keep, when there is no source text to borrow from. It is
/// never freed, so each spelling is stored only once.
#[cold]
pub fn interned(text: &str) -> &'static str {
    static KNOWN: std::sync::Mutex<BTreeSet<&'static str>> = std::sync::Mutex::new(BTreeSet::new());

    let mut known = KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    known.get(text).copied().unwrap_or_else(|| {
        let copy: &'static str = String::from(text).leak();
        known.insert(copy);
        copy
    })
}

/// A copy of a match that the buffer cannot lend. Under `yymore` only what is new is converted,
/// so that reading `yytext` at every step takes linear time.
pub struct LexemeCopy {
    text: Option<Rc<String>>,
    /// Where the match begins in the input.
    start: usize,
    /// Places from which converting can go on, each in the match and in the copy. They rise.
    checkpoints: Vec<(usize, usize)>,
}

impl LexemeCopy {
    pub const fn empty() -> LexemeCopy {
        LexemeCopy { text: None, start: 0, checkpoints: Vec::new() }
    }

    /// Call this when the input has changed.
    pub fn invalidate(&mut self) {
        self.checkpoints.clear();
    }

    #[cold]
    pub fn update(&mut self, matched: &[u8], start: usize) -> Lexeme {
        if mem::replace(&mut self.start, start) != start {
            self.invalidate();
        }
        while self.checkpoints.pop_if(|last| last.0 > matched.len()).is_some() {}
        let (mut read, length) = self.checkpoints.last().copied().unwrap_or_default();
        let shared = self.text.get_or_insert_default();
        let text = Rc::make_mut(shared);
        text.truncate(length);

        // Bytes at the end that are not UTF-8 may yet become a character.
        let mut checkpoint = None;
        for chunk in matched[read..].utf8_chunks() {
            text.push_str(chunk.valid());
            checkpoint = Some((read + chunk.valid().len(), text.len()));
            read += chunk.valid().len() + chunk.invalid().len();
            if !chunk.invalid().is_empty() {
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
        self.checkpoints.extend(checkpoint);
        Lexeme { range: 0..text.len(), around: shared.clone() }
    }
}
