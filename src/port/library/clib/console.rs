//! Standard input and output, which need no `FILE`.

use super::*;

// The bytes that were put back, and whether the end has been met.
thread_local!(pub static CONSOLE: RefCell<(Vec<u8>, bool)> = RefCell::default());

// What `freopen` has put in the place of standard input.
thread_local!(pub static REOPENED: RefCell<Option<io::BufReader<fs::File>>> = RefCell::default());

// For each standard stream, the number of the error that it has met, or 0.
thread_local!(pub static CONSOLE_ERRORS: Cell<[i32; 3]> = const { Cell::new([0; 3]) });

pub fn set_console_error(descriptor: usize, code: i32) {
    let mut errors = CONSOLE_ERRORS.get();
    errors[descriptor] = code;
    CONSOLE_ERRORS.set(errors);
}

/// Notes a failure of a standard stream, for `ferror`.
pub fn has_succeeded(descriptor: usize, outcome: io::Result<()>) -> bool {
    match &outcome {
        Ok(()) => {}
        // C's program would die of SIGPIPE.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => process::exit(141),
        Err(error) => set_console_error(descriptor, error.raw_os_error().unwrap_or(5)),
    }
    outcome.is_ok()
}

pub fn read_console(into: &mut [u8]) -> io::Result<usize> {
    // A prompt must show before the program waits.
    let _ = io::stdout().flush();
    REOPENED.with_borrow_mut(|file| match file {
        Some(file) => file.read(into),
        None => io::stdin().read(into),
    })
}

pub fn getchar() -> i32 {
    CONSOLE.with_borrow_mut(|(put_back, is_at_end)| {
        let mut byte = [0];
        if put_back.is_empty() && !*is_at_end {
            *is_at_end = true;
            has_succeeded(0, read_console(&mut byte).map(|count| *is_at_end = count == 0));
        }
        put_back.pop().or(Some(byte[0]).filter(|_| !*is_at_end)).map_or(-1, i32::from)
    })
}

/// `ungetc(character, stdin)`
pub fn ungetchar(character: i32) -> i32 {
    if character == -1 {
        return -1;
    }
    CONSOLE.with_borrow_mut(|(put_back, is_at_end)| {
        put_back.push(character as u8);
        *is_at_end = false;
    });
    character & 0xff
}

/// Gives how many bytes there were, or -1.
fn put_to(descriptor: usize, mut to: impl Write, bytes: &[u8]) -> i32 {
    if has_succeeded(descriptor, to.write_all(bytes)) { bytes.len() as i32 } else { -1 }
}

pub fn put_error(bytes: &[u8]) -> i32 {
    put_to(2, io::stderr(), bytes)
}

// What `freopen` has put in the place of standard output.
thread_local!(pub static REDIRECTED: RefCell<Option<fs::File>> = RefCell::default());

pub fn put_out(bytes: &[u8]) -> i32 {
    REDIRECTED.with_borrow(|file| match file {
        Some(file) => put_to(1, file, bytes),
        None => put_to(1, io::stdout(), bytes),
    })
}

pub fn putchar(character: i32) -> i32 {
    if put_out(&[character as u8]) < 0 { -1 } else { character & 0xff }
}

#[track_caller]
pub fn puts(line: impl Text) -> i32 {
    put_out(&[line.to_bytes(), vec![b'\n']].concat())
}

#[track_caller]
pub fn gets(buffer: Ptr<i8>) -> Ptr<i8> {
    let line = read_line(stdin, usize::MAX);
    if line.is_empty() {
        Ptr::NULL
    } else {
        strcpy(buffer, line.strip_suffix(b"\n").unwrap_or(&line))
    }
}

pub fn isatty(descriptor: i32) -> i32 {
    i32::from(match descriptor {
        0 => io::stdin().is_terminal(),
        1 => io::stdout().is_terminal(),
        _ => descriptor == 2 && io::stderr().is_terminal(),
    })
}
