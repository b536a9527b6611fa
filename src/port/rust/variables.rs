//! The declarations of variables, local and static.

use std::collections::HashMap;

use super::Writer;
use super::code::Code;
use crate::port::c::{
    Expr, ExprKind, Refusal, Statement, StatementKind, Storage, Type, VariableId,
};
use crate::port::plan::Home;

impl Writer<'_> {
    /// A variable that C leaves unset starts as zero.
    pub(super) fn declaration(&mut self, id: VariableId, initializer: Option<&Expr>) -> String {
        let (variable, home) = (&self.program.variables[id], self.plan.home(self.program, id));
        let names_itself =
            |value: &Expr| value.descendants().any(|part| part.variable() == Some(id));
        let is_in_cells =
            matches!(home, Home::Cells | Home::Owned) && !variable.of_type.is_scalar();
        match initializer {
            _ if self.plan.counters.contains(&id) => {
                initializer.map(|value| self.effect(value)).unwrap_or_default()
            }
            Some(value) if names_itself(value) && self.hoisted.insert(id) => {
                format!("{} {}", self.hoist(id), self.declaration(id, initializer))
            }
            None if self.hoisted.contains(&id) => String::new(),
            Some(value) if self.hoisted.contains(&id) && is_in_cells => {
                let name = self.names.variables[id].clone();
                match self.program.is_zero(value) {
                    true => format!("Cells::reset(&{name}, false);"),
                    false => {
                        format!("clib::Fill::fill_with_value(&{name}, {});", self.value(value))
                    }
                }
            }
            Some(value) if self.hoisted.contains(&id) => {
                let own =
                    Expr::new(ExprKind::Variable(id), variable.of_type.clone(), variable.span);
                self.place(&own).write(&self.value(value)).unwrap_or_default() + ";"
            }
            Some(value) if home == Home::Plain || !self.program.is_zero(value) => {
                let value = self.value(value);
                self.binding(id, Some(value))
            }
            _ => self.binding(id, None),
        }
    }

    /// `let`, with this value or else with zero.
    pub(super) fn binding(&mut self, id: VariableId, value: Option<Code>) -> String {
        let (variable, name) = (&self.program.variables[id], self.names.variables[id].clone());
        let (of_type, at) = (&variable.of_type, variable.span);
        match (self.plan.home(self.program, id), value) {
            (Home::Plain, value) => {
                let value = value.unwrap_or_else(|| self.zero(of_type, at));
                format!(
                    "let {}{name}: {} = {value};",
                    self.mutability(id),
                    self.of_type(of_type, at)
                )
            }
            (Home::Bytes, value) => {
                let call = value.map_or("zeroed()".to_owned(), |value| format!("new({value})"));
                format!("let {name} = Local::<{}>::{call};", self.of_type(of_type, at))
            }
            (home, value) => {
                let holding = |value: Code| match of_type.signature() {
                    Some(_) => format!("clib::holding({})", value.exact()),
                    None => format!("clib::holding({value})"),
                };
                let cells = value.map_or("Cells::zeroed()".to_owned(), holding);
                format!("let {name}: {} = {cells};", self.of_holder(home, of_type, at))
            }
        }
    }

    pub(super) fn mutability(&self, id: VariableId) -> &'static str {
        let is_changed = self.plan.assigned.contains(&id)
            || self.hoisted.contains(&id)
            || self.program.variables[id].of_type == Type::VaList;
        if is_changed && self.plan.plain.contains(&id) { "mut " } else { "" }
    }

    /// Declares a variable ahead of its place, where its declaration then only assigns it.
    pub(super) fn hoist(&mut self, id: VariableId) -> String {
        self.hoisted.insert(id);
        match self.program.variables[id].storage {
            Storage::StaticLocal => self.write(None, |writer| writer.static_variable(id)),
            _ => self.binding(id, None),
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

    pub(super) fn static_variable(&mut self, id: VariableId) {
        let (variable, name) = (&self.program.variables[id], self.names.variables[id].clone());
        let (of_type, at) = (self.field_type(&variable.of_type, variable.span), variable.span);
        let value = variable.initializer.as_ref().filter(|value| !self.program.is_zero(value));
        let visibility = if variable.storage == Storage::Global { self.visibility() } else { "" };
        let (allowance, item) =
            (self.global_allowance(&name), format!("{visibility}static {name}"));
        let head = match (self.plan.home(self.program, id), value) {
            (Home::ThreadLocal, _) => {
                let first = match value {
                    Some(value) => self.value(value),
                    None => self.zero(&variable.of_type, at),
                };
                let cell = format!("Cell<{of_type}> = const {{ Cell::new({first}) }}");
                return self.page.put(&format!("thread_local!({allowance}{item}: {cell});"));
            }
            (Home::Bytes, None) => {
                format!("{allowance}{item}: Global<{of_type}> = Global::zeroed(")
            }
            (Home::Bytes, _) => format!("{allowance}{item}: Global<{of_type}> = Global::new(|| "),
            (home, _) => {
                let cells = self.of_holder(home, &variable.of_type, at);
                format!("global!({item}: {cells}{}", if value.is_some() { " = " } else { "" })
            }
        };
        match value {
            None => self.page.put(&format!("{head});")),
            Some(array @ Expr { kind: ExprKind::List(parts), of_type: Type::Array(..), .. }) => {
                let (open, elements, close) = self.elements(array, parts);
                let opening = self.page.open(&format!("{head}{open}"));
                for element in elements {
                    self.page.at(element.span.start);
                    let value = self.array_element(&element);
                    self.page.put(&format!("{value},"));
                }
                self.page.close_at(opening, array.span.end, &format!("{close});"));
            }
            Some(value) => {
                let value = self.array_element(value);
                self.page.put(&format!("{head}{value});"));
            }
        }
    }
}
