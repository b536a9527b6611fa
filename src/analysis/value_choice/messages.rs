//! The warnings and errors about a rule's value.

use super::{ReadBy, ValueChoice};
use crate::analysis::flow::Flow;
use crate::analysis::{InitialResult, ValueSource};
use crate::diagnostics::{Category, Diagnostic};
use crate::grammar::SymbolId;

impl ValueChoice<'_, '_> {
    pub(super) fn warn(&mut self, message: &str) -> &mut Diagnostic {
        let span = self.rule().span;
        self.diagnostics.warning(span, message).category(Category::Values)
    }

    /// Warns that the rule's value will be a default. The message is `subject`, the rule's name,
    /// and "no value".
    pub(super) fn warn_about_default(&mut self, subject: &str) {
        let is_universal = Some(self.of_type) == self.types.universal;
        // As in Yacc, where all symbols have one type, many rules are not meant to have a value.
        let is_usual = is_universal
            && (self.reader < ReadBy::Action
                || self.rule().rhs.first().is_none_or(|&first| first == SymbolId::ERROR));
        if self.reader > ReadBy::Nobody && !is_usual && !self.types.shape(self.of_type).is_unit() {
            let (name, of_type) =
                (self.input.grammar.name(self.rule().lhs), self.types.show(self.of_type));
            self.warn(&format!("{subject} `{name}` no value"))
                .label(format!("it will be the default of {of_type}"));
        }
    }

    pub(super) fn warn_if_c_differs(&mut self, flow: &Flow) {
        if flow.changes_first && self.reader > ReadBy::Nobody && !self.copies_first_as_c_does {
            let warning = self.warn("this action changes `$1`, and with it the rule's value");
            warning.label("in C, `$$` would keep the old value");
            warning.help("change `$$` instead; or, to keep the old value, begin with `$$ = $1;`");
        }
    }

    pub(super) fn report_error(&mut self, before: &str, after: &str) -> &mut Diagnostic {
        let rule = self.rule();
        let name = self.input.grammar.name(rule.lhs);
        self.diagnostics.error(rule.span, format!("{before} `{name}` {after}"))
    }

    pub(super) fn report_wrong_type(&mut self, symbol: usize) -> ValueSource {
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
        ValueSource::Result(InitialResult::Unset)
    }
}
