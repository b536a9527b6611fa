//! Whether the lexer can write straight to the parser's `yylval`. That one has a field for each
//! member, so it will not do for a lexer that sets one member where the parser reads another.

use std::collections::BTreeSet;

use super::Plan;
use super::hooks::{callee, is_named};
use crate::grammar::Grammar;
use crate::port::c::{Expr, ExprKind, INT, Program, Statement, StatementKind, Type, VariableId};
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
            || (plan.glue.scans && bodies.iter().all(|body| tokens.sets_what_it_returns(body))));
    is_direct.then_some(yylval)
}

struct Tokens<'a> {
    program: &'a Program,
    grammar: &'a Grammar,
    plan: &'a Plan,
    yylval: VariableId,
}

impl Tokens<'_> {
    fn members_in(&self, statement: &Statement) -> Vec<usize> {
        let member = |expr: &Expr| match &expr.kind {
            ExprKind::Member(whole, member) if whole.variable() == Some(self.yylval) => {
                Some(*member)
            }
            _ => None,
        };
        statement.all_exprs().filter_map(member).collect()
    }

    fn sets_what_it_returns(&self, action: &Statement) -> bool {
        let list: Vec<&Statement> = action.list().iter().flat_map(Statement::list).collect();
        let named = self.members_in(action);
        let mut set = None;
        list.into_iter().all(|statement| {
            if matches!(statement.kind, StatementKind::Expr(_)) && named.len() == 1 {
                set = set.or(self.members_in(statement).pop());
            }
            statement.descendants().all(|one| match &one.kind {
                StatementKind::Return(Some(token)) => {
                    self.members_for(token).all(|member| Some(member) == set)
                }
                _ => true,
            })
        })
    }

    /// The members that the parser may read, if this is returned.
    fn members_for(&self, token: &Expr) -> impl Iterator<Item = usize> {
        let code = self.program.integer(token);
        let is_character = matches!(&token.kind, ExprKind::Convert(inner) if matches!(inner.of_type, Type::Int { bits: 8, .. }));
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
