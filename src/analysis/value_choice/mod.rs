//! Chooses where the value of each rule comes from.
//!
//! The value is the expression that the action ends in, or else `$$`, which is `$1` until the
//! action uses it. A default value is used only in the cases that the manual lists, and with a
//! warning if the grammar declared the type.

mod implicit;
mod messages;

use super::ending::Ending;
use super::flow::{Assignment, Flow};
use super::{InitialResult, ValueSource};
use super::{Input, Keyword, Likeness, Routine, TypeId, Types, Use};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Action, Origin, Rule, RuleId, SymbolId};

/// Who reads a symbol's value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReadBy {
    Nobody,
    /// Only the caller of `parse`, as a part of the start symbol's value.
    Caller,
    Action,
}

/// The context for choosing the value of one rule whose left side has a type.
pub struct ValueChoice<'a, 'i> {
    pub input: &'a Input<'i>,
    pub types: &'a mut Types,
    pub id: RuleId,
    pub of_type: TypeId,
    pub reader: ReadBy,
    /// Whether an older version of `--port` wrote the file, which then relies on C's meaning of
    /// `$$`.
    pub copies_first_as_c_does: bool,
    pub diagnostics: &'a mut Diagnostics,
}

/// Whether a `YYACCEPT` in the action makes the rule's value the result of the parse.
pub fn accepts_own_value(input: &Input<'_>, rule: &Rule, routine: &Routine) -> bool {
    routine.says(&[Keyword::Accept])
        && input.grammar.starts.iter().any(|start| start.symbol == rule.lhs)
}

impl<'i> ValueChoice<'_, 'i> {
    /// `flow` is that of the rule's action.
    pub fn choose(&mut self, flow: Option<&Flow>) -> ValueSource {
        let (rule, is_read) = (self.rule(), self.reader > ReadBy::Nobody);
        match (self.input.actions[self.id].as_ref().zip(flow), &rule.action) {
            (Some((routine, flow)), _) if routine.has(Use::Result) => {
                ValueSource::Result(self.initial_result(routine, flow))
            }
            // The user did not choose the type `i32`, so an action such as `{ show($1) }` must be
            // accepted.
            (Some((_, flow)), _) if flow.ending == Ending::Value => {
                if is_read || !self.types.is_implicit {
                    ValueSource::Expression
                } else {
                    ValueSource::Ignored
                }
            }
            _ if !is_read => ValueSource::Nothing,
            (Some((routine, flow)), _) => self.implicit_value(Some((routine, flow))),
            (None, Action::Option) => ValueSource::Option,
            (None, Action::List) => ValueSource::List,
            (None, Action::Tuple) => self.group(),
            (None, _) if self.types.is_inferred[rule.lhs] => self.group(),
            (None, _) => self.implicit_value(None),
        }
    }

    fn rule(&self) -> &'i Rule {
        &self.input.grammar.rules[self.id]
    }

    /// Whether the symbol has a meaningful value. If all symbols share one type, `error` and
    /// punctuation have that type but no value.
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

    fn compare_with_lhs(&self, position: usize) -> Likeness {
        let of_symbol = self.types.of[self.rule().rhs[position]];
        of_symbol.map_or(Likeness::Different, |id| self.types.compare(id, self.of_type))
    }

    /// Whether the rule may have no value: it is empty, it recovers from an error, or the program
    /// may never look at the value.
    fn may_lack_value(&self) -> bool {
        let (rule, is_universal) = (self.rule(), Some(self.of_type) == self.types.universal);
        let routine = self.input.actions[self.id].as_ref();
        rule.rhs.is_empty()
            || rule.rhs.contains(&SymbolId::ERROR)
            || routine.is_some_and(|routine| accepts_own_value(self.input, rule, routine))
            || self.types.shape(self.of_type).is_unit()
            || self.reader == ReadBy::Nobody
            || (self.reader == ReadBy::Caller && (self.input.has_yylex || is_universal))
            || self.copies_first_as_c_does
    }

    /// The initial value of `$$`, for an action that uses it.
    fn initial_result(&mut self, routine: &Routine, flow: &Flow) -> InitialResult {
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

        match if has_first { self.compare_with_lhs(0) } else { Likeness::Different } {
            _ if flow.assignment == Assignment::Always => InitialResult::Unset,
            Likeness::Same if is_plain => {
                self.warn_if_c_differs(flow);
                if flow.needs_first_later || self.copies_first_as_c_does {
                    InitialResult::Copy { symbol, at }
                } else {
                    InitialResult::First
                }
            }
            Likeness::Same if !flow.needs_first_later => InitialResult::First,
            // If the types differed, some path through the action would produce no value.
            Likeness::Unknown
                if flow.assignment == Assignment::Sometimes
                    && !flow.needs_first_later
                    && !or_default =>
            {
                InitialResult::First
            }
            Likeness::Same => {
                InitialResult::IfSameType { symbol, at, is_copied: true, or_default: false }
            }
            Likeness::Unknown => InitialResult::IfSameType {
                symbol,
                at,
                is_copied: first_is_named_later,
                or_default,
            },
            Likeness::Different if flow.builds_on_result => InitialResult::Default,
            Likeness::Different if or_default => {
                if flow.assignment != Assignment::Unknown {
                    self.warn_about_default("this action may give");
                }
                InitialResult::Default
            }
            Likeness::Different => {
                if flow.assignment == Assignment::Sometimes {
                    let error = self.report_error("this action does not always give", "a value");
                    error.help(
                        "assign `$$` on every way through it, or end those ways in `YYERROR`",
                    );
                }
                InitialResult::Unset
            }
        }
    }
}
