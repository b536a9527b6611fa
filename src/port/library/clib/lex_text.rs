//! `yytext`. C needs the match in its own memory, with a zero after it, and may write to it or keep a
//! pointer into it. So matches are laid end to end in a window, as they lie in Flex's buffer.

use super::*;

/// What C can see of one buffer. Its indices count from `bytes`.
#[derive(Clone, Copy)]
pub struct LexWindow {
    pub bytes: Ptr<i8>,
    pub size: usize,
    /// Whether it holds all of a string, with each byte in its place.
    pub is_whole: bool,
    /// The last match is `start..end`, and the next byte that will be read belongs at `next`.
    start: usize,
    end: usize,
    pub next: usize,
    /// The byte that the zero at `end` stands in for.
    hidden: Option<i8>,
    /// How much of the last match `yymore` had kept, and whether the next match goes on from it.
    kept: usize,
    wants_more: bool,
}
impl LexWindow {
    pub const NONE: LexWindow = LexWindow {
        bytes: Ptr::NULL,
        size: 0,
        is_whole: false,
        start: 0,
        end: 0,
        next: 0,
        hidden: None,
        kept: 0,
        wants_more: false,
    };

    /// How much of the input that follows a match it has room for.
    const AHEAD: usize = 1 << 14;

    pub fn whole(bytes: Ptr<i8>, size: usize) -> LexWindow {
        LexWindow { bytes, size, is_whole: true, ..LexWindow::NONE }
    }

    pub fn at(&self, index: usize) -> Ptr<i8> {
        self.bytes + index as u64
    }

    /// Ends the match at `end`, and shows it.
    fn close(&mut self, end: usize) {
        self.end = end;
        self.next = end;
        self.hidden = Some(self.at(end).get());
        self.at(end).set(0);
        set_yyleng((end - self.start) as i32);
    }

    /// Takes the zero after the match away.
    pub fn reopen(&mut self) {
        if let Some(byte) = self.hidden.take() {
            self.at(self.end).set(byte);
        }
    }

    /// Has the next match begin with the first `kept` bytes of the last, with room for `length`.
    fn make_room(&mut self, kept: usize, length: usize) {
        let room = length + if self.is_whole { 1 } else { LexWindow::AHEAD };
        let start = self.next.checked_sub(kept).filter(|start| start + room <= self.size);
        if kept == 0 && start.is_some() || start == Some(self.start) {
            return self.start = self.next - kept;
        }
        let text = if kept == 0 { Vec::new() } else { self.at(self.start).read_bytes(kept) };
        if start.is_none() && (self.is_whole || 2 * room > self.size) {
            // The old one is not freed, since the program may still point into it.
            let size = 4 * (length + LexWindow::AHEAD);
            *self = LexWindow { bytes: malloc(size as u64).cast(), size, ..LexWindow::NONE };
        }
        self.start = start.unwrap_or(0);
        self.at(self.start).write_bytes(&text);
    }
}

thread_local!(pub static LEX_WINDOW: Cell<LexWindow> = const { Cell::new(LexWindow::NONE) });

// `yytext` and `yyleng`
thread_local!(pub static LAST_MATCH: Cell<(Ptr<i8>, i32)> = const { Cell::new((Ptr::NULL, 0)) });

// With `%array`, what `yytext` always points to.
thread_local!(pub static TEXT_ARRAY: Cell<Ptr<i8>> = const { Cell::new(Ptr::NULL) });

pub fn yytext() -> Ptr<i8> {
    LAST_MATCH.get().0
}

pub fn set_yytext(text: Ptr<i8>) {
    LAST_MATCH.set((text, yyleng()));
}

pub fn yyleng() -> i32 {
    LAST_MATCH.get().1
}

pub fn set_yyleng(length: i32) {
    LAST_MATCH.set((yytext(), length));
}

pub fn yyget_text() -> Ptr<i8> {
    yytext()
}

pub fn yyget_leng() -> i32 {
    yyleng()
}

