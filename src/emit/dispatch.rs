//! The functions that carry out reductions, and how `Actions::reduce` comes to the right one.

use std::collections::BTreeMap;

use super::routines::Action;
use super::text::{Code, comment, emit};
use super::{Context, lr, reductions};
use crate::analysis::Semantics;
use crate::grammar::RuleId;

/// Past this many reductions, one function for all would be slow to compile, and a processor could
/// not foresee which action a shared one calls.
const MOST_MATCHED: usize = 400;

pub const RESULT: &str = "yyrt::Result<(), yyrt::Jump>";

/// Writes the functions, and gives the body of `Actions::reduce`.
pub fn write(code: &mut Code, context: &Context<'_>, semantics: &Semantics) -> String {
    let rules = context.grammar.own_rules().map(|(id, _)| id);
    let busy: Vec<RuleId> = rules.filter(|&id| !context.is_idle(id)).collect();
    let is_many = busy.len() > MOST_MATCHED;
    if !is_many && lr::runs_by_tables(context) {
        return matched(&shared(code, context, semantics, &busy));
    }
    for &id in &busy {
        let callee = format!("Self::action_{}", context.grammar.as_written(id));
        let body = reductions::body(context, semantics, id, &callee);
        let (rule, how) = (context.grammar.show_rule(id), if is_many { "(never)" } else { "" });
        emit!(code, "\n// {}\n#[inline{how}]", comment(&rule));
        emit!(code, "fn reduce_{id}(&mut self, yy: &mut yyrt::Control) -> {RESULT} {{\n{body}\n}}");
    }
    if is_many {
        listed(context, &busy)
    } else {
        matched(
            &busy.iter().map(|id| format!("{id} => self.reduce_{id}(yy),\n")).collect::<String>(),
        )
    }
}

/// *Shared reductions.* Rules that move the same values have one function, which is given the
/// action. rustc takes a fifth less time, and a parse a twentieth more. Gives the arms of the calls.
fn shared(
    code: &mut Code,
    context: &Context<'_>,
    semantics: &Semantics,
    busy: &[RuleId],
) -> String {
    let (mut numbers, mut arms) = (BTreeMap::new(), Code::default());
    for &id in busy {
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

fn matched(arms: &str) -> String {
    format!("match yyrule {{\n{arms}_ => yyrt::Ok(()),\n}}")
}

fn listed(context: &Context<'_>, busy: &[RuleId]) -> String {
    let mut code = Code::default();
    emit!(code, "let yyreducers: &[fn(&mut Self, &mut yyrt::Control) -> {RESULT}] = &[");
    code.list(context.grammar.useful_rules().map(|(id, _)| match busy.binary_search(&id) {
        Ok(_) => format!("Self::reduce_{id}"),
        Err(_) => "yyrt::no_action".to_owned(),
    }));
    code.finish() + "];\nyyreducers[yyrule](self, yy)"
}
