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
    /// The length of the scanner's own match. What C has kept with `yymore` may have another.
    scanned: usize,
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
        scanned: 0,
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

    /// Begins the next match. As in Flex, `yymore` keeps all from `yytext` up to the next byte.
    fn begin(&mut self, goes_on: bool) {
        let text = yytext().0.wrapping_sub(self.bytes.0) as usize;
        self.start = match goes_on {
            true if text <= self.next => text,
            true => self.start.min(self.next),
            false => self.next,
        };
        self.kept = self.next - self.start;
    }

    /// Sees to it that `length` bytes can follow what is kept.
    fn make_room(&mut self, length: usize) {
        let room = self.kept + length + if self.is_whole { 1 } else { LexWindow::AHEAD };
        if self.start + room <= self.size {
            return;
        }
        let kept =
            if self.kept == 0 { Vec::new() } else { self.at(self.start).read_bytes(self.kept) };
        if self.is_whole || 2 * room > self.size {
            // The old one is not freed, since the program may still point into it.
            self.size = 3 * (room + LexWindow::AHEAD);
            self.bytes = malloc(self.size as u64).cast();
            self.is_whole = false;
        }
        self.start = 0;
        self.bytes.write_bytes(&kept);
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
    let goes_on = mem::take(&mut window.wants_more);
    window.begin(goes_on);
    super::yyscanner::inspect(|buffer, token, _| {
        let text = &buffer[token];
        let new = if goes_on { &text[window.scanned.min(text.len())..] } else { text };
        window.make_room(new.len());
        window.at(window.start + window.kept).write_bytes(new);
        window.close(window.start + window.kept + new.len());
        window.scanned = text.len();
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

/// Shortens the match, and gives the length that the scanner's must have. What is given back will be
/// read as the program has left it.
#[track_caller]
fn shorten_match(length: usize) -> usize {
    let mut window = LEX_WINDOW.get();
    let count = (window.end - window.start).checked_sub(length);
    let count = count.expect("undefined behaviour: `yyless` keeps more than was matched");
    let rest = window.at(window.end - count).read_bytes(count);
    window.scanned = window.scanned.saturating_sub(count);
    if super::yyscanner::inspect(|buffer, token, _| !buffer[token].ends_with(&rest)) {
        super::yyscanner::write_text(window.scanned, &rest);
    }
    window.reopen();
    window.close(window.end - count);
    LEX_WINDOW.set(window);
    if TEXT_ARRAY.get().is_null() {
        set_yytext(window.at(window.start))
    } else {
        fill_array()
    }
    window.scanned
}

#[track_caller]
pub fn yyless(length: i32) {
    super::yyscanner::less(shorten_match(length as usize));
}

/// Flex does not take back the lines that it has counted in a match that is rejected.
pub fn recount_lines() {
    let window = LEX_WINDOW.get();
    let rejected = window.at(window.start).read_bytes(window.end - window.start);
    let count = rejected.iter().skip(window.kept).filter(|&&byte| byte == b'\n').count();
    super::yyscanner::set_line(super::yyscanner::line().wrapping_add(count as i32));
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
