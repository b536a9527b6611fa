//! The value of a rule whose action, if it has one, neither ends in a value nor uses `$$`.

use super::{ReadBy, ValueChoice, accepts_own_value};
use crate::analysis::ending::Ending;
use crate::analysis::flow::Flow;
use crate::analysis::inference::{members, type_of_members};
use crate::analysis::{InitialResult, Likeness, Routine, Use, ValueSource};

impl ValueChoice<'_, '_> {
    /// The value of a rule that has no action, or whose action produces no value.
    pub(super) fn implicit_value(&mut self, action: Option<(&Routine, &Flow)>) -> ValueSource {
        let (rule, may_lack_value) = (self.rule(), self.may_lack_value());
        let accepts_own_value =
            action.is_some_and(|(routine, _)| accepts_own_value(self.input, rule, routine));
        let ending =
            action.filter(|_| !accepts_own_value).map_or(Ending::Nothing, |(_, flow)| flow.ending);
        let valued: Vec<usize> =
            (0..rule.rhs.len()).filter(|&at| self.has_value(rule.rhs[at])).collect();
        let source = match valued[..] {
            _ if ending == Ending::Never => return ValueSource::Result(InitialResult::Unset),
            [0, ..] => Some(0),
            // The action may have moved it.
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
        match source.map(|symbol| (symbol, self.compare_with_lhs(symbol))) {
            Some((symbol, Likeness::Same)) => self.passed_on(symbol, action.map(|action| action.1)),
            Some((symbol, Likeness::Unknown))
                if is_first_alone || (ending == Ending::Nothing && !may_lack_value) =>
            {
                self.assume_same_as_lhs(symbol);
                ValueSource::Symbol(symbol)
            }
            Some((symbol, Likeness::Unknown)) => {
                if may_lack_value {
                    self.warn_about_default("unless the types are the same, this rule gives");
                }
                let at = action.map_or(0, |(routine, _)| routine.code.text.len());
                ValueSource::Result(InitialResult::IfSameType {
                    symbol,
                    at,
                    is_copied: false,
                    or_default: may_lack_value,
                })
            }
            _ if action.is_none() && self.is_tuple_of_members() => self.group(),
            Some((symbol, _)) if is_first_alone => self.report_wrong_type(symbol),
            _ if may_lack_value => {
                self.warn_about_default("this rule gives");
                ValueSource::Result(InitialResult::Default)
            }
            None if valued.is_empty() && self.types.of[rule.rhs[0]] == Some(self.of_type) => {
                self.character_alone()
            }
            // rustc refuses it, unless the call never returns.
            _ if ending == Ending::AfterCall => ValueSource::Result(InitialResult::Unset),
            Some((symbol, _)) => self.report_wrong_type(symbol),
            None => {
                let why = if valued.is_empty() {
                    "none of its symbols has one"
                } else {
                    "several of its symbols have one"
                };
                self.report_error("this rule gives", "no value")
                    .label(why)
                    .help("end it with an action that gives one");
                ValueSource::Result(InitialResult::Unset)
            }
        }
    }

    /// The rule takes the value of one symbol of the same type.
    fn passed_on(&mut self, symbol: usize, flow: Option<&Flow>) -> ValueSource {
        let (grammar, rule) = (self.input.grammar, self.rule());
        let is_plain = self.types.is_plain(self.of_type);
        match flow {
            Some(_) if symbol == 0 && is_plain && self.copies_first_as_c_does => {
                return ValueSource::Result(InitialResult::Copy { symbol, at: 0 });
            }
            Some(flow) if symbol == 0 && is_plain => self.warn_if_c_differs(flow),
            Some(_) => {}
            // `e : '(' e ')'`, where `yylex` may have given the bracket a value.
            None => {
                let members = members(grammar, self.types, rule);
                let is_char = self.types.is(self.of_type, "char") == Likeness::Same;
                if members.first().is_some_and(|&first| first > symbol)
                    && self.reader == ReadBy::Action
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
        ValueSource::Symbol(symbol)
    }

    /// The value of a rule such as `op : '+'`, when all symbols share one type.
    fn character_alone(&mut self) -> ValueSource {
        if self.types.is(self.of_type, "char") == Likeness::Different {
            self.warn_about_default("this rule gives");
        }
        ValueSource::Symbol(0)
    }

    fn is_tuple_of_members(&mut self) -> bool {
        let (grammar, rule) = (self.input.grammar, self.rule());
        let count = self.types.shape(self.of_type).tuple_members().map_or(0, <[_]>::len);
        count > 1 && members(grammar, self.types, rule).len() == count && {
            let of_members = type_of_members(grammar, self.types, rule);
            self.types.compare(of_members, self.of_type) != Likeness::Different
        }
    }

    pub(super) fn group(&mut self) -> ValueSource {
        let (grammar, rule) = (self.input.grammar, self.rule());
        let own = type_of_members(grammar, self.types, rule);
        if self.types.compare(own, self.of_type) == Likeness::Different {
            let (own, of_type) = (self.types.show(own), self.types.show(self.of_type));
            let error = self
                .diagnostics
                .error(rule.span, format!("this group is {of_type}, but this alternative is not"));
            error.label(format!("it is {own}")).help("give it an action");
        }
        self.types.assume_same(own, self.of_type, rule.span);
        ValueSource::Tuple(members(grammar, self.types, rule))
    }

    fn assume_same_as_lhs(&mut self, symbol: usize) {
        let rule = self.rule();
        if let (Some(given), None) = (self.types.of[rule.rhs[symbol]], &self.input.actions[self.id])
        {
            self.types.assume_same(given, self.of_type, rule.span);
        }
    }
}
