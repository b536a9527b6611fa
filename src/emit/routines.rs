//! Each action becomes a function of the values and locations that it names.

use super::Context;
use super::in_place::Piece;
use super::reductions::popped;
use super::text::joined;
use crate::analysis::{Initial, Keyword, Param, Routine, Semantics, Use, Yield};
use crate::grammar::RuleId;

/// A parameter of an action's function, and what its caller passes.
pub struct Argument {
    pattern: String,
    of_type: String,
    pub value: String,
}

impl Argument {
    fn declaration(&self) -> String {
        format!("{}: {}", self.pattern, self.of_type)
    }
}

pub fn pieces(context: &Context<'_>, semantics: &Semantics) -> Vec<Piece> {
    let piece = |routine: &Routine, text: String, title: String| Piece {
        offset: routine.code.span.start,
        text,
        title: Some(title),
    };
    let mut pieces = Vec::new();
    for action in semantics.actions.ids().filter_map(|rule| Action::of(context, semantics, rule)) {
        pieces.push(piece(
            action.routine,
            action.function(),
            context.grammar.show_rule(action.rule),
        ));
    }
    let mut directive = |routine: &Routine, name: String, value: String, title: &str| {
        let declarations = joined(params(semantics).map(|param| param.declaration()), ", ");
        let body =
            rewrite(routine, |what| if what == Use::Result { "yyval" } else { "yyloc" }.to_owned());
        pieces.push(piece(
            routine,
            format!("fn {name}({value}yyloc: &mut YYSpan, {declarations}) {{{body}}}"),
            title.to_owned(),
        ));
    };
    for (number, destructor) in semantics.destructors.iter().enumerate() {
        let of_type = destructor.of_type.map_or("()", |id| &semantics.types.names[id]);
        directive(
            &destructor.routine,
            format!("destroy_{number}"),
            format!("mut yyval: {of_type}, "),
            "%destructor",
        );
    }
    if let Some(routine) = &semantics.initial_action {
        directive(routine, "initial_action".to_owned(), String::new(), "%initial-action");
    }
    pieces
}

/// Those of `%parse-param`, as a method of `YYActions` passes them.
fn params(semantics: &Semantics) -> impl Iterator<Item = Argument> {
    let argument = |param: &Param| Argument {
        pattern: param.name.clone(),
        of_type: param.of_type.clone(),
        value: lend(param, "self"),
    };
    semantics.params.iter().filter(|param| param.of_parser).map(argument)
}

/// The `%parse-param`s as arguments, where the actions are called `actions`.
pub fn lend_params(semantics: &Semantics, actions: &str) -> Vec<String> {
    semantics
        .params
        .iter()
        .filter(|param| param.of_parser)
        .map(|param| lend(param, actions))
        .collect()
}

pub fn lend(param: &Param, actions: &str) -> String {
    let field = format!("{actions}.params.{}", param.name);
    match (param.of_parser, param.is_mutable_reference()) {
        // As in Bison, a parameter of the lexer alone is whatever has that name in the module.
        (false, _) => param.name.clone(),
        (true, true) => format!("&mut *{field}"),
        (true, false) => format!("yyrt::Clone::clone(&{field})"),
    }
}

