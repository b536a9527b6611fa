//! For each rule, the code that takes its values off the stacks, calls its action, and puts the
//! result on.

use std::collections::BTreeMap;

use super::Context;
use super::routines::{Action, variable};
use super::text::{Code, emit, joined};
use crate::grammar::{self, Grammar, RuleId, SymbolId};
use crate::semantics::{Initial, Semantics, TypeId, Yield, group_members, visible_symbols};

/// Whether the rule leaves every value where it is, and so needs no function.
pub fn is_idle(context: &Context<'_>, semantics: &Semantics, id: RuleId) -> bool {
    moves_no_value(context.grammar, semantics, id)
        && (!context.keeps_spans || context.grammar.rules[id].rhs.len() == 1)
}

/// Whether nothing can tell if a rule of one symbol was reduced.
pub fn may_skip(
    grammar: &Grammar,
    semantics: Option<&Semantics>,
    traces: bool,
    id: RuleId,
) -> bool {
    !traces
        && !grammar.is_accept(id)
        && semantics.is_some_and(|semantics| moves_no_value(grammar, semantics, id))
}

fn moves_no_value(grammar: &Grammar, semantics: &Semantics, id: RuleId) -> bool {
    let rule = &grammar.rules[id];
    let stack_of = |symbol: &SymbolId| semantics.stack_of(*symbol);
    let passed_on = match (&semantics.actions[id], semantics.yields[id]) {
        (None, Yield::Nothing) => 0,
        (None, Yield::Result(Initial::First)) => 1,
        (Some(routine), _)
            if is_identity(&routine.code.text)
                && stack_of(&rule.lhs).is_some()
                && stack_of(&rule.lhs) == rule.rhs.first().and_then(stack_of) =>
        {
            1
        }
        _ => return false,
    };
    rule.rhs[passed_on..].iter().all(|symbol| stack_of(symbol).is_none())
}

/// *Identity actions* only spell out what a rule does without any.
fn is_identity(code: &str) -> bool {
    let says = |text: &str| code.chars().filter(|c| !c.is_whitespace()).eq(text.chars());
    ["$1", "$$=$1", "$$=$1;"].into_iter().any(says)
}

/// `callee` is what it calls the action.
pub fn body(context: &Context<'_>, semantics: &Semantics, id: RuleId, callee: &str) -> String {
    let (rule, mut code) = (&context.grammar.rules[id], Code::default());
    let mut counts: BTreeMap<TypeId, usize> = BTreeMap::new();
    let stacks = rule.rhs.iter().filter_map(|&symbol| semantics.stack_of(symbol));
    stacks.for_each(|stack| *counts.entry(stack).or_default() += 1);
    for (stack, count) in counts.into_iter().filter(|&(_, count)| count > 1) {
        emit!(code, "yyrt::holds(&self.stack_{stack}, {count});");
    }
    for (name, &symbol) in popped(semantics, &rule.rhs).iter().zip(&rule.rhs).rev() {
        if let Some(stack) = semantics.stack_of(symbol) {
            emit!(code, "let {name} = yyrt::pop(&mut self.stack_{stack});");
        }
    }
    if context.keeps_spans {
        emit!(code, "let mut yyloc = self.spans.cover({});", rule.rhs.len());
    }
    let action = Action::of(context, semantics, id);
    let value = match &action {
        Some(action) => {
            borrow(&mut code, action);
            format!(
                "{callee}({})",
                joined(action.arguments().iter().map(|argument| &argument.value), ", ")
            )
        }
        None => unspoken_value(context, semantics, id),
    };
    let unwrap = if action.is_some_and(|action| action.routine.may_jump()) { "?" } else { "" };
    let value = if context.keeps_spans {
        // The span goes on its stack even if the action jumps, to tell where that was.
        emit!(code, "let yyval = {value};\nself.spans.replace({}, yyloc);", rule.rhs.len());
        "yyval".to_owned()
    } else {
        value
    };
    match semantics.stack_of(rule.lhs) {
        Some(stack) => {
            emit!(code, "let yyval = {value}{unwrap};\nyyrt::push(&mut self.stack_{stack}, yyval);")
        }
        None => emit!(code, "let _ = {value}{unwrap};"),
    }
    code.finish() + "yyrt::Ok(())"
}

/// What holds each symbol's value. Only those with values are counted, so more rules read the same.
pub fn popped(semantics: &Semantics, symbols: &[SymbolId]) -> Vec<String> {
    let mut count = 0;
    let name = |&symbol: &SymbolId| match semantics.stack_of(symbol) {
        Some(_) => {
            count += 1;
            format!("yy{count}")
        }
        None => "()".to_owned(),
    };
    symbols.iter().map(name).collect()
}

/// Names the values that the action reads but must leave on the stacks.
fn borrow(code: &mut Code, action: &Action<'_>) {
    let (semantics, wanted) = (action.semantics, action.routine.values());
    let below = semantics.contexts[action.rule]
        .iter()
        .enumerate()
        .map(|(distance, &stack)| (-(distance as i32), stack))
        .rev();
    let visible = (1..)
        .zip(visible_symbols(action.context.grammar, action.rule))
        .map(|(position, &symbol)| (position, semantics.stack_of(symbol)));

    let mut patterns: BTreeMap<TypeId, Vec<String>> = BTreeMap::new();
    for (position, stack) in below.chain(visible).filter(|&(position, _)| !action.owns(position)) {
        let Some(stack) = stack else { continue };
        if wanted.contains(&position) {
            patterns.entry(stack).or_default().push(variable("yy", position));
        } else if let Some(pattern) = patterns.get_mut(&stack) {
            pattern.push("_".to_owned());
        }
    }
    for (stack, pattern) in patterns {
        emit!(
            code,
            "let [{}] = yyrt::top::<_, {}>(&mut self.stack_{stack});",
            pattern.join(", "),
            pattern.len()
        );
    }
}

/// The value of a rule that has no code.
fn unspoken_value(context: &Context<'_>, semantics: &Semantics, id: RuleId) -> String {
    let rule = &context.grammar.rules[id];
    let values = popped(semantics, &rule.rhs);
    let value = |index: usize| values[index].clone();
    match (semantics.yields[id], &rule.action, rule.rhs.len()) {
        (Yield::Nothing, ..) => "()".to_owned(),
        (Yield::Result(Initial::First), ..) => value(0),
        (Yield::Result(_), ..) => "yyrt::Default::default()".to_owned(),
        (_, grammar::Action::Option, 0) => "yyrt::None".to_owned(),
        (_, grammar::Action::Option, _) => format!("yyrt::Some({})", value(0)),
        (_, grammar::Action::List, 0) => "yyrt::Vec::new()".to_owned(),
        (_, grammar::Action::List, 1) => format!("yyrt::Vec::from([{}])", value(0)),
        (_, grammar::Action::List, _) => format!("yyrt::appended(yy1, {})", value(1)),
        _ => format!(
            "({})",
            joined(
                group_members(context.grammar, &semantics.types, id).into_iter().map(value),
                ", "
            )
        ),
    }
}
