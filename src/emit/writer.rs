//! Builds indented Rust source, and escapes text from a grammar for use in comments.

use std::fmt::{Arguments, Display, Write};

pub use crate::rust::comment;

/// Silences lints in generated code, which the user cannot change and which is partly unused. The
/// groups are listed because `warnings` does not cover a lint that a crate denies.
pub const ALLOW: &str = "#[allow(warnings, unused, nonstandard_style, clippy::all)]";

/// A line of a list ends once it is this long.
const WIDTH: usize = 88;

#[derive(Default)]
pub struct Code {
    text: String,
    depth: usize,
    /// A buffer for formatting, which saves an allocation in each `emit!`.
    draft: String,
    private_impls: Option<Box<Code>>,
}

/// Writes lines, as `format!` takes them.
macro_rules! emit {
    ($code:expr) => { $code.lines("") };
    ($code:expr, $($format:tt)+) => { $code.formatted(format_args!($($format)+)) };
}
pub(super) use emit;

impl Code {
    /// Preallocates room for a small parser, since growing the buffer would be a noticeable part of
    /// the run time.
    pub fn for_a_file() -> Code {
        Code { text: String::with_capacity(256 << 10), ..Code::default() }
    }

    /// Indents each line by the brackets that the lines before it ended with.
    pub fn lines(&mut self, text: &str) {
        for line in text.split('\n').map(str::trim_ascii) {
            if line.is_empty() && self.depth > 0 && self.text.ends_with("{\n") {
                continue;
            }
            if let [b'}' | b']' | b')', ..] = line.as_bytes() {
                self.depth = self.depth.saturating_sub(1);
            }
            if !line.is_empty() {
                (0..self.depth).for_each(|_| self.text.push_str("    "));
            }
            self.text.push_str(line);
            self.text.push('\n');
            let opens =
                matches!(line.as_bytes(), [.., b'{' | b'[' | b'(']) || has_remark_after_brace(line);
            if opens && !line.starts_with("//") {
                self.depth += 1;
            }
        }
    }

    pub fn formatted(&mut self, text: Arguments<'_>) {
        let mut draft = std::mem::take(&mut self.draft);
        draft.clear();
        append(&mut draft, text);
        self.lines(&draft);
        self.draft = draft;
    }

    /// Where the `impl`s of private types are gathered, so that one `ALLOW` covers them all.
    pub fn private_impls(&mut self) -> &mut Code {
        self.private_impls.get_or_insert_default()
    }

    /// Writes what has been gathered. A module would change what the grammar's paths mean, and a
    /// constant's block does not.
    pub fn write_private_impls(&mut self) {
        let Some(impls) = self.private_impls.take() else { return };
        self.lines(&format!("\n// The parser's inner workings.\n{ALLOW}"));
        self.text.extend(["const _: () = {\n", impls.text.trim_start(), "};\n"]);
    }

    pub fn verbatim(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Writes comma-separated items, as many to a line as fit.
    pub fn list<T: Display>(&mut self, items: impl IntoIterator<Item = T>) {
        let mut line = String::new();
        for item in items {
            append(&mut line, format_args!("{item}, "));
            if line.len() >= WIDTH {
                self.lines(&line);
                line.clear();
            }
        }
        if !line.is_empty() {
            self.lines(&line);
        }
    }

    /// Writes a list between an `opener` and a `closer`, all on one line if the list is short.
    pub fn enclosed<T: Display>(
        &mut self,
        opener: &str,
        items: impl IntoIterator<Item = T>,
        closer: &str,
    ) {
        let (mut items, mut first, mut length) = (items.into_iter(), Vec::new(), 0);
        while length < WIDTH {
            let Some(item) = items.next() else {
                return emit!(self, "{opener}{}{closer}", joined(first, ", "));
            };
            length += item.to_string().len() + ", ".len();
            first.push(item);
        }
        self.lines(opener);
        self.list(first.into_iter().chain(items));
        self.lines(closer);
    }

    /// Writes a struct field whose value is a slice.
    pub fn field<T: Display>(&mut self, name: &str, items: impl IntoIterator<Item = T>) {
        self.enclosed(&format!("{name}: &["), items, "],");
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// Whether the line is like `3 => { // NUMBER`.
fn has_remark_after_brace(line: &str) -> bool {
    line.contains('/') && line.split_once(" // ").is_some_and(|(code, _)| code.ends_with('{'))
}

/// Formats text as inline code for a doc comment.
pub fn doc_code(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{pad}{}{pad}{fence}", comment(text))
}

/// A pattern such as `3 | 5..=9`, for numbers in ascending order.
pub fn pattern(numbers: impl IntoIterator<Item = u32>) -> String {
    let numbers: Vec<u32> = numbers.into_iter().collect();
    let run = |run: &[u32]| match run {
        [first, _, .., last] => format!("{first}..={last}"),
        _ => joined(run, " | "),
    };
    joined(numbers.chunk_by(|a, b| a + 1 == *b).map(run), " | ")
}

pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, between: &str) -> String {
    let mut text = String::new();
    for (index, item) in items.into_iter().enumerate() {
        text += if index == 0 { "" } else { between };
        append(&mut text, format_args!("{item}"));
    }
    text
}

fn append(text: &mut String, more: Arguments<'_>) {
    text.write_fmt(more).expect("a string takes any text");
}
