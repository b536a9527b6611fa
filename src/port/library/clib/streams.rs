//! Reading and writing a `FILE`.

use super::*;

#[track_caller]
pub fn fgetc(stream: Ptr<FILE>) -> i32 {
    match stream.0 {
        1 => getchar(),
        2 | 3 => status_of(failure::<()>(9)),
        _ => with_file(stream, |file| {
            let mut byte = [0];
            if !file.put_back.is_empty() || file.is_at_end {
                return file.put_back.pop().map_or(-1, i32::from);
            }
            let count = noted(file.medium.read(&mut byte));
            file.is_at_end = count == Some(0);
            file.has_failed |= count.is_none();
            if count == Some(1) { byte[0].into() } else { -1 }
        }),
    }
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
    with_file(stream, |file| {
        file.put_back.push(character as u8);
        file.is_at_end = false;
    });
    character & 0xff
}

#[track_caller]
pub fn feof(stream: Ptr<FILE>) -> i32 {
    i32::from(match stream.0 {
        1 => CONSOLE.with_borrow(|console| console.1) && ferror(stdin) == 0,
        2 | 3 => false,
        _ => with_file(stream, |file| file.is_at_end),
    })
}

#[track_caller]
pub fn ferror(stream: Ptr<FILE>) -> i32 {
    i32::from(match stream.0 {
        1..=3 => CONSOLE_ERRORS.get()[stream.0 as usize - 1] != 0,
        _ => with_file(stream, |file| file.has_failed),
    })
}

#[track_caller]
fn clear_end(stream: Ptr<FILE>) {
    match stream.0 {
        1..=3 => CONSOLE.with_borrow_mut(|console| console.1 &= stream != stdin),
        _ => with_file(stream, |file| file.is_at_end = false),
    }
}

#[track_caller]
pub fn clearerr(stream: Ptr<FILE>) {
    clear_end(stream);
    match stream.0 {
        1..=3 => set_console_error(stream.0 as usize - 1, 0),
        _ => with_file(stream, |file| file.has_failed = false),
    }
}

/// The file that a standard stream stands for. It can be a pipe or a terminal, and then has no
/// position.
fn duplicate(
    #[cfg(unix)] stream: impl std::os::fd::AsFd,
    #[cfg(windows)] stream: impl std::os::windows::io::AsHandle,
) -> io::Result<fs::File> {
    #[cfg(unix)]
    let own = stream.as_fd().try_clone_to_owned();
    #[cfg(windows)]
    let own = stream.as_handle().try_clone_to_owned();
    let mut file = fs::File::from(own?);
    file.stream_position()?;
    Ok(file)
}

fn seek_in_stdin(to: io::SeekFrom) -> io::Result<u64> {
    if let Some(position) = REOPENED.with_borrow_mut(|file| Some(file.as_mut()?.seek(to))) {
        return position;
    }
    let (mut file, mut input) = (duplicate(io::stdin())?, io::stdin().lock());
    let buffered = input.fill_buf()?.len();
    input.consume(buffered);
    file.seek(io::SeekFrom::Current(-(buffered as i64)))?;
    file.seek(to)
}

/// It takes no account of the bytes that were put back.
#[track_caller]
fn seek(stream: Ptr<FILE>, to: io::SeekFrom) -> io::Result<u64> {
    match stream.0 {
        1 => seek_in_stdin(to),
        2 => REDIRECTED.with_borrow_mut(|file| match file {
            Some(file) => file.seek(to),
            None => io::stdout().flush().and(duplicate(io::stdout()))?.seek(to),
        }),
        3 => duplicate(io::stderr())?.seek(to),
        _ => with_file(stream, |file| file.medium.seek(to)),
    }
}

#[track_caller]
fn with_put_back<R>(stream: Ptr<FILE>, work: impl FnOnce(&mut Vec<u8>) -> R) -> R {
    match stream.0 {
        1 => CONSOLE.with_borrow_mut(|console| work(&mut console.0)),
        2 | 3 => work(&mut Vec::new()),
        _ => with_file(stream, |file| work(&mut file.put_back)),
    }
}

#[track_caller]
pub fn fseek(stream: Ptr<FILE>, offset: i64, from: i32) -> i32 {
    let unread = with_put_back(stream, |bytes| bytes.len() as i64);
    let status = status_of(match from {
        0 if offset >= 0 => seek(stream, io::SeekFrom::Start(offset as u64)),
        1 => seek(stream, io::SeekFrom::Current(offset.saturating_sub(unread))),
        2 => seek(stream, io::SeekFrom::End(offset)),
        _ => failure(22),
    });
    if status == 0 {
        with_put_back(stream, Vec::clear);
        clear_end(stream);
    }
    status
}

