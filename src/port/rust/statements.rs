//! Statements.

use super::Writer;
use super::page::Opening;
use crate::port::c::{Refusal, Statement, StatementKind, Storage};
use crate::source::Span;

impl Writer<'_> {
    /// The statements of one block, without its braces.
    pub(super) fn statements(&mut self, list: &[Statement]) {
        for (at, statement) in list.iter().enumerate() {
            if self.labelled(&list[at..]) || self.catching(&list[at..]) {
                return;
            }
            self.statement(statement);
        }
    }

    pub(super) fn statement(&mut self, statement: &Statement) {
        let span = statement.span;
        if !matches!(statement.kind, StatementKind::Empty | StatementKind::Label(_)) {
            self.page.at(span.start);
        }
        let text = match &statement.kind {
            StatementKind::Empty | StatementKind::Label(_) => return,
            StatementKind::Expr(expr) => self.effect(expr),
            StatementKind::Declare(id, _)
                if self.program.variables[*id].storage == Storage::StaticLocal =>
            {
                if !self.hoisted.contains(id) {
                    self.static_variable(*id);
                }
                return;
            }
            StatementKind::Declare(id, initializer) => self.declaration(*id, initializer.as_ref()),
            StatementKind::DeclareSized(id, length) => {
                let element =
                    self.program.variables[*id].of_type.element().expect("it is a pointer");
                let (element, length) = (self.of_type(element, span), self.value(length));
                format!(
                    "let {} = Local::<{element}>::several({length});",
                    self.names.variables[*id]
                )
            }
            // The first part of a `for` needs no block unless it declares something, and then
            // the name is used by nothing after it.
            StatementKind::Block(list)
                if list.last().is_some_and(|last| last.span == span && last.is_loop()) =>
            {
                return match self.range_in(statement) {
                    Some(counting) => self.range_loop(&counting, span),
                    None => self.statements(list),
                };
            }
            StatementKind::Block(_) => {
                let opening = self.page.open("{");
                return self.body(opening, statement, "}");
            }
            StatementKind::If(..) => return self.choice(statement),
            StatementKind::Loop { .. } | StatementKind::Do(..) => return self.any_loop(statement),
            StatementKind::Switch(value, list) => return self.switch(value, list, span),
            StatementKind::Case(_) => {
                self.refuse(Refusal::new(span, "this is not in a `switch`")).text + ";"
            }
            StatementKind::Goto(label) => self.goto(label, span) + ";",
            StatementKind::Break => self.leave(true, span) + ";",
            StatementKind::Continue => self.leave(false, span) + ";",
            StatementKind::Return(value) => self.give_back(value.as_ref(), span),
            StatementKind::Refused(refusal) => self.refuse_all(span, refusal.clone()).text + ";",
        };
        if !text.is_empty() {
            self.page.put(&text);
        }
    }

    /// The statements of a block. A `for` over a range is one statement, though it is read as a block.
    pub(super) fn contents<'s>(&self, block: &'s Statement) -> &'s [Statement] {
        if self.range_in(block).is_some() { std::slice::from_ref(block) } else { block.list() }
    }

    /// The inside of a brace that is open, and what closes it.
    pub(super) fn body(&mut self, opening: Opening, body: &Statement, closer: &str) {
        self.statements(self.contents(body));
        self.page.close_at(opening, body.span.end, closer);
    }

    fn choice(&mut self, mut statement: &Statement) {
        while let StatementKind::If(condition, then, otherwise) = &statement.kind {
            let (mut condition, mut then) = (self.condition(condition), then);
            // An `if` that holds nothing but another is one `if`.
            while let (None, [only]) = (otherwise, then.list())
                && let StatementKind::If(inner, body, None) = &only.kind
                && self.program.setjmp_in(only).is_none()
            {
                (condition, then) = (condition.infix("&&", self.condition(inner)), body);
            }
            let opening = self.page.open(&format!("if {condition} {{"));
            self.body(opening, then, "}");
            let Some(otherwise) = otherwise else { return };
            self.page.before_else(
                opening,
                Span::new(then.span.end, otherwise.span.start.max(then.span.end)),
            );
            statement = match otherwise.list() {
                [only @ Statement { kind: StatementKind::If(..), .. }]
                    if self.program.setjmp_in(only).is_none() =>
                {
                    only
                }
                _ => {
                    let opening = self.page.open("else {");
                    return self.body(opening, otherwise, "}");
                }
            };
            self.page.put("else");
        }
    }
}
