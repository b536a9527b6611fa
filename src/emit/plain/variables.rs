//! Names the variables of one function. Each is named after its symbol, and shadows nothing that
//! the parser or an action still needs.

use std::collections::{HashMap, HashSet};

use super::action_text::may_change;
use super::block::tuple;
use super::function::Writer;
use super::names::{free_words, numbered, snake_case};
use super::{Plain, parts_of};
use crate::emit::ll::in_words;
use crate::emit::names::sanitized;
use crate::grammar::{RuleId, SymbolId};
use crate::ll::PrefixId;
use crate::ll::plain::{FunctionId, Node};

/// A symbol's value and its span, as variables or as expressions.
#[derive(Clone, Default, PartialEq)]
pub struct ValueAndSpan {
    pub value: Option<String>,
    pub span: Option<String>,
}

impl ValueAndSpan {
    pub fn parts(&self) -> Vec<String> {
        self.value.iter().chain(&self.span).cloned().collect()
    }

    /// The value and span as one expression, if there is either.
    pub fn code(&self) -> Option<String> {
        tuple(&self.parts())
    }
}

/// How a function's actions use its variables.
#[derive(Default)]
pub struct Usage {
    /// The words that they use for other things.
    pub reserved: HashSet<String>,
    pub changed: HashSet<PrefixId>,
    /// Whether `changed` may have prefixes that are not.
    pub has_doubts: bool,
    /// The prefixes whose spans are read.
    located: HashSet<PrefixId>,
    /// As in `expr[left]`.
    labels: HashMap<PrefixId, String>,
}

impl Usage {
    pub fn new(plain: &Plain<'_>, id: FunctionId) -> Usage {
        let (structure, graph) = (&plain.structures[id], &plain.plan.graph);
        let mut usage = Usage::default();
        usage.reserved.extend(["lowest", "follow"].map(|word| plain.spell(word)));
        for &(prefix, rule) in &structure.reductions {
            usage.add_rule(plain, prefix, rule);
        }
        for &(prefix, callee) in &structure.calls {
            let lent = plain.locals.inherited[callee].keys();
            usage
                .changed
                .extend(lent.filter_map(|&distance| graph.down_from(prefix).nth(distance)));
        }
        usage
    }

    fn add_rule(&mut self, plain: &Plain<'_>, prefix: PrefixId, id: RuleId) {
        let (grammar, graph) = (plain.grammar, &plain.plan.graph);
        let Some(semantics) = plain.semantics else { return };
        let (parts, length) = (parts_of(grammar, id), grammar.visible_symbols(id).len());
        for routine in parts.iter().filter_map(|&part| semantics.actions[part].as_ref()) {
            self.reserved.extend(free_words(&routine.code.text).into_iter().map(str::to_owned));
        }
        let names_location =
            |part: RuleId| semantics.actions[part].as_ref().is_some_and(|one| one.uses_locations());
        if parts.iter().any(|&part| {
            names_location(part) || plain.locals.needs_own_span(grammar, semantics, part)
        }) {
            self.located.extend(graph.down_from(prefix).take(length));
        }
        for &part in &parts {
            for position in may_change(grammar, semantics, part) {
                match parts.len() {
                    1 => self
                        .changed
                        .extend(graph.down_from(prefix).nth((length as i32 - position) as usize)),
                    _ => {
                        self.changed.extend(graph.down_from(prefix));
                        self.has_doubts = true;
                    }
                }
            }
        }
        let rule = &grammar.rules[id];
        let labelled = rule.rhs.iter().zip(rule.labels.iter().skip(1)).rev();
        for (holder, (&symbol, label)) in
            graph.down_from(prefix).zip(labelled).filter(|_| parts.len() == 1)
        {
            if let Some(label) =
                label.as_ref().filter(|label| !grammar.name(symbol).starts_with(*label))
            {
                self.labels.entry(holder).or_insert_with(|| sanitized(label));
            }
        }
    }
}

