//! Writes the functions for the code of `%destructor` and `%initial-action`, and those that make
//! rustc check the generator's assumptions about types.

use super::mentions::{lent, rewrite};
use super::routines::params;
use super::user_code::Piece;
use super::writer::joined;
use crate::analysis::{Routine, Semantics, TypeAssumption, Use};

pub fn pieces(semantics: &Semantics) -> Vec<Piece> {
    let piece = |offset: usize, text: String, title: &str| Piece {
        offset,
        text,
        title: Some(title.to_owned()),
    };
    let mut pieces = Vec::new();
    let mut directive = |routine: &Routine, name: String, value: String, title: &str| {
        let declarations = joined(params(semantics).map(|param| param.declaration()), ", ");
        let name_of = |what| if what == Use::Result { "yyval" } else { "yyloc" }.to_owned();
        let body = rewrite(routine, |mention| lent(mention, name_of(mention.what)), None);
        let text = format!("fn {name}({value}yyloc: &mut YYSpan, {declarations}) {{{body}}}");
        pieces.push(piece(routine.code.span.start, text, title));
    };
    for (number, destructor) in semantics.destructors.iter().enumerate() {
        let of_type = destructor.of_type.map_or("()", |id| &semantics.types.names[id]);
        directive(
            &destructor.routine,
            format!("destroy_{number}"),
            format!("mut yyval: {of_type}, "),
            "%destructor",
        );
    }
    if let Some(routine) = &semantics.initial_action {
        directive(routine, "initial_action".to_owned(), String::new(), "%initial-action");
    }
    // These are never called. They make rustc compare the types, and complain on the rule's line.
    for (number, &TypeAssumption { given, wanted, span }) in
        semantics.types.assumptions.iter().enumerate()
    {
        let [given, wanted] = [given, wanted].map(|id| &semantics.types.names[id]);
        let text = format!("fn same_type_{number}(yyval: {given}) -> {wanted} {{ yyval }}");
        pieces.push(piece(span.start, text, "these must be one type"));
    }
    pieces
}
