//! The pieces that every section of the page is made of.

use std::collections::HashMap;
use std::fmt::{self, Display, Write};

use crate::diagnostics::counted;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::lr::StateId;
use crate::report::Text;

/// A longer list is folded.
const MOST_UNFOLDED: usize = 24;
const BYTES_PER_ENTRY: usize = 8;
/// The browser lays out only the batches of sections that are in sight.
const BATCH: usize = 25;

pub struct Page<'a> {
    out: &'a mut Text,
    pub grammar: &'a Grammar,
    /// The folded lists, each with its number.
    lists: HashMap<Vec<Entry>, usize>,
    /// About what they will take in the page.
    size_of_lists: usize,
}

/// A symbol, a state, or a symbol and the state that it leads to.
pub type Entry = (Option<SymbolId>, Option<StateId>);

/// Text that stays text, in an element or an attribute.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            _ => f.write_char(if c.is_control() && c != '\n' { ' ' } else { c }),
        })
    }
}

impl Write for Page<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text)
    }
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut Text, grammar: &'a Grammar) -> Page<'a> {
        Page { out, grammar, lists: HashMap::new(), size_of_lists: 0 }
    }

    /// A nonterminal links to its rules.
    pub fn symbol(&mut self, symbol: SymbolId) -> fmt::Result {
        let name = Escaped(self.grammar.name(symbol));
        if self.grammar.is_token(symbol) {
            return write!(self, "{name}");
        }
        write!(self, "<a href=\"#symbol-{symbol}\">{name}</a>")
    }

    pub fn state(&mut self, state: StateId) -> fmt::Result {
        write!(self, "<a href=\"#state-{state}\">{state}</a>")
    }

    /// A line with its number, and perhaps a dot.
    pub fn rule(&mut self, id: RuleId, dot: Option<usize>) -> fmt::Result {
        let rule = &self.grammar.rules[id];
        write!(self, "<small>{id:5}</small> ")?;
        self.symbol(rule.lhs)?;
        self.write_str(if rule.rhs.is_empty() { ": ε" } else { ":" })?;
        for (position, &symbol) in rule.rhs.iter().enumerate() {
            self.write_str(if dot == Some(position) { " <b>•</b> " } else { " " })?;
            self.symbol(symbol)?;
        }
        self.write_str(if dot == Some(rule.rhs.len()) { " <b>•</b>\n" } else { "\n" })
    }

    /// A term of a `<dl>`, in HTML, and its entries. Nothing, if there are none.
    pub fn list(
        &mut self,
        term: &str,
        noun: &str,
        entries: impl Iterator<Item = Entry>,
    ) -> fmt::Result {
        let entries: Vec<Entry> = entries.collect();
        if entries.is_empty() {
            return Ok(());
        }
        write!(self, "<dt>{term}<dd>")?;
        if entries.len() > MOST_UNFOLDED {
            let (count, next) = (counted(entries.len(), noun), self.lists.len());
            let size = entries.len() * BYTES_PER_ENTRY;
            let number = *self.lists.entry(entries).or_insert(next);
            self.size_of_lists += if number == next { size } else { 0 };
            self.out.has_room(self.size_of_lists)?;
            return writeln!(
                self,
                "<details data-list=\"{number}\"><summary>{count}</summary></details>"
            );
        }
        for (symbol, state) in entries {
            symbol.map_or(Ok(()), |symbol| self.symbol(symbol))?;
            self.write_str(if symbol.is_some() && state.is_some() {
                "\u{a0}→\u{a0}"
            } else {
                ""
            })?;
            state.map_or(Ok(()), |state| self.state(state))?;
            self.write_str("\u{a0}\u{a0} ")?;
        }
        writeln!(self)
    }

    pub fn symbols(&mut self, term: &str, symbols: impl Iterator<Item = SymbolId>) -> fmt::Result {
        self.list(term, "symbol", symbols.map(|symbol| (Some(symbol), None)))
    }

    pub fn states(&mut self, term: &str, states: impl Iterator<Item = StateId>) -> fmt::Result {
        self.list(term, "state", states.map(|state| (None, Some(state))))
    }

    pub fn sections<T: Copy>(
        &mut self,
        subjects: impl Iterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> fmt::Result,
    ) -> fmt::Result {
        let subjects: Vec<T> = subjects.collect();
        let class = if subjects.len() > 4 * BATCH { " class=\"batch\"" } else { "" };
        for batch in subjects.chunks(BATCH) {
            writeln!(self, "<div{class}>")?;
            batch.iter().try_for_each(|&subject| write(self, subject))?;
            writeln!(self, "</div>")?;
        }
        Ok(())
    }

    /// The script, after its data.
    pub fn finish(self) -> fmt::Result {
        let Page { out, grammar, lists, .. } = self;
        write!(out, "<script>\nconst tokenCount = {};\nconst names = [", grammar.token_count)?;
        for symbol in grammar.symbols.iter() {
            out.write_char('"')?;
            for unit in symbol.name.encode_utf16() {
                match u8::try_from(unit).map(char::from) {
                    Ok(c) if c.is_ascii_alphanumeric() || "_'".contains(c) => out.write_char(c)?,
                    _ => write!(out, "\\u{unit:04x}")?,
                }
            }
            out.write_str("\",")?;
        }
        writeln!(out, "];\nconst lists = [")?;
        let mut lists: Vec<(Vec<Entry>, usize)> = lists.into_iter().collect();
        lists.sort_unstable_by_key(|list| list.1);
        for (entries, _) in lists {
            out.write_char('"')?;
            for (symbol, state) in entries {
                symbol.map_or(Ok(()), |symbol| write!(out, "{symbol}"))?;
                state.map_or(Ok(()), |state| write!(out, ":{state}"))?;
                out.write_char(' ')?;
            }
            out.write_str("\",\n")?;
        }
        writeln!(out, "];\n{}</script>\n</html>", include_str!("page.js"))
    }
}
