//! The functions that the generated code calls: which of the author's will do as they are, and
//! which need glue.

use std::collections::HashSet;

use super::{Lack, Plan};
use crate::port::c::{
    Expr, ExprKind, Function, FunctionId, INT, Program, StatementKind, Storage, Type, VariableId,
};
use crate::port::read::{Reading, Role};
use crate::port::setup::Setup;

#[derive(Default)]
pub struct Glue {
    /// Whether the parser's `yylex` is the scanner's, with nothing between them.
    pub scans: bool,
    /// Whether a pointer into `yytext` may outlive its token.
    pub keeps_yytext: bool,
    /// These globals, if the program names them.
    pub yychar: Option<VariableId>,
    pub yynerrs: Option<VariableId>,
    /// Whether the scanner must read through `yyin`, and if so, whether in blocks.
    pub reads_yyin: Option<bool>,
    pub writes_yyout: bool,
    pub redirects_stdout: bool,
    pub reads_errno: bool,
    /// Whether the end of `main` must call `exit`.
    pub has_exit_handlers: bool,
    /// The calls that need a function around them.
    pub adapted: Vec<Role>,
}

impl Glue {
    pub fn new(setup: &Setup<'_>, reading: &Reading) -> Glue {
        let program = &reading.program;
        let named: HashSet<VariableId> =
            reading.exprs_except(&[]).filter_map(Expr::variable).collect();
        let global = |name: &str| {
            program.linked_variables.get(name).copied().filter(|id| named.contains(id))
        };
        let is_library = |name: &str| {
            global(name).is_some_and(|id| program.variables[id].storage == Storage::Library)
        };
        let calls: HashSet<&str> = reading
            .exprs_except(&[])
            .filter_map(|expr| Some(program.library_call(expr)?.0))
            .collect();
        let calls_any = |names: &str| names.split(' ').any(|name| calls.contains(name));
        let shares_input =
            calls_any("feof fgetc fgets fread fscanf getc getchar getline gets scanf ungetc")
                || calls_any("freopen fseek ftell rewind");
        let reads_yyin = shares_input
            || is_library("yyin")
            || calls_any("yyrestart yy_create_buffer yyset_in yyget_in");
        let is_stdout =
            |stream: &Expr| stream.variable().is_some() && stream.variable() == global("stdout");
        let redirects_stdout = (reading.exprs_except(&[]))
            .any(|expr| matches!(program.library_call(expr), Some(("freopen", [_, _, old])) if is_stdout(old)));
        Glue {
            scans: callee(reading, Role::Lex).is_some_and(|id| program.functions[id].is_library),
            keeps_yytext: global("yytext").filter(|_| is_library("yytext")).is_some_and(|id| {
                is_kept(program, &reading.exprs_except(&[]).collect::<Vec<_>>(), id, 1)
            }),
            yychar: global("yychar").filter(|_| setup.parser.is_some()),
            yynerrs: global("yynerrs").filter(|_| setup.parser.is_some()),
            reads_yyin: (setup.scanner.is_some() && reads_yyin).then_some(shares_input),
            writes_yyout: is_library("yyout")
                || calls_any("yyset_out")
                || (redirects_stdout && setup.scanner.is_some()),
            redirects_stdout,
            reads_errno: is_library("errno") || calls_any("perror warn err"),
            has_exit_handlers: calls_any("atexit"),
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
                    (Role::Lex, _) => {
                        self.direct_yylval.is_some()
                            && self.glue.yychar.is_none()
                            && !self.glue.keeps_yytext
                            && gives_int
                    }
                    (Role::Report, [message]) => {
                        let gives_nothing = function.signature.result == Type::Void
                            || self.lacks.get(&id) == Some(&Lack::Always);
                        gives_nothing
                            && self.texts.contains(message)
                            && !function.signature.is_variadic
                            && !has_extras
                            && self.glue.yynerrs.is_none()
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

/// Whether the pointer is used other than to be read at once. It is followed into `depth` calls.
fn is_kept(program: &Program, exprs: &[&Expr], pointer: VariableId, depth: usize) -> bool {
    let is_based_on_it = |expr: &Expr| match &expr.pointed().kind {
        ExprKind::Binary("+", start, _) => start.pointed().variable() == Some(pointer),
        _ => expr.pointed().variable() == Some(pointer),
    };
    let only_reads = |function: &Function, position: usize| match &function.body {
        None => !matches!(
            &*function.name,
            "strchr" | "strrchr" | "strstr" | "strtok" | "strpbrk" | "index" | "rindex" | "memchr"
        ),
        Some(body) => function.parameters.get(position).is_some_and(|&parameter| {
            depth > 0
                && !is_kept(program, &body.all_exprs().collect::<Vec<_>>(), parameter, depth - 1)
        }),
    };
    let reads = |expr: &&Expr| match (&expr.kind, expr.direct_call()) {
        (ExprKind::Deref(address), _) => usize::from(is_based_on_it(address)),
        (_, Some((id, arguments))) => (arguments.iter().enumerate())
            .filter(|(at, one)| is_based_on_it(one) && only_reads(&program.functions[id], *at))
            .count(),
        _ => 0,
    };
    let mentions = exprs.iter().filter(|expr| expr.variable() == Some(pointer)).count();
    mentions > exprs.iter().map(reads).sum()
}
