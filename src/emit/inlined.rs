//! Writes the code that runs the actions of inlined rules, as part of the reduction of the rule
//! that they were inlined into.

use super::Context;
use super::reductions::{Location, Operands, call, value_of};
use super::writer::{Code, comment, emit};
use crate::analysis::Semantics;
use crate::grammar::{Composition, SymbolId};

/// Runs the actions of the rules that were inlined in `whole`, from left to right, and returns the
/// operands of its own action. `values` are the variables for all symbols of the rule.
pub fn operands(
    code: &mut Code,
    context: &Context<'_>,
    semantics: &Semantics,
    whole: &Composition,
    values: &[String],
) -> Operands {
    InlinedRules { context, semantics, code, values, next: 0, count: 0 }.operands(whole, "yyloc")
}

struct InlinedRules<'a> {
    context: &'a Context<'a>,
    semantics: &'a Semantics,
    code: &'a mut Code,
    /// The variables for the symbols of the whole rule.
    values: &'a [String],
    /// The index of the first of the `values` that no inlined rule has consumed yet.
    next: usize,
    count: usize,
}

impl InlinedRules<'_> {
    /// How many symbols of the whole rule are still to come.
    fn above(&self) -> usize {
        self.values.len() - self.next
    }

    fn operands(&mut self, whole: &Composition, own_location: &str) -> Operands {
        let (mut values, mut locations) = (Vec::new(), vec![Location::OnStack(self.above())]);
        let mut last_error = String::new();
        for (part, &symbol) in whole.parts.iter().zip(&self.context.grammar.rules[whole.rule].rhs) {
            if symbol == SymbolId::ERROR {
                last_error = format!("&yycaught{}", self.next);
            }
            let (value, location) = match part {
                Some(part) => self.evaluate(part),
                None => {
                    self.next += 1;
                    (self.values[self.next - 1].clone(), Location::OnStack(self.above()))
                }
            };
            values.push(value);
            locations.push(location);
        }
        Operands { values, locations, own_location: own_location.to_owned(), last_error }
    }

    fn evaluate(&mut self, part: &Composition) -> (String, Location) {
        let InlinedRules { context, semantics, .. } = *self;
        self.count += 1;
        let (name, location) =
            (format!("yypart{}", self.count), format!("yypart{}_loc", self.count));
        let operands = self.operands(part, &location);
        if context.keeps_spans {
            let (above, length) = (self.above(), part.length());
            emit!(self.code, "let mut {location} = self.spans.cover_under({above}, {length});");
        }
        let value = value_of(
            context,
            semantics,
            part.rule,
            &|arguments| call(context, part.rule, arguments),
            &operands,
        );
        let may_jump =
            semantics.actions[part.rule].as_ref().is_some_and(|action| action.may_jump());
        let remark = comment(&context.grammar.show_rule(part.rule));
        match (may_jump, context.keeps_spans) {
            (false, _) => emit!(self.code, "let {name} = {value}; // {remark}"),
            (true, false) => emit!(self.code, "let {name} = {value}?; // {remark}"),
            (true, true) => emit!(
                self.code,
                "let {name} = {value}; // {remark}
                if {name}.is_err() {{
                    self.spans.replace({}, {location}.clone());
                }}
                let {name} = {name}?;",
                self.values.len()
            ),
        }
        let has_value = semantics.stack_of(context.grammar.rules[part.rule].lhs).is_some();
        (if has_value { name } else { "()".to_owned() }, Location::Variable(location))
    }
}
