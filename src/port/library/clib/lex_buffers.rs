//! Flex's buffers. The scanner holds the input of the current one, and the others wait here under
//! their handles.

use super::*;

struct LexBuffer {
    /// While it is not the current one.
    input: Option<super::yyscanner::Buffer>,
    window: LexWindow,
    /// Whether the bytes of a whole window are a copy, and not the program's.
    owns_bytes: bool,
    /// What `yyin` becomes when it is switched to, and whether that has been read from.
    file: Ptr<FILE>,
    has_begun: bool,
    is_interactive: Option<bool>,
    /// Only in a reentrant scanner are these the buffer's.
    line: i32,
    column: i32,
}

thread_local!(static LEX_BUFFERS: RefCell<HashMap<u64, LexBuffer>> = RefCell::default());

// The current buffer is last. It is null once it has been deleted.
thread_local!(pub static BUFFER_STACK: RefCell<Vec<Ptr<()>>> = const { RefCell::new(Vec::new()) });

// `yycolumn`
thread_local!(pub static SCANNER_COLUMN: Cell<i32> = const { Cell::new(0) });

// The handle of the reentrant scanner that is selected.
thread_local!(pub static SELECTED_SCANNER: Cell<Ptr<()>> = const { Cell::new(Ptr::NULL) });

#[track_caller]
fn with_lex_buffer<R>(handle: Ptr<()>, work: impl FnOnce(&mut LexBuffer) -> R) -> R {
    let result = LEX_BUFFERS.with_borrow_mut(|buffers| buffers.get_mut(&handle.0).map(work));
    result.expect("undefined behaviour: this is no buffer, or one that was deleted")
}

/// `YY_CURRENT_BUFFER`
pub fn yycurrent() -> Ptr<()> {
    BUFFER_STACK.with_borrow(|stack| stack.last().copied().unwrap_or(Ptr::NULL))
}

fn replace_current(handle: Ptr<()>) {
    BUFFER_STACK.with_borrow_mut(|stack| {
        stack.pop();
        stack.push(handle);
    });
}

pub fn yy_create_buffer(file: Ptr<FILE>, _: i32) -> Ptr<()> {
    let buffer = LexBuffer {
        input: Some(super::yyscanner::Buffer::new()),
        window: LexWindow::NONE,
        owns_bytes: true,
        file,
        has_begun: false,
        is_interactive: None,
        line: 1,
        column: 0,
    };
    let handle = malloc(1);
    LEX_BUFFERS.with_borrow_mut(|buffers| buffers.insert(handle.0, buffer));
    handle
}

/// Takes the current buffer's input from the scanner, which is left with one that reads `yyin`.
fn put_aside() {
    let input = super::yyscanner::switch_to_buffer(super::yyscanner::Buffer::new());
    let (mut window, is_interactive) = (LEX_WINDOW.replace(LexWindow::NONE), IS_INTERACTIVE.take());
    if !yycurrent().is_null() {
        window.reopen();
        with_lex_buffer(yycurrent(), |buffer| {
            buffer.input = Some(input);
            buffer.window = window;
            buffer.is_interactive = is_interactive;
            buffer.line = super::yyscanner::line();
            buffer.column = SCANNER_COLUMN.get();
        });
    }
}

/// Hands the input of the buffer that has become the current one to the scanner.
#[track_caller]
fn take_up() {
    with_lex_buffer(yycurrent(), |buffer| {
        let input = buffer.input.take().expect("undefined behaviour: two scanners have one buffer");
        super::yyscanner::switch_to_buffer(input);
        LEX_WINDOW.set(buffer.window);
        IS_INTERACTIVE.set(buffer.is_interactive);
        if !SELECTED_SCANNER.get().is_null() {
            super::yyscanner::set_line(buffer.line);
            SCANNER_COLUMN.set(buffer.column);
        }
    });
    yy_load_buffer_state();
}

#[track_caller]
pub fn yy_load_buffer_state() {
    yyin.set(with_lex_buffer(yycurrent(), |buffer| buffer.file));
    show_unread_text();
}

/// Until the next match, `yytext` is the rest of a string, or else empty.
fn show_unread_text() {
    let window = LEX_WINDOW.get();
    if TEXT_ARRAY.get().is_null() {
        set_yytext(if window.is_whole { window.at(window.next) } else { Ptr::of_text("") });
    }
}

/// Each call of `yylex` has a buffer to read.
pub fn ensure_buffer() {
    if yycurrent().is_null() {
        let handle = yy_create_buffer(yyin.get(), 0);
        with_lex_buffer(handle, |buffer| buffer.input = None);
        replace_current(handle);
        if !SELECTED_SCANNER.get().is_null() {
            super::yyscanner::set_line(1);
        }
    } else if yy_is_first_call() != 0 {
        yyin.set(with_lex_buffer(yycurrent(), |buffer| buffer.file));
    }
}

