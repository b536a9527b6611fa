//! The parameters of the generated functions.

use crate::port::c::parser::{Entity, Parser};
use crate::port::c::{
    Assignment, Expr, ExprKind, Function, Refusal, Statement, StatementKind, Storage, VariableId,
};

/// The `%parse-param`s, which were read as declarations.
pub fn of_parser(parser: &mut Parser<'_>, declarations: &Statement) -> Vec<VariableId> {
    let mut params = Vec::new();
    for statement in declarations.list() {
        let refusal = match &statement.kind {
            StatementKind::Declare(id, None) => {
                let variable = &mut parser.program.variables[*id];
                (variable.storage, variable.of_type) = (Storage::Given, variable.of_type.decayed());
                let (name, of_type) = (variable.name.clone(), variable.of_type.clone());
                parser.bind(&name, Entity::Variable(*id, of_type));
                params.push(*id);
                continue;
            }
            StatementKind::Empty => continue,
            StatementKind::Refused(refusal) => refusal.clone(),
            _ => Refusal::unsupported(statement.span, "this parameter", "make it a pointer"),
        };
        parser.program.refused.push((statement.span, refusal));
    }
    params
}

/// The function of `YY_DECL` only calls the scanner. It gets to leave each of its parameters in a
/// global, which the actions know by the parameter's name. Gives what those names meant before.
pub fn share_with_scanner(parser: &mut Parser<'_>) -> Vec<(String, Entity)> {
    let program = &*parser.program;
    let scans = |function: &Function| {
        let mut exprs = function.body.iter().flat_map(Statement::all_exprs);
        exprs.any(|expr| matches!(program.library_call(expr), Some(("yyscan", _))))
    };
    let Some(id) = program.functions.ids().find(|&id| scans(&program.functions[id])) else {
        return Vec::new();
    };
    let (mut hidden, mut list) = (Vec::new(), Vec::new());
    for parameter in program.functions[id].parameters.clone() {
        let variable = &parser.program.variables[parameter];
        let (name, of_type, span) =
            (variable.name.clone(), variable.of_type.clone(), variable.span);
        let shared = format!("scanner_{}", name.trim_start_matches("yy"));
        let global = parser.program.declare(&shared, of_type.clone(), span, Storage::Global);
        let named = |id| Box::new(Expr::new(ExprKind::Variable(id), of_type.clone(), span));
        let (target, value, kind) = (named(global), named(parameter), Assignment::Plain);
        let copy = Expr::new(ExprKind::Assign { target, value, kind }, of_type.clone(), span);
        list.push(Statement { kind: StatementKind::Expr(copy), span });
        hidden.extend(parser.look_up(&name).map(|entity| (name.clone(), entity.clone())));
        parser.bind(&name, Entity::Variable(global, of_type));
    }
    if let Some(body) = &mut parser.program.functions[id].body {
        list.extend_from_slice(body.list());
        body.kind = StatementKind::Block(list);
    }
    hidden
}
