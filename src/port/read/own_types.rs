//! `--map-type`: finds which of the program's types each C name stands for. The names are read as
//! declarations at the end of the grammar's unit, where all its headers are known.

use crate::options::Options;
use crate::port::c::{Program, Refusal, Type};
use crate::port::setup::Setup;

fn variable_for(number: usize) -> String {
    format!("yymapped{number}")
}

pub fn declarations(options: &Options) -> String {
    let declare = |(number, (c, _)): (usize, &(String, String))| {
        format!("extern __typeof__({c}) {};\n", variable_for(number))
    };
    options.mapped_types.iter().enumerate().map(declare).collect()
}

pub fn resolve(setup: &Setup<'_>, program: &mut Program) {
    for (number, (c, rust)) in setup.options.mapped_types.iter().enumerate() {
        let variable = program.linked_variables.get(&variable_for(number));
        let of_type = variable.map(|&id| program.variables[id].of_type.clone());
        let record =
            of_type.as_ref().and_then(|of_type| match of_type.element().unwrap_or(of_type) {
                Type::Record(id) if !of_type.is_array() => Some(&program.records[*id]),
                _ => None,
            });
        // A tag that no file has is declared by this very mention.
        match of_type.clone().filter(|_| record.is_some_and(|record| record.span != setup.anchor)) {
            Some(of_type) => drop(program.mapped_types.insert(of_type, rust.clone())),
            None => {
                let message = format!(
                    "`--map-type`: `{c}` is no struct or union of the program, nor a pointer to one"
                );
                program.refused.push((setup.anchor, Refusal::new(setup.anchor, message)));
            }
        }
    }
}
