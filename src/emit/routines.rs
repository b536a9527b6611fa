//! Writes each action as a function of the values and locations that it uses.

use std::collections::BTreeSet;

use super::Context;
use super::mentions::{lent, rewrite};
use super::params::lend;
use super::reductions::Operands;
use super::user_code::Piece;
use super::writer::joined;
use crate::analysis::{InitialResult, Keyword, Param, Routine, Semantics, Use, ValueSource};
use crate::grammar::RuleId;
use crate::grammar::routine::Mention;
use crate::rust::sanitized;

/// A parameter of an action's function, and what its caller passes.
pub struct Argument {
    pattern: String,
    of_type: String,
    pub value: String,
}

impl Argument {
    pub fn declaration(&self) -> String {
        format!("{}: {}", self.pattern, self.of_type)
    }
}

pub fn pieces(context: &Context<'_>, semantics: &Semantics) -> Vec<Piece> {
    let piece = |action: Action<'_>| Piece {
        offset: action.routine.code.span.start,
        text: action.function(),
        title: Some(context.grammar.show_rule(action.rule)),
    };
    let rules = semantics.actions.ids();
    rules.filter_map(|rule| Action::of(context, semantics, rule)).map(piece).collect()
}

/// The `%parse-param`s, as a method of `YYActions` passes them.
pub fn params(semantics: &Semantics) -> impl Iterator<Item = Argument> {
    let argument = |param: &Param| Argument {
        pattern: param.name.clone(),
        of_type: param.of_type.clone(),
        value: lend(param, "self"),
    };
    semantics.params.iter().filter(|param| param.of_parser).map(argument)
}

/// The start symbols that a `YYACCEPT` gives a value.
pub fn accepted_starts(context: &Context<'_>, semantics: &Semantics) -> BTreeSet<usize> {
    let start = |rule| Action::of(context, semantics, rule)?.accepted_start();
    semantics.actions.ids().filter_map(start).collect()
}

/// `yy2` for `$2`, and `yy_1` for `$-1`.
pub fn variable(stem: &str, position: i32) -> String {
    format!("{stem}{position}").replace('-', "_")
}

/// An action's code with `$1`, `@1` and the like replaced by Rust, and the statements around it.
pub struct Body {
    /// The declaration of the variable for `$$`, if one is needed.
    pub declaration: String,
    pub code: String,
    pub after: String,
    /// The variable that holds the final value, unless the code is itself the value.
    pub result: String,
}

pub struct Action<'a> {
    pub context: &'a Context<'a>,
    pub semantics: &'a Semantics,
    pub rule: RuleId,
    pub routine: &'a Routine,
}

impl<'a> Action<'a> {
    /// `None` if the rule has no code.
    pub fn of(context: &'a Context<'a>, semantics: &'a Semantics, rule: RuleId) -> Option<Self> {
        Some(Action { context, semantics, rule, routine: semantics.actions[rule].as_ref()? })
    }

    /// Whether the action owns the value. Otherwise it borrows it from a rule that is not finished
    /// yet.
    pub fn owns(&self, position: i32) -> bool {
        position > 0 && self.context.grammar.rules[self.rule].host.is_none()
    }

