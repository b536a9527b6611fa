//! Whether the lexer can write straight to the parser's `yylval`. That one has a field for each
//! member, so it will not do for a lexer that sets one member where the parser reads another.

use std::collections::BTreeSet;

use super::Plan;
use super::hooks::{callee, is_named};
use crate::grammar::Grammar;
use crate::port::c::{
    Assignment, Expr, ExprKind, INT, Program, Statement, StatementKind, VariableId,
};
use crate::port::read::{Reading, Role};
use crate::port::setup::Setup;

pub fn direct_yylval(setup: &Setup<'_>, reading: &Reading, plan: &Plan) -> Option<VariableId> {
    let ((_, grammar), yylval, program) = (setup.parser?, reading.yylval?, &reading.program);
    let (yylex, own_type) = (callee(reading, Role::Lex)?, &program.variables[yylval].of_type);
    let function = &program.functions[yylex];
    let is_plain = function.name == "yylex"
        && function.parameters.is_empty()
        && function.signature.result == INT;
    let needs_glue =
        setup.has_locations || !setup.params.is_empty() || plan.lookahead.yychar.is_some();
    if !is_plain || needs_glue || is_named(reading, yylex, &[Role::Lex]) {
        return None;
    }
    let actions = reading
        .fragments
        .iter()
        .filter(|one| plan.glue.scans && matches!(one.role, Role::Scan | Role::Entry));
    let bodies: Vec<&Statement> =
        function.body.iter().chain(actions.map(|action| &action.body)).collect();
    let is_it = |expr: &&Expr| expr.variable() == Some(yylval);
    let mentions: Vec<&Expr> =
        bodies.iter().flat_map(|body| body.all_exprs()).filter(is_it).collect();
    if mentions.len() != reading.exprs_except(&plan.glue.unwritten()).filter(is_it).count()
        || mentions.iter().any(|one| one.of_type != *own_type)
    {
        return None;
    }
    let Some(union) = plan.values.union else { return own_type.is_number().then_some(yylval) };

    let tokens = Tokens { program, grammar, plan, yylval };
    let set: Vec<usize> = bodies.iter().flat_map(|body| tokens.members_in(body)).collect();
    let fields: BTreeSet<usize> =
        grammar.input_tokens().filter_map(|token| plan.values.members[token]).collect();
    let has_one = fields.len() <= 1
        && fields.iter().all(|&member| program.records[union].fields()[member].of_type.is_number());
    let is_direct = set.len() == mentions.len()
        && set.iter().all(|member| fields.contains(member))
        && (has_one
            || function.is_stub()
            || bodies.iter().all(|body| tokens.sets_before_use(body, &mut None)));
    is_direct.then_some(yylval)
}

struct Tokens<'a> {
    program: &'a Program,
    grammar: &'a Grammar,
    plan: &'a Plan,
    yylval: VariableId,
}

impl Tokens<'_> {
    fn member(&self, expr: &Expr) -> Option<usize> {
        let ExprKind::Member(whole, member) = &expr.kind else { return None };
        (whole.variable() == Some(self.yylval)).then_some(*member)
    }

    fn members_in(&self, statement: &Statement) -> Vec<usize> {
        statement.all_exprs().filter_map(|expr| self.member(expr)).collect()
    }

    /// Whether each member is set before it is read, and before its token is returned. `set` is the
    /// member that is sure to have been set last.
    fn sets_before_use(&self, statement: &Statement, set: &mut Option<usize>) -> bool {
        let is_entered_from_afar = statement.is_loop()
            || matches!(statement.kind, StatementKind::Label(_) | StatementKind::Case(_));
        if is_entered_from_afar && !(statement.is_loop() && self.members_in(statement).is_empty()) {
            *set = None;
        }
        for expr in statement.exprs() {
            let named: Vec<usize> =
                expr.descendants().filter_map(|part| self.member(part)).collect();
            let is_conditional = |part: &Expr| {
                matches!(part.kind, ExprKind::Conditional(_) | ExprKind::Binary("&&" | "||", ..))
                    && part.descendants().any(|inner| self.member(inner).is_some())
            };
            let written = expr.descendants().find_map(|part| match &part.kind {
                ExprKind::Assign { target: place, kind: Assignment::Plain, .. }
                | ExprKind::Address(place) => place.path().find_map(|part| self.member(part)),
                _ => None,
            });
            if named.len() == 1
                && written.is_some()
                && !statement.is_loop()
                && !expr.descendants().any(is_conditional)
            {
                *set = written;
            } else if named.iter().any(|&member| Some(member) != *set) {
                return false;
            }
        }
        match &statement.kind {
            StatementKind::Return(Some(token)) => {
                self.members_for(token).all(|member| Some(member) == *set)
            }
            StatementKind::Block(list) => list.iter().all(|one| self.sets_before_use(one, set)),
            StatementKind::Switch(_, list) => {
                let is_sound = list.iter().all(|one| self.sets_before_use(one, set));
                *set = None;
                is_sound
            }
            _ => {
                let before = *set;
                statement.children().into_iter().all(|branch| {
                    let mut after = before;
                    let is_sound = self.sets_before_use(branch, &mut after);
                    // A branch that is left by `break` or `goto` may have set another member.
                    if self.members_in(branch).iter().any(|&member| Some(member) != before) {
                        *set = None;
                    }
                    is_sound
                })
            }
        }
    }

    /// The members that the parser may read, if this is returned.
    fn members_for(&self, token: &Expr) -> impl Iterator<Item = usize> {
        let code = self.program.integer(token);
        let is_character = self.plan.is_byte(self.program, token);
        let may_be =
            move |own: i32| code.map_or(!is_character || own < 256, |code| code == own.into());
        let tokens = self
            .grammar
            .input_tokens()
            .filter(move |&token| may_be(self.grammar.symbols[token].code));
        tokens
            .filter(|token| self.plan.values.read.contains(token))
            .filter_map(|token| self.plan.values.members[token])
    }
}
