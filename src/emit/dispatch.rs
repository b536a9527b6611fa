//! Writes the functions that perform reductions, and the dispatch to them in `Actions::reduce`.

use std::collections::BTreeMap;

use super::routines::Action;
use super::writer::{Code, comment, emit, pattern};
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
        let body = reductions::body(context, semantics, id, &|arguments| {
            reductions::call(context, id, arguments)
        });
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

/// *Shared reductions.* Rules that move the same values share one function, with a `match` for
/// their actions. rustc then optimises those moves once, and a small action is no function of its
/// own. Returns the match arms that call the functions.
fn shared(
    code: &mut Code,
    context: &Context<'_>,
    semantics: &Semantics,
    with_code: &[RuleId],
) -> String {
    let mut alike: BTreeMap<_, Vec<RuleId>> = BTreeMap::new();
    for &id in with_code {
        let moves =
            reductions::body(context, semantics, id, &|arguments| format!("_({arguments})"));
        let action = Action::of(context, semantics, context.grammar.as_written(id));
        alike.entry((moves, action.map(|action| action.returns()))).or_default().push(id);
    }
    let mut arms = Code::default();
    for (number, rules) in alike.values().enumerate() {
        let call_one = |arguments: &str| {
            let arm = |&id: &RuleId| {
                let pattern =
                    if rules.last() == Some(&id) { "_".to_owned() } else { id.to_string() };
                let (call, rule) =
                    (reductions::call(context, id, arguments), context.grammar.show_rule(id));
                format!("{pattern} => {call}, // {}\n", comment(&rule))
            };
            format!("match yyrule {{\n{}}}", rules.iter().map(arm).collect::<String>())
        };
        let body = reductions::body(context, semantics, rules[0], &call_one);
        let head = format!("fn shared_{number}(&mut self, yyrule: usize, yy: &mut yyrt::Control)");
        emit!(code, "\n#[inline(never)]\n{head} -> {RESULT} {{\n{body}\n}}");
        emit!(
            arms,
            "{} => self.shared_{number}(yyrule, yy),",
            pattern(rules.iter().map(|id| id.0))
        );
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
