//! Text that follows the author's layout: each statement goes on the line that it had, with the
//! indentation that it had, and the comments stay between them.

use crate::source::{Source, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Every line keeps its number, so that rustc's messages and panics hold for the C.
    Matching,
    /// Lines that have nothing left on them go.
    Tidy,
    /// All on one line, without comments.
    Flat,
}

pub struct Page<'a> {
    source: &'a Source,
    layout: Layout,
    /// Those that are still to come.
    comments: &'a [Span],
    region: Span,
    text: String,
    /// The line of the source that the text has reached.
    line: usize,
    ends_in_comment: bool,
}

/// Where a brace was opened.
#[derive(Clone, Copy)]
pub struct Opening(usize);

impl<'a> Page<'a> {
    pub fn new(source: &'a Source, layout: Layout, comments: &'a [Span], region: Span) -> Page<'a> {
        let index = |offset: usize| comments.partition_point(|comment| comment.start < offset);
        let comments = if layout == Layout::Flat {
            &[]
        } else {
            &comments[index(region.start)..index(region.end)]
        };
        let (text, line) = (String::new(), source.line_of(region.start));
        Page { source, layout, comments, region, text, line, ends_in_comment: false }
    }

    /// Goes to where the C at `offset` was.
    pub fn at(&mut self, offset: usize) {
        self.comments_before(offset);
        self.move_to(offset);
    }

    pub fn comments_before(&mut self, offset: usize) {
        while let Some(comment) = self.comments.first().filter(|comment| comment.start < offset) {
            let text = comment_in_rust(&self.source.text[comment.range()]);
            self.move_to(comment.start);
            self.put(&text);
            self.line += text.matches('\n').count();
            self.ends_in_comment = text.starts_with("//");
            self.comments = &self.comments[1..];
        }
    }

    fn move_to(&mut self, offset: usize) {
        let is_inside = (self.region.start..=self.region.end).contains(&offset);
        if self.layout == Layout::Flat || !is_inside || self.source.line_of(offset) <= self.line {
            return;
        }
        let line = self.source.line_of(offset);
        let text_of = |line: usize| &self.source.text[self.source.line_span(line).range()];
        let follows_blank = line > self.line + 1 && text_of(line - 1).trim().is_empty();
        let count = match self.layout {
            Layout::Matching => line - self.line,
            _ => 1 + usize::from(follows_blank && offset < self.region.end),
        };
        self.text += &"\n".repeat(count);
        self.text += indentation(text_of(line));
        (self.line, self.ends_in_comment) = (line, false);
    }

    pub fn put(&mut self, text: &str) {
        if self.ends_in_comment {
            self.break_line(self.text.len());
        } else if !self.text.ends_with([' ', '\t', '\n']) && !text.starts_with([';', ',']) {
            self.text.push(' ');
        }
        self.text += text;
    }

    /// Ends the line if there is code on it, and lines need not keep their numbers.
    pub fn fresh_line(&mut self) {
        if self.layout == Layout::Tidy && self.text.ends_with([';', '}']) {
            self.break_line(self.text.len());
        }
    }

    /// Puts text that opens a brace.
    pub fn open(&mut self, text: &str) -> Opening {
        self.put(text);
        Opening(self.text.len() - text.len())
    }

    /// Puts something that the C did not have here, on a line of its own if the block has several.
    pub fn add(&mut self, opening: Opening, text: &str) {
        if self.has_lines_since(opening) {
            self.break_line(self.text.len());
        }
        self.put(text);
    }

    /// Puts text that closes a brace.
    pub fn close(&mut self, opening: Opening, text: &str) {
        if self.has_lines_since(opening) {
            self.break_line(opening.0);
        }
        self.put(text);
    }

    /// Likewise, where the C that ends at `end` ended.
    pub fn close_at(&mut self, opening: Opening, end: usize, text: &str) {
        self.comments_before(end);
        if self.layout == Layout::Matching {
            self.move_to(end.saturating_sub(1));
        }
        self.close(opening, text);
        if (self.region.start..=self.region.end).contains(&end) && self.layout == Layout::Tidy {
            self.line = self.line.max(self.source.line_of(end.saturating_sub(1)));
        }
    }

    /// After a branch on one line, goes to the line of the `else` in this `gap` of the C.
    pub fn before_else(&mut self, branch: Opening, gap: Span) {
        let gap = self.source.clamp(gap);
        let offset = self.source.text[gap.range()].rfind("else");
        if let Some(offset) = offset.filter(|_| !self.has_lines_since(branch)) {
            self.at(gap.start + offset);
        }
    }

    pub fn insert(&mut self, opening: Opening, text: &str) {
        self.text.insert_str(opening.0, text);
    }

    fn has_lines_since(&self, opening: Opening) -> bool {
        self.layout == Layout::Tidy && self.text[opening.0..].contains('\n')
    }

    /// The new line is indented like the one at `model` in the text.
    fn break_line(&mut self, model: usize) {
        let start = self.text[..model].rfind('\n').map_or(0, |end| end + 1);
        self.text = format!("{}\n{}", self.text, indentation(&self.text[start..]));
        self.line += usize::from(self.layout == Layout::Matching);
        self.ends_in_comment = false;
    }

    pub fn ends_with(&self, character: char) -> bool {
        self.text.ends_with(character)
    }

    pub fn finish(mut self) -> String {
        self.at(self.region.end);
        self.put("");
        self.text
    }
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Rust's comments nest, and some are documentation, which must have something to document.
fn comment_in_rust(comment: &str) -> String {
    let (opener, inside) = comment.split_at(2);
    let inside: Vec<String> = inside.split('\n').map(crate::rust::comment).collect();
    let space = |is_needed: bool| if is_needed { " " } else { "" };
    if opener == "//" {
        let is_doc = inside[0].starts_with(['/', '!']) && !inside[0].starts_with("//");
        return format!("//{}{}", space(is_doc), inside.join("\n// "));
    }
    let inside = inside.join("\n");
    let inside = inside.strip_suffix("*/").unwrap_or(&inside).replace("/*", "/ *");
    let is_doc = inside.starts_with(['*', '!']) && !inside.starts_with("**");
    format!("/*{}{inside}{}*/", space(is_doc), space(inside.ends_with('/')))
}

/// C in a comment of one line.
pub fn quoted(c: &str) -> String {
    let line = c.split_whitespace().collect::<Vec<_>>().join(" ");
    format!("/* {} */", crate::rust::comment(&line).replace("/*", "/ *").replace("*/", "* /"))
}
