//! Yacc's `YYLTYPE`.

use crate::internal::*;

/// A place in lines and columns, which count from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LineSpan {
    pub first_line: i32,
    pub first_column: i32,
    pub last_line: i32,
    pub last_column: i32,
}

impl Default for LineSpan {
    fn default() -> Self {
        LineSpan { first_line: 1, first_column: 1, last_line: 1, last_column: 1 }
    }
}

impl fmt::Debug for LineSpan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}-", self.first_line, self.first_column)?;
        write!(f, "{}.{}", self.last_line, self.last_column)
    }
}

impl TextLocation for LineSpan {
    fn seek_start(&self, cursor: &mut TextCursor<'_>) -> usize {
        cursor.seek_line(self.first_line.max(1) as usize, self.first_column.max(1) as usize);
        let mut end = *cursor;
        end.seek_line(self.last_line.max(1) as usize, self.last_column.max(1) as usize);
        end.offset
    }
}

impl Location for LineSpan {
    fn to(&self, last: &Self) -> Self {
        LineSpan { first_line: self.first_line, first_column: self.first_column, ..*last }
    }

    #[cfg(not(without = "rule_spans"))]
    fn before(&self) -> Self {
        LineSpan { last_line: self.first_line, last_column: self.first_column, ..*self }
    }

    fn after(&self) -> Self {
        LineSpan { first_line: self.last_line, first_column: self.last_column, ..*self }
    }
}
