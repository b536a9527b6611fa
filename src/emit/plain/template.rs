//! Fills in the template of the helper methods that a plain parser has instead of a runtime.
//!
//! A line that ends in `@if a !b` is kept if the flag `a` is set and `b` is not. On a line of its
//! own, that holds for all lines up to `@end`. `$name` is a hole, and a line that has only an
//! empty hole is dropped.

use std::collections::{HashMap, HashSet};

use super::block::indented;
use super::names::Names;

#[derive(Default)]
pub struct Template {
    flags: HashSet<&'static str>,
    holes: HashMap<&'static str, String>,
}

impl Template {
    pub fn flag(&mut self, name: &'static str, is_set: bool) {
        self.flags.extend(is_set.then_some(name));
    }

    pub fn hole(&mut self, name: &'static str, text: impl Into<String>) {
        self.holes.insert(name, text.into());
    }

    /// Fills in the template. The text of holes is copied unchanged, and names in the rest are
    /// changed if they clash with the user's.
    pub fn fill(&self, text: &str, names: &Names) -> String {
        let holds = |condition: &str| {
            let mut flags = condition.split_whitespace();
            flags.all(|flag| {
                self.flags.contains(flag.trim_start_matches('!')) != flag.starts_with('!')
            })
        };
        let (mut filled, mut sections) = (String::new(), Vec::new());
        for line in text.lines() {
            let (line, condition) = line.split_once("@if ").unwrap_or((line, ""));
            if line.is_empty() && !condition.is_empty() {
                sections.push(holds(condition));
            } else if line == "@end" {
                sections.pop();
            } else if holds(condition) && sections.iter().all(|&is_kept| is_kept) {
                let code = self.fill_holes(line.trim(), names);
                if line.is_empty() || !code.is_empty() {
                    filled += &(indented(&code, (line.len() - line.trim_start().len()) / 4) + "\n");
                }
            }
        }
        filled
    }

    fn fill_holes(&self, line: &str, names: &Names) -> String {
        let spelled = names.spell(line);
        let mut pieces = spelled.split('$');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let end =
                piece.find(|c: char| !c.is_ascii_lowercase() && c != '_').unwrap_or(piece.len());
            filled += &self.holes[&piece[..end]];
            filled += &piece[end..];
        }
        filled
    }
}
