//! The text of a report. It can be far larger than the grammar, so writing fails past a limit.

use std::fmt::{self, Write};

use crate::limits::{Exceeded, Limit, Limits};

pub struct Text {
    text: String,
    most: usize,
}

/// What `write` writes, with one newline at its end.
pub fn written(
    limits: &Limits,
    write: impl FnOnce(&mut Text) -> fmt::Result,
) -> Result<String, Exceeded> {
    let mut out = Text { text: String::new(), most: limits[Limit::ReportSize] };
    let written = write(&mut out).and_then(|()| out.end_line());
    written.map(|()| out.text).map_err(|fmt::Error| limits.exceeded(Limit::ReportSize))
}

impl Text {
    /// Ends the line, after removing trailing white space and empty lines.
    pub fn end_line(&mut self) -> fmt::Result {
        self.text.truncate(self.text.trim_end().len());
        self.write_char('\n')
    }

    /// Whether so many more bytes would fit.
    pub fn has_room(&self, size: usize) -> fmt::Result {
        if self.text.len() + size > self.most { Err(fmt::Error) } else { Ok(()) }
    }
}

impl Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.has_room(text.len())?;
        self.text.push_str(text);
        Ok(())
    }
}