/// A buffer belongs to the file that `yyin` is when it is first read, or read again after its end.
pub fn note_read(count: usize) -> usize {
    if !yycurrent().is_null() {
        with_lex_buffer(yycurrent(), |buffer| {
            if !buffer.has_begun || count == 0 {
                buffer.file = yyin.get();
            }
            buffer.has_begun = count > 0;
            // A string is followed by a file, and the program's bytes are no place for that.
            if LEX_WINDOW.get().is_whole {
                let mut string = LEX_WINDOW.replace(LexWindow::NONE);
                string.reopen();
                buffer.owns_bytes = true;
            }
        });
    }
    count
}

#[track_caller]
pub fn yy_switch_to_buffer(handle: Ptr<()>) {
    if handle != yycurrent() {
        put_aside();
        replace_current(handle);
        take_up();
    }
}

#[track_caller]
pub fn yypush_buffer_state(handle: Ptr<()>) {
    if !handle.is_null() {
        put_aside();
        BUFFER_STACK.with_borrow_mut(|stack| {
            stack.pop_if(|current| current.is_null());
            stack.push(handle);
        });
        take_up();
    }
}

#[track_caller]
pub fn yypop_buffer_state() {
    if !yycurrent().is_null() {
        yy_delete_buffer(yycurrent());
        BUFFER_STACK.with_borrow_mut(Vec::pop);
        if !yycurrent().is_null() {
            take_up();
        }
    }
}

#[track_caller]
pub fn yy_delete_buffer(handle: Ptr<()>) {
    if handle.is_null() {
        return;
    } else if handle == yycurrent() {
        put_aside();
        replace_current(Ptr::NULL);
        show_unread_text();
    }
    free(with_lex_buffer(
        handle,
        |buffer| if buffer.owns_bytes { buffer.window.bytes } else { Ptr::NULL },
    ));
    LEX_BUFFERS.with_borrow_mut(|buffers| buffers.remove(&handle.0));
    free(handle);
}

/// Changes a buffer, whether it is the current one or not.
#[track_caller]
fn change_buffer(handle: Ptr<()>, change: impl FnOnce(&mut LexBuffer)) {
    let is_current = handle == yycurrent();
    if is_current {
        put_aside();
    }
    with_lex_buffer(handle, change);
    if is_current {
        take_up();
    }
}

#[track_caller]
pub fn yy_flush_buffer(handle: Ptr<()>) {
    if !handle.is_null() {
        change_buffer(handle, |buffer| {
            buffer.has_begun = false;
            buffer.input = Some(match buffer.window.is_whole {
                true => super::yyscanner::Buffer::from_bytes(&b""[..]),
                false => super::yyscanner::Buffer::new(),
            });
            if buffer.window.is_whole {
                buffer.window.bytes.write_bytes(&[0, 0]);
                buffer.window.next = 0;
            }
        });
    }
}

#[track_caller]
pub fn yy_init_buffer(handle: Ptr<()>, file: Ptr<FILE>) {
    let is_current = handle == yycurrent();
    change_buffer(handle, |buffer| {
        buffer.input = Some(super::yyscanner::Buffer::new());
        buffer.file = file;
        buffer.has_begun = false;
        buffer.is_interactive = None;
        if buffer.window.is_whole {
            buffer.window = LexWindow::NONE;
            buffer.owns_bytes = true;
        }
        if !is_current {
            buffer.line = 1;
            buffer.column = 0;
        }
    });
}

pub fn yyrestart(file: Ptr<FILE>) {
    ensure_buffer();
    yy_init_buffer(yycurrent(), file);
}

/// The last two bytes must be zeros.
#[track_caller]
pub fn yy_scan_buffer(bytes: Ptr<i8>, size: u64) -> Ptr<()> {
    let all = bytes.read_bytes(size as usize);
    let Some(text) = all.strip_suffix(&[0, 0]) else { return Ptr::NULL };
    let handle = yy_create_buffer(Ptr::NULL, 0);
    with_lex_buffer(handle, |buffer| {
        buffer.input = Some(super::yyscanner::Buffer::from_bytes(text));
        buffer.window = LexWindow::whole(bytes, all.len());
        buffer.owns_bytes = false;
        buffer.line = 0;
    });
    yy_switch_to_buffer(handle);
    handle
}

#[track_caller]
pub fn yy_scan_string(string: impl Text) -> Ptr<()> {
    let text = string.to_bytes();
    let size = text.len() as u64 + 2;
    let copy = calloc(size, 1).cast::<i8>();
    copy.write_bytes(&text);
    let handle = yy_scan_buffer(copy, size);
    with_lex_buffer(handle, |buffer| buffer.owns_bytes = true);
    handle
}

#[track_caller]
pub fn yy_scan_bytes(bytes: Ptr<i8>, count: i32) -> Ptr<()> {
    yy_scan_string(&bytes.read_bytes(count as usize))
}
