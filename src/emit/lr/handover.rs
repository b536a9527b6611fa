//! *Value handover.* If one move produces a value and the next consumes it, the value is passed in
//! a variable instead of on its stack. This helps because copying a large value just after it was
//! written stalls the processor. Small values stay in registers anyway.

use std::collections::BTreeSet;

use crate::analysis::TypeId;
use crate::emit::writer::{Code, comment, emit};
use crate::emit::{Context, reductions};
use crate::grammar::RuleId;
use crate::lr::moves::Move;

/// The stack that the value of `step` would go on, if `next` takes it at once.
pub fn between(context: &Context<'_>, step: Move, next: Move) -> Option<TypeId> {
    let (grammar, semantics) = (context.grammar, context.input.semantics?);
    let Move::Reduce(value_method, _) = next else { return None };
    // If the grammar can loop, a reduction may be cancelled, and its value must then be on the
    // stack to be dropped.
    if context.may_loop() || context.is_no_op(value_method) {
        return None;
    }
    let made = match step {
        Move::Shift(token, _) | Move::ShiftWithoutPush(token) => token,
        Move::Reduce(rule, _) if !context.is_no_op(rule) => grammar.rules[rule].lhs,
        Move::Reduce(..) | Move::Read => return None,
    };
    let stack = semantics.stack_of(made).filter(|&stack| !semantics.types.is_plain(stack))?;
    (semantics.stack_of(*grammar.rules[value_method].rhs.last()?) == Some(stack)).then_some(stack)
}

/// The reductions that return their value, each with whether it receives its last symbol's value as
/// an argument.
#[derive(Default)]
pub struct Handovers(BTreeSet<(RuleId, bool)>);

impl Handovers {
    /// A closure for `Run::reduce`, which may take `yyheld` and may give the value that it makes.
    pub fn reducer(
        &mut self,
        context: &Context<'_>,
        rule: RuleId,
        takes: bool,
        gives: bool,
    ) -> String {
        self.0.insert((rule, takes));
        let call =
            format!("yy.{}(yycontrol{})", name(rule, takes), if takes { ", yyheld" } else { "" });
        let left = context.grammar.rules[rule].lhs;
        let then = match context.input.semantics.and_then(|semantics| semantics.stack_of(left)) {
            Some(stack) if !gives => {
                format!(".map(|yyval| yyrt::push(&mut yy.stack_{stack}, yyval))")
            }
            _ => String::new(),
        };
        format!("|yy, yycontrol| {call}{then}")
    }

    pub fn write(&self, code: &mut Code, context: &Context<'_>) {
        let Some(semantics) = context.input.semantics.filter(|_| !self.0.is_empty()) else {
            return;
        };
        let code = code.private_impls();
        emit!(code, "\nimpl{} {} {{", context.generics.0, context.actions);
        for &(id, takes) in &self.0 {
            let rule = &context.grammar.rules[id];
            let last = rule.rhs.last().filter(|_| takes);
            let held = last
                .map_or(String::new(), |&last| format!(", yyheld: {}", semantics.types.name(last)));
            let value =
                semantics.stack_of(rule.lhs).map_or("()", |_| semantics.types.name(rule.lhs));
            emit!(code, "// {}", comment(&context.grammar.show_rule(id)));
            emit!(code, "#[cfg_attr(not(debug_assertions), inline(always))]");
            emit!(
                code,
                "fn {}(&mut self, yy: &mut yyrt::Control{held}) -> yyrt::Result<{value}, yyrt::Jump> {{\n{}\n}}",
                name(id, takes),
                reductions::body_returning_value(context, semantics, id, takes)
            );
        }
        emit!(code, "}}");
    }
}

fn name(rule: RuleId, takes: bool) -> String {
    format!("value_{rule}{}", if takes { "_from" } else { "" })
}
