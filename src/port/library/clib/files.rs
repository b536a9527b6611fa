//! Opening and closing files, by `FILE` or by descriptor. A pointer to a `FILE` is its descriptor
//! plus one.

use super::*;

#[allow(clippy::upper_case_acronyms)]
pub struct FILE;

pub const stdin: Ptr<FILE> = Ptr(1, PhantomData);

pub const stdout: Ptr<FILE> = Ptr(2, PhantomData);

pub const stderr: Ptr<FILE> = Ptr(3, PhantomData);

/// A file, or bytes in memory.
pub trait Medium: Read + Write + Seek {}
impl<T: Read + Write + Seek> Medium for T {}

pub struct Opened {
    /// Writes go past the buffer.
    pub medium: io::BufReader<Box<dyn Medium>>,
    pub put_back: Vec<u8>,
    pub is_at_end: bool,
    pub has_failed: bool,
}

// The first has the descriptor 3.
thread_local!(static OPENED: RefCell<Vec<Option<Opened>>> = RefCell::default());

#[track_caller]
pub fn with_file<R>(stream: Ptr<FILE>, work: impl FnOnce(&mut Opened) -> R) -> R {
    let at = stream.0.wrapping_sub(4) as usize;
    let result = OPENED.with_borrow_mut(|files| files.get_mut(at)?.as_mut().map(work));
    result.expect("undefined behaviour: this file is not open")
}

/// It gets the lowest descriptor that is free.
fn register(medium: impl Medium + 'static) -> Ptr<FILE> {
    let medium = io::BufReader::new(Box::new(medium) as Box<dyn Medium>);
    OPENED.with_borrow_mut(|files| {
        let at = files.iter().position(Option::is_none).unwrap_or(files.len());
        files.resize_with(files.len().max(at + 1), || None);
        files[at] =
            Some(Opened { medium, put_back: Vec::new(), is_at_end: false, has_failed: false });
        Ptr(at as u64 + 4, PhantomData)
    })
}

/// A name or a command, as the operating system takes it.
pub fn os_string(bytes: &[u8]) -> std::ffi::OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

/// Programs rely on the failure when they open `argv[1]` and there is none.
#[track_caller]
fn path_of(path: impl Text) -> io::Result<std::ffi::OsString> {
    if path.is_missing() { failure(14) } else { Ok(os_string(&path.to_bytes())) }
}

#[track_caller]
fn open_in_mode(path: impl Text, mode: &[u8]) -> io::Result<fs::File> {
    let (mut options, updates) = (fs::OpenOptions::new(), mode.contains(&b'+'));
    match mode.first() {
        Some(b'r') => options.read(true).write(updates),
        Some(b'w') => options.read(updates).write(true).create(true).truncate(true),
        Some(b'a') => options.read(updates).append(true).create(true),
        _ => return failure(22),
    };
    let mut file =
        options.create_new(mode[0] != b'r' && mode.contains(&b'x')).open(path_of(path)?)?;
    if mode[0] == b'a' && !updates {
        // A pipe has no end to go to.
        let _ = file.seek(io::SeekFrom::End(0));
    }
    Ok(file)
}

#[track_caller]
pub fn fopen(path: impl Text, mode: impl Text) -> Ptr<FILE> {
    noted(open_in_mode(path, &mode.to_bytes())).map_or(Ptr::NULL, register)
}

/// Only for standard input and output.
#[track_caller]
pub fn freopen(path: impl Text, mode: impl Text, stream: Ptr<FILE>) -> Ptr<FILE> {
    if path.is_missing() {
        return stream;
    }
    let file = noted(open_in_mode(path, &mode.to_bytes()));
    let result = if file.is_some() { stream } else { Ptr::NULL };
    if stream == stdin {
        CONSOLE.set((Vec::new(), file.is_none()));
        IS_STDIN_CLOSED.set(file.is_none());
        REOPENED.set(file.map(io::BufReader::new));
    } else {
        REDIRECTED.set(file);
    }
    result
}

/// Only to read. The bytes are those that the buffer has now.
#[track_caller]
pub fn fmemopen<T>(buffer: Ptr<T>, size: u64, mode: impl Text) -> Ptr<FILE> {
    assert!(matches!(mode.to_bytes()[..], [b'r'] | [b'r', b'b']), "fmemopen can only read");
    register(io::Cursor::new(buffer.read_bytes(size as usize)))
}

pub fn tmpfile() -> Ptr<FILE> {
    let time = UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_nanos());
    let path = env::temp_dir().join(format!("tmpfile-{}-{}", process::id(), time));
    let mut options = fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.read(true).write(true).create_new(true).open(&path);
    // It lives on without its name until it is closed.
    let file = file.inspect(|_| drop(fs::remove_file(&path)));
    noted(file).map_or(Ptr::NULL, register)
}

thread_local!(pub static IS_STDIN_CLOSED: Cell<bool> = const { Cell::new(false) });

