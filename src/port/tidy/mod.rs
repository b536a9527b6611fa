//! Makes the functions of a port pass rustc's lints without a blanket `allow`.
//!
//! The writer gives every variable a first value, and every `return` its keyword. These passes read
//! the Rust that it wrote, and take away what a person would not have written. What is left for
//! rustc to warn of was in the C, such as a dead store; that function gets an `allow` for that lint.

mod endings;
mod flow;
mod variables;

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use syn::parse::Parse;
use syn::spanned::Spanned;

use super::c::{NEVER_RETURN, Program};
use crate::analysis;
use crate::limits::Limits;
use flow::Flow;

/// The edits of one pass, to the text that it read.
struct Changes<'t> {
    text: &'t str,
    edits: Vec<(Range<usize>, String)>,
}

type Lints = BTreeSet<&'static str>;

/// `items` is Rust that stands outside functions. If it has a refusal that syn cannot read, it
/// stays as it is.
pub fn tidied(items: String, program: &Program) -> String {
    let endings: HashSet<&str> =
        NEVER_RETURN.into_iter().filter(|name| program.defined_function(name).is_none()).collect();
    let limits = &program.limits;
    let items = for_each_function(items, limits, |function, changes| {
        endings::drop_unreachable_end(&Flow::of(function, &endings), changes);
    });
    let items = for_each_function(items, limits, endings::drop_last_returns);
    for_each_function(items, limits, |function, changes| {
        let lints = variables::tidy(&Flow::of(function, &endings), changes);
        changes.allow(function, &lints);
    })
}

fn for_each_function(
    text: String,
    limits: &Limits,
    pass: impl Fn(&syn::ItemFn, &mut Changes<'_>),
) -> String {
    let Ok(file) = analysis::parse_rust(syn::File::parse, &text, limits) else { return text };
    let mut changes = Changes { text: &text, edits: Vec::new() };
    for item in &file.items {
        if let syn::Item::Fn(function) = item {
            pass(function, &mut changes);
        }
    }
    changes.applied()
}

fn extent(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

impl Changes<'_> {
    fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.edits.push((range, text.into()));
    }

    /// Takes the blanks before it too, and its line if it was alone there.
    fn remove_statement(&mut self, range: Range<usize>) {
        let before = self.text[..range.start].trim_end_matches([' ', '\t']);
        let after = self.text[range.end..].trim_start_matches([' ', '\t']);
        let end = self.text.len() - after.len();
        let range = match (before.ends_with('\n'), after.starts_with('\n')) {
            (true, true) => before.len()..end + 1,
            (true, false) => range.start..end,
            (false, _) => before.len()..range.end,
        };
        self.replace(range, "");
    }

    fn allow(&mut self, function: &syn::ItemFn, lints: &Lints) {
        if lints.is_empty() {
            return;
        }
        let start = extent(function).start;
        let before = &self.text[self.text[..start].rfind('\n').map_or(0, |end| end + 1)..start];
        let gap = if before.trim().is_empty() { format!("\n{before}") } else { " ".to_owned() };
        let names = Vec::from_iter(lints.iter().copied()).join(", ");
        self.replace(start..start, format!("#[allow({names})]{gap}"));
    }

    fn applied(mut self) -> String {
        self.edits.sort_by_key(|edit| (edit.0.start, edit.0.end));
        let (mut text, mut copied) = (String::new(), 0);
        for (range, new) in &self.edits {
            // Two removed statements may both claim the blank between them.
            text += &self.text[copied..range.start.max(copied)];
            text += new;
            copied = range.end.max(copied);
        }
        text + &self.text[copied..]
    }
}

/// As rustc's lint has it.
pub fn is_snake_case(name: &str) -> bool {
    !name.contains(char::is_uppercase) && !name.trim_matches('_').contains("__")
}

pub fn is_camel_case(name: &str) -> bool {
    let name = name.trim_matches('_');
    !name.starts_with(char::is_lowercase) && !name.contains('_')
}