impl Writer<'_> {
    /// A name that shadows no variable of `prefix`, of the prefixes below it, or of an enclosing
    /// loop.
    pub fn fresh(&self, base: &str, prefix: PrefixId) -> String {
        let under = self.graph.down_from(prefix).map(Node::Prefix);
        let loops = self.targets.iter().filter_map(|target| target.header());
        let live: HashSet<String> = under
            .chain(loops)
            .filter_map(|node| self.variables.get(&node))
            .flat_map(ValueAndSpan::parts)
            .collect();
        let Plain { names, .. } = self.plain;
        numbered(base, |name| {
            live.contains(name)
                || self.usage.reserved.contains(name)
                || names.constants.contains(name)
        })
    }

    /// Chooses the names of the node's variables.
    pub fn name_variables(&mut self, node: Node) -> ValueAndSpan {
        let held = match node {
            Node::Recovery(_) => ValueAndSpan::default(),
            Node::Prefix(prefix) => self.variables_for(prefix),
        };
        self.variables.insert(node, held.clone());
        held
    }

    fn variables_for(&self, prefix: PrefixId) -> ValueAndSpan {
        let Some((below, symbol)) = self.graph.rewritten.prefixes[prefix].below else {
            return ValueAndSpan::default();
        };
        let Plain { locals, grammar, .. } = self.plain;
        let is_operand = self.function.climbs_at.is_some() && symbol == self.symbol;
        let is_infix =
            || self.graph.down_from(prefix).any(|one| Some(one) == self.function.climbs_at);
        let base = match self.usage.labels.get(&prefix) {
            Some(label) => snake_case(label),
            None if self.function.climbs_at == Some(prefix) => "left".to_owned(),
            None if is_operand => if is_infix() { "right" } else { "operand" }.to_owned(),
            None if symbol == SymbolId::ERROR => "caught".to_owned(),
            None => snake_case(&in_words(grammar, symbol)),
        };
        let is_unread = grammar.is_token(symbol)
            && !self.usage.located.contains(&prefix)
            && !self.structure.is_join(Node::Prefix(prefix));
        ValueAndSpan {
            value: locals.has_value[symbol].then(|| self.fresh(&base, below)),
            span: (locals.has_span[symbol] && !is_unread)
                .then(|| self.fresh(&format!("{base}_span"), below)),
        }
    }

    /// The node's variables as a pattern. All are `mut` if a loop assigns them.
    pub fn pattern(&self, node: Node, is_assigned: bool) -> Option<String> {
        let ValueAndSpan { value, span } = &self.variables[&node];
        let declared = |name: &Option<String>, is_mutable: bool| {
            name.as_ref().map(|name| if is_mutable { format!("mut {name}") } else { name.clone() })
        };
        let is_changed =
            matches!(node, Node::Prefix(prefix) if self.usage.changed.contains(&prefix));
        ValueAndSpan {
            value: declared(value, is_assigned || is_changed),
            span: declared(span, is_assigned),
        }
        .code()
    }

    /// The type of that pattern.
    pub fn type_of(&self, node: Node) -> Option<String> {
        match node {
            Node::Recovery(_) => None,
            Node::Prefix(prefix) => self.plain.type_of(self.graph.last_symbol(prefix)?),
        }
    }

    /// The value that has `distance` others on top of it at `prefix`, as a place.
    pub fn value_under(&self, prefix: PrefixId, distance: usize) -> Option<String> {
        match distance.checked_sub(self.graph.down_from(prefix).count() - 1) {
            Some(under) => self.inherited.get(&under).map(|name| format!("(*{name})")),
            None => self.variables[&Node::Prefix(self.graph.down_from(prefix).nth(distance)?)]
                .value
                .clone(),
        }
    }
}

impl Plain<'_> {
    /// The type of the symbol's value and span together.
    pub fn type_of(&self, symbol: SymbolId) -> Option<String> {
        let value =
            self.semantics.filter(|_| self.locals.has_value[symbol]).map(
                |semantics| match symbol {
                    SymbolId::ERROR => self.spell("Box<ParseError>"),
                    _ => semantics.types.name(symbol).to_owned(),
                },
            );
        ValueAndSpan { value, span: self.locals.has_span[symbol].then(|| self.spell("Span")) }
            .code()
    }
}
