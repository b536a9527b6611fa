//! Writes the code of each reduction, which pops the values of a rule, calls its action, and pushes
//! the result.

use std::collections::BTreeMap;

use super::routines::{Action, variable};
use super::writer::{Code, emit, joined};
use super::{Context, inlined};
use crate::analysis::{InitialResult, Semantics, TypeId, ValueSource, moves_no_value};
use crate::grammar::{self, RuleId, SymbolId};

/// Whether the rule leaves every value where it is, and so needs no function.
pub fn is_no_op(context: &Context<'_>, semantics: &Semantics, id: RuleId) -> bool {
    moves_no_value(context.grammar, semantics, id)
        && (!context.keeps_spans || context.grammar.rules[id].rhs.len() == 1)
}

/// Where a reduction holds the values and the locations of a written rule's symbols.
pub struct Operands {
    pub values: Vec<String>,
    /// The locations of `@0`, `@1` and so on. All are on the stack except those of inlined symbols.
    pub locations: Vec<Location>,
    /// The variable for `@$`.
    pub own_location: String,
    /// `yysyntax_error`, if an `error` token is among the symbols.
    pub last_error: String,
}

pub enum Location {
    /// On the stack, with this many above it.
    OnStack(usize),
    Variable(String),
}

impl Operands {
    pub fn on_stacks(context: &Context<'_>, semantics: &Semantics, rule: RuleId) -> Operands {
        let visible = context.grammar.visible_symbols(rule);
        let last_error = match visible.iter().rposition(|&symbol| symbol == SymbolId::ERROR) {
            Some(at) if context.grammar.rules[rule].host.is_none() => format!("&yycaught{at}"),
            // A mid-rule action leaves the error on its stack.
            _ => "&self.caught[self.caught.len() - 1]".to_owned(),
        };
        Operands {
            last_error,
            values: popped(semantics, visible),
            locations: (0..=visible.len()).rev().map(Location::OnStack).collect(),
            own_location: "yyloc".to_owned(),
        }
    }

    /// A reference to `@position`.
    pub fn location(&self, position: i32) -> String {
        match &self.locations[position.max(0) as usize] {
            Location::OnStack(above) => {
                format!("self.spans.under({})", *above as i32 - position.min(0))
            }
            Location::Variable(name) => format!("&{name}"),
        }
    }
}

/// Gives the expression that calls a written rule's action with the arguments.
pub type Call<'a> = &'a dyn Fn(&str) -> String;

/// The usual `Call`.
pub fn call(context: &Context<'_>, rule: RuleId, arguments: &str) -> String {
    format!("Self::action_{}({arguments})", context.grammar.as_written(rule))
}

/// The body of the function that reduces a rule.
pub fn body(context: &Context<'_>, semantics: &Semantics, id: RuleId, call: Call<'_>) -> String {
    let (code, value) = up_to_value(context, semantics, id, call, false);
    code.finish()
        + &match semantics.stack_of(context.grammar.rules[id].lhs) {
            Some(stack) => format!("yyrt::Ok(yyrt::push(&mut self.stack_{stack}, {value}))"),
            None => format!("let _ = {value};\nyyrt::Ok(())"),
        }
}

/// Like `body`, but the function returns the value instead of pushing it. If it `takes`, the last
/// symbol's value is in `yyheld`.
pub fn body_returning_value(
    context: &Context<'_>,
    semantics: &Semantics,
    id: RuleId,
    takes: bool,
) -> String {
    let call = |arguments: &str| call(context, id, arguments);
    let (code, value) = up_to_value(context, semantics, id, &call, takes);
    code.finish()
        + &match semantics.stack_of(context.grammar.rules[id].lhs) {
            Some(_) => format!("yyrt::Ok({value})"),
            None => format!("let _ = {value};\nyyrt::Ok(())"),
        }
}

