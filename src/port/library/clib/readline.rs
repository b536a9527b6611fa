//! GNU Readline, as plain input of lines: there is no editing, and so no use for a history.

use super::*;

pub static rl_instream: Global<Ptr<FILE>> = Global::zeroed();

pub static rl_outstream: Global<Ptr<FILE>> = Global::zeroed();

pub static rl_readline_name: Global<Ptr<i8>> = Global::new(|| Ptr::of_text("other"));

pub fn rl_initialize() -> i32 {
    for (stream, usual) in [(&rl_instream, stdin), (&rl_outstream, stdout)] {
        if stream.get().is_null() {
            stream.set(usual);
        }
    }
    0
}

/// Readline shows what it reads. Here a terminal has done that already.
#[track_caller]
pub fn readline(prompt: impl Text) -> Ptr<i8> {
    rl_initialize();
    let (input, output) = (rl_instream.get(), rl_outstream.get());
    if !prompt.is_missing() {
        // These two bytes mark what takes no room on the screen.
        let mut prompt = prompt.to_bytes();
        prompt.retain(|byte| ![1, 2].contains(byte));
        write_stream(output, &prompt);
    }
    let line = read_line(input, usize::MAX);
    clearerr(input);
    if line.is_empty() {
        return Ptr::NULL;
    }
    let line = line.strip_suffix(b"\n").unwrap_or(&line);
    if isatty(fileno(input)) == 0 {
        write_stream(output, &[line, b"\n"].concat());
    }
    strdup(line)
}

pub fn add_history(_: impl Text) {}

pub fn using_history() {}

pub fn clear_history() {}

// How many lines the history was last limited to, and whether it still is.
thread_local!(static HISTORY_LIMIT: Cell<(i32, bool)> = const { Cell::new((0, false)) });

pub fn stifle_history(most: i32) {
    HISTORY_LIMIT.set((most.max(0), true));
}

pub fn unstifle_history() -> i32 {
    let (most, was_stifled) = HISTORY_LIMIT.get();
    HISTORY_LIMIT.set((most, false));
    if was_stifled { most } else { -most }
}