/// `yy2` for `$2`, and `yy_1` for `$-1`.
pub fn variable(stem: &str, position: i32) -> String {
    format!("{stem}{position}").replace('-', "_")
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

    /// Whether the action takes the value, which it otherwise borrows from a rule that is not
    /// finished yet.
    pub fn owns(&self, position: i32) -> bool {
        position > 0 && self.context.grammar.rules[self.rule].host.is_none()
    }

    fn initial(&self) -> Option<Initial> {
        if let Yield::Result(initial) = self.semantics.yields[self.rule] {
            Some(initial)
        } else {
            None
        }
    }

    /// The start symbol whose value a `YYACCEPT` in this action gives the parse.
    pub fn accepted_start(&self) -> Option<usize> {
        let grammar = self.context.grammar;
        let is_set = self
            .initial()
            .is_some_and(|initial| initial != Initial::Unset || self.routine.has(Use::Result));
        let start =
            grammar.starts.iter().position(|start| start.symbol == grammar.rules[self.rule].lhs);
        start.filter(|_| is_set && self.routine.says(&[Keyword::Accept]))
    }

    pub fn arguments(&self) -> Vec<Argument> {
        let (routine, types) = (self.routine, &self.semantics.types);
        let visible = self.context.grammar.visible_symbols(self.rule);
        let (popped, mut arguments) = (popped(self.semantics, visible), Vec::new());
        let mut add = |pattern: &str, of_type: &str, value: String| {
            arguments.push(Argument {
                pattern: pattern.to_owned(),
                of_type: of_type.to_owned(),
                value,
            })
        };

        let mut positions = routine.values();
        if matches!(self.initial(), Some(Initial::First | Initial::CopyOfFirst))
            && !positions.contains(&1)
        {
            positions.push(1);
        }
        for position in positions {
            let name = variable("yy", position);
            let of_type = match position {
                1.. => types.name(visible[position as usize - 1]),
                _ => self.semantics.contexts[self.rule][-position as usize]
                    .map_or("()", |id| &types.names[id]),
            };
            if self.owns(position) {
                add(&format!("mut {name}"), of_type, popped[position as usize - 1].clone());
            } else {
                add(&name, &format!("&mut {of_type}"), name.clone());
            }
        }
        for position in routine.locations() {
            let above = visible.len() as i32 - position;
            add(&variable("yyloc", position), "&YYSpan", format!("self.spans.under({above})"));
        }
        if routine.has(Use::ResultLocation) {
            add("yyloc", "&mut YYSpan", "&mut yyloc".to_owned());
        }
        if routine.says(&[
            Keyword::Errok,
            Keyword::Clearin,
            Keyword::Recovering,
            Keyword::ErrorCount,
        ]) {
            add("yy", "&mut yyrt::Control", "yy".to_owned());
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

    fn value_type(&self) -> Option<&str> {
        let has_value =
            !matches!(self.semantics.yields[self.rule], Yield::Nothing | Yield::Ignored);
        has_value.then(|| self.semantics.types.name(self.context.grammar.rules[self.rule].lhs))
    }

    pub fn pointer_type(&self) -> String {
        let types = joined(self.arguments().iter().map(|argument| &argument.of_type), ", ");
        format!("fn({types}){}", self.returns())
    }

    /// ` -> Type`, or nothing.
    fn returns(&self) -> String {
        match (self.routine.may_jump(), self.value_type()) {
            (true, of_type) => format!(" -> yyrt::Result<{}, yyrt::Jump>", of_type.unwrap_or("()")),
            (false, None) => String::new(),
            (false, Some(of_type)) => format!(" -> {of_type}"),
        }
    }

    fn function(&self) -> String {
        let (of_type, returns) = (self.value_type().unwrap_or("()"), self.returns());
        let mut body = rewrite(self.routine, |what| self.replacement(what));
        if self.semantics.yields[self.rule] == Yield::Ignored {
            body = format!(" let _ = {{{body}}}; ");
        }
        let (ok, close) = if self.routine.may_jump() { ("yyrt::Ok(", ")") } else { ("", "") };
        let block = match self.initial() {
            Some(initial) => {
                let value = match initial {
                    Initial::First | Initial::CopyOfFirst => " = yy1",
                    Initial::Default => " = yyrt::Default::default()",
                    Initial::Unset => "",
                };
                format!("{{ let mut yyval: {of_type}{value}; {{{body}}}; {ok}yyval{close} }}")
            }
            None if ok.is_empty() => format!("{{{body}}}"),
            None => format!("{{ {ok}{{{body}}}{close} }}"),
        };
        let declarations = joined(self.arguments().iter().map(Argument::declaration), ", ");
        format!("fn action_{}({declarations}){returns} {block}", self.rule)
    }

    fn replacement(&self, what: Use) -> String {
        let jump = |name: &str| format!("return yyrt::Err(yyrt::Jump::{name})");
        match what {
            Use::Result => "yyval".to_owned(),
            Use::Value(1) if self.initial() == Some(Initial::First) => "yyval".to_owned(),
            Use::Value(position) if self.owns(position) => variable("yy", position),
            Use::Value(position) => format!("(*{})", variable("yy", position)),
            Use::ResultLocation => "yyloc".to_owned(),
            Use::Location(position) => variable("yyloc", position),
            Use::Keyword(Keyword::Errok) => "yy.errok()".to_owned(),
            Use::Keyword(Keyword::Clearin) => "yy.clearin()".to_owned(),
            Use::Keyword(Keyword::Recovering) => "yy.is_recovering()".to_owned(),
            Use::Keyword(Keyword::ErrorCount) => "yy.error_count".to_owned(),
            Use::Keyword(Keyword::Error) => jump("Error"),
            Use::Keyword(Keyword::Abort) => jump("Abort"),
            Use::Keyword(Keyword::Accept) if self.accepted_start().is_some() => {
                format!("{{ *yyaccepted = yyrt::Some(yyval); {} }}", jump("Accept"))
            }
            Use::Keyword(Keyword::Accept) => jump("Accept"),
        }
    }
}

fn rewrite(routine: &Routine, replacement: impl Fn(Use) -> String) -> String {
    let code = &routine.code.text;
    let (mut text, mut copied) = (String::new(), 0);
    for mention in &routine.mentions {
        text += &code[copied..mention.range.start];
        copied = mention.range.end;
        // `return$1` must not become one word.
        if text.ends_with(|c: char| c.is_alphanumeric() || c == '_') {
            text.push(' ');
        }
        let (name, after) = (replacement(mention.what), code[copied..].trim_start());
        let is_place = after.starts_with('.')
            || (after.starts_with('=') && !after.starts_with("=="))
            || text.trim_end().ends_with("&mut");
        text += &match mention.what {
            // A location is lent, and a range is not `Copy`.
            Use::ResultLocation | Use::Location(_) if is_place => format!("(*{name})"),
            Use::ResultLocation | Use::Location(_) => format!("{name}.clone()"),
            _ => name,
        };
    }
    text + &code[copied..]
}
