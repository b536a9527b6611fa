//! In C the lookahead is three variables, which any code may read and change. Where a program does,
//! the variables follow the parser, and the parser reads them again after the code that changes them.

use std::collections::{HashMap, HashSet};

use super::texts::pointed_to;
use crate::options::{Mode, Recover};
use crate::port::c::{Expr, ExprKind, FunctionId, Program, Refusal, Statement, VariableId};
use crate::port::read::{Fragment, Reading, Role};
use crate::port::setup::Setup;
use crate::source::Span;

#[derive(Default)]
pub struct Lookahead {
    /// `yychar`, if it must be kept up to date.
    pub yychar: Option<VariableId>,
    /// The actions that may change the lookahead.
    pub changed_by: HashSet<Span>,
    pub is_changed_by_yyerror: bool,
    /// Whether a pure parser may be called while it runs.
    pub is_nested: bool,
}

impl Lookahead {
    pub fn new(setup: &Setup<'_>, reading: &Reading) -> Lookahead {
        if setup.parser.is_none() {
            return Lookahead::default();
        }
        let (program, is_pure) = (&reading.program, setup.purity > 0);
        let variables = [reading.yychar, reading.yylval, reading.yylloc];
        let is_lookahead =
            |place: &Expr| place.whole().variable().is_some_and(|id| variables.contains(&Some(id)));
        let changes = |expr: &Expr| match &expr.kind {
            ExprKind::Assign { target: place, .. } | ExprKind::Address(place) => {
                is_lookahead(place)
            }
            ExprKind::Convert(array) => array.of_type.is_array() && is_lookahead(array),
            _ => !is_pure && calls_any(program, expr, &["yylex", "yyscan", "yyparse", "yyresume"]),
        };
        let clears = |expr: &Expr| matches!(expr.kind, ExprKind::Keyword("yyclearin"));
        let calls = Calls::new(reading);
        let changers = calls.reaching(&|expr| changes(expr) || clears(expr));
        let may_change = |body: &Statement| calls.may(body, &changes, &changers);

        let actions = reading.fragments.iter().filter(|one| matches!(one.role, Role::Rule(_)));
        let changed_by: HashSet<Span> =
            actions.filter(|one| may_change(&one.body)).map(|one| one.span).collect();
        let own_report = reading.hook(crate::port::read::hook::OWN_REPORT);
        let is_changed_by_yyerror = own_report.is_some_and(|id| changers.contains(&id))
            || reading.fragment(Role::Report).is_some_and(|one| may_change(&one.body));

        let mut in_functions =
            program.functions.iter().flat_map(|one| &one.body).flat_map(Statement::all_exprs);
        let is_followed = !changed_by.is_empty()
            || is_changed_by_yyerror
            || in_functions.any(clears)
            || reading
                .exprs_except(&[])
                .any(|expr| expr.variable().is_some() && expr.variable() == reading.yychar);

        let parses = |expr: &Expr| calls_any(program, expr, &["yyparse", "yyresume"]);
        let parsers = calls.reaching(&parses);
        let may_parse = |one: &Fragment| calls.may(&one.body, &parses, &parsers);
        Lookahead {
            yychar: reading.yychar.filter(|_| is_followed),
            changed_by,
            is_changed_by_yyerror,
            is_nested: is_pure && reading.fragments.iter().any(may_parse),
        }
    }

    pub fn may_change(&self) -> bool {
        !self.changed_by.is_empty() || self.is_changed_by_yyerror
    }

    /// A parser that reads ahead has no one lookahead. Gives a warning then, and changes nothing.
    pub fn check_mode(&mut self, setup: &Setup<'_>) -> Option<Refusal> {
        let options = setup.options;
        let reads_ahead = options.recover == Recover::Repair
            || setup.is_glr()
            || matches!(options.mode, Some(Mode::Backtrack | Mode::Fallback));
        self.yychar.filter(|_| reads_ahead)?;
        let span = self.changed_by.drain().min().unwrap_or(setup.anchor);
        self.is_changed_by_yyerror = false;
        let message = "this parser reads ahead, so `yychar` may be a later token, and a change to \
                       the lookahead is lost";
        Some(Refusal::new(span, message).help("generate it without backtracking, GLR and repair"))
    }
}

fn calls_any(program: &Program, expr: &Expr, names: &[&str]) -> bool {
    program.library_call(expr).is_some_and(|call| names.contains(&call.0))
}

/// Who calls whom. A call through a pointer may reach any function that is pointed to.
struct Calls<'r> {
    program: &'r Program,
    pointed_to: HashSet<FunctionId>,
    /// By the function that is called, or under `None` through a pointer.
    callers: HashMap<Option<FunctionId>, Vec<FunctionId>>,
}

impl<'r> Calls<'r> {
    fn new(reading: &'r Reading) -> Calls<'r> {
        let (program, mut callers) = (&reading.program, HashMap::<_, Vec<_>>::new());
        for (id, function) in program.functions.enumerated() {
            for callee in function.body.iter().flat_map(Statement::all_exprs).filter_map(callee) {
                callers.entry(callee).or_default().push(id);
            }
        }
        Calls { program, pointed_to: pointed_to(reading), callers }
    }

    /// The functions that have such an expression, or may call one that has.
    fn reaching(&self, is_it: &dyn Fn(&Expr) -> bool) -> HashSet<FunctionId> {
        let has_it = |id: &FunctionId| {
            self.program.functions[*id].body.as_ref().is_some_and(|body| self.has(body, is_it))
        };
        let mut waiting: Vec<Option<FunctionId>> =
            self.program.functions.ids().filter(has_it).map(Some).collect();
        let mut found = HashSet::new();
        while let Some(callee) = waiting.pop() {
            if found.insert(callee) {
                waiting.extend(self.callers.get(&callee).into_iter().flatten().copied().map(Some));
                waiting.extend(callee.filter(|id| self.pointed_to.contains(id)).map(|_| None));
            }
        }
        found.into_iter().flatten().collect()
    }

    /// Whether the body has such an expression, or may call one of the functions that reach one.
    fn may(
        &self,
        body: &Statement,
        is_it: &dyn Fn(&Expr) -> bool,
        reaching: &HashSet<FunctionId>,
    ) -> bool {
        let reaches = |callee: Option<FunctionId>| match callee {
            Some(id) => reaching.contains(&id),
            None => !reaching.is_disjoint(&self.pointed_to),
        };
        self.has(body, is_it) || body.all_exprs().filter_map(callee).any(reaches)
    }

    /// `yyerror` is lent the location only to read it, so that does not count.
    fn has(&self, body: &Statement, is_it: &dyn Fn(&Expr) -> bool) -> bool {
        let mut lent: HashSet<*const Expr> = HashSet::new();
        body.all_exprs().any(|expr| {
            let call =
                expr.direct_call().filter(|call| self.program.functions[call.0].name == "yyerror");
            let first = call.and_then(|call| call.1.first());
            lent.extend(first.map(|first| std::ptr::from_ref(first.pointed())));
            !lent.contains(&std::ptr::from_ref(expr)) && is_it(expr)
        })
    }
}

/// For a call: its function, unless it goes through a pointer.
fn callee(expr: &Expr) -> Option<Option<FunctionId>> {
    matches!(expr.kind, ExprKind::Call(..)).then(|| expr.direct_call().map(|call| call.0))
}
