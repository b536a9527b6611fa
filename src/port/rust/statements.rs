//! Statements and local variables.

use std::collections::HashMap;

use super::code::Code;
use super::page::Opening;
use super::{Around, Writer};
use crate::port::c::{
    Expr, ExprKind, Refusal, Statement, StatementKind, Storage, Type, VariableId,
};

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
                return self.statements(list);
            }
            StatementKind::Block(_) => {
                let opening = self.page.open("{");
                return self.body(opening, statement, "}");
            }
            StatementKind::If(..) => return self.choice(statement),
            StatementKind::Loop { condition, step, body } => {
                if self.source.text[self.source.clamp(span).range()].contains('\n') {
                    self.page.fresh_line();
                }
                let head = match condition.as_ref().filter(|one| !self.program.is_true(one)) {
                    Some(condition) => format!("while {} {{", self.condition(condition)),
                    None => "loop {".to_owned(),
                };
                let step = step.as_ref().map(|step| self.step(step));
                return self.repeat(&head, body, step.unwrap_or_default());
            }
            StatementKind::Do(body, condition) => {
                return match self.program.integer(condition) {
                    Some(0) if !body.breaks() && !body.continues() => self.statement(body),
                    _ => {
                        let last = format!("if {} {{ break; }}", self.test(condition, false));
                        self.repeat("loop {", body, last)
                    }
                };
            }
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

    /// The inside of a brace that is open, and what closes it.
    pub(super) fn body(&mut self, opening: Opening, body: &Statement, closer: &str) {
        self.statements(body.list());
        self.page.close_at(opening, body.span.end, closer);
    }

    fn choice(&mut self, mut statement: &Statement) {
        let mut opening = None;
        while let StatementKind::If(condition, then, otherwise) = &statement.kind {
            let head = format!("if {} {{", self.condition(condition));
            let opening = *opening.insert(self.page.open(&head));
            let Some(otherwise) = otherwise else { return self.body(opening, then, "}") };
            let is_chained = matches!(otherwise.kind, StatementKind::If(..))
                && self.program.setjmp_in(otherwise).is_none();
            self.body(opening, then, if is_chained { "} else" } else { "} else {" });
            if !is_chained {
                return self.body(opening, otherwise, "}");
            }
            statement = otherwise;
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
        self.statements(body.list());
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

    /// A variable that C leaves unset starts as zero.
    pub(super) fn declaration(&mut self, id: VariableId, initializer: Option<&Expr>) -> String {
        let variable = &self.program.variables[id];
        let (name, of_type) =
            (self.names.variables[id].clone(), self.of_type(&variable.of_type, variable.span));
        let is_in_memory = self.plan.in_memory.contains(&id);
        let names_itself =
            |value: &Expr| value.descendants().any(|part| part.variable() == Some(id));
        let value = match initializer {
            Some(value) if names_itself(value) && self.hoisted.insert(id) => {
                return format!("{} {}", self.hoist(id), self.declaration(id, initializer));
            }
            None if self.hoisted.contains(&id) => return String::new(),
            Some(value) if self.hoisted.contains(&id) => {
                let own =
                    Expr::new(ExprKind::Variable(id), variable.of_type.clone(), variable.span);
                return self.place(&own).write(&self.value(value)).unwrap_or_default() + ";";
            }
            Some(value) if !(is_in_memory && self.program.is_zero(value)) => self.value(value),
            _ if is_in_memory => return format!("let {name} = Local::<{of_type}>::zeroed();"),
            _ => self.zero(&variable.of_type, variable.span),
        };
        self.binding(id, &value)
    }

    /// `let`, with this value.
    pub(super) fn binding(&mut self, id: VariableId, value: &Code) -> String {
        let variable = &self.program.variables[id];
        let (of_type, name) =
            (self.of_type(&variable.of_type, variable.span), &self.names.variables[id]);
        match self.plan.in_memory.contains(&id) {
            true => format!("let {name} = Local::<{of_type}>::new({value});"),
            false => format!("let {}{name}: {of_type} = {value};", self.mutability(id)),
        }
    }

    pub(super) fn mutability(&self, id: VariableId) -> &'static str {
        let is_changed = self.plan.assigned.contains(&id)
            || self.hoisted.contains(&id)
            || self.program.variables[id].of_type == Type::VaList;
        if is_changed && !self.plan.in_memory.contains(&id) { "mut " } else { "" }
    }

    /// Declares a variable ahead of its place, where its declaration then only assigns it.
    pub(super) fn hoist(&mut self, id: VariableId) -> String {
        self.hoisted.insert(id);
        let variable = &self.program.variables[id];
        match variable.storage {
            Storage::StaticLocal => self.write(None, |writer| writer.static_variable(id)),
            _ if self.plan.in_memory.contains(&id) => {
                let of_type = self.of_type(&variable.of_type, variable.span);
                format!("let {} = Local::<{of_type}>::zeroed();", self.names.variables[id])
            }
            _ => {
                let zero = self.zero(&variable.of_type, variable.span);
                self.binding(id, &zero)
            }
        }
    }

    /// For a block that is cut into `parts`, each of which gets braces of its own.
    pub(super) fn hoist_shared(&mut self, parts: &[&[Statement]]) {
        let mut last_use = HashMap::new();
        for (at, part) in parts.iter().enumerate() {
            let named = part.iter().flat_map(Statement::all_exprs).filter_map(Expr::variable);
            last_use.extend(named.map(|id| (id, at)));
        }
        for (at, part) in parts.iter().enumerate() {
            for statement in *part {
                let (StatementKind::Declare(id, _) | StatementKind::DeclareSized(id, _)) =
                    statement.kind
                else {
                    continue;
                };
                if last_use.get(&id).is_none_or(|&last| last <= at) || self.hoisted.contains(&id) {
                    continue;
                }
                let text = match statement.kind {
                    StatementKind::Declare(..) => {
                        // Blocks that were made one may each have had this name.
                        let name = &self.names.variables[id];
                        if self.hoisted.iter().any(|&other| self.names.variables[other] == *name) {
                            self.names.variables[id] = format!("{name}_{id}");
                        }
                        self.hoist(id)
                    }
                    _ => {
                        let what = "an array of variable length before a label";
                        self.refuse(Refusal::unsupported(statement.span, what, "use `malloc`")).text
                            + ";"
                    }
                };
                self.page.put(&text);
            }
        }
    }
}
