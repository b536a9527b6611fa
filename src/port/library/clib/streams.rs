//! `FILE`. A pointer to one is its descriptor plus one.

use super::*;

#[allow(clippy::upper_case_acronyms)]
pub struct FILE;

pub const stdin: Ptr<FILE> = Ptr(1, PhantomData);

pub const stdout: Ptr<FILE> = Ptr(2, PhantomData);

pub const stderr: Ptr<FILE> = Ptr(3, PhantomData);

/// An open file, the bytes that were put back, and whether its end has been met.
type Opened = (io::BufReader<fs::File>, Vec<u8>, bool);

thread_local!(static OPENED: RefCell<Vec<Option<Opened>>> = RefCell::default());

#[track_caller]
fn with_file<R>(stream: Ptr<FILE>, work: impl FnOnce(&mut Opened) -> R) -> R {
    let at = stream.0.wrapping_sub(4) as usize;
    let result = OPENED.with_borrow_mut(|files| files.get_mut(at)?.as_mut().map(work));
    result.expect("undefined behaviour: this file is not open")
}

#[track_caller]
pub fn fopen(path: impl Text, mode: impl Text) -> Ptr<FILE> {
    // Programs rely on it when they open `argv[1]` and there is none.
    if path.is_missing() {
        errno.set(14);
        return Ptr::NULL;
    }
    let (path, mode) = (path.to_bytes(), mode.to_bytes());
    let has = |letter: u8| mode.contains(&letter);
    let mut options = fs::OpenOptions::new();
    options.read(has(b'r') || has(b'+')).write(has(b'w') || has(b'+')).append(has(b'a'));
    match options.create(!has(b'r')).truncate(has(b'w')).open(&*String::from_utf8_lossy(&path)) {
        Ok(file) => OPENED.with_borrow_mut(|files| {
            files.push(Some((io::BufReader::new(file), Vec::new(), false)));
            Ptr(files.len() as u64 + 3, PhantomData)
        }),
        Err(error) => {
            errno.set(error.raw_os_error().unwrap_or(22));
            Ptr::NULL
        }
    }
}

/// Only for standard input and output.
#[track_caller]
pub fn freopen(path: impl Text, mode: impl Text, stream: Ptr<FILE>) -> Ptr<FILE> {
    let at = (fopen(path, mode).0 as usize).checked_sub(4);
    let opened = at.and_then(|at| OPENED.with_borrow_mut(|files| files[at].take()));
    if stream == stdin {
        CONSOLE.set((Vec::new(), opened.is_none()));
        REOPENED.set(opened.map(|opened| opened.0));
    } else {
        REDIRECTED.set(opened.map(|opened| opened.0.into_inner()));
    }
    if at.is_some() { stream } else { Ptr::NULL }
}

#[track_caller]
pub fn remove(path: impl Text) -> i32 {
    let error = fs::remove_file(&*String::from_utf8_lossy(&path.to_bytes())).err();
    error.and_then(|error| error.raw_os_error()).map_or(0, |code| {
        errno.set(code);
        -1
    })
}

thread_local!(pub static IS_STDIN_CLOSED: Cell<bool> = const { Cell::new(false) });

#[track_caller]
pub fn fclose(stream: Ptr<FILE>) -> i32 {
    if stream == stdin {
        CONSOLE.set((Vec::new(), true));
        IS_STDIN_CLOSED.set(true);
    } else if !(2..=3).contains(&stream.0) {
        with_file(stream, |_| ());
        OPENED.with_borrow_mut(|files| files[stream.0 as usize - 4] = None);
    }
    0
}

#[track_caller]
pub fn fgetc(stream: Ptr<FILE>) -> i32 {
    if stream == stdin {
        return getchar();
    }
    with_file(stream, |(file, put_back, is_at_end)| {
        let mut byte = [0];
        *is_at_end = put_back.is_empty() && file.read_exact(&mut byte).is_err();
        if *is_at_end { -1 } else { put_back.pop().unwrap_or(byte[0]).into() }
    })
}

#[track_caller]
pub fn getc(stream: Ptr<FILE>) -> i32 {
    fgetc(stream)
}

#[track_caller]
pub fn ungetc(character: i32, stream: Ptr<FILE>) -> i32 {
    if stream == stdin || character == -1 {
        return ungetchar(character);
    }
    with_file(stream, |file| file.1.push(character as u8));
    character
}

#[track_caller]
pub fn feof(stream: Ptr<FILE>) -> i32 {
    i32::from(match stream.0 {
        1 => CONSOLE.with_borrow(|console| console.1 && console.0.is_empty()),
        _ => with_file(stream, |file| file.2 && file.1.is_empty()),
    })
}

/// A failed read counts as the end.
pub fn ferror(_: Ptr<FILE>) -> i32 {
    0
}

#[track_caller]
pub fn clearerr(stream: Ptr<FILE>) {
    match stream.0 {
        1..=3 => CONSOLE.with_borrow_mut(|console| console.1 &= stream != stdin),
        _ => with_file(stream, |file| file.2 = false),
    }
}

/// `unread` bytes have been taken from the file, but not by the program.
fn seek_in(mut file: impl Seek, unread: usize, offset: i64, from: i32) -> io::Result<u64> {
    file.seek(match from {
        0 => io::SeekFrom::Start(offset as u64),
        1 => io::SeekFrom::Current(offset - unread as i64),
        _ => io::SeekFrom::End(offset),
    })
}

