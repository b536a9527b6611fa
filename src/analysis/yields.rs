//! How each rule comes by its value.
//!
//! The value is the expression that the action ends in, or else `$$`. Until the action uses `$$`,
//! that is `$1`. A default stands in only where the manual says so, and never in silence if the
//! grammar gave the type.

use super::ending::Ending;
use super::flow::{Assignment, Flow};
use super::inference::{members, type_of_members};
use super::{Input, Keyword, Likeness, Routine, TypeId, Types, Use};
use crate::diagnostics::{Category, Diagnostic, Diagnostics};
use crate::grammar::{Action, Origin, Rule, RuleId, SymbolId};

/// Symbols go by their index in the rule's right side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Yield {
    /// No value, or none that anything reads.
    Nothing,
    /// The action is an expression.
    Expression,
    /// Likewise, but its value is dropped, and may be of any type.
    Ignored,
    /// What `$$` holds at the end of the action, if there is one.
    Result(Start),
    /// A symbol's value, as the action leaves it, if there is one.
    Symbol(usize),
    Tuple(Vec<usize>),
    Option,
    List,
}

/// What `$$` is before the action assigns it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// rustc checks that the action assigns it first.
    Unset,
    Default,
    /// `$$` and `$1` are one variable.
    First,
    /// A copy of a symbol's value, made at this offset in the action.
    Copy {
        symbol: usize,
        at: usize,
    },
    /// rustc decides: the symbol's value if it has the same type, and is `Copy` if it `is_copied`.
    /// For another type it is the default or is unset.
    IfSameType {
        symbol: usize,
        at: usize,
        is_copied: bool,
        or_default: bool,
    },
}

/// Who reads a symbol's value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reader {
    Nobody,
    /// Only the caller of `parse`, as a part of the start symbol's value.
    Caller,
    Action,
}

/// One rule whose left side has a type.
pub struct Decision<'a, 'i> {
    pub input: &'a Input<'i>,
    pub types: &'a mut Types,
    pub id: RuleId,
    pub of_type: TypeId,
    pub reader: Reader,
    /// Whether the first release of `--port` wrote the file, which then counts on C's `$$`.
    pub copies_first_as_c_does: bool,
    pub diagnostics: &'a mut Diagnostics,
}

impl Yield {
    /// The symbols that the value is made from without the code saying so, in a rule of that length.
    pub fn sources(&self, length: usize) -> Vec<usize> {
        match *self {
            Yield::Result(Start::First) => vec![0],
            Yield::Result(Start::Copy { symbol, .. } | Start::IfSameType { symbol, .. })
            | Yield::Symbol(symbol) => vec![symbol],
            Yield::Tuple(ref members) => members.clone(),
            Yield::Option | Yield::List if length > 0 => vec![0, length - 1],
            _ => Vec::new(),
        }
    }
}

/// Whether a `YYACCEPT` in the action makes the rule's value the result of the parse.
pub fn accepts(input: &Input<'_>, rule: &Rule, routine: &Routine) -> bool {
    routine.says(&[Keyword::Accept])
        && input.grammar.starts.iter().any(|start| start.symbol == rule.lhs)
}

