//! Writes the expressions that pass `%parse-param`s and `%lex-param`s to actions and lexers.

use crate::analysis::{Param, Passing, Semantics};

/// The `%parse-param`s as arguments, where the actions are called `actions`.
pub fn lend_params(semantics: &Semantics, actions: &str) -> Vec<String> {
    semantics
        .params
        .iter()
        .filter(|param| param.of_parser)
        .map(|param| lend(param, actions))
        .collect()
}

/// The expression that passes a parameter to an action or a lexer.
pub fn lend(param: &Param, actions: &str) -> String {
    let field = format!("{actions}.params.{}", param.name);
    match param.passing {
        // As in Bison, a parameter of the lexer alone is whatever has that name in the module.
        _ if !param.of_parser => param.name.clone(),
        Passing::Cloned => format!("yyrt::Clone::clone(&{field})"),
        Passing::Reborrowed => format!("&mut *{field}"),
        Passing::InPlace => format!("&mut {field}"),
    }
}
