//! C++'s streams: what they read and write, their flags and their state.

use super::*;

pub const IOS_BOOLALPHA: i32 = 1;
pub const IOS_DEC: i32 = 2;
pub const IOS_FIXED: i32 = 4;
pub const IOS_HEX: i32 = 8;
pub const IOS_INTERNAL: i32 = 16;
pub const IOS_LEFT: i32 = 32;
pub const IOS_OCT: i32 = 64;
pub const IOS_RIGHT: i32 = 128;
pub const IOS_SCIENTIFIC: i32 = 256;
pub const IOS_SHOWBASE: i32 = 512;
pub const IOS_SHOWPOINT: i32 = 1024;
pub const IOS_SHOWPOS: i32 = 2048;
pub const IOS_SKIPWS: i32 = 4096;
pub const IOS_UPPERCASE: i32 = 16384;
pub const IOS_ADJUSTFIELD: i32 = IOS_LEFT | IOS_RIGHT | IOS_INTERNAL;
pub const IOS_BASEFIELD: i32 = IOS_DEC | IOS_HEX | IOS_OCT;
pub const IOS_FLOATFIELD: i32 = IOS_FIXED | IOS_SCIENTIFIC;

pub const IOS_APP: i32 = 1;
pub const IOS_BINARY: i32 = 4;
pub const IOS_IN: i32 = 8;
pub const IOS_OUT: i32 = 16;
pub const IOS_TRUNC: i32 = 32;

/// Its place in `STREAMS` plus one. Zero is one of a string that has not been used yet.
#[derive(Clone, Copy, Default)]
pub struct Stream(u64);

impl Value for Stream {
    const SIZE: usize = 8;

    fn load(bytes: &[u8]) -> Self {
        Stream(u64::load(bytes))
    }

    fn store(self, bytes: &mut [u8]) {
        self.0.store(bytes);
    }
}

#[derive(Default)]
pub struct StreamState {
    /// None for a stream of a string, and null for a file that is not open.
    file: Option<Ptr<FILE>>,
    text: Vec<u8>,
    read_at: usize,
    write_at: usize,
    /// What `unget` puts back.
    last_read: u8,
    pub flags: i32,
    pub precision: i64,
    pub width: i64,
    pub fill: u8,
    pub is_at_end: bool,
    pub has_failed: bool,
}

impl StreamState {
    pub fn has(&self, flag: i32) -> bool {
        self.flags & flag != 0
    }

    pub fn is_good(&self) -> bool {
        !self.is_at_end && !self.has_failed
    }

    /// Takes the next byte if it fits.
    pub fn take_if(&mut self, fits: impl FnOnce(u8) -> bool) -> Option<u8> {
        let next = match self.file {
            None => self.text.get(self.read_at).map_or(-1, |&byte| byte.into()),
            Some(file) if file.is_null() => -1,
            Some(file) => fgetc(file),
        };
        self.is_at_end |= next == -1;
        if next == -1 {
            return None;
        }
        self.read_at += 1;
        if !fits(next as u8) {
            self.put_back(next as u8);
            return None;
        }
        self.last_read = next as u8;
        Some(self.last_read)
    }

    fn put_back(&mut self, byte: u8) {
        self.has_failed |= self.read_at == 0;
        self.read_at = self.read_at.saturating_sub(1);
        match self.file {
            _ if self.has_failed => {}
            Some(file) => drop(ungetc(byte.into(), file)),
            None => self.text[self.read_at] = byte,
        }
    }

    pub fn write_out(&mut self, bytes: &[u8]) {
        match self.file {
            _ if !self.is_good() => {}
            None => {
                let end = self.text.len().min(self.write_at + bytes.len());
                self.text.splice(self.write_at..end, bytes.iter().copied());
                self.write_at += bytes.len();
            }
            Some(file) => {
                // `cerr` is tied to `cout`.
                if file == stderr {
                    fflush(stdout);
                }
                self.has_failed = file.is_null() || write_stream(file, bytes) < 0;
            }
        }
    }
}

thread_local!(static STREAMS: RefCell<Vec<StreamState>> = const { RefCell::new(Vec::new()) });

impl Stream {
    fn over(file: Option<Ptr<FILE>>, text: Vec<u8>) -> Stream {
        let flags = IOS_DEC | IOS_SKIPWS;
        STREAMS.with_borrow_mut(|streams| {
            streams.push(StreamState {
                file,
                text,
                flags,
                precision: 6,
                fill: b' ',
                ..Default::default()
            });
            Stream(streams.len() as u64)
        })
    }