/// Makes the scanner's match C's `yytext`. At the end of an input `rule` is 0.
pub fn take_match(rule: usize) {
    let mut window = LEX_WINDOW.get();
    window.reopen();
    let kept = if mem::take(&mut window.wants_more) { window.end - window.start } else { 0 };
    super::yyscanner::inspect(|buffer, token, _| {
        let text = &buffer[token];
        let kept = kept.min(text.len());
        window.make_room(kept, text.len());
        window.at(window.start + kept).write_bytes(&text[kept..]);
        window.kept = kept;
        window.close(window.start + text.len());
    });
    // Flex counts the zero that ends its buffer.
    LAST_MATCH.set((window.at(window.start), yyleng() + i32::from(rule == 0)));
    LEX_WINDOW.set(window);
}

/// With `%array`, this follows `take_match`.
pub fn copy_match_to_array(size: i32) {
    if TEXT_ARRAY.get().is_null() {
        TEXT_ARRAY.set(malloc(size as u64).cast());
    }
    if yyleng() >= size {
        super::yyfatal("token too large, exceeds YYLMAX");
    }
    fill_array();
}

/// What `yymore` has kept is there already, as the program has left it.
fn fill_array() {
    let (window, array) = (LEX_WINDOW.get(), TEXT_ARRAY.get());
    let from = window.end.min(window.start + window.kept);
    let text = window.at(from).read_bytes(window.end + 1 - from);
    (array + (from - window.start) as u64).write_bytes(&text);
    set_yytext(array);
}

/// After a repair, the scanner shows an earlier match than the last.
pub fn show_restored_match() {
    let text = super::yyscanner::text();
    LAST_MATCH.set((Ptr::of_text(&text), text.len() as i32));
}

#[track_caller]
pub fn yyecho() {
    write_yyout(&yytext().read_bytes(yyleng() as usize));
}

pub fn yymore() {
    LEX_WINDOW.set(LexWindow { wants_more: true, ..LEX_WINDOW.get() });
    super::yyscanner::more();
}

/// Shortens the match. What is given back will be read as the program has left it.
fn shorten_match(length: usize) {
    let mut window = LEX_WINDOW.get();
    let end = window.end.min(window.start + length);
    let rest = window.at(end).read_bytes(window.end - end);
    if super::yyscanner::inspect(|buffer, token, _| !buffer[token].ends_with(&rest)) {
        super::yyscanner::write_text(length, &rest);
    }
    window.reopen();
    window.close(end);
    LEX_WINDOW.set(window);
}

#[track_caller]
pub fn yyless(length: i32) {
    let is_inside = (0..=super::yyscanner::length() as i64).contains(&length.into());
    assert!(is_inside, "undefined behaviour: yyless({}) is not within the match", length);
    shorten_match(length as usize);
    super::yyscanner::less(length as usize);
    if !TEXT_ARRAY.get().is_null() {
        fill_array();
    }
}

/// `REJECT` follows this.
pub fn give_match_back() {
    shorten_match(LEX_WINDOW.get().kept);
    LEX_WINDOW.set(LexWindow { wants_more: true, ..LEX_WINDOW.get() });
}

/// As in Flex, the byte goes over the end of the match, which then has no zero after it.
pub fn yyunput(byte: i32) {
    let mut window = LEX_WINDOW.get();
    if window.hidden.is_some() && !window.is_whole {
        super::yyscanner::inspect(|buffer, token, _| {
            let ahead = &buffer[token.end..];
            window.at(window.end).write_string(&ahead[..ahead.len().min(LexWindow::AHEAD - 1)]);
        });
        window.hidden = None;
    }
    window.reopen();
    if window.next > 0 {
        window.next -= 1;
        window.at(window.next).set(byte as i8);
    } else if window.is_whole {
        window = LexWindow::NONE;
    }
    LEX_WINDOW.set(window);
    super::yyscanner::unput(byte as u8);
}

/// As in Flex, the byte that was read becomes a zero, so that `yytext` keeps its end.
pub fn yyinput() -> i32 {
    let (byte, mut window) = (super::yyscanner::input(), LEX_WINDOW.get());
    let Some(byte) = byte else {
        // At the end of a file Flex empties its buffer, and with it `yytext`.
        if !window.is_whole && window.size > 0 {
            window.at(window.start).write_bytes(&[0, 0]);
        }
        return 0;
    };
    window.hidden = None;
    if window.next + 1 < window.size {
        window.at(window.next).set(0);
        window.next += 1;
    }
    LEX_WINDOW.set(window);
    byte.into()
}
