//! The lines and columns of a scanner's matches, for `yylloc`.

/// Both count from 1. A column counts characters.
pub type LineAndColumn = [i32; 2];

/// Knows the place of one byte of a buffer, and counts on from there.
#[derive(Clone, Copy)]
pub struct LineCounter {
    pub place: LineAndColumn,
    pub index: usize,
}

impl LineCounter {
    pub const AT_START: LineCounter = LineCounter { place: [1, 1], index: 0 };

    /// Advances to `index`. It never moves backwards.
    pub fn count_to(&mut self, index: usize, bytes: &[u8]) {
        let Some(mut passed) = bytes.get(self.index..index) else { return };
        if self.place == [1, 1] && bytes[self.index..].starts_with("\u{feff}".as_bytes()) {
            // A byte-order mark takes no column.
            passed = passed.get(1..).unwrap_or_default();
        }
        self.index = index;
        self.place = passed.iter().fold(self.place, |[line, column], byte| match byte {
            b'\n' => [line.wrapping_add(1), 1],
            0x80..=0xbf => [line, column],
            _ => [line, column.wrapping_add(1)],
        });
    }
}
