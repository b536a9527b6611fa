//! A parser's moves in words, for `-t` and `--trace`.

use crate::internal::*;

impl Step<'_> {
    pub fn describe_stack(&self, names: &[&str]) -> String {
        let mut words = Vec::new();
        for &(symbol, state) in self.stack {
            words.extend(symbol.map(|symbol| names[symbol].to_owned()));
            words.extend(state.map(|state| state.to_string()));
        }
        words.join(" ")
    }

    pub fn describe_event(&self, names: &[&str]) -> String {
        match self.event {
            Event::Shift { token, state } => {
                format!("shift {}, go to state {}", names[token], state)
            }
            Event::Reduce { rule, left, length } => {
                let right =
                    self.stack[self.stack.len() - length..].iter().filter_map(|entry| entry.0);
                let right: Vec<&str> = right.map(|symbol| names[symbol]).collect();
                let right = if length == 0 { "%empty".to_owned() } else { right.join(" ") };
                format!("reduce by rule {}, {}: {}", rule, names[left], right)
            }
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
    pub is_on: bool,
}

impl Debugger {
    pub fn new(names: &'static [&'static str]) -> Self {
        Debugger { names, is_on: std::env::var_os("YYDEBUG").is_some_and(|level| level != "0") }
    }

    pub fn show(&self, step: &Step<'_>) {
        let line =
            format!("[{}] {}\n", step.describe_stack(self.names), step.describe_event(self.names));
        // A trace that cannot be written must not end the parse.
        let _ = std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes());
    }
}
