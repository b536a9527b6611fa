//! The operations of a Lex file's scanner. Its state is never borrowed while the user's code runs,
//! so actions, readers and writers may all call it, or panic.

use crate::internal::*;

pub trait Lexicon: Matcher + Sized {
    /// Whether `matched` must also be called for matches that have no action.
    const HEARS_EVERY_MATCH: bool;
    /// Whether `lines_and_columns` is called.
    const COUNTS_COLUMNS: bool;

    /// Lends the state of this thread's current scanner.
    fn with<T>(visit: impl FnOnce(&mut ScanState) -> T) -> T;

    /// `yywrap`: 0 if there is more to read after all.
    fn wrap() -> i32 {
        1
    }

    /// `yyread`: reads from the default input.
    fn read(space: &mut [u8]) -> usize {
        // A prompt must show before the wait. If it cannot, the next write will tell.
        let _ = std::io::Write::flush(&mut std::io::stdout());
        read_from::<Self>(&mut std::io::stdin(), space)
    }

    /// `yywrite`: writes to the default output.
    fn write(bytes: &[u8]) {
        check_write::<Self>(std::io::Write::write_all(&mut std::io::stdout(), bytes));
    }

    /// `yymatched`: called for each match before its action, and with rule 0 at the end of an
    /// input.
    #[inline(always)]
    fn matched(_rule: usize) {}

    /// `yyfatal`: tells why the process is about to end.
    fn fatal(message: &str) {
        let _ = std::io::Write::write_fmt(&mut std::io::stderr(), format_args!("{}\n", message));
    }

    /// Reports a fatal error and exits, since Lex has no way to return an error. The messages and
    /// the exit status are Flex's.
    fn give_up(message: &str) -> ! {
        Self::fatal(message);
        std::process::exit(2)
    }

    /// Matches, and gives the rule. At the end of the input that is 0, unless there is a rule.
    #[inline(always)]
    fn next_rule() -> usize {
        match Self::with(
            #[inline(always)]
            |state| state.match_quickly::<Self>(),
        ) {
            0 => Self::match_carefully(),
            rule => {
                Self::matched(rule);
                rule
            }
        }
    }

    #[inline(never)]
    fn match_carefully() -> usize {
        Self::with(|state| state.begin_search(&Self::TABLES));
        loop {
            let rule = match Self::with(|state| state.continue_search(&Self::TABLES)) {
                Some(rule) => rule,
                None => {
                    Self::fill();
                    continue;
                }
            };
            Self::matched(rule);
            if rule != 0 {
                return rule;
            } else if !Self::goes_on_after_end() {
                return Self::with(|state| Self::TABLES.end_rules[state.condition]) as usize;
            }
            Self::with(|state| state.begin_search(&Self::TABLES));
        }
    }

    /// Reads once.
    fn fill() {
        let lent = Self::with(|state| {
            state.buffer.has_ended |= state.buffer.is_whole;
            (!state.buffer.is_whole)
                .then(|| (state.buffer.reader.take(), mem::take(&mut state.scratch)))
        });
        let Some((mut reader, mut scratch)) = lent else { return };
        scratch.resize(READ_SIZE, 0);
        let count = match &mut reader {
            Some(reader) => read_from::<Self>(reader, &mut scratch),
            None => Self::read(&mut scratch),
        };
        Self::with(|state| {
            state.buffer.append(&scratch[..count], Self::COUNTS_COLUMNS);
            state.buffer.reader = state.buffer.reader.take().or(reader);
            state.scratch = scratch;
        });
    }

    /// Handles the end of an input, and returns whether `yywrap` has supplied more.
    fn goes_on_after_end() -> bool {
        Self::with(|state| (state.buffer.has_ended, state.buffer.is_at_line_start) = (false, true));
        Self::use_writer(|writer| writer.flush());
        let origin = Self::with(|state| state.origin);
        let goes_on = Self::wrap() == 0;
        // If `yywrap` has not switched buffers, a string is followed by the ordinary input.
        Self::with(|state| state.buffer.is_whole &= !goes_on || state.origin != origin);
        goes_on
    }

    /// `yytext`, for an action whose value may keep it. `source` is the text of `parse_str`.
    #[inline(always)]
    fn lend(source: &str) -> &str {
        let range = Self::with(
            #[inline(always)]
            |state| state.range_in_source(),
        );
        match range.and_then(|range| source.get(range)) {
            Some(text) => text,
            None => interned(Self::with(|state| state.lexeme()).as_str()),
        }
    }

    /// The positions of the last match's first character, and of the one after its last.
    fn lines_and_columns() -> [LineAndColumn; 2] {
        Self::with(|state| state.buffer.lines_and_columns())
    }

