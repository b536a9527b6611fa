//! What stands outside functions.

use super::Writer;
use crate::port::c::{ConstantId, ConstantOrigin, FunctionId, RecordId, Storage, VariableId};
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
                !record.is_supplied
                    && !record.is_union
                    && plan.values.union != Some(*id)
                    && !self.is_replaced(*id)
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
                let name = &self.names.constants[id];
                let head = self.global_allowance(name) + self.visibility();
                self.page.put(&format!("{head}const {name}: {of_type} = {value};"));
            }
            Item::Variable(id) => self.static_variable(id),
            Item::Function(id) => self.function(id),
            Item::Refused(at) => {
                let text = self.refuse_all(span, self.program.refused[at].1.clone()).text;
                self.page.put(&(text + ";"));
            }
        }
    }
}