impl<'i> Decision<'_, 'i> {
    /// `flow` is that of the rule's action.
    pub fn decide(&mut self, flow: Option<&Flow>) -> Yield {
        let (rule, is_read) = (self.rule(), self.reader > Reader::Nobody);
        match (self.input.actions[self.id].as_ref().zip(flow), &rule.action) {
            (Some((routine, flow)), _) if routine.has(Use::Result) => {
                Yield::Result(self.start(routine, flow))
            }
            // That it is `i32` was not the user's choice, so `{ show($1) }` must do.
            (Some((_, flow)), _) if flow.ending == Ending::Value => {
                if is_read || !self.types.is_implicit { Yield::Expression } else { Yield::Ignored }
            }
            _ if !is_read => Yield::Nothing,
            (Some((routine, flow)), _) => self.unspoken(Some((routine, flow))),
            (None, Action::Option) => Yield::Option,
            (None, Action::List) => Yield::List,
            (None, Action::Tuple) => self.group(),
            (None, _) if self.types.is_inferred[rule.lhs] => self.group(),
            (None, _) => self.unspoken(None),
        }
    }

    fn rule(&self) -> &'i Rule {
        &self.input.grammar.rules[self.id]
    }

    /// Where every symbol has one type, `error` and punctuation have it with no value to go with it.
    fn has_value(&self, id: SymbolId) -> bool {
        let symbol = &self.input.grammar.symbols[id];
        self.types.of[id].is_some_and(|of_type| {
            let is_bare_character = symbol.character.is_some()
                && !self.input.has_yylex
                && self.types.is(of_type, "char") != Likeness::Same;
            self.types.tags[id].is_some()
                || !(is_bare_character || symbol.origin == Origin::Predefined)
        })
    }

    fn likeness(&self, position: usize) -> Likeness {
        let of_symbol = self.types.of[self.rule().rhs[position]];
        of_symbol.map_or(Likeness::Different, |id| self.types.compare(id, self.of_type))
    }

    /// Whether the rule may do without a value: it is empty, it recovers, or the program can be
    /// whole without anything looking at the value.
    fn may_lack_value(&self) -> bool {
        let (rule, is_universal) = (self.rule(), Some(self.of_type) == self.types.universal);
        let routine = self.input.actions[self.id].as_ref();
        rule.rhs.is_empty()
            || rule.rhs.contains(&SymbolId::ERROR)
            || routine.is_some_and(|routine| accepts(self.input, rule, routine))
            || self.types.shape(self.of_type).is_unit()
            || self.reader == Reader::Nobody
            || (self.reader == Reader::Caller && (self.input.has_yylex || is_universal))
            || self.copies_first_as_c_does
    }

    /// For an action that names `$$`.
    fn start(&mut self, routine: &Routine, flow: &Flow) -> Start {
        if flow.ends_in_pure_value {
            let warning = self.warn("the value at the end of this action is dropped");
            warning.label("an action that uses `$$` gives what `$$` holds");
        }
        let (rule, shape) = (self.rule(), self.types.shape(self.of_type));
        let (is_plain, has_default) = (shape.is_plain(), shape.has_default());
        let or_default = flow.builds_on_result || (has_default && self.may_lack_value());
        let has_first = rule.rhs.first().is_some_and(|&first| self.has_value(first));
        let (symbol, at) = (0, if self.copies_first_as_c_does { 0 } else { flow.first_use });
        let first_is_named_later =
            routine.mentions.iter().any(|one| one.what == Use::Value(1) && one.range.start >= at);

        match if has_first { self.likeness(0) } else { Likeness::Different } {
            _ if flow.assignment == Assignment::Always => Start::Unset,
            Likeness::Same if is_plain => {
                self.warn_if_c_differs(flow);
                if flow.needs_first_later || self.copies_first_as_c_does {
                    Start::Copy { symbol, at }
                } else {
                    Start::First
                }
            }
            Likeness::Same if !flow.needs_first_later => Start::First,
            // Unless the types are one, some way through the action would give no value.
            Likeness::Unknown
                if flow.assignment == Assignment::Sometimes
                    && !flow.needs_first_later
                    && !or_default =>
            {
                Start::First
            }
            Likeness::Same => Start::IfSameType { symbol, at, is_copied: true, or_default: false },
            Likeness::Unknown => {
                Start::IfSameType { symbol, at, is_copied: first_is_named_later, or_default }
            }
            Likeness::Different if flow.builds_on_result => Start::Default,
            Likeness::Different if or_default => {
                if flow.assignment != Assignment::Unknown {
                    self.warn_of_default("this action may give");
                }
                Start::Default
            }
            Likeness::Different => {
                if flow.assignment == Assignment::Sometimes {
                    let error = self.refuse("this action does not always give", "a value");
                    error.help(
                        "assign `$$` on every way through it, or end those ways in `YYERROR`",
                    );
                }
                Start::Unset
            }
        }
    }

    /// For a rule with no action, or with one that gives no value.
    fn unspoken(&mut self, action: Option<(&Routine, &Flow)>) -> Yield {
        let (rule, may_lack_value) = (self.rule(), self.may_lack_value());
        let accepts = action.is_some_and(|(routine, _)| accepts(self.input, rule, routine));
        let ending = action.filter(|_| !accepts).map_or(Ending::Nothing, |(_, flow)| flow.ending);
        let valued: Vec<usize> =
            (0..rule.rhs.len()).filter(|&at| self.has_value(rule.rhs[at])).collect();
        let source = match valued[..] {
            _ if ending == Ending::Never => return Yield::Result(Start::Unset),
            [0, ..] => Some(0),
            // The action may have used it up.
            [only]
                if may_lack_value
                    && action
                        .is_some_and(|(routine, _)| routine.has(Use::Value(only as i32 + 1))) =>
            {
                None
            }
            [only] => Some(only),
            _ => None,
        };
        let is_first_alone = source == Some(0) && action.is_none() && !self.types.is_implicit;
        match source.map(|symbol| (symbol, self.likeness(symbol))) {
            Some((symbol, Likeness::Same)) => self.passed_on(symbol, action.map(|action| action.1)),
            Some((symbol, Likeness::Unknown))
                if is_first_alone || (ending == Ending::Nothing && !may_lack_value) =>
            {
                self.claim(symbol);
                Yield::Symbol(symbol)
            }
            Some((symbol, Likeness::Unknown)) => {
                if may_lack_value {
                    self.warn_of_default("unless the types are the same, this rule gives");
                }
                let at = action.map_or(0, |(routine, _)| routine.code.text.len());
                Yield::Result(Start::IfSameType {
                    symbol,
                    at,
                    is_copied: false,
                    or_default: may_lack_value,
                })
            }
            _ if action.is_none() && self.is_tuple_of_members() => self.group(),
            Some((symbol, _)) if is_first_alone => self.refuse_source(symbol),
            _ if may_lack_value => {
                self.warn_of_default("this rule gives");
                Yield::Result(Start::Default)
            }
            None if valued.is_empty() && self.types.of[rule.rhs[0]] == Some(self.of_type) => {
                self.character_alone()
            }
            // rustc refuses it, unless the call never returns.
            _ if ending == Ending::AfterCall => Yield::Result(Start::Unset),
            Some((symbol, _)) => self.refuse_source(symbol),
            None => {
                let why = if valued.is_empty() {
                    "none of its symbols has one"
                } else {
                    "several of its symbols have one"
                };
                self.refuse("this rule gives", "no value")
                    .label(why)
                    .help("end it with an action that gives one");
                Yield::Result(Start::Unset)
            }
        }
    }

    fn passed_on(&mut self, symbol: usize, flow: Option<&Flow>) -> Yield {
        let (grammar, rule) = (self.input.grammar, self.rule());
        let is_plain = self.types.is_plain(self.of_type);
        match flow {
            Some(_) if symbol == 0 && is_plain && self.copies_first_as_c_does => {
                return Yield::Result(Start::Copy { symbol, at: 0 });
            }
            Some(flow) if symbol == 0 && is_plain => self.warn_if_c_differs(flow),
            Some(_) => {}
            // `e : '(' e ')'`, where `yylex` may have given the bracket a value.
            None => {
                let members = members(grammar, self.types, rule);
                let is_char = self.types.is(self.of_type, "char") == Likeness::Same;
                if members.first().is_some_and(|&first| first > symbol)
                    && self.reader == Reader::Action
                    && !is_char
                {
                    let label =
                        format!("that is whatever `yylex` left for {}", grammar.name(rule.rhs[0]));
                    let warning = self.warn("with no action, the value of this rule is `$1`");
                    warning
                        .label(label)
                        .help(format!("did you mean `{{ $$ = ${}; }}`?", members[0] + 1));
                }
            }
        }
        Yield::Symbol(symbol)
    }

    /// `op : '+'`, where every symbol has one type.
    fn character_alone(&mut self) -> Yield {
        if self.types.is(self.of_type, "char") == Likeness::Different {
            self.warn_of_default("this rule gives");
        }
        Yield::Symbol(0)
    }

    fn is_tuple_of_members(&mut self) -> bool {
        let (grammar, rule) = (self.input.grammar, self.rule());
        let count = self.types.shape(self.of_type).tuple_members().map_or(0, <[_]>::len);
        count > 1 && members(grammar, self.types, rule).len() == count && {
            let of_members = type_of_members(grammar, self.types, rule);
            self.types.compare(of_members, self.of_type) != Likeness::Different
        }
    }

    fn group(&mut self) -> Yield {
        let (grammar, rule) = (self.input.grammar, self.rule());
        let own = type_of_members(grammar, self.types, rule);
        if self.types.compare(own, self.of_type) == Likeness::Different {
            let (own, of_type) = (self.types.show(own), self.types.show(self.of_type));
            let error = self
                .diagnostics
                .error(rule.span, format!("this group is {of_type}, but this alternative is not"));
            error.label(format!("it is {own}")).help("give it an action");
        }
        self.types.claim(own, self.of_type, rule.span);
        Yield::Tuple(members(grammar, self.types, rule))
    }

    fn claim(&mut self, symbol: usize) {
        let rule = self.rule();
        if let (Some(given), None) = (self.types.of[rule.rhs[symbol]], &self.input.actions[self.id])
        {
            self.types.claim(given, self.of_type, rule.span);
        }
    }

    fn warn(&mut self, message: &str) -> &mut Diagnostic {
        let span = self.rule().span;
        self.diagnostics.warning(span, message).category(Category::Values)
    }

    /// `subject` is followed by "`name` no value".
    fn warn_of_default(&mut self, subject: &str) {
        let is_universal = Some(self.of_type) == self.types.universal;
        // As in Yacc, where all symbols have one type, many rules are not meant to have a value.
        let is_usual = is_universal
            && (self.reader < Reader::Action
                || self.rule().rhs.first().is_none_or(|&first| first == SymbolId::ERROR));
        if self.reader > Reader::Nobody && !is_usual && !self.types.shape(self.of_type).is_unit() {
            let (name, of_type) =
                (self.input.grammar.name(self.rule().lhs), self.types.show(self.of_type));
            self.warn(&format!("{subject} `{name}` no value"))
                .label(format!("it will be the default of {of_type}"));
        }
    }

    fn warn_if_c_differs(&mut self, flow: &Flow) {
        if flow.changes_first && self.reader > Reader::Nobody && !self.copies_first_as_c_does {
            let warning = self.warn("this action changes `$1`, and with it the rule's value");
            warning.label("in C, `$$` would keep the old value");
            warning.help("change `$$` instead; or, to keep the old value, begin with `$$ = $1;`");
        }
    }

    fn refuse(&mut self, before: &str, after: &str) -> &mut Diagnostic {
        let rule = self.rule();
        let name = self.input.grammar.name(rule.lhs);
        self.diagnostics.error(rule.span, format!("{before} `{name}` {after}"))
    }

    fn refuse_source(&mut self, symbol: usize) -> Yield {
        let (grammar, rule) = (self.input.grammar, self.rule());
        let (name, of_type) = (grammar.name(rule.lhs), self.types.show(self.of_type));
        let why = if self.input.actions[self.id].is_some() {
            "its action gives no value, so that"
        } else {
            "with no action its value"
        };
        let message = format!("`{name}` is {of_type}, but {why} is `${}`", symbol + 1);
        let given =
            self.types.of[rule.rhs[symbol]].map(|id| self.types.show(id)).unwrap_or_default();
        self.diagnostics
            .error(rule.span, message)
            .label(format!("`{}` is {given}", grammar.name(rule.rhs[symbol])));
        Yield::Result(Start::Unset)
    }
}
