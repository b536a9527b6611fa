//! A parser's moves in words, for `-t` and `--trace`.

use crate::internal::*;

impl Entry {
    pub fn describe(self, names: &[&str]) -> String {
        match self {
            Entry::Symbol(symbol) | Entry::Part(symbol, 0) => names[symbol].to_owned(),
            Entry::State(state) => state.to_string(),
            Entry::Part(symbol, number) => format!("{}'{}", names[symbol], number),
            Entry::Rule(rule) => format!("{{{}}}", rule),
        }
    }
}

fn describe_entries(entries: &[Entry], names: &[&str]) -> String {
    entries.iter().map(|entry| entry.describe(names)).collect::<Vec<_>>().join(" ")
}

impl Step<'_> {
    pub fn describe_stack(&self, names: &[&str]) -> String {
        describe_entries(self.stack, names)
    }

    pub fn describe_event(&self, names: &[&str]) -> String {
        let right = if self.right.is_empty() {
            "%empty".to_owned()
        } else {
            describe_entries(self.right, names)
        };
        match self.event {
            Event::Shift { token, state } => {
                format!("shift {}, go to state {}", names[token], state)
            }
            Event::Insert { token, state } => {
                format!("insert {}, go to state {}", names[token], state)
            }
            Event::Reduce { rule, left } => {
                format!("reduce by rule {}, {}: {}", rule, names[left], right)
            }
            Event::Predict(left) => format!("predict {}: {}", left.describe(names), right),
            Event::Match { token } => format!("match {}", names[token]),
            Event::Error => "error".to_owned(),
            Event::Pop => "pop".to_owned(),
            Event::Skip { token } => format!("discard {}", names[token]),
            Event::Accept => "accept".to_owned(),
        }
    }
}

/// Writes each move to standard error, if the environment sets `YYDEBUG` to other than 0.
pub struct Debugger {
    names: &'static [&'static str],
    is_on: bool,
}

impl Debugger {
    pub fn new(names: &'static [&'static str]) -> Self {
        Debugger { names, is_on: std::env::var_os("YYDEBUG").is_some_and(|level| level != "0") }
    }
}

impl Observer for Debugger {
    fn is_tracing(&self) -> bool {
        self.is_on
    }

    fn trace(&mut self, step: &Step<'_>) {
        let line =
            format!("[{}] {}\n", step.describe_stack(self.names), step.describe_event(self.names));
        // A trace that cannot be written must not end the parse.
        let _ = std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes());
    }
}
