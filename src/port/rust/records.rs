//! The definitions of structs and unions.

use std::collections::HashSet;

use super::Writer;
use crate::port::c::{RecordId, Type};
use crate::port::tidy::{is_camel_case, is_snake_case};
use crate::source::Span;

/// Rust derives `Default` for no longer array.
const LONGEST_DEFAULT_ARRAY: usize = 32;

impl Writer<'_> {
    pub(super) fn structure(&mut self, id: RecordId) {
        let record = &self.program.records[id];
        let name = self.of_type(&Type::Record(id), record.span);
        let derives = match self.plan.memory.has_cells(id) {
            true => "",
            false if self.holds_mapped(&Type::Record(id)) && self.derives_default(id) => {
                "#[derive(Clone, Default)] "
            }
            false if self.holds_mapped(&Type::Record(id)) => "#[derive(Clone)] ",
            false if self.derives_default(id) => "#[derive(Clone, Copy, Default)] ",
            false => "#[derive(Clone, Copy)] ",
        };
        let allowance = self.allowance(&[
            ("non_camel_case_types", !is_camel_case(&name)),
            ("non_snake_case", !self.names.fields[id].iter().all(|field| is_snake_case(field))),
        ]);
        let opening = self.page.open(&format!("{allowance}{derives}pub struct {name} {{"));
        self.fields(id, "pub ");
        self.page.close_at(opening, record.span.end, "}");
    }

    /// `name: Type,` for each, where it was declared.
    pub fn fields(&mut self, id: RecordId, visibility: &str) {
        let (program, memory) = (self.program, &self.plan.memory);
        for (position, field) in program.records[id].fields().iter().enumerate() {
            self.page.at(field.span.start);
            let of_type = match memory.has_cells(id) && field.of_type != Type::VaList {
                true => self.of_holder(
                    memory.home_of_field(program, id, position),
                    &field.of_type,
                    field.span,
                ),
                false => self.field_type(&field.of_type, field.span),
            };
            self.page.put(&format!("{visibility}{}: {of_type},", self.names.fields[id][position]));
        }
    }

    pub(super) fn field_type(&mut self, of_type: &Type, at: Span) -> String {
        self.of_type(
            &if *of_type == Type::VaList { Type::VaList.pointer() } else { of_type.clone() },
            at,
        )
    }

    fn derives_default(&self, id: RecordId) -> bool {
        let has_default = |part: &Type| match part {
            Type::Array(_, length) => *length <= Some(LONGEST_DEFAULT_ARRAY),
            Type::Record(id) => !self.program.records[*id].is_supplied,
            _ => true,
        };
        self.program.records[id].fields().iter().all(|field| {
            std::iter::successors(Some(&field.of_type), |&outer| {
                outer.element().filter(|_| outer.is_array())
            })
            .all(has_default)
        })
    }

    /// For each struct and union that has been named, what the library needs to know of it.
    pub fn record_macros(&mut self) -> String {
        let (mut text, mut done) = (String::new(), HashSet::new());
        while let Some(id) = self.records.pop_first() {
            let record = &self.program.records[id];
            let is_opaque = record.fields.is_none() || record.class.is_some();
            if !done.insert(id) || (record.is_supplied && is_opaque) {
                continue;
            } else if self.is_replaced(id) && !record.is_union {
                // Something has it by value, though its pointer is mapped.
                text += &(self.write(None, |writer| writer.structure(id)) + "\n");
            }
            if self.plan.memory.has_cells(id) {
                text += &self.macro_call("cells", id, self.names.fields[id].clone());
                continue;
            } else if record.is_union || self.plan.memory.needs_byte_form(&Type::Record(id)) {
                text += &self.layout_of(id);
            }
            if !record.is_union && !record.is_supplied && !self.derives_default(id) {
                text += &self.default_of(id);
            }
        }
        text
    }

    fn macro_call(&self, name: &str, id: RecordId, fields: Vec<String>) -> String {
        format!("{name}!({} {{ {} }});\n", self.names.records[id], fields.join(", "))
    }

    fn layout_of(&mut self, id: RecordId) -> String {
        let (record, mut fields) = (&self.program.records[id], Vec::new());
        for (position, field) in record.fields().iter().enumerate() {
            // The global that the lexer writes to needs only the members of `%union` that it has.
            if !self.plan.memory.needs_byte_form(&field.of_type) {
                continue;
            }
            let of_type = match self.is_mapped(&field.of_type) {
                true => self.refuse_use(&field.of_type, field.span).text,
                false => self.field_type(&field.of_type, field.span),
            };
            let name = &self.names.fields[id][position];
            let setter = if record.is_union { format!(" / set_{name}") } else { String::new() };
            fields.push(format!("{name}{setter}: {of_type}"));
        }
        self.macro_call(if record.is_union { "union" } else { "layout" }, id, fields)
    }

    fn default_of(&mut self, id: RecordId) -> String {
        let mut zeros = Vec::new();
        for (position, field) in self.program.records[id].fields().iter().enumerate() {
            let zero = self.zero(&field.of_type, field.span);
            zeros.push(format!("{}: {zero}", self.names.fields[id][position]));
        }
        let name = &self.names.records[id];
        format!(
            "impl Default for {name} {{ fn default() -> Self {{ {name} {{ {} }} }} }}\n",
            zeros.join(", ")
        )
    }
}
