//! What must be known of the whole program before any of it is written. Each choice here is for
//! plainer Rust where that behaves the same; the general way is always right.

mod effects;
mod functions;
mod hooks;
mod memory;
mod token_values;
mod values;

use std::collections::{HashMap, HashSet};

pub use hooks::Glue;
pub use values::Values;

use super::c::{Expr, ExprKind, FunctionId, Program, Refusal, StatementKind, Storage, VariableId};
use super::read::{Reading, Role};
use super::setup::Setup;
use crate::grammar::SymbolId;
use crate::source::Span;

#[derive(Default)]
pub struct Plan {
    pub values: Values,
    /// `yylval`, if the lexer can write to the parser's own, with no global between them.
    pub direct_yylval: Option<VariableId>,
    /// Local variables that need an address.
    pub in_memory: HashSet<VariableId>,
    pub assigned: HashSet<VariableId>,
    /// Static variables that need none, and so can be a `Cell`.
    pub cells: HashSet<VariableId>,
    /// Parameters that are only ever given string literals, and so can be `&str`.
    pub texts: HashSet<VariableId>,
    /// Functions with a result that they never give and nobody takes.
    pub procedures: HashSet<FunctionId>,
    /// Functions whose result some caller does not take.
    pub may_give_nothing: HashSet<FunctionId>,
    /// Functions that the generated code can call as they are.
    pub hooks: HashSet<FunctionId>,
    pub glue: Glue,
    /// Yacc's globals that nothing names.
    pub unneeded: HashSet<VariableId>,
    /// Uses of Yacc's variables that would not behave as they do in C.
    pub refused: HashMap<Span, Refusal>,
    pub warnings: Vec<Refusal>,
    /// Whether SIGFPE has a handler.
    pub traps: bool,
    pub raises: bool,
    /// Whether an action returns what is neither 0 nor 1.
    pub actions_return: bool,
    /// What `yyscan` takes, where C calls it.
    pub scan_arguments: String,
}

const SIGFPE: i128 = 8;

impl Plan {
    pub fn new(setup: &Setup<'_>, reading: &Reading) -> Plan {
        let program = &reading.program;
        let mut plan = Plan { values: Values::new(setup, reading), ..Plan::default() };
        plan.glue = Glue::new(setup, reading);
        plan.direct_yylval = token_values::direct_yylval(setup, reading, &plan);
        plan.place_variables(reading);
        plan.find_cells(reading);
        plan.direct_yylval.take_if(|yylval| plan.in_memory.contains(yylval));
        plan.values.preset = values::presets(setup, reading, &plan);
        plan.find_texts(reading);
        plan.find_procedures(reading);
        plan.find_hooks(setup, reading);
        plan.check_yacc_variables(setup, reading);
        plan.warnings.extend(idle_trace(reading));

        for (name, arguments) in
            reading.exprs_except(&[]).filter_map(|expr| program.library_call(expr))
        {
            plan.traps |= name == "signal"
                && arguments.first().is_some_and(|number| {
                    program.integer(number).is_none_or(|number| number == SIGFPE)
                });
            plan.raises |= name == "raise";
        }
        let in_parser = reading.fragments.iter().filter(|one| matches!(one.role, Role::Rule(_)));
        plan.actions_return = in_parser.flat_map(|fragment| fragment.body.descendants()).any(|one| {
            matches!(&one.kind, StatementKind::Return(Some(value)) if !matches!(program.integer(value), Some(0 | 1)))
        });
        let places = usize::from(setup.parser.is_some()) + usize::from(setup.has_locations);
        let params = setup
            .parser_params()
            .filter(|param| setup.is_passed_on(&param.name))
            .map(|_| "Default::default()");
        plan.scan_arguments = std::iter::repeat_n("&mut Default::default()", places)
            .chain(params)
            .collect::<Vec<_>>()
            .join(", ");
        plan
    }

    /// Whether the Rust variable for this union is only the one member that is used.
    pub fn is_unwrapped(&self, record: &Expr) -> bool {
        let is_it =
            |id: VariableId| self.values.unwrapped.contains(&id) || self.direct_yylval == Some(id);
        self.values.union.is_some() && record.variable().is_some_and(is_it)
    }

    /// Whether a handler for this signal can ever run.
    pub fn is_heard(&self, program: &Program, number: &Expr) -> bool {
        self.raises || program.integer(number) == Some(SIGFPE)
    }

    fn check_yacc_variables(&mut self, setup: &Setup<'_>, reading: &Reading) {
        let program = &reading.program;
        let is_in_grammar = |id: &VariableId| {
            setup.parser.is_some() && program.variables[*id].storage == Storage::Global
        };
        let global = |name: &str| program.linked_variables.get(name).copied().filter(is_in_grammar);
        let unwritten = self.glue.unwritten();
        let named: HashSet<VariableId> =
            reading.exprs_except(&unwritten).filter_map(Expr::variable).collect();
        self.unneeded.extend(
            ["yychar", "yynerrs", "yydebug"]
                .into_iter()
                .filter_map(global)
                .filter(|id| !named.contains(id)),
        );
        self.unneeded.extend(self.direct_yylval);

        // Only just after an error is the lookahead known to be the last token that was read.
        let follows_error = |role: Role| match (role, setup.parser) {
            (Role::Rule(rule), Some((_, grammar))) => {
                grammar.rules[rule].rhs.last() == Some(&SymbolId::ERROR)
            }
            _ => false,
        };
        let elsewhere = reading.fragments.iter().filter(|fragment| !follows_error(fragment.role));
        let is_yychar =
            |expr: &&Expr| expr.variable().is_some() && expr.variable() == global("yychar");
        for expr in elsewhere.flat_map(|fragment| fragment.body.all_exprs()).filter(is_yychar) {
            let instead = "it can be read in `yyerror`, and in an action that follows `error`";
            self.refused.insert(
                expr.span,
                Refusal::unsupported(expr.span, "`yychar` in this place", instead),
            );
        }
        for expr in reading.exprs_except(&unwritten) {
            let (ExprKind::Assign { target, .. } | ExprKind::Address(target)) = &expr.kind else {
                continue;
            };
            let whole = target.whole();
            let instead = match whole.variable() {
                _ if is_yychar(&whole) => "use `yyclearin`",
                Some(id) if reading.params.contains(&id) => {
                    "pass a pointer, and change what it points to"
                }
                _ => continue,
            };
            self.refused.insert(
                whole.span,
                Refusal::unsupported(whole.span, "a change to this variable", instead),
            );
        }
    }
}

/// Where the program turns Bison's trace on, if it does.
fn idle_trace(reading: &Reading) -> Option<Refusal> {
    let program = &reading.program;
    let yydebug = *program.linked_variables.get("yydebug")?;
    let assigned = reading.exprs_except(&[]).filter_map(|expr| match &expr.kind {
        ExprKind::Assign { target, value, .. } if target.variable() == Some(yydebug) => {
            Some(&**value)
        }
        _ => None,
    });
    let mut values = program.variables[yydebug].initializer.iter().chain(assigned);
    let span = values.find(|value| !program.is_zero(value))?.span;
    let help = "generate with `-t`, and run with YYDEBUG=1 in the environment";
    Some(Refusal::new(span, "`yydebug` does not turn the trace on").help(help))
}
