//! All that a scanner remembers between matches. Nothing here calls the user's code.

use crate::internal::*;

pub struct ScanState {
    pub buffer: Buffer,
    /// The inputs that were put aside.
    pub outer_buffers: Vec<Buffer>,
    pub condition: usize,
    pub outer_conditions: Vec<usize>,
    pub line: i32,
    pub writer: Option<Box<dyn std::io::Write>>,
    /// Room for what is being read, and for what is being written.
    pub scratch: Vec<u8>,
    pub echoed: Vec<u8>,
    /// Whether this is a call of `parse_str`, which must not end the process.
    pub is_guest: bool,
    /// What makes the buffer's offsets go on from those of the buffer before it.
    origin: usize,
    /// The last match and its offset, once the buffer no longer holds it.
    kept: Option<(Vec<u8>, usize)>,
    /// Room for a `yytext` that the buffer cannot lend.
    copy: Option<Rc<String>>,
    /// Whether the next match goes on from the last.
    wants_more: bool,
    /// The last search off the fast path, and how much `yymore` put before its match.
    search: Attempt,
    prefix_length: usize,
    is_rejected: bool,
    /// Whether the next match must stay off the fast path.
    needs_care: bool,
}

impl ScanState {
    pub const fn initial() -> ScanState {
        ScanState {
            buffer: Buffer::new(None),
            outer_buffers: Vec::new(),
            condition: 0,
            outer_conditions: Vec::new(),
            line: 1,
            writer: None,
            scratch: Vec::new(),
            echoed: Vec::new(),
            is_guest: false,
            origin: 0,
            kept: None,
            copy: None,
            wants_more: false,
            search: Attempt::new(0),
            prefix_length: 0,
            is_rejected: false,
            needs_care: false,
        }
    }

    /// The fast path: the rule of the next match that has an action, if that match ends in the
    /// buffer and needs no backing up. Else 0.
    #[inline(always)]
    pub fn match_quickly<L: Lexicon>(&mut self) -> usize {
        if self.needs_care {
            return 0;
        }
        let (tables, bytes) = (&L::TABLES, self.buffer.bytes());
        let (mut start, mut is_at_line_start) =
            (self.buffer.position, self.buffer.is_at_line_start);
        let (end, rule) = loop {
            let state = tables.first_state(self.condition, is_at_line_start);
            let Some((end, verdict)) = L::walk(state, bytes, start) else { break (start, 0) };
            if verdict & IS_UNUSUAL != 0 {
                break (start, 0);
            }
            if tables.counts_lines && verdict & COUNTS_LINES != 0 {
                self.line = self.line.wrapping_add(newlines(&bytes[start..end]));
            }
            if tables.has_anchors {
                is_at_line_start = bytes[end - 1] == b'\n';
            }
            if verdict & IS_SILENT == 0 {
                break (end, verdict >> VERDICT_BITS);
            }
            start = end;
        };
        (self.buffer.start, self.buffer.end, self.buffer.position) = (start, end, end);
        if tables.has_anchors {
            self.buffer.is_at_line_start = is_at_line_start;
        }
        rule as usize
    }

    /// Begins a match off the fast path. What `yymore` kept becomes the buffer's last match.
    pub fn begin_search<T: Copy + Into<u32>>(&mut self, tables: &ScanTables<'_, T>) {
        if !mem::take(&mut self.wants_more) {
            self.buffer.forget_match();
        } else if self.kept.is_some() || self.buffer.end != self.buffer.position {
            let text = self.text().to_vec();
            text.iter().rev().for_each(|&byte| self.buffer.put_back(byte));
            self.buffer.position += text.len();
            self.buffer.end = self.buffer.position;
        }
        self.search = match mem::take(&mut self.is_rejected) {
            true => self.search.next_best(),
            false => Attempt::new(tables.first_state(self.condition, self.buffer.is_at_line_start)),
        };
        (self.kept, self.needs_care) = (None, false);
        self.prefix_length = self.buffer.end - self.buffer.start;
    }

