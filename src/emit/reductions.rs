//! For each rule, the code that takes its values off the stacks, calls its action, and puts the
//! result on.

use std::collections::BTreeMap;

use super::Context;
use super::routines::{Action, variable};
use super::text::{Code, emit, joined};
use crate::analysis::{Initial, Semantics, TypeId, Yield, group_members, moves_no_value};
use crate::grammar::{self, RuleId, SymbolId};

/// Whether the rule leaves every value where it is, and so needs no function.
pub fn is_idle(context: &Context<'_>, semantics: &Semantics, id: RuleId) -> bool {
    moves_no_value(context.grammar, semantics, id)
        && (!context.keeps_spans || context.grammar.rules[id].rhs.len() == 1)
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
        let length = rule.rhs.len();
        match semantics.outline.has("yylloc_default") {
            true => emit!(code, "let mut yyloc = yylloc_default(self.spans.of_rule({length}));"),
            false => emit!(code, "let mut yyloc = self.spans.cover({length});"),
        }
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
        .zip(action.context.grammar.visible_symbols(action.rule))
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
