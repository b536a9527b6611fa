//! What must be known of the whole program before any of it is written. Each choice here is for
//! plainer Rust where that behaves the same; the general way is always right.

mod aliases;
mod bytes;
mod constants;
mod differences;
mod effects;
mod hooks;
mod lex;
mod lookahead;
mod memory;
mod presets;
mod ranges;
mod results;
mod texts;
mod token_values;
mod values;
mod yacc;

use std::collections::{HashMap, HashSet};

pub use hooks::Glue;
pub use lex::LexUse;
pub use lookahead::Lookahead;
pub use memory::{Allocation, Count, Home, Memory, WholeObjects};
pub use presets::Preset;
pub use ranges::Counting;
pub use results::MissingResult;
pub use values::Values;

use super::c::{Expr, FunctionId, Program, Refusal, VariableId};
use super::read::Reading;
use super::setup::Setup;
use crate::source::Span;

#[derive(Default)]
pub struct Plan {
    pub values: Values,
    /// `yylval`, if the lexer can write to the parser's own, with no global between them.
    pub direct_yylval: Option<VariableId>,
    pub memory: Memory,
    /// The variables whose home is [`Home::Plain`].
    pub plain: HashSet<VariableId>,
    /// The variables that may change after their declaration.
    pub assigned: HashSet<VariableId>,
    /// Parameters that are only ever given string literals, and so can be `&str`.
    pub texts: HashSet<VariableId>,
    /// Local variables that only ever hold a character or `EOF`.
    bytes: HashSet<VariableId>,
    /// Local variables that only count the rounds of loops.
    pub counters: HashSet<VariableId>,
    constants: HashMap<VariableId, constants::Constants>,
    /// Functions that can end without a value.
    pub missing_results: HashMap<FunctionId, MissingResult>,
    /// Functions that the generated code can call as they are.
    pub hooks: HashSet<FunctionId>,
    pub glue: Glue,
    pub lex: LexUse,
    pub lookahead: Lookahead,
    /// The variables that an inner call of a pure parser must leave as they were.
    pub own_to_each_parse: Vec<VariableId>,
    /// Yacc's globals that nothing names.
    pub unneeded: HashSet<VariableId>,
    /// Uses of Yacc's variables that would not behave as they do in C.
    pub refused: HashMap<Span, Refusal>,
    pub warnings: Vec<Refusal>,
    /// Whether SIGFPE has a handler.
    pub traps: bool,
    pub raises: bool,
    /// Whether an action says what `yyparse` returns, other than by `YYACCEPT` or `YYABORT`.
    pub actions_return: bool,
    /// Whether it does so with `return`, which must keep the `%destructor`s from running.
    pub skips_destructors: bool,
    /// What `yyscan` takes, where C calls it.
    pub scan_arguments: String,
}

const SIGFPE: i128 = 8;

impl Plan {
    pub fn new(setup: &Setup<'_>, reading: &Reading) -> Plan {
        let program = &reading.program;
        let mut plan = Plan { values: Values::new(setup, reading), ..Plan::default() };
        let named = hooks::Named::new(reading);
        plan.glue = Glue::new(reading, &named);
        plan.lex = LexUse::new(setup, reading, &named);
        plan.lookahead = Lookahead::new(setup, reading);
        plan.warnings.extend(plan.lookahead.check_mode(setup));
        plan.find_bytes(reading);
        plan.direct_yylval = token_values::direct_yylval(setup, reading, &plan);
        plan.place_variables(setup, reading);
        plan.values.preset = presets::presets(setup, reading, &plan);
        plan.warnings.extend(presets::stale_pointers(reading, &plan));
        plan.find_texts(reading);
        plan.find_counters(reading);
        plan.find_constants(reading);
        plan.find_missing_results(reading);
        plan.find_hooks(setup, reading);
        plan.check_yacc_variables(reading);
        plan.find_returns(setup, reading, &named);
        plan.warnings.extend(yacc::stale_values(setup, reading));
        plan.warnings.extend(yacc::idle_trace(reading));
        plan.warnings.extend(differences::warnings(setup, reading));

        for (name, arguments) in
            reading.exprs_except(&[]).filter_map(|expr| program.library_call(expr))
        {
            plan.traps |= name == "signal"
                && arguments.first().is_some_and(|number| {
                    program.integer(number).is_none_or(|number| number == SIGFPE)
                });
            plan.raises |= name == "raise";
        }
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
}
