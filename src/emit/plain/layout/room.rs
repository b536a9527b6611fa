//! The room that a piece of code has on its line, and rustfmt's default limits.

pub const WIDEST_LINE: usize = 100;
/// For the items of a call, a tuple or an array, and for a chain of methods.
pub const WIDEST_LIST: usize = 60;
/// For the fields of a struct on one line.
pub const WIDEST_FIELDS: usize = 18;
/// For `if a { b } else { c }` and `let a = b else { c };` on one line.
pub const WIDEST_ELSE: usize = 50;
pub const TAB: usize = 4;

#[derive(Clone, Copy)]
pub struct Room {
    /// The indentation of the line.
    pub indent: usize,
    pub column: usize,
    /// How many columns the first line may take.
    pub width: usize,
    /// The items of a pattern may take a whole line, and never fill several.
    pub is_for_pattern: bool,
}

impl Room {
    pub fn line(indent: usize) -> Room {
        Room {
            indent,
            column: indent,
            width: WIDEST_LINE.saturating_sub(indent),
            is_for_pattern: false,
        }
    }

    /// A whole line that is indented once more.
    pub fn nested(self) -> Room {
        Room { is_for_pattern: self.is_for_pattern, ..Room::line(self.indent + TAB) }
    }

    pub fn for_pattern(self) -> Room {
        Room { is_for_pattern: true, ..self }
    }

    /// The limit for the items of a list on one line.
    pub fn widest_list(self) -> usize {
        if self.is_for_pattern { WIDEST_LINE } else { WIDEST_LIST }
    }

    /// The same, with the columns kept free that this room keeps free at the end of its line.
    pub fn continued(self) -> Option<Room> {
        self.nested().less(WIDEST_LINE.saturating_sub(self.column + self.width))
    }

    /// Keeps some columns free at the end.
    pub fn less(self, columns: usize) -> Option<Room> {
        Some(Room { width: self.width.checked_sub(columns)?, ..self })
    }

    pub fn skip(self, columns: usize) -> Option<Room> {
        Room { column: self.column + columns, ..self }.less(columns)
    }

    /// What is left once the text is written.
    pub fn after(self, text: &str) -> Option<Room> {
        match text.rsplit_once('\n') {
            None => self.skip(width(text)),
            Some((_, last)) => {
                let (column, end) = (width(last), self.column + self.width);
                Some(Room { column, width: end.checked_sub(column)?, ..self })
            }
        }
    }

    /// The text, if its first line fits.
    pub fn holding(self, text: String) -> Option<String> {
        (width(first_line(&text)) <= self.width).then_some(text)
    }

    /// A line end, and this room's indentation.
    pub fn new_line(self) -> String {
        format!("\n{}", " ".repeat(self.indent))
    }
}

pub fn width(text: &str) -> usize {
    text.chars().count()
}

pub fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

pub fn is_one_line(text: &str) -> bool {
    !text.contains('\n')
}

/// Whether the last line has only closing brackets, so that more may follow on it.
pub fn ends_in_brackets(text: &str) -> bool {
    text.rsplit('\n').next().unwrap_or_default().chars().all(|one| " ()]}?>".contains(one))
}

/// Whether a right side or an arm's body looks better on a line of its own, as `below`.
pub fn is_better_below(beside: &str, below: &str) -> bool {
    let opens = |text: &str, bracket| first_line(text).ends_with(bracket);
    is_one_line(below)
        || beside.lines().count() > below.lines().count() + 1
        || ['(', '{', '['].into_iter().any(|one| opens(beside, one) && !opens(below, one))
}