/// It fails on a pipe or a terminal.
fn seek_in_stdin(offset: i64, from: i32) -> io::Result<u64> {
    let put_back = || CONSOLE.with_borrow_mut(|console| mem::take(&mut console.0).len());
    let reopened =
        REOPENED.with_borrow_mut(|file| Some(seek_in(file.as_mut()?, put_back(), offset, from)));
    if let Some(position) = reopened {
        return position;
    }
    #[cfg(unix)]
    let own = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    #[cfg(windows)]
    let own = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    let (mut file, mut input) = (fs::File::from(own?), io::stdin().lock());
    file.stream_position()?;
    let buffered = input.fill_buf()?.len();
    input.consume(buffered);
    seek_in(file, buffered + put_back(), offset, from)
}

#[track_caller]
fn seek(stream: Ptr<FILE>, offset: i64, from: i32) -> i64 {
    let position = match stream.0 {
        1 => seek_in_stdin(offset, from),
        2 | 3 => Err(io::Error::from_raw_os_error(29)),
        _ => with_file(stream, |file| {
            seek_in(&mut file.0, mem::take(&mut file.1).len(), offset, from)
        }),
    };
    position.map(|position| position as i64).unwrap_or_else(|error| {
        errno.set(error.raw_os_error().unwrap_or(22));
        -1
    })
}

#[track_caller]
pub fn fseek(stream: Ptr<FILE>, offset: i64, from: i32) -> i32 {
    if seek(stream, offset, from) < 0 {
        return -1;
    }
    clearerr(stream);
    0
}

#[track_caller]
pub fn ftell(stream: Ptr<FILE>) -> i64 {
    seek(stream, 0, 1)
}

#[track_caller]
pub fn rewind(stream: Ptr<FILE>) {
    seek(stream, 0, 0);
    clearerr(stream);
}

pub fn fileno(stream: Ptr<FILE>) -> i32 {
    stream.0 as i32 - 1
}

/// With its line end, if that comes within `most` bytes.
#[track_caller]
pub fn read_line(stream: Ptr<FILE>, most: usize) -> Vec<u8> {
    let mut line = Vec::new();
    while line.len() < most && line.last() != Some(&b'\n') {
        match fgetc(stream) {
            -1 => break,
            byte => line.push(byte as u8),
        }
    }
    line
}

#[track_caller]
pub fn read_block(stream: Ptr<FILE>, most: usize) -> Vec<u8> {
    (0..most).map(|_| fgetc(stream)).take_while(|&byte| byte != -1).map(|byte| byte as u8).collect()
}

#[track_caller]
pub fn fgets(buffer: Ptr<i8>, size: i32, stream: Ptr<FILE>) -> Ptr<i8> {
    let line = read_line(stream, size.max(1) as usize - 1);
    if line.is_empty() && size != 1 { Ptr::NULL } else { buffer.write_string(&line) }
}

#[track_caller]
pub fn getline(buffer: Ptr<Ptr<i8>>, size: Ptr<u64>, stream: Ptr<FILE>) -> i64 {
    let line = read_line(stream, usize::MAX);
    if buffer.get().is_null() || size.get() <= line.len() as u64 {
        size.set(line.len() as u64 + 120);
        buffer.set(realloc(buffer.get(), size.get()).cast());
    }
    if line.is_empty() {
        return -1;
    }
    buffer.get().write_string(&line);
    line.len() as i64
}

#[track_caller]
pub fn fread<T>(buffer: Ptr<T>, size: u64, count: u64, stream: Ptr<FILE>) -> u64 {
    let bytes = read_block(stream, (size * count) as usize);
    buffer.write_bytes(&bytes);
    bytes.len() as u64 / size.max(1)
}

#[track_caller]
pub fn write_stream(stream: Ptr<FILE>, bytes: &[u8]) -> i32 {
    match stream.0 {
        1 => -1,
        2 => put_out(bytes),
        3 => put_bytes(io::stderr(), bytes),
        _ => with_file(stream, |file| put_bytes(file.0.get_mut(), bytes)),
    }
}

#[track_caller]
pub fn fwrite<T>(buffer: Ptr<T>, size: u64, count: u64, stream: Ptr<FILE>) -> u64 {
    write_stream(stream, &buffer.read_bytes((size * count) as usize)).max(0) as u64 / size.max(1)
}

#[track_caller]
pub fn fputc(character: i32, stream: Ptr<FILE>) -> i32 {
    if write_stream(stream, &[character as u8]) < 0 { -1 } else { character & 0xff }
}

#[track_caller]
pub fn putc(character: i32, stream: Ptr<FILE>) -> i32 {
    fputc(character, stream)
}

#[track_caller]
pub fn fputs(string: impl Text, stream: Ptr<FILE>) -> i32 {
    write_stream(stream, &string.to_bytes()).signum() | 1
}

/// Only standard output has a buffer.
pub fn fflush(_: Ptr<FILE>) -> i32 {
    io::stdout().flush().map_or(-1, |()| 0)
}

/// Standard output is flushed at each line end, and before each read.
pub fn setbuf(_: Ptr<FILE>, _: Ptr<i8>) {}

/// Standard output is flushed at each line end, and before each read.
pub fn setvbuf(_: Ptr<FILE>, _: Ptr<i8>, _: i32, _: u64) -> i32 {
    0
}

pub static errno: Global<i32> = Global::zeroed();

pub fn strerror(code: i32) -> Ptr<i8> {
    let message = io::Error::from_raw_os_error(code).to_string();
    Ptr::of_text(message.split(" (os error").next().unwrap_or_default())
}

#[track_caller]
pub fn perror(topic: impl Text) {
    let (topic, why) = (topic.to_bytes(), strerror(errno.get()).to_bytes());
    let colon: &[u8] = if topic.is_empty() { b"" } else { b": " };
    put_bytes(io::stderr(), &[&topic[..], colon, &why, b"\n"].concat());
}
