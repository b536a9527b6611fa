//! Writes the code that computes a rule's value and span from the variables of its symbols.

use super::Plain;
use super::action_text::may_change;
use super::block::Block;
use super::function::Writer;
use super::locals::span_start_symbols;
use super::variables::ValueAndSpan;
use crate::analysis::{Routine, Semantics, ValueSource};
use crate::emit::reductions::implied_value;
use crate::emit::routines::Action;
use crate::emit::values::blank_value;
use crate::emit::writer::comment;
use crate::grammar::{self, Composition, RuleId, SymbolId};
use crate::ll::PrefixId;
use crate::ll::plain::Node;

/// One rule as it was written, at the point where its action runs.
pub struct Reduction {
    pub prefix: PrefixId,
    /// The rule of the automaton that it is part of.
    pub whole: RuleId,
    pub rule: RuleId,
    /// The values and spans of `$1`, `$2` and so on.
    pub operands: Vec<ValueAndSpan>,
    /// Its span, if it is empty.
    empty_span: String,
}

impl Writer<'_> {
    pub fn rule_in_words(&self, rule: RuleId) -> String {
        comment(&self.plain.grammar.show_rule(rule))
    }

    /// Writes the statements of a reduction, and returns expressions for the value and span of the
    /// left side.
    pub fn reduce(&mut self, prefix: PrefixId, id: RuleId, block: &mut Block) -> ValueAndSpan {
        let (plain, grammar) = (self.plain, self.plain.grammar);
        if grammar.rules[id].host.is_none() {
            block.name_rule(self.rule_in_words(id));
        }
        let Some(semantics) = plain.semantics else {
            block.push(format!("self.lexer.reduce_rule({id});"));
            return ValueAndSpan::default();
        };
        let holders = self.graph.down_from(prefix).take(grammar.visible_symbols(id).len());
        let mut operands: Vec<ValueAndSpan> =
            holders.map(|one| self.variables[&Node::Prefix(one)].clone()).collect();
        operands.reverse();
        let empty_span = plain.span_after("self.previous");
        let mut reduction =
            Reduction { prefix, whole: id, rule: grammar.as_written(id), operands, empty_span };
        if let grammar::Action::Composed(whole) = &grammar.rules[id].action {
            let symbols = std::mem::take(&mut reduction.operands);
            reduction.operands =
                self.inlined(semantics, &reduction, whole, &symbols, &mut 0, block);
        }
        self.written_rule(semantics, reduction, block)
    }

    /// Runs the rules that were inlined in `whole`, and gives its operands. `next` is the first of
    /// the `symbols` that no rule has taken yet.
    fn inlined(
        &mut self,
        semantics: &Semantics,
        outer: &Reduction,
        whole: &Composition,
        symbols: &[ValueAndSpan],
        next: &mut usize,
        block: &mut Block,
    ) -> Vec<ValueAndSpan> {
        let mut operands = Vec::new();
        for part in &whole.parts {
            let Some(part) = part else {
                operands.push(symbols[*next].clone());
                *next += 1;
                continue;
            };
            let span_at = |index: usize| symbols.get(index).and_then(|held| held.span.as_deref());
            let empty_span = match (span_at(next.wrapping_sub(1)), span_at(*next)) {
                (Some(before), _) => self.plain.span_after(before),
                (None, Some(after)) => self.plain.span_before(after),
                (None, None) => outer.empty_span.clone(),
            };
            let inner = self.inlined(semantics, outer, part, symbols, next, block);
            let reduction = Reduction { rule: part.rule, operands: inner, empty_span, ..*outer };
            let held = self.written_rule(semantics, reduction, block);
            let lhs = self.plain.grammar.rules[part.rule].lhs;
            let (of_value, of_span) = (semantics.types.name(lhs), self.plain.spell("Span"));
            let position = operands.len() as i32 + 1;
            let is_changed =
                may_change(self.plain.grammar, semantics, whole.rule).contains(&position);
            let mut bind = |code: String, base: &str, is_changed: bool, of_type: &str| {
                let (name, mutable) = (self.reserve(base), if is_changed { "mut " } else { "" });
                block.push(format!("let {mutable}{name}: {of_type} = {code};"));
                name
            };
            operands.push(ValueAndSpan {
                value: held.value.map(|code| bind(code, "part", is_changed, of_value)),
                span: held.span.map(|code| bind(code, "part_span", false, &of_span)),
            });
        }
        operands
    }

    fn written_rule(
        &mut self,
        semantics: &Semantics,
        mut reduction: Reduction,
        block: &mut Block,
    ) -> ValueAndSpan {
        let (plain, id) = (self.plain, reduction.rule);
        let (grammar, lhs) = (plain.grammar, plain.grammar.rules[id].lhs);
        let mut span =
            plain.locals.needs_own_span(grammar, semantics, id).then(|| self.span_of(&reduction));
        self.note_unread(semantics, &reduction, span.is_some());
        let value = match Action::of(plain.context, semantics, id) {
            Some(action) => self.action(&action, &mut reduction, &mut span, block),
            None if !plain.locals.has_value[lhs] => None,
            None => Some(self.without_action(semantics, &reduction, block)),
        };
        let value = match (value, plain.locals.has_value[lhs]) {
            (Some(value), false) => {
                block.push(format!("let _: {} = {value};", semantics.types.name(lhs)));
                None
            }
            (value, _) => value,
        };
        ValueAndSpan { value, span: span.filter(|_| plain.locals.has_span[lhs]) }
    }

    /// Notes the lints for the variables that a rule drops unread.
    fn note_unread(&mut self, semantics: &Semantics, reduction: &Reduction, has_span: bool) {
        let (plain, rule) = (self.plain, &self.plain.grammar.rules[reduction.rule]);
        let routine = semantics.actions[reduction.rule].as_ref();
        let (values, length) = (routine.map(Routine::values), reduction.operands.len());
        let sources = semantics.value_sources[reduction.rule].sources(length);
        let starts = span_start_symbols(plain.context, &plain.plan, &rule.rhs).len();
        // The symbols before a mid-rule action are still there when their own rule ends.
        for (index, held) in reduction.operands.iter().enumerate().filter(|_| rule.host.is_none()) {
            let is_named = values.as_ref().is_some_and(|all| all.contains(&(index as i32 + 1)));
            let is_read = is_named || sources.contains(&index);
            let is_located = has_span && (index < starts || index + 1 == length);
            if (held.value.is_some() && !is_read) || (held.span.is_some() && !is_located) {
                self.lints.insert("unused_variables");
            }
        }
    }

    /// The value of the symbol with this index. `error` and the end have none of their own.
    pub fn operand(&self, semantics: &Semantics, reduction: &Reduction, index: usize) -> String {
        let symbol = self.plain.grammar.visible_symbols(reduction.rule)[index];
        match (&reduction.operands[index].value, semantics.stack_of(symbol)) {
            (Some(name), _) if symbol != SymbolId::ERROR => name.clone(),
            (_, Some(of_type)) => format!("<{}>::default()", semantics.types.names[of_type]),
            (_, None) => "()".to_owned(),
        }
    }

    fn without_action(
        &mut self,
        semantics: &Semantics,
        reduction: &Reduction,
        block: &mut Block,
    ) -> String {
        let values: Vec<String> = (0..reduction.operands.len())
            .map(|index| self.operand(semantics, reduction, index))
            .collect();
        if let (ValueSource::List, [list, .., last]) =
            (&semantics.value_sources[reduction.rule], &values[..])
        {
            block.push(format!("{list}.push({last});"));
            return list.clone();
        }
        if let ValueSource::Tuple(members) = &semantics.value_sources[reduction.rule]
            && let [only] = members[..]
        {
            return values[only].clone();
        }
        implied_value(self.plain.context, semantics, reduction.rule, &values)
    }

    fn span_of(&self, reduction: &Reduction) -> String {
        let plain = self.plain;
        let rhs = &plain.grammar.rules[reduction.rule].rhs;
        let span = |index: usize| reduction.operands[index].span.clone().unwrap_or_default();
        match (rhs.len(), span_start_symbols(plain.context, &plain.plan, rhs).len()) {
            (0, _) => reduction.empty_span.clone(),
            (1, _) => format!("{}.clone()", span(0)),
            (length, 1) => plain.span_between(&span(0), &span(length - 1)),
            (length, count) => {
                let spans: Vec<String> =
                    (0..count).map(|index| format!("&{}", span(index))).collect();
                let first = format!("(*{}(&[{}]))", plain.spell("first_filled"), spans.join(", "));
                plain.span_between(&first, &span(length - 1))
            }
        }
    }
}

impl Plain<'_> {
    /// Whether spans are ranges. If not, their type implements the runtime's `Location`.
    pub fn has_ranges(&self) -> bool {
        self.context.user_location_type().is_none() && !self.context.uses_lines()
    }

    pub fn span_between(&self, first: &str, last: &str) -> String {
        match self.has_ranges() {
            true => format!("{first}.start..{last}.end"),
            false => format!("yyrt::Location::to(&{first}, &{last})"),
        }
    }

    pub fn span_after(&self, span: &str) -> String {
        match self.has_ranges() {
            true => format!("{span}.end..{span}.end"),
            false => format!("<{} as yyrt::Location>::after(&{span})", self.spell("Span")),
        }
    }

    fn span_before(&self, span: &str) -> String {
        match self.has_ranges() {
            true => format!("{span}.start..{span}.start"),
            false => format!("yyrt::Location::before(&{span})"),
        }
    }

    /// The value of a character token that came without one.
    pub fn blank(&self, semantics: &Semantics, token: SymbolId) -> String {
        let character = self.grammar.symbols[token].character;
        let blank =
            semantics.stack_of(token).map(|of_type| blank_value(semantics, of_type, character));
        blank.unwrap_or_default()
    }
}
