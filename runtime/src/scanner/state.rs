//! All that a scanner remembers between matches. Nothing here calls the user's code.

use crate::internal::*;

struct KeptMatch {
    text: Vec<u8>,
    start: usize,
    /// If `None`, its span reaches to the next byte that will be read.
    end: Option<usize>,
}

pub struct ScanState {
    pub buffer: Buffer,
    /// The inputs that were put aside.
    pub outer_buffers: Vec<Buffer>,
    pub condition: usize,
    pub outer_conditions: Vec<usize>,
    pub line: i32,
    /// Whether each buffer has a line number of its own, as in Flex's reentrant scanners.
    pub keeps_lines_by_buffer: bool,
    pub writer: Option<Box<dyn std::io::Write>>,
    /// Room for what is being read, and for what is being written.
    pub scratch: Vec<u8>,
    pub echoed: Vec<u8>,
    /// Whether this scanner belongs to a call of `parse_str`, which must not end the process.
    pub is_parse_str: bool,
    /// Added to the buffer's offsets, so that they continue from those of the previous buffer.
    pub origin: usize,
    /// The last match, once the buffer no longer holds it.
    kept: Option<KeptMatch>,
    copy: LexemeCopy,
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
            buffer: Buffer::new(),
            outer_buffers: Vec::new(),
            condition: 0,
            outer_conditions: Vec::new(),
            line: 1,
            keeps_lines_by_buffer: false,
            writer: None,
            scratch: Vec::new(),
            echoed: Vec::new(),
            is_parse_str: false,
            origin: 0,
            kept: None,
            copy: LexemeCopy::empty(),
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
            let Some((end, rule, verdict)) = L::walk(state, bytes, start) else { break (start, 0) };
            if tables.counts_lines && verdict & COUNTS_LINES != 0 {
                self.line = self.line.wrapping_add(newlines(&bytes[start..end]));
            }
            if tables.has_anchors {
                is_at_line_start = bytes[end - 1] == b'\n';
            }
            if verdict & IS_SILENT == 0 || L::HEARS_EVERY_MATCH {
                break (end, rule);
            }
            start = end;
        };
        (self.buffer.start, self.buffer.end, self.buffer.position) = (start, end, end);
        if tables.has_anchors {
            self.buffer.is_at_line_start = is_at_line_start;
        }
        rule
    }

    pub fn is_at_line_start(&self) -> bool {
        self.buffer.is_at_line_start
    }

    pub fn set_at_line_start(&mut self, is_there: bool) {
        self.buffer.is_at_line_start = is_there;
    }

    /// Begins a match off the fast path. What `yymore` kept becomes the buffer's last match.
    pub fn begin_search<T: Copy + Into<u32>>(&mut self, tables: &ScanTables<'_, T>) {
        let has_moved = self.kept.is_some() || self.buffer.end != self.buffer.position;
        if has_moved {
            self.copy.invalidate();
        }
        if !mem::take(&mut self.wants_more) {
            self.buffer.forget_match();
        } else if has_moved {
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
    pub fn continue_search<T: Copy + Into<u32>>(
        &mut self,
        tables: &ScanTables<'_, T>,
    ) -> Option<usize> {
        let bytes = &self.buffer.bytes()[self.buffer.position..];
        if !tables.search(&mut self.search, bytes, self.buffer.has_ended) {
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
            Some(kept) => &kept.text,
            None => &self.buffer.bytes()[self.buffer.start..self.buffer.end],
        }
    }

    #[inline(always)]
    pub fn lexeme(&mut self) -> Lexeme {
        let Some(kept) = &self.kept else {
            let buffer = &self.buffer;
            let start = buffer.offset.wrapping_add(buffer.start);
            return match buffer.lexeme() {
                Some(lexeme) => lexeme,
                None => self.copy.update(&buffer.bytes()[buffer.start..buffer.end], start),
            };
        };
        LexemeCopy::empty().update(&kept.text, 0)
    }

    /// Where the last match is in the text of `parse_str`, if it is there as it was matched.
    #[inline(always)]
    pub fn range_in_source(&self) -> Option<Range<usize>> {
        let Buffer { start, end, offset, unchanged_from, .. } = self.buffer;
        let is_there = self.kept.is_none() && start >= unchanged_from;
        is_there.then_some(offset.wrapping_add(start)..offset.wrapping_add(end))
    }

    /// In bytes: from the start of the last match to the next byte that will be read.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let [start, end] = [self.buffer.start, self.buffer.position]
            .map(|index| (self.buffer.offset.wrapping_add(index) as isize).max(0) as usize);
        let Some(kept) = &self.kept else { return start..end };
        let end = kept.end.unwrap_or(end);
        kept.start.min(end)..end
    }

    /// Shows the bytes around the last match, its range in them, and how many bytes of all inputs
    /// came before them.
    pub fn inspect<R>(&self, look: impl FnOnce(&[u8], Range<usize>, usize) -> R) -> R {
        let buffer = &self.buffer;
        match &self.kept {
            Some(kept) => {
                look(&kept.text, 0..kept.text.len(), self.origin.wrapping_add(kept.start))
            }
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
            let (text, start) = (self.text().to_vec(), self.span().start);
            self.kept = Some(KeptMatch { text, start, end: None });
        }
        self.needs_care = true;
        self.buffer.forget_match();
    }

    pub fn save_match(&self) -> SavedMatch {
        SavedMatch { line: self.line, text: self.text().to_vec(), span: self.span() }
    }

    /// Makes `saved` the last match again. The input position does not change.
    pub fn restore_match(&mut self, saved: SavedMatch) {
        self.keep_text();
        let SavedMatch { line, text, span } = saved;
        self.kept = Some(KeptMatch { text, start: span.start, end: Some(span.end) });
        self.line = line;
    }

    /// Writes over the last match from its byte `at` on, as far as the match reaches.
    pub fn write_text(&mut self, at: usize, new: &[u8]) {
        let Some(room) = self.text().len().checked_sub(at) else { return };
        let new = &new[..new.len().min(room)];
        self.copy.invalidate();
        match &mut self.kept {
            Some(kept) => kept.text[at..][..new.len()].copy_from_slice(new),
            None => self.buffer.overwrite(self.buffer.start + at, new),
        }
    }

    /// Switches to another buffer, and returns the previous one.
    pub fn switch_to(&mut self, buffer: Buffer) -> Buffer {
        self.keep_text();
        let held = self.buffer.offset.wrapping_add(self.buffer.bytes().len() + 1);
        self.origin = self.origin.wrapping_add(held).wrapping_sub(buffer.offset);
        self.buffer.line = self.line;
        if self.keeps_lines_by_buffer {
            self.line = buffer.line;
        }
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
            Some(kept) => {
                for byte in kept.text.split_off(length).into_iter().rev() {
                    self.buffer.put_back(byte);
                }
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
