//! Writes an action's code inline, at the place where it runs. An expression stays an expression.
//! It gets a block or a closure only if its variables, a `return` or a `?` need one.

use super::Plain;
use super::action_text::{
    as_statements, has_return, in_place, is_expression, is_fallible, may_change, single_use,
    split_off_last,
};
use super::block::{Block, braced};
use super::control::End;
use super::function::Writer;
use super::lints;
use super::names::free_words;
use super::reduction::Reduction;
use crate::analysis::{InitialResult, Keyword, Routine, Use, ValueSource};
use crate::emit::params::lend;
use crate::emit::routines::{Action, Body};
use crate::grammar::SymbolId;
use crate::grammar::routine::Mention;

impl Writer<'_> {
    /// Returns an expression for the rule's value, if the action has one. `span` is replaced by a
    /// variable if the action uses `@$`.
    pub fn action(
        &mut self,
        action: &Action<'_>,
        reduction: &mut Reduction,
        span: &mut Option<String>,
        block: &mut Block,
    ) -> Option<String> {
        let (plain, routine, semantics) = (self.plain, action.routine, action.semantics);
        let source = &semantics.value_sources[action.rule];
        let is_a_value = matches!(
            source,
            ValueSource::Nothing
                | ValueSource::Expression
                | ValueSource::Symbol(_)
                | ValueSource::Result(InitialResult::Unset)
        );
        if !is_a_value || !lints::is_transparent(routine) {
            self.lints.extend(lints::OF_ANY_CODE);
        }
        if let Some(code) = span.as_ref().filter(|_| routine.has(Use::ResultLocation)) {
            let name = self.reserve("span");
            block.push(format!("let mut {name} = {code};"));
            *span = Some(name);
        }
        let of_type = semantics.types.name(plain.grammar.rules[action.rule].lhs);
        let (has_return, is_fallible) = (has_return(routine), is_fallible(routine));
        let catcher = self
            .graph
            .catcher_under(reduction.prefix, reduction.whole)
            .filter(|_| routine.says(&[Keyword::Error]));

        let mut inner = Block::default();
        let code = if is_fallible || has_return { &mut inner } else { &mut *block };
        plain.lend_params(routine, code);
        let mut raise = Block::default();
        if routine.says(&[Keyword::Error]) && !is_fallible {
            self.fail(catcher, plain.spell("self.stop(Cause::Raised)"), &mut raise, End::Nowhere);
        }
        let own = self.fresh("value", reduction.prefix);
        let mut values: Vec<String> = (0..reduction.operands.len())
            .map(|index| self.operand(semantics, reduction, index))
            .collect();
        let length = plain.grammar.visible_symbols(reduction.whole).len();
        let changed = may_change(plain.grammar, semantics, action.rule);
        for (position, value) in (1..).zip(&mut values).filter(|one| one.1.starts_with('<')) {
            if changed.contains(&position) {
                let name = self.reserve("blank");
                code.push(format!("let mut {name} = {};", std::mem::replace(value, name.clone())));
            }
        }
        if let Some(call) = single_use(routine, source)
            .and_then(|index| Some((index, code.take_last_call(&values[index])?)))
        {
            values[call.0] = call.1;
        }
        let name = |what: Use| match what {
            Use::Result if *source == ValueSource::Result(InitialResult::First) => {
                values[0].clone()
            }
            Use::Value(position @ 1..) => values[position as usize - 1].clone(),
            Use::Value(position) => self
                .value_under(reduction.prefix, length + (-position) as usize)
                .unwrap_or("()".into()),
            Use::Location(position) => {
                reduction.operands[position as usize - 1].span.clone().unwrap_or_default()
            }
            Use::ResultLocation => span.clone().unwrap_or_default(),
            _ => own.clone(),
        };
        let stop = |cause: &str| {
            plain.spell(&match is_fallible {
                true => format!("return Err(Cause::{cause}.into())"),
                false => format!("return Err(self.stop(Cause::{cause}))"),
            })
        };
        let spell = |mention: &Mention| match mention.what {
            Use::Location(_) | Use::ResultLocation if !mention.is_place => {
                name(mention.what) + ".clone()"
            }
            Use::Keyword(Keyword::Errok) => "self.since_error = 3".to_owned(),
            Use::Keyword(Keyword::Clearin) => "self.discard()".to_owned(),
            Use::Keyword(Keyword::Recovering) => "(self.since_error < 3)".to_owned(),
            Use::Keyword(Keyword::ErrorCount) => "self.error_count".to_owned(),
            Use::Keyword(Keyword::SyntaxError) => {
                let last = plain
                    .grammar
                    .visible_symbols(action.rule)
                    .iter()
                    .rposition(|&one| one == SymbolId::ERROR);
                format!(
                    "(&*{})",
                    last.and_then(|at| reduction.operands[at].value.clone()).unwrap_or_default()
                )
            }
            Use::Keyword(Keyword::Error) if is_fallible => stop("Raised"),
            Use::Keyword(Keyword::Error) => in_place(routine, mention, &raise.lines()),
            Use::Keyword(Keyword::Abort) => stop("Aborted"),
            Use::Keyword(Keyword::Accept) => match action.accepted_start() {
                Some(start) => {
                    let (some, value) = (plain.spell("Some"), action.result(&name));
                    let (field, stop) = (plain.accepted_field(start), stop("Accepted"));
                    in_place(routine, mention, &format!("self.{field} = {some}({value});\n{stop};"))
                }
                None => stop("Accepted"),
            },
            what => name(what),
        };
        let body = action.body(&name, &spell);
        let may_declare = !body.declaration.is_empty();
        let value = plain.lay_out(
            body,
            source,
            of_type,
            routine.only_value().is_some_and(|index| {
                semantics.types.of[plain.grammar.visible_symbols(action.rule)[index]]
                    != semantics.types.of[plain.grammar.rules[action.rule].lhs]
            }),
            code,
        );
        if may_declare && value.as_ref() == Some(&own) {
            self.lints.extend(lints::OF_ANY_CODE);
        }
        if !is_fallible && !has_return {
            return value;
        }

        let of_type = if value.is_some() { of_type } else { "()" };
        let pattern = value.as_ref().map(|_| own.clone());
        // rustfmt would put a closure without statements on one line.
        let value = match value {
            Some(value) if inner.has_no_statements() => {
                inner.push(format!("let {own}: {of_type} = {value};"));
                pattern.clone()
            }
            value => value,
        };
        if !is_fallible {
            value.into_iter().for_each(|value| inner.end_with_value(value));
            let binding = pattern.as_deref().unwrap_or("()");
            block.push(format!("let {binding} = (|| -> {of_type} {})();", inner.braced()));
            return pattern;
        }
        let [ok, fallible] = ["Ok", "Fallible"].map(|word| plain.spell(word));
        inner.end_with_value(format!("{ok}({})", value.as_deref().unwrap_or("()")));
        let at = match &*span {
            Some(name) if routine.has(Use::ResultLocation) => format!("{name}.clone()"),
            Some(code) => code.clone(),
            None => "self.span.clone()".to_owned(),
        };
        let result = self.fresh("result", reduction.prefix);
        block.push(format!("let {result} = (|| -> {fallible}<{of_type}> {})();", inner.braced()));
        self.attempt(pattern.clone(), format!("self.check_action({result}, {at})"), catcher, block);
        pattern
    }
}