    fn value_source(&self) -> &'a ValueSource {
        &self.semantics.value_sources[self.rule]
    }

    /// The start symbol whose value a `YYACCEPT` in this action gives the parse.
    pub fn accepted_start(&self) -> Option<usize> {
        let grammar = self.context.grammar;
        let is_set = match self.value_source() {
            ValueSource::Result(InitialResult::Unset) => self.routine.has(Use::Result),
            ValueSource::Result(_) | ValueSource::Symbol(_) => true,
            _ => false,
        };
        let start =
            grammar.starts.iter().position(|start| start.symbol == grammar.rules[self.rule].lhs);
        start.filter(|_| is_set && self.routine.says(&[Keyword::Accept]))
    }

    /// The variable for a value or a location. rustc's messages show it, so it has the name that the
    /// action uses, as `yy4_block` has for `$block`.
    fn name(&self, what: Use) -> String {
        let is_one = *self.value_source() == ValueSource::Result(InitialResult::First);
        let (stem, other) = match what {
            Use::Result | Use::Value(1) if is_one => {
                ("yyval".to_owned(), [Use::Value(1), Use::Result])
            }
            Use::Value(position) => (variable("yy", position), [what; 2]),
            Use::Location(position) => (variable("yyloc", position), [what; 2]),
            Use::ResultLocation => ("yyloc".to_owned(), [what; 2]),
            _ => ("yyval".to_owned(), [what; 2]),
        };
        let mut mentions = self.routine.mentions.iter().filter(|one| other.contains(&one.what));
        match mentions.find_map(|one| one.label.as_ref()) {
            Some(label) => sanitized(&format!("{stem}_{label}")),
            None => stem,
        }
    }

    pub fn arguments(&self, operands: &Operands) -> Vec<Argument> {
        let (routine, types) = (self.routine, &self.semantics.types);
        let (visible, mut arguments) =
            (self.context.grammar.visible_symbols(self.rule), Vec::new());
        let mut add = |pattern: &str, of_type: &str, value: String| {
            arguments.push(Argument {
                pattern: pattern.to_owned(),
                of_type: of_type.to_owned(),
                value,
            })
        };

        let mut positions = routine.values();
        positions.extend(
            self.value_source().sources(visible.len()).into_iter().map(|index| index as i32 + 1),
        );
        positions.sort_unstable();
        positions.dedup();
        for position in positions {
            let name = self.name(Use::Value(position));
            let of_type = match position {
                1.. => types.name(visible[position as usize - 1]),
                _ => self.semantics.contexts[self.rule][-position as usize]
                    .map_or("()", |id| &types.names[id]),
            };
            if self.owns(position) {
                add(
                    &format!("mut {name}"),
                    of_type,
                    operands.values[position as usize - 1].clone(),
                );
            } else {
                add(&name, &format!("&mut {of_type}"), variable("yy", position));
            }
        }
        for position in routine.locations() {
            add(&self.name(Use::Location(position)), "&YYSpan", operands.location(position));
        }
        if routine.has(Use::ResultLocation) {
            add(
                &self.name(Use::ResultLocation),
                "&mut YYSpan",
                format!("&mut {}", operands.own_location),
            );
        }
        if routine.says(&[
            Keyword::Errok,
            Keyword::Clearin,
            Keyword::Recovering,
            Keyword::ErrorCount,
        ]) {
            add("yy", "&mut yyrt::Control", "yy".to_owned());
        }
        if routine.says(&[Keyword::SyntaxError]) {
            add("yysyntax_error", "&yyrt::SyntaxError<YYSpan>", operands.last_error.clone());
        }
        if let Some(start) = self.accepted_start() {
            let of_type = types.name(self.context.grammar.rules[self.rule].lhs);
            add(
                "yyaccepted",
                &format!("&mut yyrt::Option<{of_type}>"),
                format!("&mut self.accepted_{start}"),
            );
        }
        arguments.extend(params(self.semantics));
        arguments
    }

    /// The parameters of the function. Their patterns and types are the same for every caller.
    fn parameters(&self) -> Vec<Argument> {
        self.arguments(&Operands::on_stacks(self.context, self.semantics, self.rule))
    }

    fn value_type(&self) -> Option<&str> {
        let has_value = !matches!(self.value_source(), ValueSource::Nothing | ValueSource::Ignored);
        has_value.then(|| self.semantics.types.name(self.context.grammar.rules[self.rule].lhs))
    }

    /// ` -> Type`, or nothing.
    pub fn returns(&self) -> String {
        match (self.routine.may_jump(), self.value_type()) {
            (true, of_type) => format!(" -> yyrt::Result<{}, yyrt::Jump>", of_type.unwrap_or("()")),
            (false, None) => String::new(),
            (false, Some(of_type)) => format!(" -> {of_type}"),
        }
    }

    /// The variable that holds the rule's value.
    pub fn result(&self, name: &dyn Fn(Use) -> String) -> String {
        match *self.value_source() {
            ValueSource::Symbol(index) => name(Use::Value(index as i32 + 1)),
            _ => name(Use::Result),
        }
    }

    /// `name` gives the variable for a value, and `spell` the text for a mention.
    pub fn body(&self, name: &dyn Fn(Use) -> String, spell: &dyn Fn(&Mention) -> String) -> Body {
        let (of_type, result) = (self.value_type().unwrap_or("()"), self.result(name));
        // The initialization of `$$` goes before the first statement that needs it.
        let (inside, after) = match self.first_value(name) {
            Some((at, code)) if at == self.routine.code.text.len() => (None, code),
            inside => (inside, String::new()),
        };
        let declaration = match self.value_source() {
            ValueSource::Result(InitialResult::Default) => {
                format!("let mut {result}: {of_type} = yyrt::Default::default(); ")
            }
            ValueSource::Result(InitialResult::First) => String::new(),
            ValueSource::Result(_) => format!("let mut {result}: {of_type}; "),
            _ => String::new(),
        };
        Body { declaration, code: rewrite(self.routine, spell, inside), after, result }
    }

    fn function(&self) -> String {
        let spell = |mention: &Mention| lent(mention, self.replacement(mention.what));
        let Body { declaration, code, after, result } = self.body(&|what| self.name(what), &spell);
        let (ok, close) = if self.routine.may_jump() { ("yyrt::Ok(", ")") } else { ("", "") };
        let block = match self.value_source() {
            ValueSource::Ignored => format!("{{ let _ = {{{code}}}; {ok}(){close} }}"),
            ValueSource::Nothing | ValueSource::Expression if ok.is_empty() => {
                format!("{{{code}}}")
            }
            ValueSource::Nothing | ValueSource::Expression => {
                format!("{{ {ok}{{{code}}}{close} }}")
            }
            _ => format!("{{ {declaration}{{{code}}}; {after}{ok}{result}{close} }}"),
        };
        let declarations = joined(self.parameters().iter().map(Argument::declaration), ", ");
        format!("fn action_{}({declarations}){} {block}", self.rule, self.returns())
    }

    /// The statement that sets `$$` from a symbol's value, and where in the action it goes.
    fn first_value(&self, variable: &dyn Fn(Use) -> String) -> Option<(usize, String)> {
        let (types, rule, result) =
            (&self.semantics.types, &self.context.grammar.rules[self.rule], self.result(variable));
        let name = |symbol: usize| variable(Use::Value(symbol as i32 + 1));
        match *self.value_source() {
            ValueSource::Result(InitialResult::Copy { symbol, at }) => {
                Some((at, format!("{result} = {}; ", name(symbol))))
            }
            ValueSource::Result(InitialResult::IfSameType {
                symbol,
                at,
                is_copied,
                or_default,
            }) => {
                let (given, wanted) = (types.name(rule.rhs[symbol]), types.name(rule.lhs));
                let way = if is_copied { "by_copy" } else { "by_move" };
                let otherwise = if or_default {
                    format!(" {result} = yyway.default_value();")
                } else {
                    String::new()
                };
                let code = format!(
                    "let yyway = yyrt::type_pair::<{given}, {wanted}>().{way}(); \
                    if yyway.is_inherited() {{ yyway.assume_inherited(); {result} = yyway.inherit({}); }} \
                    else {{ yyway.assume_not_inherited();{otherwise} }}; ",
                    name(symbol)
                );
                Some((at, code))
            }
            _ => None,
        }
    }

    fn replacement(&self, what: Use) -> String {
        let jump = |name: &str| format!("return yyrt::Err(yyrt::Jump::{name})");
        match what {
            Use::Value(position) if !self.owns(position) => format!("(*{})", self.name(what)),
            Use::Result | Use::Value(_) | Use::ResultLocation | Use::Location(_) => self.name(what),
            Use::Keyword(Keyword::Errok) => "yy.errok()".to_owned(),
            Use::Keyword(Keyword::Clearin) => "yy.clearin()".to_owned(),
            Use::Keyword(Keyword::Recovering) => "yy.is_recovering()".to_owned(),
            Use::Keyword(Keyword::ErrorCount) => "yy.error_count".to_owned(),
            Use::Keyword(Keyword::SyntaxError) => "yysyntax_error".to_owned(),
            Use::Keyword(Keyword::Error) => jump("Error"),
            Use::Keyword(Keyword::Abort) => jump("Abort"),
            Use::Keyword(Keyword::Accept) if self.accepted_start().is_some() => {
                format!(
                    "{{ *yyaccepted = yyrt::Some({}); {} }}",
                    self.result(&|what| self.name(what)),
                    jump("Accept")
                )
            }
            Use::Keyword(Keyword::Accept) => jump("Accept"),
        }
    }
}
