//! What the declarations imply, and the code that is generated around the program.

use super::uses::Survey;
use super::{Fact, LARGEST_CELL, is_large_array, record_in, size_of};
use crate::port::c::{Storage, Type, VariableId};
use crate::port::plan::Preset;
use crate::port::read::{Reading, hook};
use crate::port::setup::Setup;

impl Survey<'_> {
    pub fn records(&mut self) {
        for (id, record) in self.program.records.enumerated() {
            let (of_type, copied) = (Type::Record(id), Fact::Copied(id));
            if self.program.mapped_types.contains_key(&of_type) {
                self.note(copied);
                continue;
            } else if record.is_supplied {
                self.note(Fact::Punned(of_type));
                continue;
            } else if self.plan.values.union == Some(id) {
                // Only the members that are named through a global become bytes.
                self.note(copied.clone());
            } else if record.is_union {
                self.require_bytes(&of_type);
            }
            if record.size > LARGEST_CELL {
                self.note_if(&copied, Fact::Punned(of_type.clone()));
            }
            for field in record.fields() {
                self.mention(&field.of_type);
                for premise in self.reasons_for_bytes(&field.of_type) {
                    self.implications.add(premise.as_ref(), Fact::Punned(of_type.clone()));
                }
            }
        }
    }

    /// What keeps a value of this type from being held in `Cell`s. None stands for "always".
    fn reasons_for_bytes(&self, of_type: &Type) -> Vec<Option<Fact>> {
        let is_unfit = matches!(of_type, Type::Array(element, length)
            if is_large_array(self.program, element) || length.is_none_or(|length| length == 0));
        // The `Default` of Bison's location is not zero.
        let is_supplied = record_in(of_type).is_some_and(|id| self.program.records[id].is_supplied);
        let is_large = |id: &_| size_of(self.program, &Type::Record(*id)) > LARGEST_CELL;
        let large = record_in(of_type).filter(is_large).map(|id| Some(Fact::Copied(id)));
        large.into_iter().chain((is_unfit || is_supplied).then_some(None)).collect()
    }

    pub fn variables(&mut self, reading: &Reading) {
        for (id, variable) in self.program.variables.enumerated() {
            let (of_type, in_bytes) = (&variable.of_type, Fact::InBytes(id));
            let is_parser_union =
                matches!(of_type, Type::Record(id) if self.plan.values.union == Some(*id));
            if is_parser_union && self.plan.values.unwrapped.contains(&id) {
                continue;
            } else if is_parser_union && reading.yylval == Some(id) {
                if self.plan.direct_yylval != Some(id) {
                    self.note(in_bytes);
                }
                continue;
            }
            self.mention(of_type);
            self.note_if(&in_bytes, Fact::AsBytes(of_type.clone()));
            let is_local = matches!(variable.storage, Storage::Automatic | Storage::Given);
            let is_shared = !is_local
                || self.memory.pointed_to.contains(&id)
                || self.memory.pointed_into.contains(&id)
                || is_large_array(self.program, of_type);
            if !is_shared || variable.storage == Storage::Given {
                self.copy(of_type);
                continue;
            }
            self.share(of_type);
            for premise in self.reasons_for_bytes(of_type) {
                self.implications.add(premise.as_ref(), in_bytes.clone());
            }
            let is_union =
                matches!(of_type, Type::Record(id) if self.program.records[*id].is_union);
            if variable.storage == Storage::Library || (is_union && !is_local) {
                self.note(in_bytes);
            }
        }
    }

    /// What the glue and the generated parser do with the program's functions and values.
    pub fn generated_code(&mut self, setup: &Setup<'_>, reading: &Reading) {
        let (program, values) = (self.program, &self.plan.values);
        for function in program.functions.iter().filter(|function| function.body.is_some()) {
            let signature = &function.signature;
            if function.name == "main" || hook::ALL.contains(&function.name.as_str()) {
                signature.parameters.iter().for_each(|parameter| self.require_bytes(parameter));
            }
            self.copy(&signature.result);
            self.mention(&signature.result);
            function.parameters.iter().for_each(|&id| self.copy(&program.variables[id].of_type));
        }
        let borrowers: Vec<VariableId> = self.memory.loans.keys().copied().collect();
        let borrowed = borrowers.iter().filter_map(|&id| program.variables[id].of_type.element());
        borrowed.for_each(|of_type| self.copy(of_type));
        values.records.iter().for_each(|&id| self.note(Fact::Copied(id)));
        reading.yylloc.iter().for_each(|&id| self.require_bytes(&program.variables[id].of_type));
        // Rust that calls a parser which is generated straight from C is written against `Ptr`.
        let has_rust_callers = !setup.options.port && program.defined_function("main").is_none();
        if has_rust_callers {
            let yylval = reading.yylval.filter(|_| values.union.is_none());
            let types =
                reading.params.iter().chain(&yylval).map(|&id| &program.variables[id].of_type);
            types.for_each(|of_type| self.require_bytes(of_type));
        }
        let (Some(union), Some((_, grammar))) = (values.union, setup.parser) else { return };
        let type_of = |symbol| {
            values.members[symbol]
                .map(|member: usize| &program.records[union].fields()[member].of_type)
        };
        let mut as_bytes = Vec::new();
        if self.plan.direct_yylval.is_none() || has_rust_callers {
            as_bytes.extend(grammar.input_tokens());
        }
        if has_rust_callers {
            as_bytes.extend(grammar.starts.iter().map(|start| start.symbol));
        }
        for (&rule, _) in values.across_types.iter().filter(|one| *one.1 == Preset::CastOfFirst) {
            as_bytes.extend([grammar.rules[rule].lhs, grammar.rules[rule].rhs[0]]);
        }
        as_bytes.into_iter().filter_map(type_of).for_each(|of_type| self.require_bytes(of_type));
    }
}
