//! Writes the functions that perform reductions, and the dispatch to them in `Actions::reduce`.

use std::collections::BTreeMap;

use super::routines::Action;
use super::writer::{Code, comment, emit};
use super::{Context, lr, reductions};
use crate::analysis::Semantics;
use crate::grammar::RuleId;

/// Above this many reductions, dispatch is by a table of functions. One `match` would be slow to
/// compile, and a processor could not predict which action a shared function calls.
const MOST_MATCHED: usize = 400;

pub const RESULT: &str = "yyrt::Result<(), yyrt::Jump>";

/// Writes the functions, and returns the body of `Actions::reduce`.
pub fn write(code: &mut Code, context: &Context<'_>, semantics: &Semantics) -> String {
    let rules = context.grammar.own_rules().map(|(id, _)| id);
    let with_code: Vec<RuleId> = rules.filter(|&id| !context.is_no_op(id)).collect();
    let is_many = with_code.len() > MOST_MATCHED;
    if !is_many && lr::runs_by_tables(context) {
        return dispatch_by_match(&shared(code, context, semantics, &with_code));
    }
    for &id in &with_code {
        let callee = format!("Self::action_{}", context.grammar.as_written(id));
        let body = reductions::body(context, semantics, id, &callee);
        let (rule, how) = (context.grammar.show_rule(id), if is_many { "(never)" } else { "" });
        let head = format!("fn reduce_{id}(&mut self, yy: &mut yyrt::Control) -> {RESULT}");
        emit!(code, "\n// {}\n#[inline{how}] {head} {{\n{body}\n}}", comment(&rule));
    }
    if is_many {
        dispatch_by_table(context, &with_code)
    } else {
        let mut arms = Code::default();
        arms.list(with_code.iter().map(|id| format!("{id} => self.reduce_{id}(yy)")));
        dispatch_by_match(arms.as_str())
    }
}

/// *Shared reductions.* Rules that move the same values share one function, which takes the action
/// as an argument. This saves rustc a fifth of its time, and slows a parse by a twentieth. Returns
/// the match arms that call the functions.
fn shared(
    code: &mut Code,
    context: &Context<'_>,
    semantics: &Semantics,
    with_code: &[RuleId],
) -> String {
    let (mut numbers, mut arms) = (BTreeMap::new(), Code::default());
    for &id in with_code {
        let written = context.grammar.as_written(id);
        let action_type =
            Action::of(context, semantics, written).map(|action| action.pointer_type());
        let action = action_type.as_ref().map(|_| format!(", Self::action_{written}"));
        let (body, next) = (reductions::body(context, semantics, id, "yyaction"), numbers.len());
        let number = *numbers.entry((action_type, body)).or_insert_with_key(|(action_type, body)| {
            let param = action_type.as_ref().map_or(String::new(), |one| format!(", yyaction: {one}"));
            emit!(code, "\n#[inline(never)]");
            emit!(code, "fn shared_{next}(&mut self, yy: &mut yyrt::Control{param}) -> {RESULT} {{\n{body}\n}}");
            next
        });
        emit!(arms, "// {}", comment(&context.grammar.show_rule(id)));
        emit!(arms, "{id} => self.shared_{number}(yy{}),", action.unwrap_or_default());
    }
    arms.finish()
}

fn dispatch_by_match(arms: &str) -> String {
    format!("match yyrule {{\n{arms}_ => yyrt::Ok(()),\n}}")
}

fn dispatch_by_table(context: &Context<'_>, with_code: &[RuleId]) -> String {
    let mut code = Code::default();
    emit!(code, "let yyreducers: &[fn(&mut Self, &mut yyrt::Control) -> {RESULT}] = &[");
    code.list(context.grammar.useful_rules().map(|(id, _)| match with_code.binary_search(&id) {
        Ok(_) => format!("Self::reduce_{id}"),
        Err(_) => "yyrt::no_action".to_owned(),
    }));
    code.finish() + "];\nyyreducers[yyrule](self, yy)"
}
