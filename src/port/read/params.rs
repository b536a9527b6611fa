//! The parameters of the generated functions.

use crate::port::c::parser::{Entity, Parser};
use crate::port::c::{
    Assignment, Expr, ExprKind, FunctionId, Refusal, Statement, StatementKind, Storage, Type,
    VariableId,
};
use crate::port::setup::Setup;
use crate::source::Span;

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
/// global meanwhile, which the actions know by the parameter's name. Gives what those names meant
/// before.
pub fn share_with_scanner(
    parser: &mut Parser<'_>,
    setup: &Setup<'_>,
    yy_decl: Span,
) -> Vec<(String, Entity)> {
    let program = &*parser.program;
    let scans = |statement: &Statement| {
        statement.all_exprs().any(|expr| matches!(program.library_call(expr), Some(("yyscan", _))))
    };
    let place_of_scan = |id: FunctionId| {
        Some((id, program.functions[id].body.as_ref()?.list().iter().position(scans)?))
    };
    let Some((id, scan)) = program.functions.ids().find_map(place_of_scan) else {
        return Vec::new();
    };
    if !matches!(
        program.functions[id].signature.result,
        Type::Void | Type::Bool | Type::Int { bits: ..=32, .. }
    ) {
        let what = "a `YY_DECL` with this result";
        let refusal = Refusal::unsupported(
            yy_decl,
            what,
            "return an `int`, and the rest through a parameter",
        );
        parser.program.refused.push((yy_decl, refusal));
    }
    let (mut hidden, mut before, mut after) = (Vec::new(), Vec::new(), Vec::new());
    for parameter in parser.program.functions[id].parameters.clone() {
        let variable = &parser.program.variables[parameter];
        let (name, of_type, span) =
            (variable.name.clone(), variable.of_type.clone(), variable.span);
        if setup.is_reentrant() && name == "yyscanner" {
            continue;
        }
        let stem = name.trim_start_matches("yy");
        let mut declare =
            |name: String, storage| parser.program.declare(&name, of_type.clone(), span, storage);
        let global = declare(format!("scanner_{stem}"), Storage::Global);
        let outer = declare(format!("outer_{stem}"), Storage::Automatic);
        let named = |id| Expr::new(ExprKind::Variable(id), of_type.clone(), span);
        let copy = |from| {
            let (target, value, kind) =
                (named(global).into(), named(from).into(), Assignment::Plain);
            StatementKind::Expr(Expr::new(
                ExprKind::Assign { target, value, kind },
                of_type.clone(),
                span,
            ))
        };
        before.extend([StatementKind::Declare(outer, Some(named(global))), copy(parameter)]);
        after.push(copy(outer));
        hidden.extend(parser.look_up(&name).map(|entity| (name.clone(), entity.clone())));
        parser.bind(&name, Entity::Variable(global, of_type));
    }
    if let Some(Statement { kind: StatementKind::Block(list), span }) =
        &mut parser.program.functions[id].body
    {
        let statement = |kind| Statement { kind, span: *span };
        list.splice(scan + 1..scan + 1, after.into_iter().map(statement));
        list.splice(scan..scan, before.into_iter().map(statement));
    }
    hidden
}
