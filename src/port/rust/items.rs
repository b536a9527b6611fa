//! What stands outside functions: structs, constants and static variables.

use std::collections::HashSet;

use super::{Host, Writer};
use crate::port::c::{
    ConstantId, ConstantOrigin, Expr, ExprKind, FunctionId, RecordId, Storage, Type, VariableId,
};
use crate::source::Span;

#[derive(Clone, Copy)]
pub enum Item {
    Record(RecordId),
    Constant(ConstantId),
    Variable(VariableId),
    Function(FunctionId),
    Refused(usize),
}

impl Writer<'_> {
    /// All that is to be written, in the order of the source.
    pub fn items(&self) -> Vec<(Span, Item)> {
        let (program, plan) = (self.program, self.plan);
        let records = (program.records.enumerated())
            .filter(|(id, record)| {
                !record.is_supplied && !record.is_union && plan.values.union != Some(*id)
            })
            .map(|(id, record)| (record.span, Item::Record(id)));
        let constants = (program.constants.enumerated())
            .filter(|(_, one)| matches!(one.origin, ConstantOrigin::Enum | ConstantOrigin::Macro))
            .map(|(id, constant)| (constant.span, Item::Constant(id)));
        let variables = (program.variables.enumerated())
            .filter(|(id, variable)| {
                variable.storage == Storage::Global && !plan.unneeded.contains(id)
            })
            .map(|(id, variable)| (variable.span, Item::Variable(id)));
        let functions = (program.functions.enumerated())
            .filter(|(_, function)| function.body.is_some())
            .map(|(id, function)| (function.span, Item::Function(id)));
        let refused =
            program.refused.iter().enumerate().map(|(at, one)| (one.0, Item::Refused(at)));
        let mut items: Vec<_> =
            records.chain(constants).chain(variables).chain(functions).chain(refused).collect();
        items.sort_by_key(|item| item.0.start);
        items
    }

    pub fn item(&mut self, span: Span, item: Item) {
        self.page.at(span.start);
        self.page.fresh_line();
        match item {
            Item::Record(id) => self.structure(id),
            Item::Constant(id) => {
                let constant = &self.program.constants[id];
                let (of_type, value) =
                    (self.of_type(&constant.value.of_type, span), self.value(&constant.value));
                self.page.put(&format!("const {}: {of_type} = {value};", self.names.constants[id]));
            }
            Item::Variable(id) => self.static_variable(id),
            Item::Function(id) => self.function(id),
            Item::Refused(at) => {
                let text = self.refuse_all(span, self.program.refused[at].1.clone()).text;
                self.page.put(&(text + ";"));
            }
        }
    }

    fn structure(&mut self, id: RecordId) {
        let record = &self.program.records[id];
        let name = self.of_type(&Type::Record(id), record.span);
        let opening = self.page.open(&format!("#[derive(Clone, Copy)] pub struct {name} {{"));
        self.fields(id, "pub ");
        self.page.close_at(opening, record.span.end, "}");
    }

    /// `name: Type,` for each, where it was declared.
    pub fn fields(&mut self, id: RecordId, visibility: &str) {
        for (position, field) in self.program.records[id].fields().iter().enumerate() {
            self.page.at(field.span.start);
            let of_type = self.field_type(&field.of_type, field.span);
            self.page.put(&format!("{visibility}{}: {of_type},", self.names.fields[id][position]));
        }
    }

    fn field_type(&mut self, of_type: &Type, at: Span) -> String {
        self.of_type(
            &if *of_type == Type::VaList { Type::VaList.pointer() } else { of_type.clone() },
            at,
        )
    }

    pub(super) fn static_variable(&mut self, id: VariableId) {
        let variable = &self.program.variables[id];
        let of_type = self.field_type(&variable.of_type, variable.span);
        let name = self.names.variables[id].clone();
        let head = format!("static {name}: Global<{of_type}> = Global::");
        let outer = std::mem::replace(&mut self.host, Host::Static);
        match variable.initializer.as_ref().filter(|value| !self.program.is_zero(value)) {
            value if self.plan.cells.contains(&id) => {
                let value = match value {
                    Some(value) => self.value(value),
                    None => self.zero(&variable.of_type, variable.span),
                };
                let cell = format!("static {name}: Cell<{of_type}> = Cell::new({value})");
                self.page.put(&format!("thread_local!({cell});"));
            }
            None => self.page.put(&format!("{head}zeroed();")),
            Some(array @ Expr { kind: ExprKind::List(parts), of_type: Type::Array(..), .. }) => {
                let (open, elements, close) = self.elements(array, parts);
                let opening = self.page.open(&format!("{head}new(|| {open}"));
                for element in elements {
                    self.page.at(element.span.start);
                    let value = self.value(&element);
                    self.page.put(&format!("{value},"));
                }
                self.page.close_at(opening, array.span.end, &format!("{close});"));
            }
            Some(value) => {
                let value = self.value(value);
                self.page.put(&format!("{head}new(|| {value});"));
            }
        }
        self.host = outer;
    }

    /// How each struct and union that has been named lies in memory.
    pub fn layouts(&mut self) -> String {
        let (mut text, mut done) = (String::new(), HashSet::new());
        while let Some(id) = self.records.pop_first() {
            let (record, name) = (&self.program.records[id], self.names.records[id].clone());
            let is_opaque = record.fields.is_none() || record.class.is_some();
            if !done.insert(id) || (record.is_supplied && is_opaque) {
                continue;
            }
            let mut fields = Vec::new();
            for (position, field) in record.fields().iter().enumerate() {
                let (of_type, name) =
                    (self.field_type(&field.of_type, field.span), &self.names.fields[id][position]);
                let setter = if record.is_union { format!(" / set_{name}") } else { String::new() };
                fields.push(format!("{name}{setter}: {of_type}"));
            }
            let kind = if record.is_union { "union" } else { "layout" };
            text += &format!("{kind}!({name} {{ {} }});\n", fields.join(", "));
            if self.plan.values.records.contains(&id) {
                text += &format!(
                    "impl Default for {name} {{ fn default() -> Self {{ clib::zero() }} }}\n"
                );
            }
        }
        text
    }
}