    fn save_match() -> SavedMatch {
        Self::with(|state| state.save_match())
    }

    fn restore_match(saved: SavedMatch) {
        Self::with(|state| state.restore_match(saved));
    }

    fn input() -> Option<u8> {
        loop {
            if let Some(byte) = Self::with(|state| state.input(Self::TABLES.counts_lines)) {
                return Some(byte);
            }
            Self::with(ScanState::keep_text);
            if !Self::with(|state| state.buffer.has_ended) {
                Self::fill();
            } else if !Self::goes_on_after_end() {
                return None;
            }
        }
    }

    fn echo() {
        let mut text = Self::with(|state| {
            let mut text = mem::take(&mut state.echoed);
            text.extend_from_slice(state.text());
            text
        });
        if !Self::use_writer(|writer| writer.write_all(&text)) {
            Self::write(&text);
        }
        text.clear();
        Self::with(|state| state.echoed = text);
    }

    /// Calls `visit` with the writer, and returns whether one is set.
    fn use_writer(visit: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>) -> bool {
        let Some(mut writer) = Self::with(|state| state.writer.take()) else { return false };
        check_write::<Self>(visit(&mut writer));
        Self::with(|state| state.writer = state.writer.take().or(Some(writer)));
        true
    }

    /// With `%option nodefault`, no rule has matched. Gives a code that no token has.
    fn jam() -> i32 {
        if !Self::with(|state| state.is_parse_str) {
            Self::give_up("flex scanner jammed");
        }
        // Skip the rest of the character, so that it does not cause a second error.
        Self::with(|state| {
            let rest = &state.buffer.bytes()[state.buffer.position..];
            state.buffer.position += rest.iter().take_while(|&&byte| byte & 0xc0 == 0x80).count();
        });
        i32::MAX
    }

    fn begin(condition: i32) {
        let exists = (condition as usize) < Self::TABLES.starts.len();
        assert!(exists, "there is no start condition {}", condition);
        Self::with(|state| state.condition = condition as usize);
    }

    fn push_condition(condition: i32) {
        Self::with(|state| state.outer_conditions.push(state.condition));
        Self::begin(condition);
    }

    fn pop_condition() {
        let outer = Self::with(|state| state.outer_conditions.pop());
        Self::begin(
            outer.unwrap_or_else(|| Self::give_up("start-condition stack underflow")) as i32
        );
    }

    /// The condition that a pop would go back to, or else the one in force.
    fn top_condition() -> i32 {
        Self::with(|state| *state.outer_conditions.last().unwrap_or(&state.condition)) as i32
    }

    fn less(length: usize) {
        Self::with(|state| state.less(length, Self::TABLES.counts_lines));
    }

    fn unput(byte: u8) {
        Self::with(|state| state.unput(byte, Self::TABLES.counts_lines));
    }

    fn reject() {
        Self::with(|state| state.reject(Self::TABLES.counts_lines));
    }

    fn set_input(reader: Reader) {
        Self::with(|state| state.buffer.reader.replace(reader));
    }

    fn set_output(writer: Box<dyn std::io::Write>) {
        Self::with(|state| state.writer.replace(writer));
    }

    /// Drops what is buffered. The string, if there is one, is scanned next.
    fn restart(string: Option<&[u8]>) {
        Self::with(|state| {
            let mut buffer = string.map_or_else(Buffer::new, Buffer::from_bytes);
            buffer.reader = state.buffer.reader.take();
            state.switch_to(buffer);
        });
    }

    fn push_buffer(buffer: Buffer) {
        Self::with(|state| {
            let outer = state.switch_to(buffer);
            state.outer_buffers.push(outer);
        });
    }

    fn pop_buffer() -> Option<Buffer> {
        Self::with(|state| state.outer_buffers.pop().map(|outer| state.switch_to(outer)))
    }

    fn flush_buffer() {
        Self::with(|state| {
            state.keep_text();
            state.buffer.flush();
        });
    }
}

fn read_from<L: Lexicon>(reader: &mut dyn std::io::Read, space: &mut [u8]) -> usize {
    loop {
        match reader.read(space) {
            Ok(count) => return count,
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Err(_) => L::give_up("input in flex scanner failed"),
        }
    }
}

fn check_write<L: Lexicon>(result: std::io::Result<()>) {
    /// What a shell shows for a C program that wrote to a closed pipe.
    const KILLED_BY_SIGPIPE: i32 = 141;

    match result {
        Ok(()) => {}
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => {
            std::process::exit(KILLED_BY_SIGPIPE)
        }
        Err(error) => L::give_up(&format!("the scanner cannot write: {}", error)),
    }
}
