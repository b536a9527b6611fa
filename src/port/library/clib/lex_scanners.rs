//! Reentrant scanners. Lex's functions and variables are those of the selected one, and the others
//! wait here under their handles.

use super::*;

/// All that is one scanner's own.
struct IdleScanner {
    scanner: super::yyscanner::Scanner,
    buffers: Vec<Ptr<()>>,
    streams: [Ptr<FILE>; 2],
    window: LexWindow,
    last_match: (Ptr<i8>, i32),
    array: Ptr<i8>,
    column: i32,
    calls: u8,
    debug: Option<i32>,
    is_interactive: Option<bool>,
}
impl IdleScanner {
    fn unused() -> IdleScanner {
        IdleScanner {
            scanner: super::yyscanner::Scanner::new(),
            buffers: Vec::new(),
            streams: [Ptr::NULL; 2],
            window: LexWindow::NONE,
            last_match: (Ptr::NULL, 0),
            array: Ptr::NULL,
            column: 0,
            calls: 0,
            debug: None,
            is_interactive: None,
        }
    }

    /// Puts this one to work, and gives the one that was.
    fn take_over(mut self) -> IdleScanner {
        let streams = [yyin.get(), yyout.get()];
        yyin.set(self.streams[0]);
        yyout.set(self.streams[1]);
        self.scanner.swap_with_current();
        IdleScanner {
            scanner: self.scanner,
            buffers: BUFFER_STACK.replace(self.buffers),
            streams,
            window: LEX_WINDOW.replace(self.window),
            last_match: LAST_MATCH.replace(self.last_match),
            array: TEXT_ARRAY.replace(self.array),
            column: SCANNER_COLUMN.replace(self.column),
            calls: SCANNER_CALLS.replace(self.calls),
            debug: SCANNER_DEBUG.replace(self.debug),
            is_interactive: IS_INTERACTIVE.replace(self.is_interactive),
        }
    }
}

thread_local!(static IDLE_SCANNERS: RefCell<HashMap<u64, IdleScanner>> = RefCell::default());

/// `yyscanner`
pub fn selected_scanner<T>() -> Ptr<T> {
    SELECTED_SCANNER.get().cast()
}

/// When this is dropped, the scanner that was selected before is selected again.
pub struct ScannerSelection(Ptr<()>);
impl Drop for ScannerSelection {
    fn drop(&mut self) {
        if self.0 != selected_scanner()
            && IDLE_SCANNERS.with_borrow(|idle| idle.contains_key(&(self.0).0))
        {
            switch_scanner(self.0);
        }
    }
}

#[track_caller]
pub fn yyselect(handle: Ptr<()>) -> ScannerSelection {
    // This stops the program if the handle is null or was destroyed.
    handle.read_bytes(1);
    let outer = selected_scanner();
    if handle != outer {
        switch_scanner(handle);
    }
    ScannerSelection(outer)
}

fn switch_scanner(handle: Ptr<()>) {
    let outer = SELECTED_SCANNER.replace(handle);
    IDLE_SCANNERS.with_borrow_mut(|idle| {
        let old = idle.remove(&handle.0).unwrap_or_else(IdleScanner::unused).take_over();
        if !outer.is_null() {
            idle.insert(outer.0, old);
        }
    });
}

/// Deletes the selected scanner's buffers, and forgets it.
pub fn yy_end_scanner() {
    while !yycurrent().is_null() {
        yypop_buffer_state();
    }
    free(IdleScanner::unused().take_over().array);
    SELECTED_SCANNER.set(Ptr::NULL);
}

/// That of a scanner that is not reentrant, which can then begin anew.
pub fn yylex_destroy() -> i32 {
    let (line, debug) = (super::yyscanner::line(), SCANNER_DEBUG.get());
    yy_end_scanner();
    SCANNER_DEBUG.set(debug);
    if !super::YY_COUNTS_LINES {
        super::yyscanner::set_line(line);
    }
    0
}

/// A reentrant scanner has no line and no column until it has a buffer.
fn lacks_position() -> bool {
    !SELECTED_SCANNER.get().is_null() && yycurrent().is_null()
}

pub fn yyget_lineno() -> i32 {
    if lacks_position() { 0 } else { super::yyscanner::line() }
}

pub fn yyset_lineno(line: i32) {
    if lacks_position() {
        super::yyfatal("yyset_lineno called with no buffer");
    }
    super::yyscanner::set_line(line);
}

pub fn yyget_column() -> i32 {
    if lacks_position() { 0 } else { SCANNER_COLUMN.get() }
}

pub fn yyset_column(column: i32) {
    if lacks_position() {
        super::yyfatal("yyset_column called with no buffer");
    }
    SCANNER_COLUMN.set(column);
}

/// With `%option yylineno`, a match with a newline in it makes the column 0.
pub fn restart_column() {
    if super::yyscanner::inspect(|buffer, token, _| buffer[token].contains(&b'\n')) {
        SCANNER_COLUMN.set(0);
    }
}

/// So does a newline that `input` reads.
pub fn input_in_column() -> i32 {
    let byte = yyinput();
    if byte == i32::from(b'\n') {
        SCANNER_COLUMN.set(0);
    }
    byte
}