    #[track_caller]
    pub fn of_text(text: impl Text) -> Stream {
        Stream::over(None, text.to_bytes())
    }

    #[track_caller]
    pub fn of_file(path: impl Text, mode: i32) -> Stream {
        let stream = Local::<Stream>::zeroed();
        stream.open(path, mode);
        stream.get()
    }
}

pub fn cin() -> Ptr<Stream> {
    static STREAM: Global<Stream> = Global::new(|| Stream::over(Some(stdin), Vec::new()));
    STREAM.ptr()
}

pub fn cout() -> Ptr<Stream> {
    static STREAM: Global<Stream> = Global::new(|| Stream::over(Some(stdout), Vec::new()));
    STREAM.ptr()
}

pub fn cerr() -> Ptr<Stream> {
    static STREAM: Global<Stream> = Global::new(|| Stream::over(Some(stderr), Vec::new()));
    STREAM.ptr()
}

impl Ptr<Stream> {
    #[track_caller]
    pub fn with_state<R>(self, work: impl FnOnce(&mut StreamState) -> R) -> R {
        if self.get().0 == 0 {
            self.set(Stream::of_text(""));
        }
        let at = self.get().0 as usize - 1;
        STREAMS.with_borrow_mut(|streams| work(&mut streams[at]))
    }

    /// Gives the stream again, for the next `<<` or `>>`.
    #[track_caller]
    pub fn chain(self, work: impl FnOnce(&mut StreamState)) -> Self {
        self.with_state(work);
        self
    }

    #[track_caller]
    pub fn open(self, path: impl Text, mode: i32) {
        let has = |flag: i32| mode & flag != 0;
        let letters = match (has(IOS_IN), has(IOS_OUT)) {
            _ if has(IOS_APP) && has(IOS_IN) => "a+",
            _ if has(IOS_APP) => "a",
            (true, true) if has(IOS_TRUNC) => "w+",
            (true, true) => "r+",
            (true, false) => "r",
            (false, _) => "w",
        };
        if self.is_open() {
            return self.with_state(|state| state.has_failed = true);
        }
        let file = fopen(path, letters);
        self.with_state(|state| {
            (state.file, state.is_at_end, state.has_failed) = (Some(file), false, file.is_null());
        });
    }

    pub fn is_open(self) -> bool {
        self.with_state(|state| state.file.is_some_and(|file| !file.is_null()))
    }

    pub fn close(self) {
        self.with_state(|state| match state.file.replace(Ptr::NULL) {
            Some(file) if !file.is_null() => drop(fclose(file)),
            _ => state.has_failed = true,
        });
    }

    pub fn text(self) -> CppString {
        CppString::of(&self.with_state(|state| state.text.clone()))
    }

    #[track_caller]
    pub fn set_text(self, text: impl Text) {
        self.with_state(|state| {
            (state.text, state.read_at, state.write_at) = (text.to_bytes(), 0, 0)
        });
    }

    /// Standard output is flushed before each read in any case.
    pub fn tie<T>(self, _: Ptr<T>) {}

    pub fn is_good(self) -> bool {
        self.with_state(|state| state.is_good())
    }

    pub fn is_at_end(self) -> bool {
        self.with_state(|state| state.is_at_end)
    }

    pub fn has_failed(self) -> bool {
        self.with_state(|state| state.has_failed)
    }

    pub fn is_usable(self) -> bool {
        !self.has_failed()
    }

    pub fn clear(self) {
        self.with_state(|state| (state.is_at_end, state.has_failed) = (false, false));
    }

    pub fn putback(self, character: i8) -> Self {
        self.chain(|state| {
            state.is_at_end = false;
            if !state.has_failed {
                state.put_back(character as u8);
            }
        })
    }

    pub fn unget(self) -> Self {
        self.putback(self.with_state(|state| state.last_read as i8))
    }

    /// The others of their `field` are cleared first.
    pub fn set_flags(self, flags: i32, field: i32) -> Self {
        self.chain(|state| state.flags = state.flags & !field | flags)
    }

    pub fn unset_flags(self, flags: i32) -> Self {
        self.set_flags(0, flags)
    }

    pub fn precision(self) -> i64 {
        self.with_state(|state| state.precision)
    }

    pub fn set_precision(self, precision: i64) -> Self {
        self.chain(|state| state.precision = precision)
    }

    pub fn set_width(self, width: i64) -> Self {
        self.chain(|state| state.width = width)
    }

    pub fn set_fill(self, fill: i8) -> Self {
        self.chain(|state| state.fill = fill as u8)
    }
}