/// The statements, and then an expression for the rule's value, which borrows from no stack of
/// values.
fn up_to_value(
    context: &Context<'_>,
    semantics: &Semantics,
    id: RuleId,
    call: Call<'_>,
    takes: bool,
) -> (Code, String) {
    let (rule, mut code) = (&context.grammar.rules[id], Code::default());
    let mut counts: BTreeMap<TypeId, usize> = BTreeMap::new();
    let stacked = &rule.rhs[..rule.rhs.len() - usize::from(takes)];
    let stacks = stacked.iter().filter_map(|&symbol| semantics.stack_of(symbol));
    stacks.for_each(|stack| *counts.entry(stack).or_default() += 1);
    for (stack, count) in counts.into_iter().filter(|&(_, count)| count > 1) {
        emit!(code, "yyrt::holds(&self.stack_{stack}, {count});");
    }
    let values = popped(semantics, &rule.rhs);
    values[stacked.len()..].iter().for_each(|name| emit!(code, "let {name} = yyheld;"));
    for (name, &symbol) in values.iter().zip(stacked).rev() {
        if let Some(stack) = semantics.stack_of(symbol) {
            emit!(code, "let {name} = yyrt::pop(&mut self.stack_{stack});");
        }
    }
    for (at, &symbol) in rule.rhs.iter().enumerate().rev() {
        if symbol == SymbolId::ERROR && semantics.keeps_errors {
            emit!(code, "let yycaught{at} = yyrt::pop(&mut self.caught);");
        }
    }
    if context.keeps_spans {
        let length = rule.rhs.len();
        match semantics.outline.has("yylloc_default") {
            true => emit!(code, "let mut yyloc = yylloc_default(self.spans.of_rule({length}));"),
            false => emit!(code, "let mut yyloc = self.spans.cover({length});"),
        }
    }
    let written = context.grammar.as_written(id);
    let operands = match &rule.action {
        grammar::Action::Composed(whole) => {
            inlined::operands(&mut code, context, semantics, whole, &values)
        }
        _ => Operands::on_stacks(context, semantics, id),
    };
    let action = Action::of(context, semantics, written);
    let borrows = action.as_ref().is_some_and(|action| borrow(&mut code, action));
    let value = value_of(context, semantics, written, call, &operands);
    let unwrap = if action.is_some_and(|action| action.routine.may_jump()) { "?" } else { "" };
    if !context.keeps_spans && !borrows {
        return (code, value + unwrap);
    }
    emit!(code, "let yyval = {value};");
    if context.keeps_spans {
        // The span is pushed even if the action fails, so that the error has a location.
        emit!(code, "self.spans.replace({}, yyloc);", rule.rhs.len());
    }
    (code, format!("yyval{unwrap}"))
}

/// The variable for each symbol's value. Only symbols with values are numbered, so that more rules
/// have identical code and can share it.
fn popped(semantics: &Semantics, symbols: &[SymbolId]) -> Vec<String> {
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

/// Names the values that the action reads but must leave on the stacks. Returns whether there are
/// any.
fn borrow(code: &mut Code, action: &Action<'_>) -> bool {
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
    for (stack, pattern) in &patterns {
        emit!(
            code,
            "let [{}] = yyrt::top_values::<_, {}>(&mut self.stack_{stack});",
            pattern.join(", "),
            pattern.len()
        );
    }
    !patterns.is_empty()
}

/// An expression for the value of a written rule, or for the `Result` of its action.
pub fn value_of(
    context: &Context<'_>,
    semantics: &Semantics,
    id: RuleId,
    call: Call<'_>,
    operands: &Operands,
) -> String {
    if let Some(action) = Action::of(context, semantics, id) {
        let arguments = action.arguments(operands);
        return call(&joined(arguments.iter().map(|one| &one.value), ", "));
    }
    implied_value(context, semantics, id, &operands.values)
}

/// The value of a rule that has no code.
pub fn implied_value(
    context: &Context<'_>,
    semantics: &Semantics,
    id: RuleId,
    values: &[String],
) -> String {
    let rule = &context.grammar.rules[id];
    match (&semantics.value_sources[id], values) {
        (&ValueSource::Symbol(symbol), _) => values[symbol].clone(),
        (&ValueSource::Result(InitialResult::IfSameType { symbol, .. }), _) => {
            let [given, wanted] = [rule.rhs[symbol], rule.lhs].map(|one| semantics.types.name(one));
            format!("yyrt::type_pair::<{given}, {wanted}>().same_or_default({})", values[symbol])
        }
        (ValueSource::Result(_), _) => {
            format!("<{} as yyrt::Default>::default()", semantics.types.name(rule.lhs))
        }
        (ValueSource::Option, []) => "yyrt::None".to_owned(),
        (ValueSource::Option, [only]) => format!("yyrt::Some({only})"),
        (ValueSource::List, []) => "yyrt::Vec::new()".to_owned(),
        (ValueSource::List, [only]) => format!("yyrt::Vec::from([{only}])"),
        (ValueSource::List, [list, .., last]) => format!("yyrt::appended({list}, {last})"),
        (ValueSource::Tuple(members), _) => {
            format!("({})", joined(members.iter().map(|&at| &values[at]), ", "))
        }
        _ => "()".to_owned(),
    }
}
