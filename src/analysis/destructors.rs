//! Finds the `%destructor` for the value of each symbol.

use super::{Input, TypeId, Types};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Origin, Routine, SymbolId, routine};
use crate::syntax::{DeclarationKind, Target, Text};

/// A `%destructor` and those of its symbols that share one type.
pub struct Destructor {
    pub routine: Routine,
    pub of_type: Option<TypeId>,
    pub symbols: Vec<SymbolId>,
}

pub fn find(input: &Input<'_>, types: &Types, diagnostics: &mut Diagnostics) -> Vec<Destructor> {
    let grammar = input.grammar;
    let declared =
        input.file.declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Destructor(code, targets) => Some((code, targets)),
            _ => None,
        });
    let declared: Vec<(&Text, &Vec<Target>)> = declared.collect();
    let mut tags = Vec::new();
    for &(code, targets) in &declared {
        for target in targets {
            let Target::Tag(tag) = target else { continue };
            // With a `%union`, a tag is a member, and others of the same type are not meant.
            let is_type = types.union.is_none() && !matches!(tag.text.as_str(), "" | "*");
            let read = || input.type_reader().of_value(&tag.text, tag.span, diagnostics).shape;
            tags.push((code, tag, is_type.then(read)));
        }
    }
    let spelled = |wanted: &str| tags.iter().find(|one| one.1.text == wanted).map(|one| one.0);

    let mut destructors: Vec<Destructor> = Vec::new();
    for (id, symbol) in grammar.symbols.enumerated().take(grammar.useful_symbol_count) {
        let by_name =
            declared.iter().map(|one| one.0).find(|code| Some(code.span) == symbol.destructor);
        let of_same_type = || {
            let shape = types.shape(types.of[id]?);
            tags.iter().find(|one| one.2.as_ref() == Some(shape)).map(|one| one.0)
        };
        let by_tag = match &symbol.tag {
            Some(tag) => spelled(&tag.text).or_else(of_same_type).or(spelled("*")),
            None => {
                spelled("").filter(|_| symbol.origin == Origin::Written && !types.is_inferred[id])
            }
        };
        let Some(code) = by_name.or(by_tag) else { continue };
        let of_type = types.of[id];
        match destructors
            .iter_mut()
            .find(|known| known.routine.code.span == code.span && known.of_type == of_type)
        {
            Some(known) => known.symbols.push(id),
            None => {
                let routine = routine::of_directive(code, true, diagnostics);
                destructors.push(Destructor { routine, of_type, symbols: vec![id] });
            }
        }
    }
    destructors
}
