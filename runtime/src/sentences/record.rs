//! Records the moves of one parse, for its result and for `--trace`.

use crate::internal::*;

/// What the parse of one sentence did.
pub struct ParseRecord<'n> {
    names: &'n [&'n str],
    pub reductions: Vec<usize>,
    pub is_ambiguous: bool,
    /// When tracing: the stack, how many tokens were consumed, and the move.
    steps: Option<Vec<(String, usize, String)>>,
    consumed: usize,
}

impl<'n> ParseRecord<'n> {
    pub fn new(names: &'n [&'n str], traces: bool) -> Self {
        let steps = traces.then(Vec::new);
        ParseRecord { names, reductions: Vec::new(), is_ambiguous: false, steps, consumed: 0 }
    }

    /// The note that the input was ambiguous, for a JSON object and for text. Both are empty if it
    /// was not.
    pub fn ambiguity_notes(&self) -> [&'static str; 2] {
        let notes = [",\"ambiguous\":true", "the input is ambiguous, and this is Yacc's choice\n"];
        if self.is_ambiguous { notes } else { [""; 2] }
    }

    /// The trace as a table of stack, input and action. A row shows at most `most_words` of the
    /// input.
    pub fn table(&self, words: &[&str], end: &str, most_words: usize) -> String {
        let Some(steps) = &self.steps else { return String::new() };
        let mut rows = vec![("Stack", "Input".to_owned(), "Action")];
        for (stack, consumed, event) in steps {
            let ahead = words.get(*consumed..).unwrap_or_default();
            let last = if ahead.len() > most_words { "..." } else { end };
            let input: Vec<&str> =
                ahead.iter().take(most_words).copied().chain(Some(last)).collect();
            rows.push((stack, input.join(" "), event));
        }
        let width = |text: &str| text.chars().count();
        let widest = rows.iter().map(|row| width(row.0) + width(&row.1)).max().unwrap_or(0);
        let line = |(stack, input, event): &(&str, String, &str)| {
            let gap = " ".repeat(widest + 2 - width(stack) - width(input));
            format!("{}{}{}  {}\n", stack, gap, input, event)
        };
        rows.iter().map(line).collect()
    }
}

impl Observer for ParseRecord<'_> {
    fn reduced(&mut self, rule: usize) {
        self.reductions.push(rule);
    }

    fn is_tracing(&self) -> bool {
        self.steps.is_some()
    }

    fn trace(&mut self, step: &Step<'_>) {
        if let Some(steps) = &mut self.steps {
            steps.push((
                step.describe_stack(self.names),
                self.consumed,
                step.describe_event(self.names),
            ));
        }
        if let Event::Shift { token, .. } | Event::Match { token } | Event::Skip { token } =
            step.event
        {
            self.consumed += usize::from(token != ERROR);
        }
    }
}
