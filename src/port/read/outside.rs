//! A grammar that is part of a larger program. What it declares and no file defines gets a stub,
//! so that the port compiles, and its owners can write the rest in Rust.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::Reading;
use crate::port::c::{
    Expr, ExprKind, FunctionId, Refusal, Signature, Statement, StatementKind, Storage, TODO, Type,
    VariableId,
};
use crate::port::setup::Setup;
use crate::port::support::{self, Kind, Verdict};
use crate::source::{Source, Span};

impl Reading {
    pub(super) fn stub_the_rest(&mut self, setup: &Setup<'_>, source: &Source) {
        let (mut functions, variables) = self.lacking(setup);
        if functions.is_empty() && variables.is_empty() {
            return;
        }
        let program = &mut self.program;
        // The larger program has its own, and is not linked with `-ly`.
        let is_of_yacc = |id: &FunctionId| {
            program.functions[*id].span == setup.anchor
                && program.prototypes.get(id).is_some_and(|one| one.span != setup.anchor)
        };
        let yyerror = program.defined_function("yyerror").filter(is_of_yacc);
        functions.extend(yyerror.map(|id| (id, Vec::new())));
        for (&id, argument_types) in &functions {
            self.stub(id, argument_types);
        }
        let program = &mut self.program;
        variables.iter().for_each(|&id| program.variables[id].storage = Storage::Global);

        let of_functions = functions.keys().map(|&id| &program.functions[id]);
        let of_variables = variables.iter().map(|&id| &program.variables[id]);
        let lists = [
            (
                Vec::from_iter(of_functions.map(|one| (one.span, &*one.name))),
                "write each `todo!()`",
            ),
            (Vec::from_iter(of_variables.map(|one| (one.span, &*one.name))), "these start as zero"),
        ];
        let warning = listing(&lists, source);
        program.warnings.extend(warning);
    }

    /// What is used, declared and not defined. A function has the types of a call's arguments.
    fn lacking(
        &self,
        setup: &Setup<'_>,
    ) -> (BTreeMap<FunctionId, Vec<Type>>, BTreeSet<VariableId>) {
        let program = &self.program;
        let (mut functions, mut variables) = (BTreeMap::new(), BTreeSet::new());
        for expr in self.exprs_except(&[]) {
            let (function, arguments) = match (&expr.kind, expr.direct_call()) {
                (_, Some(call)) => call,
                (&ExprKind::Function(id), _) => (id, &[][..]),
                (&ExprKind::Variable(id), _) => {
                    let variable = &program.variables[id];
                    let lacks = variable.storage == Storage::Undefined
                        && variable.span != setup.anchor
                        && !is_refused(&variable.name);
                    variables.extend(lacks.then_some(id));
                    continue;
                }
                _ => continue,
            };
            let declared = &program.functions[function];
            let prototype = program.prototypes.get(&function);
            if !declared.is_library
                && declared.body.is_none()
                && prototype.is_some_and(|one| one.span != setup.anchor)
                && !is_refused(&declared.name)
            {
                let types: &mut Vec<Type> = functions.entry(function).or_default();
                let more = arguments.iter().skip(types.len());
                types.extend(more.map(|argument| argument.of_type.decayed()));
            }
        }
        (functions, variables)
    }

    /// `argument_types` are for a declaration that does not tell the parameters.
    fn stub(&mut self, id: FunctionId, argument_types: &[Type]) {
        let program = &mut self.program;
        let prototype = program.prototypes[&id].clone();
        let (span, mut signature) = (prototype.span, Signature::clone(&prototype.signature));
        if !signature.is_prototype {
            signature.parameters = argument_types.to_vec();
        }
        let declare = |(at, of_type): (usize, &Type)| {
            let name = prototype.parameter_names.get(at).cloned().flatten();
            let name = name.unwrap_or_else(|| format!("argument{}", at + 1));
            program.declare(&name, of_type.clone(), span, Storage::Automatic)
        };
        let parameters = signature.parameters.iter().enumerate().map(declare).collect();
        let todo = Expr::new(ExprKind::Keyword(TODO), Type::Void, span);
        let function = &mut program.functions[id];
        (function.signature, function.parameters) = (Rc::new(signature), parameters);
        function.body = Some(Statement { kind: StatementKind::Expr(todo), span });
        function.span = span;
    }
}

/// Such a name has a message of its own, with a remedy.
fn is_refused(name: &str) -> bool {
    let rows = [Kind::Name, Kind::Library].map(|kind| support::find(kind, name));
    rows.iter().flatten().any(|row| row.verdict == Verdict::Refused)
}

/// One message for all the lists of names, each of which has its advice.
fn listing(lists: &[(Vec<(Span, &str)>, &str)], source: &Source) -> Option<Refusal> {
    let all = || lists.iter().flat_map(|list| &list.0);
    let spell = |names: &[(Span, &str)]| {
        let mut names: Vec<String> = names.iter().map(|one| format!("`{}`", one.1)).collect();
        names.sort();
        names.join(", ")
    };
    let filled = lists.iter().filter(|list| !list.0.is_empty());
    let parts: Vec<String> =
        filled.map(|list| format!("{} ({})", spell(&list.0), list.1)).collect();
    let message = format!("what is declared and not given has stubs: {}", parts.join("; "));
    let of_scanner =
        support::name_the_scanner(source).filter(|_| all().any(|one| one.1 == "yylex"));
    let help = of_scanner.unwrap_or("to port them too, name the files that define them".to_owned());
    Some(Refusal::new(all().map(|one| one.0).min()?, message).help(help))
}