impl Plain<'_> {
    /// Declares a variable for each `%parse-param` that the code uses.
    pub fn lend_params(&self, routine: &Routine, block: &mut Block) {
        let words = free_words(&routine.code.text);
        for param in self.semantics.iter().flat_map(|semantics| &semantics.params) {
            if param.of_parser && words.contains(&param.name.trim_start_matches("r#")) {
                let value = lend(param, "self");
                block.push(format!("let {} = {value};", param.name));
            }
        }
    }

    /// The field that keeps the value that `YYACCEPT` gives a start symbol.
    pub fn accepted_field(&self, start: usize) -> String {
        if start == 0 { "accepted".to_owned() } else { format!("accepted{}", start + 1) }
    }

    /// Adds the statements of an action, and returns the expression for its value. `is_coerced`
    /// means that the action is just a variable of a different type.
    fn lay_out(
        &self,
        body: Body,
        how: &ValueSource,
        of_type: &str,
        is_coerced: bool,
        block: &mut Block,
    ) -> Option<String> {
        let Body { declaration, code, after, result } = body;
        let code = self.dedented(&code);
        let (before, last) = split_off_last(&code);
        let assigned =
            last.strip_prefix(&result).map(str::trim_start).and_then(|rest| rest.strip_prefix('='));
        let assigned = assigned
            .filter(|rest| !rest.starts_with('=') && !free_words(rest).contains(&result.as_str()))
            .filter(|_| !free_words(before).contains(&result.as_str()));
        let assigned = assigned
            .map(|rest| rest.trim().trim_end_matches(';').trim_end())
            .filter(|rest| is_expression(rest));
        let mut after_statements = |value: &str| {
            Some(before)
                .filter(|before| !before.is_empty())
                .into_iter()
                .for_each(|before| block.push(before));
            value.to_owned()
        };
        let expression = match (how, assigned) {
            (ValueSource::Result(InitialResult::Unset), Some(value)) => after_statements(value),
            (ValueSource::Expression, _) if is_expression(last) => after_statements(last),
            (ValueSource::Expression, _) => braced(&code),
            _ => {
                let lines = [declaration, as_statements(&code), after];
                lines
                    .iter()
                    .map(|line| line.trim())
                    .filter(|line| !line.is_empty())
                    .for_each(|line| block.push(line));
                return (!matches!(how, ValueSource::Nothing | ValueSource::Ignored))
                    .then_some(result);
            }
        };
        // The styles of rustfmt disagree on a short `if` at the end of a block.
        if expression.starts_with("if ") {
            block.push(format!("let {result}: {of_type} = {expression};"));
            return Some(result);
        }
        Some(if is_coerced {
            format!("std::convert::identity::<{of_type}>({expression})")
        } else {
            expression
        })
    }
}
