//! The limits on a run's time and memory, whatever the input. Each has a name by which it can be
//! raised, and the error for exceeding it gives that name.

use std::ops::{Index, IndexMut};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::diagnostics::{Diagnostic, Diagnostics};
use crate::source::Span;

/// Something that an input can have too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of one file
    FileSize,
    /// The depth of shorthands, of patterns, of C, and of rules that are rewritten for top-down use
    Nesting,
    /// Tokens and nonterminals, with those that shorthands stand for
    Symbols,
    /// Rules, with those that shorthands stand for
    Rules,
    /// The bytes of all rules written out, with what shorthands and parameterised rules expand to
    Expansion,
    /// The states of an LR automaton, of which a large one counts as several
    States,
    /// The conflicts that precedence leaves in an LR automaton
    Conflicts,
    /// The steps of rewriting a grammar for top-down use
    Rewriting,
    /// The characters of a scanner's patterns, with definitions and repetitions written out
    PatternSize,
    /// The states of a scanner, of which a large one counts as several
    ScannerStates,
    /// The tokens of a unit of C, and those that its macros expand to
    MacroTokens,
    /// The depth of `#include`
    IncludeDepth,
    /// How often a file is included, in all
    Includes,
    /// The labels and `goto`s of one function in C
    Jumps,
    /// The bytes of a report, a graph or a web page
    ReportSize,
}

/// Each limit in the order of the enum, with its name, its default and its unit.
const TABLE: [(Limit, &str, usize, &str); 15] = [
    (Limit::FileSize, "file-size", 16 << 20, "bytes"),
    (Limit::Nesting, "nesting", 500, "levels"),
    (Limit::Symbols, "symbols", 50_000, "symbols"),
    (Limit::Rules, "rules", 200_000, "rules"),
    (Limit::Expansion, "expansion", 10_000_000, "bytes"),
    (Limit::States, "states", 200_000, "states"),
    (Limit::Conflicts, "conflicts", 1_000_000, "conflicts"),
    (Limit::Rewriting, "rewriting", 10_000_000, "steps"),
    (Limit::PatternSize, "pattern-size", 1_000_000, "characters"),
    (Limit::ScannerStates, "scanner-states", 200_000, "states"),
    (Limit::MacroTokens, "macro-tokens", 2_000_000, "tokens"),
    (Limit::IncludeDepth, "include-depth", 64, "levels"),
    (Limit::Includes, "includes", 10_000, "files"),
    (Limit::Jumps, "jumps", 1_000, "labels and jumps"),
    (Limit::ReportSize, "report-size", 256 << 20, "bytes"),
];

impl Limit {
    /// As `--limit` spells it.
    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    #[cfg(feature = "cli")]
    pub(crate) fn all() -> impl Iterator<Item = Limit> + Clone {
        TABLE.iter().map(|row| row.0)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    most: [usize; TABLE.len()],
    /// Another thread sets this when it no longer wants the result.
    is_cancelled: Option<&'static AtomicBool>,
}

/// What a cancelled run unwinds with.
pub struct Cancelled;

impl Default for Limits {
    fn default() -> Limits {
        Limits { most: TABLE.map(|row| row.2), is_cancelled: None }
    }
}

impl Index<Limit> for Limits {
    type Output = usize;

    fn index(&self, limit: Limit) -> &usize {
        &self.most[limit as usize]
    }
}

impl IndexMut<Limit> for Limits {
    fn index_mut(&mut self, limit: Limit) -> &mut usize {
        &mut self.most[limit as usize]
    }
}

impl Limits {
    pub fn check(&self, limit: Limit, amount: usize) -> Result<(), Exceeded> {
        self.stop_if_cancelled();
        if amount > self[limit] { Err(self.exceeded(limit)) } else { Ok(()) }
    }

    #[cfg(feature = "lsp")]
    pub fn cancelled_by(self, flag: &'static AtomicBool) -> Limits {
        Limits { is_cancelled: Some(flag), ..self }
    }

    /// It unwinds, so that no pass needs a way out of its own. Every long loop checks some limit,
    /// or calls this.
    pub fn stop_if_cancelled(&self) {
        if self.is_cancelled.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            std::panic::resume_unwind(Box::new(Cancelled));
        }
    }

    pub fn exceeded(&self, limit: Limit) -> Exceeded {
        Exceeded { limit, allowed: self[limit] }
    }

    /// Runs `work` on a stack that has room for all the nesting that is allowed.
    pub fn with_stack<T: Send>(&self, work: impl FnOnce() -> T + Send) -> Result<T, String> {
        const FOR_A_LEVEL: usize = 64 << 10;
        const FOR_THE_REST: usize = 8 << 20;

        let levels = self[Limit::Nesting];
        let size = levels.saturating_mul(FOR_A_LEVEL).min(usize::MAX / 4) + FOR_THE_REST;
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(size).spawn_scoped(scope, work);
            let thread = thread.map_err(|error| {
                format!("cannot get a stack for {levels} levels of nesting: {error}")
            })?;
            Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    }
}

/// A limit that the input went past.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exceeded {
    limit: Limit,
    allowed: usize,
}

impl Exceeded {
    /// `the automaton is over the limit of 500 states`
    pub fn message(self, subject: &str) -> String {
        format!("{subject} is over the limit of {} {}", self.allowed, TABLE[self.limit as usize].3)
    }

    pub fn limit(self) -> Limit {
        self.limit
    }

    pub fn help(self) -> String {
        let (limit, name) = (self.limit, self.limit.name());
        format!("`--limit {name}=N` raises it, or in build.rs `limit(Limit::{limit:?}, n)`")
    }

    pub fn report<'d>(
        self,
        subject: &str,
        span: Span,
        diagnostics: &'d mut Diagnostics,
    ) -> &'d mut Diagnostic {
        diagnostics.error(span, self.message(subject)).help(self.help())
    }
}

#[cfg(test)]
mod tests {
    use super::TABLE;

    #[test]
    fn the_manual_has_each_with_its_default() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/limits.md");
        let manual = std::fs::read_to_string(path).unwrap().replace(',', "");
        for (place, (limit, name, default, unit)) in TABLE.into_iter().enumerate() {
            assert_eq!(limit as usize, place);
            assert!(manual.contains(&format!("| `{name}` | {default} {unit} |")), "{name}");
        }
    }
}
