//! Lex's streams and its plainer functions, over the generated module `yyscanner`.

use super::*;

pub static yyin: Global<Ptr<FILE>> = Global::zeroed();

pub static yyout: Global<Ptr<FILE>> = Global::zeroed();

/// Makes the standard streams those of a scanner that has no others.
fn default_streams() {
    for &(stream, standard) in &[(&yyin, stdin), (&yyout, stdout)] {
        if stream.get().is_null() {
            stream.set(standard);
        }
    }
}

/// `yyin` or `yyout`, under `%option stdinit`.
pub fn with_streams(stream: &Global<Ptr<FILE>>) -> &Global<Ptr<FILE>> {
    thread_local!(static ARE_SET: Cell<bool> = const { Cell::new(false) });
    if !ARE_SET.replace(true) {
        default_streams();
    }
    stream
}

// How often `yylex` has been called, up to 2.
thread_local!(pub static SCANNER_CALLS: Cell<u8> = const { Cell::new(0) });

/// Each call of `yylex` begins with this.
pub fn begin_scan() {
    SCANNER_CALLS.set(SCANNER_CALLS.get().min(1) + 1);
}

pub fn yy_is_first_call() -> i32 {
    i32::from(SCANNER_CALLS.get() == 1)
}

pub fn first_streams() {
    if yy_is_first_call() != 0 {
        default_streams();
    }
}

// What `yy_set_interactive` has said of the current buffer.
thread_local!(pub static IS_INTERACTIVE: Cell<Option<bool>> = const { Cell::new(None) });

pub fn yy_set_interactive(is_interactive: i32) {
    IS_INTERACTIVE.set(Some(is_interactive != 0));
}

/// Reads `yyin` for the scanner. Flex reads a terminal by lines, and all else `in_blocks`, which
/// only a program can tell that drops a buffer, changes `yyin` or reads it itself.
pub fn read_yyin(space: &mut [u8], in_blocks: bool) -> usize {
    default_streams();
    let (stream, most) = (yyin.get(), space.len().min(8192));
    if stream == stdin && IS_STDIN_CLOSED.get() {
        super::yyfatal("input in flex scanner failed");
    }
    let by_lines =
        IS_INTERACTIVE.get().unwrap_or_else(|| !in_blocks || isatty(fileno(stream)) != 0);
    let bytes = if by_lines { read_line(stream, most) } else { read_block(stream, most) };
    space[..bytes.len()].copy_from_slice(&bytes);
    bytes.len()
}

/// The `YY_INPUT` of a program that only says how much to read.
pub fn yy_read_input(into: Ptr<i8>, room: i32) -> i32 {
    let mut space = vec![0; room as usize];
    let count = read_yyin(&mut space, true);
    into.write_bytes(&space[..count]);
    count as i32
}

/// Reads for the scanner through the program's `YY_INPUT`.
pub fn read_with(space: &mut [u8], own_input: fn(Ptr<i8>, i32) -> i32) -> usize {
    let room = space.len().min(16383);
    let copy = Local::<i8>::several(room as u64 + 2);
    let count = own_input(copy.ptr(), room as i32).max(0) as usize;
    space[..count].copy_from_slice(&copy.read_bytes(count));
    count
}

pub fn write_yyout(bytes: &[u8]) {
    write_stream(if yyout.get().is_null() { stdout } else { yyout.get() }, bytes);
}

#[track_caller]
pub fn yy_fatal_error(message: impl Text) {
    write_stream(stderr, &[message.to_bytes(), vec![b'\n']].concat());
    exit(2)
}

/// Flex does not count a newline that only its default rule matches.
pub fn uncount_newline() {
    if super::yyscanner::inspect(|buffer, token, _| buffer[token].ends_with(b"\n")) {
        super::yyscanner::set_line(super::yyscanner::line().wrapping_sub(1));
    }
}

pub fn yy_at_bol() -> i32 {
    i32::from(super::yyscanner::is_at_line_start())
}

pub fn yy_set_bol(is_at_line_start: i32) {
    super::yyscanner::set_at_line_start(is_at_line_start != 0);
}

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

// `yy_act`
thread_local!(pub static RULE_NUMBER: Cell<i32> = const { Cell::new(0) });

// `yy_flex_debug`, once the program has set it.
thread_local!(pub static SCANNER_DEBUG: Cell<Option<i32>> = const { Cell::new(None) });

pub fn yyget_debug() -> i32 {
    SCANNER_DEBUG.get().unwrap_or(super::YY_TRACES_AT_FIRST)
}

pub fn yyset_debug(is_on: i32) {
    SCANNER_DEBUG.set(Some(is_on));
}

// Whether the last thing that the trace told of was the end of a buffer.
thread_local!(static HAS_TRACED_END: Cell<bool> = const { Cell::new(false) });

/// For `%option debug`: the scanner has used up its buffer.
pub fn trace_buffer_end() {
    if yyget_debug() != 0 {
        write_stream(stderr, b"--(end of buffer or a NUL)\n");
    }
    HAS_TRACED_END.set(true);
}

/// For `%option debug`. `lines` has the line of each rule.
pub fn trace_match(rule: usize, lines: &[u32]) {
    if rule == 0 && !HAS_TRACED_END.get() {
        trace_buffer_end();
    }
    HAS_TRACED_END.set(false);
    let quoted = |what: String| [what.as_bytes(), b" (\"", &yytext().to_bytes(), b"\")\n"].concat();
    let line = match rule.checked_sub(1).map(|index| lines.get(index)) {
        _ if yyget_debug() == 0 => return,
        None => format!("--EOF (start condition {})\n", super::yyscanner::condition()).into_bytes(),
        Some(Some(line)) => quoted(format!("--accepting rule at line {}", line)),
        Some(None) => quoted("--accepting default rule".to_owned()),
    };
    write_stream(stderr, &line);
}
