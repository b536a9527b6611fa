//! Standard input and output, which need no `FILE`.

use super::*;

// The bytes that were put back, and whether the end has been met.
thread_local!(pub static CONSOLE: RefCell<(Vec<u8>, bool)> = RefCell::default());

// What `freopen` has put in the place of standard input.
thread_local!(pub static REOPENED: RefCell<Option<io::BufReader<fs::File>>> = RefCell::default());

pub fn getchar() -> i32 {
    CONSOLE.with_borrow_mut(|(put_back, is_at_end)| {
        let mut byte = [0];
        if put_back.is_empty() && !*is_at_end {
            // A prompt must show before the program waits.
            let _ = io::stdout().flush();
            *is_at_end = REOPENED.with_borrow_mut(|file| match file {
                Some(file) => file.read_exact(&mut byte).is_err(),
                None => io::stdin().read_exact(&mut byte).is_err(),
            });
        }
        put_back.pop().or(Some(byte[0]).filter(|_| !*is_at_end)).map_or(-1, i32::from)
    })
}

/// `ungetc(character, stdin)`
pub fn ungetchar(character: i32) -> i32 {
    if character != -1 {
        CONSOLE.with_borrow_mut(|console| console.0.push(character as u8));
    }
    character
}

/// Gives how many bytes there were, or -1.
pub fn put_bytes(mut to: impl Write, bytes: &[u8]) -> i32 {
    match to.write_all(bytes) {
        Ok(()) => bytes.len() as i32,
        // C's program would die of SIGPIPE.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => process::exit(141),
        Err(_) => -1,
    }
}

// What `freopen` has put in the place of standard output.
thread_local!(pub static REDIRECTED: RefCell<Option<fs::File>> = RefCell::default());

pub fn put_out(bytes: &[u8]) -> i32 {
    REDIRECTED.with_borrow(|file| match file {
        Some(file) => put_bytes(file, bytes),
        None => put_bytes(io::stdout(), bytes),
    })
}

pub fn putchar(character: i32) -> i32 {
    put_out(&[character as u8]);
    character & 0xff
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
