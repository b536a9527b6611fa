//! One Lex file's scanner. Its state is never borrowed while the user's code runs, so actions,
//! readers and writers may all call it, or unwind.

use crate::internal::*;

pub trait Lexicon: Sized {
    type Cell: Copy + Into<u32> + 'static;
    const TABLES: ScanTables<'static, Self::Cell>;

    /// Lends this thread's state.
    fn with<T>(visit: impl FnOnce(&mut ScanState) -> T) -> T;

    /// `yywrap`: 0 if there is more to read after all.
    fn wrap() -> i32 {
        1
    }

    /// `yyread`: the ordinary input.
    fn read(space: &mut [u8]) -> usize {
        // A prompt must show before the wait. If it cannot, the next write will tell.
        let _ = std::io::Write::flush(&mut std::io::stdout());
        read_from(&mut std::io::stdin(), space)
    }

    /// `yywrite`: the ordinary output.
    fn write(bytes: &[u8]) {
        check_write(std::io::Write::write_all(&mut std::io::stdout(), bytes));
    }

    /// As the tables do it. Code can be quicker.
    #[inline(always)]
    fn walk(state: usize, bytes: &[u8], from: usize) -> Option<(usize, u32)> {
        Self::TABLES.walk(state, bytes, from)
    }

    /// Matches, and gives the rule. At the end of the input that is 0, unless there is a rule.
    #[inline(always)]
    fn next_rule() -> usize {
        match Self::with(
            #[inline(always)]
            |state| state.match_quickly::<Self>(),
        ) {
            0 => Self::match_carefully(),
            rule => rule,
        }
    }

    #[inline(never)]
    fn match_carefully() -> usize {
        Self::with(|state| state.begin_search(&Self::TABLES));
        loop {
            match Self::with(|state| state.go_on(&Self::TABLES)) {
                None => Self::fill(),
                Some(0) if Self::goes_on_after_end() => {
                    Self::with(|state| state.begin_search(&Self::TABLES))
                }
                Some(0) => {
                    return Self::with(|state| Self::TABLES.end_rules[state.condition]) as usize;
                }
                Some(rule) => return rule,
            }
        }
    }

    /// Reads once.
    fn fill() {
        let keeps_places = Self::TABLES.keeps_places;
        let lent = Self::with(|state| {
            let Some((string, taken)) = state.buffer.string.take() else {
                return Some((state.buffer.reader.take(), mem::take(&mut state.scratch)));
            };
            let end = string.len().min(taken + READ_SIZE);
            state.buffer.append(&string[taken..end], keeps_places);
            state.buffer.string = Some((string, end));
            None
        });
        let Some((mut reader, mut scratch)) = lent else { return };
        scratch.resize(READ_SIZE, 0);
        let count = match &mut reader {
            Some(reader) => read_from(reader, &mut scratch),
            None => Self::read(&mut scratch),
        };
        Self::with(|state| {
            state.buffer.append(&scratch[..count], keeps_places);
            state.buffer.reader = state.buffer.reader.take().or(reader);
            state.scratch = scratch;
        });
    }

    /// Takes note of the end of an input, so that the next call tries to read again.
    fn goes_on_after_end() -> bool {
        Self::with(|state| (state.buffer.has_ended, state.buffer.is_at_line_start) = (false, true));
        Self::use_writer(|writer| writer.flush());
        let goes_on = Self::wrap() == 0;
        Self::with(|state| {
            let is_used_up = state.buffer.position == state.buffer.bytes().len();
            state
                .buffer
                .string
                .take_if(|string| goes_on && is_used_up && string.1 == string.0.len());
        });
        goes_on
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

    /// Tells whether a writer has been set.
    fn use_writer(visit: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>) -> bool {
        let Some(mut writer) = Self::with(|state| state.writer.take()) else { return false };
        check_write(visit(&mut writer));
        Self::with(|state| state.writer = state.writer.take().or(Some(writer)));
        true
    }

    /// With `%option nodefault`, no rule has matched. Gives a code that no token has.
    fn jam() -> i32 {
        if !Self::with(|state| state.is_guest) {
            give_up("flex scanner jammed");
        }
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
        Self::begin(outer.unwrap_or_else(|| give_up("start-condition stack underflow")) as i32);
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
            let mut buffer = Buffer::new(state.buffer.reader.take());
            buffer.string = string.map(|string| (string.to_vec(), 0));
            state.switch_to(buffer);
        });
    }

    fn push_input(reader: Reader) {
        Self::with(|state| {
            let outer = state.switch_to(Buffer::new(Some(reader)));
            state.outer_buffers.push(outer);
        });
    }

    fn pop_input() -> bool {
        Self::with(|state| state.outer_buffers.pop().map(|outer| state.switch_to(outer))).is_some()
    }

    /// Calls `parse` with a scanner of its own for `text`, and then puts the old one back.
    fn scanning<T>(text: &str, parse: impl FnOnce() -> T) -> T {
        struct Host<L: Lexicon>(ScanState, PhantomData<L>);

        impl<L: Lexicon> Host<L> {
            fn change_places(&mut self) {
                L::with(|state| {
                    self.0.writer = state.writer.take();
                    mem::swap(state, &mut self.0);
                });
            }
        }

        impl<L: Lexicon> Drop for Host<L> {
            fn drop(&mut self) {
                self.change_places();
            }
        }

        let mut host = Host::<Self>(ScanState::initial(), PhantomData);
        host.0.is_guest = true;
        host.0.buffer.string = Some((text.as_bytes().to_vec(), 0));
        host.change_places();
        parse()
    }
}

fn read_from(reader: &mut dyn std::io::Read, space: &mut [u8]) -> usize {
    loop {
        match reader.read(space) {
            Ok(count) => return count,
            Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
            Err(_) => give_up("input in flex scanner failed"),
        }
    }
}

fn check_write(result: std::io::Result<()>) {
    /// What a shell shows for a C program that wrote to a closed pipe.
    const KILLED_BY_SIGPIPE: i32 = 141;

    match result {
        Ok(()) => {}
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => {
            std::process::exit(KILLED_BY_SIGPIPE)
        }
        Err(error) => give_up(&format!("the scanner cannot write: {}", error)),
    }
}

/// Lex has no way to return an error. The messages and the status are those that programs
/// written for Flex have always had.
fn give_up(message: &str) -> ! {
    let _ = std::io::Write::write_fmt(&mut std::io::stderr(), format_args!("{}\n", message));
    std::process::exit(2)
}
