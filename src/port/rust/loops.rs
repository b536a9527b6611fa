//! Loops.

use super::code::Level;
use super::{Around, Writer};
use crate::port::c::{INT, Statement, StatementKind};
use crate::port::plan::Counting;
use crate::source::Span;

impl Writer<'_> {
    pub(super) fn any_loop(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Loop { condition, step, body } => {
                self.begin_loop(statement.span);
                let head = match condition.as_ref().filter(|one| !self.program.is_true(one)) {
                    Some(condition) => format!("while {} {{", self.condition(condition)),
                    None => "loop {".to_owned(),
                };
                let step = step.as_ref().map(|step| self.step(step));
                self.repeat(&head, body, step.unwrap_or_default());
            }
            StatementKind::Do(body, condition) => match self.program.integer(condition) {
                Some(0) if !body.breaks() && !body.continues() => self.statement(body),
                _ => {
                    let last = format!("if {} {{ break; }}", self.test(condition, false));
                    self.repeat("loop {", body, last);
                }
            },
            _ => unreachable!("it is a loop"),
        }
    }

    pub(super) fn range_in<'s>(&self, statement: &'s Statement) -> Option<Counting<'s>> {
        let counting = self.plan.counting(self.program, statement);
        counting.filter(|one| self.plan.counters.contains(&one.counter))
    }

    pub(super) fn range_loop(&mut self, counting: &Counting<'_>, span: Span) {
        self.begin_loop(span);
        let (first, last) = (self.value(counting.first), self.value(counting.last));
        // Rust must know the counter's type before it sees a method of it.
        let is_named =
            counting.body.all_exprs().any(|expr| expr.variable() == Some(counting.counter));
        let needs_type = first.exact.is_some() && (is_named || counting.first.of_type != INT);
        let last = if needs_type { last.exact() } else { last };
        let (first, last) = (first.at(Level::Sum), last.at(Level::Sum));
        let range = match counting.comparison {
            "<" => format!("{first}..{last}"),
            "<=" => format!("{first}..={last}"),
            _ => format!("({last}..={first}).rev()"),
        };
        let head = format!("for {} in {range} {{", self.names.variables[counting.counter]);
        self.repeat(&head, counting.body, String::new());
    }

    fn begin_loop(&mut self, span: Span) {
        if self.source.text[self.source.clamp(span).range()].contains('\n') {
            self.page.fresh_line();
        }
    }

    /// A loop. `last` ends each round, also one that is cut short by `continue`.
    fn repeat(&mut self, head: &str, body: &Statement, last: String) {
        let (opening, depth) = (self.page.open(head), self.around.len());
        let next = (!last.is_empty() && body.continues()).then(|| format!("'round{depth}"));
        if let Some(label) = &next {
            self.page.put(&format!("{label}: {{"));
        }
        self.around.push(Around::Loop { is_labelled: false, next: next.clone() });
        // C needs a statement for a body, and `continue;` is a way to give none.
        match self.contents(body) {
            [Statement { kind: StatementKind::Continue, .. }] if next.is_none() => {}
            list => self.statements(list),
        }
        self.page.comments_before(body.span.end);
        for text in
            next.map(|_| "}").into_iter().chain(Some(&*last).filter(|last| !last.is_empty()))
        {
            self.page.add(opening, text);
        }
        self.page.close_at(opening, body.span.end, "}");
        if let Some(Around::Loop { is_labelled: true, .. }) = self.around.pop() {
            self.page.insert(opening, &format!("'loop{depth}: "));
        }
    }
}