#[track_caller]
pub fn ftell(stream: Ptr<FILE>) -> i64 {
    let unread = with_put_back(stream, |bytes| bytes.len() as i64);
    noted(seek(stream, io::SeekFrom::Current(0))).map_or(-1, |position| position as i64 - unread)
}

#[track_caller]
pub fn rewind(stream: Ptr<FILE>) {
    fseek(stream, 0, 0);
    clearerr(stream);
}

/// With the byte that is its `end`, if that comes within `most` bytes.
#[track_caller]
pub fn read_until(stream: Ptr<FILE>, end: u8, most: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while bytes.len() < most && bytes.last() != Some(&end) {
        match fgetc(stream) {
            -1 => break,
            byte => bytes.push(byte as u8),
        }
    }
    bytes
}

#[track_caller]
pub fn read_line(stream: Ptr<FILE>, most: usize) -> Vec<u8> {
    read_until(stream, b'\n', most)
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
pub fn getdelim(buffer: Ptr<Ptr<i8>>, size: Ptr<u64>, end: i32, stream: Ptr<FILE>) -> i64 {
    let line = read_until(stream, end as u8, usize::MAX);
    if buffer.get().is_null() || size.get() == 0 {
        buffer.set(malloc(120).cast());
        size.set(120);
    }
    if size.get() <= line.len() as u64 {
        size.set((line.len() as u64 + 1).max(2 * size.get()));
        buffer.set(realloc(buffer.get(), size.get()).cast());
    }
    if line.is_empty() {
        return -1;
    }
    buffer.get().write_string(&line);
    line.len() as i64
}

#[track_caller]
pub fn getline(buffer: Ptr<Ptr<i8>>, size: Ptr<u64>, stream: Ptr<FILE>) -> i64 {
    getdelim(buffer, size, 10, stream)
}

#[track_caller]
pub fn fread<T>(buffer: Ptr<T>, size: u64, count: u64, stream: Ptr<FILE>) -> u64 {
    let bytes = read_block(stream, size.wrapping_mul(count) as usize);
    buffer.write_bytes(&bytes);
    bytes.len() as u64 / size.max(1)
}

/// Gives how many bytes there were, or -1.
#[track_caller]
pub fn write_stream(stream: Ptr<FILE>, bytes: &[u8]) -> i32 {
    let count = match stream.0 {
        1 => return status_of(failure::<()>(9)),
        2 => put_out(bytes),
        3 => put_error(bytes),
        _ => return with_file(stream, |file| write_file(file, bytes)),
    };
    if count < 0 {
        errno.set(CONSOLE_ERRORS.get()[stream.0 as usize - 1]);
    }
    count
}

fn write_file(file: &mut Opened, bytes: &[u8]) -> i32 {
    if !file.medium.buffer().is_empty() {
        // The file is ahead of the program by what was buffered.
        let position = file.medium.stream_position();
        let _ = position.and_then(|position| file.medium.seek(io::SeekFrom::Start(position)));
    }
    let outcome = noted(file.medium.get_mut().write_all(bytes));
    file.has_failed |= outcome.is_none();
    outcome.map_or(-1, |()| bytes.len() as i32)
}

#[track_caller]
pub fn fwrite<T>(buffer: Ptr<T>, size: u64, count: u64, stream: Ptr<FILE>) -> u64 {
    let bytes = buffer.read_bytes(size.wrapping_mul(count) as usize);
    write_stream(stream, &bytes).max(0) as u64 / size.max(1)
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
pub fn fflush(stream: Ptr<FILE>) -> i32 {
    let is_buffered = stream == stdout || stream.is_null();
    if is_buffered && !has_succeeded(1, io::stdout().flush()) { -1 } else { 0 }
}

/// Standard output is flushed at each line end, and before each read.
pub fn setbuf(_: Ptr<FILE>, _: Ptr<i8>) {}

/// Standard output is flushed at each line end, and before each read.
pub fn setlinebuf(_: Ptr<FILE>) {}

/// Standard output is flushed at each line end, and before each read.
pub fn setvbuf(_: Ptr<FILE>, _: Ptr<i8>, mode: i32, _: u64) -> i32 {
    if (0..3).contains(&mode) { 0 } else { -1 }
}
