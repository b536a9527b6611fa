//! Lex's variables and functions, over the generated module `yyscanner`.

use super::*;

/// A copy of the scanner's buffer with a zero after the current token. As with Flex, a pointer
/// that is kept into it sees later tokens too.
pub fn yytext() -> Ptr<i8> {
    const ROOM: usize = 1 << 20;
    static COPY: Global<[i8; ROOM]> = Global::zeroed();
    // Where in the input the token starts and ends that was last copied.
    thread_local!(static COPIED: Cell<Option<(usize, usize)>> = const { Cell::new(None) });
    super::yyscanner::inspect(|buffer, token, dropped| {
        let now = (dropped + token.start, dropped + token.end);
        // A long buffer wraps around.
        let base = token.start - token.start % (ROOM / 2);
        let old = COPIED.replace(Some(now));
        if old != Some(now) {
            let from = old.map_or(0, |old| old.1.saturating_sub(dropped)).clamp(base, token.start);
            (COPY.start() + (from - base) as i64).write_string(&buffer[from..token.end]);
        }
        COPY.start() + (token.start - base) as i64
    })
}

pub static yyin: Global<Ptr<FILE>> = Global::zeroed();

pub static yyout: Global<Ptr<FILE>> = Global::new(|| stdout);

pub static yyextra: Global<Ptr<()>> = Global::zeroed();

pub static yy_flex_debug: Global<i32> = Global::zeroed();

pub fn yyset_in(stream: Ptr<FILE>) {
    yyin.set(stream);
}

pub fn yyget_in() -> Ptr<FILE> {
    yyin.get()
}

pub fn yyset_out(stream: Ptr<FILE>) {
    yyout.set(stream);
}

pub fn yyget_out() -> Ptr<FILE> {
    yyout.get()
}

pub fn yyset_extra(extra: Ptr<()>) {
    yyextra.set(extra);
}

pub fn yyget_extra() -> Ptr<()> {
    yyextra.get()
}

pub fn yyget_text() -> Ptr<i8> {
    yytext()
}

/// A thread has one scanner, so its handle need only not be null.
pub fn yylex_init(scanner: Ptr<Ptr<()>>) -> i32 {
    scanner.set(Ptr::from_address(1));
    0
}

pub fn yylex_init_extra(extra: Ptr<()>, scanner: Ptr<Ptr<()>>) -> i32 {
    yyextra.set(extra);
    yylex_init(scanner)
}

/// Reads `yyin` for the scanner. Flex reads a terminal by lines, and all else `in_blocks`, which
/// only `feof` can tell.
pub fn read_yyin(buffer: &mut [u8], in_blocks: bool) -> usize {
    if yyin.get().is_null() {
        yyin.set(stdin);
    }
    let (stream, most) = (yyin.get(), buffer.len().min(8192));
    if stream == stdin && IS_STDIN_CLOSED.get() {
        eprintln!("input in flex scanner failed");
        exit(2);
    }
    let by_lines = !in_blocks || isatty(fileno(stream)) != 0;
    let bytes = if by_lines { read_line(stream, most) } else { read_block(stream, most) };
    buffer[..bytes.len()].copy_from_slice(&bytes);
    bytes.len()
}

pub fn yyrestart(stream: Ptr<FILE>) {
    yyin.set(stream);
    super::yyscanner::end_buffer();
    super::yyscanner::restart();
}

/// What a buffer reads. Its handle is its place in `BUFFERS` plus one.
enum Buffer {
    Bytes(Vec<u8>),
    Stream(Ptr<FILE>),
    Begun,
}

thread_local!(static BUFFERS: RefCell<Vec<Buffer>> = const { RefCell::new(Vec::new()) });

// The current buffer last. The first is the one that the scanner made for `yyin`.
thread_local!(static BUFFER_STACK: RefCell<Vec<Ptr<()>>> = RefCell::new(vec![new_buffer(Buffer::Begun)]));

fn new_buffer(buffer: Buffer) -> Ptr<()> {
    BUFFERS.with_borrow_mut(|buffers| {
        buffers.push(buffer);
        Ptr(buffers.len() as u64, PhantomData)
    })
}

#[track_caller]
fn begin_buffer(handle: Ptr<()>) -> Buffer {
    let take = |buffers: &mut Vec<Buffer>| {
        Some(mem::replace(buffers.get_mut((handle.0 as usize).wrapping_sub(1))?, Buffer::Begun))
    };
    BUFFERS.with_borrow_mut(take).expect("undefined behaviour: this is no buffer")
}

/// `YY_CURRENT_BUFFER`
pub fn yycurrent() -> Ptr<()> {
    BUFFER_STACK.with_borrow(|stack| stack.last().copied().unwrap_or(Ptr::NULL))
}

pub fn yy_create_buffer(stream: Ptr<FILE>, _: i32) -> Ptr<()> {
    new_buffer(Buffer::Stream(stream))
}

#[track_caller]
pub fn yy_scan_string(string: impl Text) -> Ptr<()> {
    let handle = new_buffer(Buffer::Bytes(string.to_bytes()));
    yy_switch_to_buffer(handle);
    handle
}

#[track_caller]
pub fn yy_scan_bytes(bytes: Ptr<i8>, count: i32) -> Ptr<()> {
    yy_scan_string(&bytes.read_bytes(count as usize))
}

/// The last two bytes are zeros.
#[track_caller]
pub fn yy_scan_buffer(bytes: Ptr<i8>, size: u64) -> Ptr<()> {
    match bytes.read_bytes(size as usize).strip_suffix(&[0, 0]) {
        Some(text) => yy_scan_string(text),
        None => Ptr::NULL,
    }
}

/// The buffer that was current is set aside, and can be gone back to.
#[track_caller]
pub fn yy_switch_to_buffer(handle: Ptr<()>) {
    if !BUFFER_STACK.with_borrow(|stack| stack.contains(&handle)) {
        return yypush_buffer_state(handle);
    }
    while yycurrent() != handle {
        yypop_buffer_state();
    }
}

#[track_caller]
pub fn yypush_buffer_state(handle: Ptr<()>) {
    match begin_buffer(handle) {
        Buffer::Bytes(bytes) => super::yyscanner::push_input(io::Cursor::new(bytes)),
        Buffer::Stream(stream) => {
            yyin.set(stream);
            super::yyscanner::push_input(Lines(stream));
        }
        Buffer::Begun => {
            panic!("going back to a buffer that was left for an older one is not supported")
        }
    }
    BUFFER_STACK.with_borrow_mut(|stack| stack.push(handle));
}

struct Lines(Ptr<FILE>);
impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&read_line(self.0, buffer.len())[..]).read(buffer)
    }
}

pub fn yypop_buffer_state() {
    BUFFER_STACK.with_borrow_mut(Vec::pop);
    if !super::yyscanner::pop_input() {
        super::yyscanner::restart();
    }
}

pub fn yy_delete_buffer(handle: Ptr<()>) {
    if handle == yycurrent() {
        yypop_buffer_state();
    }
}

pub fn yylex_destroy() -> i32 {
    while super::yyscanner::pop_input() {}
    BUFFER_STACK.with_borrow_mut(|stack| stack.truncate(1));
    super::yyscanner::restart();
    super::yyscanner::begin(0);
    super::yyscanner::set_line(1);
    0
}