    /// The rule that matches, or 0 at the end of the input. `None` asks for more input.
    pub fn go_on<T: Copy + Into<u32>>(&mut self, tables: &ScanTables<'_, T>) -> Option<usize> {
        let bytes = &self.buffer.bytes()[self.buffer.position..];
        if !tables.search(&mut self.search, bytes) && !self.buffer.has_ended {
            return None;
        }
        let length = tables.head_length(self.search.rule, &bytes[..self.search.length]);
        if tables.counts_lines {
            self.line = self.line.wrapping_add(newlines(&bytes[..length]));
        }
        self.buffer.position += length;
        self.buffer.end = self.buffer.position;
        if let Some(&last) = self.text().last() {
            self.buffer.is_at_line_start = last == b'\n';
        }
        Some(self.search.rule)
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        match &self.kept {
            Some((text, _)) => text,
            None => &self.buffer.bytes()[self.buffer.start..self.buffer.end],
        }
    }

    #[inline(always)]
    pub fn lexeme(&mut self) -> Lexeme {
        if self.kept.is_none() {
            if let Some(lexeme) = self.buffer.lexeme() {
                return lexeme;
            }
        }
        let around = self.copy_text();
        Lexeme { range: 0..around.len(), around }
    }

    #[cold]
    fn copy_text(&mut self) -> Rc<String> {
        let mut copy = self.copy.take().unwrap_or_default();
        String::from_utf8_lossy(self.text()).as_ref().clone_into(Rc::make_mut(&mut copy));
        self.copy.insert(copy).clone()
    }

    /// In bytes: from the start of the last match to the next byte that will be read.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let [start, end] = [self.buffer.start, self.buffer.position]
            .map(|index| (self.buffer.offset.wrapping_add(index) as isize).max(0) as usize);
        self.kept.as_ref().map_or(start, |kept| kept.1.min(end))..end
    }

    /// Shows the bytes around the last match, its range in them, and how many bytes of all inputs
    /// came before them.
    pub fn inspect<R>(&self, look: impl FnOnce(&[u8], Range<usize>, usize) -> R) -> R {
        let buffer = &self.buffer;
        match &self.kept {
            Some((text, start)) => look(text, 0..text.len(), self.origin.wrapping_add(*start)),
            None => look(
                buffer.bytes(),
                buffer.start..buffer.end,
                self.origin.wrapping_add(buffer.offset),
            ),
        }
    }

    /// Call this before the buffer loses the last match.
    pub fn keep_text(&mut self) {
        if self.kept.is_none() {
            self.kept = Some((self.text().to_vec(), self.span().start));
        }
        self.needs_care = true;
        self.buffer.forget_match();
    }

    /// Gives the buffer that was in use.
    pub fn switch_to(&mut self, buffer: Buffer) -> Buffer {
        self.keep_text();
        let held = self.buffer.offset.wrapping_add(self.buffer.bytes().len() + 1);
        self.origin = self.origin.wrapping_add(held).wrapping_sub(buffer.offset);
        mem::replace(&mut self.buffer, buffer)
    }

    pub fn more(&mut self) {
        (self.wants_more, self.needs_care) = (true, true);
    }

    pub fn reject(&mut self, counts_lines: bool) {
        self.less(self.prefix_length, counts_lines);
        self.more();
        self.is_rejected = true;
    }

    /// Gives back all of the last match but its first `length` bytes.
    pub fn less(&mut self, length: usize, counts_lines: bool) {
        let length = length.min(self.text().len());
        if counts_lines {
            self.line = self.line.wrapping_sub(newlines(&self.text()[length..]));
        }
        match &mut self.kept {
            Some((text, _)) => {
                text.split_off(length).into_iter().rev().for_each(|byte| self.buffer.put_back(byte))
            }
            None => {
                self.buffer.end = self.buffer.start + length;
                self.buffer.position = self.buffer.end;
            }
        }
    }

    pub fn unput(&mut self, byte: u8, counts_lines: bool) {
        self.keep_text();
        self.buffer.put_back(byte);
        self.line = self.line.wrapping_sub(i32::from(counts_lines && byte == b'\n'));
    }

    /// The next byte, if the buffer has one.
    pub fn input(&mut self, counts_lines: bool) -> Option<u8> {
        let byte = *self.buffer.bytes().get(self.buffer.position)?;
        self.buffer.position += 1;
        self.buffer.is_at_line_start = byte == b'\n';
        self.line = self.line.wrapping_add(i32::from(counts_lines && byte == b'\n'));
        Some(byte)
    }
}

#[inline]
fn newlines(bytes: &[u8]) -> i32 {
    bytes.iter().filter(|&&byte| byte == b'\n').count() as i32
}