#[track_caller]
pub fn fclose(stream: Ptr<FILE>) -> i32 {
    if stream == stdin {
        CONSOLE.set((Vec::new(), true));
        IS_STDIN_CLOSED.set(true);
    } else if stream == stdout {
        return fflush(stdout);
    } else if stream != stderr {
        with_file(stream, |_| ());
        OPENED.with_borrow_mut(|files| files[stream.0 as usize - 4] = None);
    }
    0
}

pub fn fileno(stream: Ptr<FILE>) -> i32 {
    stream.0 as i32 - 1
}

fn stream_of(descriptor: i32) -> io::Result<Ptr<FILE>> {
    let is_open = match descriptor {
        0 => !IS_STDIN_CLOSED.get(),
        1 | 2 => true,
        3.. => {
            OPENED.with_borrow(|files| matches!(files.get(descriptor as usize - 3), Some(Some(_))))
        }
        _ => false,
    };
    if is_open { Ok(Ptr(descriptor as u64 + 1, PhantomData)) } else { failure(9) }
}

pub fn fdopen(descriptor: i32, _: impl Text) -> Ptr<FILE> {
    noted(stream_of(descriptor)).unwrap_or(Ptr::NULL)
}

/// With `O_CREAT`, the permissions follow the flags.
#[track_caller]
pub fn open(path: impl Text, flags: i32, permissions: impl Arguments) -> i32 {
    let mut options = fs::OpenOptions::new();
    options.read(flags & 3 != 1).write(flags & 3 != 0);
    #[cfg(target_os = "linux")]
    {
        use std::os::unix::fs::OpenOptionsExt;
        options.custom_flags(flags);
        if flags & 0o100 != 0 {
            options.mode(VaList::of(permissions).next());
        }
    }
    #[cfg(not(target_os = "linux"))]
    {
        let has = |flag: i32| flags & flag == flag;
        options.create(has(0o100)).create_new(has(0o300)).truncate(has(0o1000)).append(has(0o2000));
    }
    noted(path_of(path).and_then(|path| options.open(path)))
        .map_or(-1, |file| fileno(register(file)))
}

pub fn close(descriptor: i32) -> i32 {
    noted(stream_of(descriptor)).map_or(-1, fclose)
}

/// Gives what is there, and waits only if that is nothing.
#[track_caller]
pub fn read<T>(descriptor: i32, buffer: Ptr<T>, most: u64) -> i64 {
    let mut bytes = vec![0; most.min(1 << 16) as usize];
    let count = stream_of(descriptor).and_then(|stream| match stream.0 {
        1 => read_console(&mut bytes),
        2 | 3 => failure(9),
        _ => {
            bytes.resize(most.min(1 << 27) as usize, 0);
            with_file(stream, |file| read_all_that_fits(&mut file.medium, &mut bytes))
        }
    });
    let Some(count) = noted(count) else { return -1 };
    buffer.write_bytes(&bytes[..count]);
    count as i64
}

/// What was buffered comes first, and is topped up as if it had not been.
fn read_all_that_fits(
    from: &mut io::BufReader<Box<dyn Medium>>,
    into: &mut [u8],
) -> io::Result<usize> {
    let was_buffered = !from.buffer().is_empty();
    let count = from.read(into)?;
    let is_file = from.get_mut().stream_position().is_ok();
    let goes_on = was_buffered && is_file && count < into.len();
    Ok(count + if goes_on { from.read(&mut into[count..])? } else { 0 })
}

#[track_caller]
pub fn write<T>(descriptor: i32, buffer: Ptr<T>, count: u64) -> i64 {
    let Some(stream) = noted(stream_of(descriptor)) else { return -1 };
    let written = write_stream(stream, &buffer.read_bytes(count as usize));
    if fflush(stream) == 0 { written.into() } else { -1 }
}

#[track_caller]
pub fn unlink(path: impl Text) -> i32 {
    status_of(path_of(path).and_then(fs::remove_file))
}

#[track_caller]
pub fn remove(path: impl Text) -> i32 {
    status_of(path_of(path).and_then(|path| match fs::symlink_metadata(&path)?.is_dir() {
        true => fs::remove_dir(path),
        false => fs::remove_file(path),
    }))
}

#[track_caller]
pub fn rename(old: impl Text, new: impl Text) -> i32 {
    status_of(path_of(old).and_then(|old| fs::rename(old, path_of(new)?)))
}

/// Only for `F_OK` and `R_OK`.
#[track_caller]
pub fn access(path: impl Text, mode: i32) -> i32 {
    assert!(mode == 0 || mode == 4, "access can only tell F_OK and R_OK");
    status_of(path_of(path).and_then(|path| {
        // To open a pipe would wait for its writer.
        let is_file = fs::metadata(&path)?.is_file();
        if mode == 4 && is_file { fs::File::open(path).map(drop) } else { Ok(()) }
    }))
}
