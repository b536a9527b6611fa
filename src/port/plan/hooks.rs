//! The functions that the generated code calls: which of the author's will do as they are, and
//! which need glue.

use std::collections::HashSet;

use super::{MissingResult, Plan};
use crate::port::c::{Expr, ExprKind, FunctionId, INT, StatementKind, Storage, Type, VariableId};
use crate::port::library::supply::SHOW_ERRNO;
use crate::port::read::{Reading, Role};
use crate::port::setup::Setup;

#[derive(Default)]
pub struct Glue {
    /// Whether the parser's `yylex` is the scanner's, with nothing between them.
    pub scans: bool,
    /// `yynerrs`, if the program names it.
    pub yynerrs: Option<VariableId>,
    pub redirects_stdout: bool,
    pub reads_errno: bool,
    /// Whether the end of `main` must call `exit`.
    pub has_exit_handlers: bool,
    /// The calls that need a function around them.
    pub adapted: Vec<Role>,
}

/// What a program's expressions name.
pub struct Named<'r> {
    pub variables: HashSet<VariableId>,
    /// The library's functions and variables.
    of_library: HashSet<&'r str>,
}

impl<'r> Named<'r> {
    pub fn new(reading: &'r Reading) -> Named<'r> {
        let program = &reading.program;
        let name_in_library = |expr: &Expr| match expr.kind {
            ExprKind::Function(id) if program.functions[id].is_library => {
                Some(&*program.functions[id].name)
            }
            ExprKind::Variable(id) if program.variables[id].storage == Storage::Library => {
                Some(&*program.variables[id].name)
            }
            _ => None,
        };
        Named {
            variables: reading.exprs_except(&[]).filter_map(Expr::variable).collect(),
            of_library: reading.exprs_except(&[]).filter_map(name_in_library).collect(),
        }
    }

    /// Whether it has any of these names of the library's.
    pub fn any(&self, names: &str) -> bool {
        names.split(' ').any(|name| self.of_library.contains(name))
    }
}

impl Glue {
    pub fn new(reading: &Reading, named: &Named<'_>) -> Glue {
        let program = &reading.program;
        let stdout = program.linked_variables.get("stdout").copied();
        let redirects_stdout = (reading.exprs_except(&[]))
            .any(|expr| matches!(program.library_call(expr), Some(("freopen", [_, _, old])) if old.variable() == stdout));
        Glue {
            scans: callee(reading, Role::Lex).is_some_and(|id| program.functions[id].is_library),
            yynerrs: reading.yynerrs.filter(|id| named.variables.contains(id)),
            redirects_stdout,
            reads_errno: SHOW_ERRNO.into_iter().any(|name| named.any(name)),
            has_exit_handlers: named.any("atexit"),
            adapted: Vec::new(),
        }
    }

    /// The fragments whose arguments are left out.
    pub fn unwritten(&self) -> Vec<Role> {
        self.scans.then_some(Role::Lex).into_iter().collect()
    }
}

impl Plan {
    pub(super) fn find_hooks(&mut self, setup: &Setup<'_>, reading: &Reading) {
        let program = &reading.program;
        let has_extras = setup.has_locations || !setup.params.is_empty();
        for (role, name) in
            [(Role::Lex, "yylex"), (Role::Report, "yyerror"), (Role::Wrap, "yywrap")]
        {
            let Some(fragment) = reading.fragment(role) else { continue };
            let called = callee(reading, role).filter(|&id| program.functions[id].name == name);
            let fits = called.is_some_and(|id| {
                let function = &program.functions[id];
                let gives_int = function.signature.result == INT && function.parameters.is_empty();
                match (role, &function.parameters[..]) {
                    (Role::Lex, _) => self.direct_yylval.is_some() && gives_int,
                    (Role::Report, [message]) => {
                        let gives_nothing = function.signature.result == Type::Void
                            || self.missing_results.get(&id) == Some(&MissingResult::Always);
                        gives_nothing
                            && self.texts.contains(message)
                            && !function.signature.is_variadic
                            && !has_extras
                            && self.glue.yynerrs.is_none()
                            && !self.lex.shows_restored_match
                    }
                    _ => role == Role::Wrap && gives_int,
                }
            });
            let always_ends = matches!(fragment.body.list(), [one] if matches!(&one.kind, StatementKind::Return(Some(value)) if program.is_true(value)));
            match called.filter(|_| fits) {
                Some(id) => drop(self.hooks.insert(id)),
                None if role == Role::Wrap && always_ends => {}
                None => self.glue.adapted.push(role),
            }
        }
        self.hooks
            .extend(program.defined_function("main").filter(|&id| !is_named(reading, id, &[])));
    }
}

/// The function that the fragment does nothing but call, if it is defined.
pub fn callee(reading: &Reading, role: Role) -> Option<FunctionId> {
    let [only] = reading.fragment(role)?.body.list() else { return None };
    let (id, _) = only.exprs().first()?.direct_call()?;
    let function = &reading.program.functions[id];
    (function.is_library || function.body.is_some()).then_some(id)
}

pub fn is_named(reading: &Reading, function: FunctionId, except: &[Role]) -> bool {
    reading
        .exprs_except(except)
        .any(|expr| matches!(expr.kind, ExprKind::Function(id) if id == function))
}
