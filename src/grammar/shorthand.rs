//! Lowers `x?`, `x*`, `x+`, groups and parameterised rules to plain nonterminals. Each is named as
//! it was written, so reports and messages can show that name.

use super::alternative::LoweredAlternative;
use super::declare::Class;
use super::lists::SeparatedList;
use super::lower::{Arguments, Lowering};
use super::{Action, Origin, Rule, SymbolId};
use crate::diagnostics::{Diagnostics, counted};
use crate::limits::Limit;
use crate::source::Span;
use crate::syntax::{Alternative, Item, Repetition, Term, Text};

impl<'a> Lowering<'a> {
    pub fn symbol(&mut self, item: &'a Item, arguments: &Arguments) -> SymbolId {
        match &item.term {
            Term::Symbol(name) => self.named(name, arguments),
            Term::Repeat(inner, repetition) => {
                let element = self.symbol(inner, arguments);
                self.repeat(element, *repetition, item.span)
            }
            Term::Group { tag, alternatives } => {
                self.group(tag, alternatives, arguments, item.span)
            }
            Term::Call { name, arguments: items } => {
                let values: Vec<SymbolId> =
                    items.iter().map(|item| self.symbol(item, arguments)).collect();
                self.call(name, &values, item.span)
            }
            Term::Action { .. } => {
                self.diagnostics
                    .error(item.span, "an action cannot be an argument")
                    .help("put it in a group");
                SymbolId::UNDEFINED
            }
        }
    }

    pub fn count_expansion(&mut self, size: usize, span: Span) -> bool {
        self.expanded_size += size;
        self.check_limit(Limit::Expansion, self.expanded_size, "the expansion of rules", span)
    }

    pub fn spelled_size(&self, symbols: &[SymbolId]) -> usize {
        symbols.iter().map(|&id| self.table.drafts[id].symbol.name.len()).sum()
    }

    /// Joins the names of the symbols. The result is empty once the limit `expansion` is exceeded.
    pub fn spell(&mut self, symbols: &[SymbolId], between: &str, span: Span) -> String {
        let size = self.spelled_size(symbols);
        let symbols = if self.count_expansion(size, span) { symbols } else { &[] };
        let names: Vec<&str> =
            symbols.iter().map(|&id| self.table.drafts[id].symbol.name.as_str()).collect();
        names.join(between)
    }

    /// The nonterminal of that name, and whether it is new and so needs its rules.
    pub fn expansion(&mut self, name: String, origin: Origin, span: Span) -> (SymbolId, bool) {
        if let Some(&known) = self.expanded.get(&name) {
            return (known, false);
        }
        let id = self.table.add(name.clone(), origin, Class::Nonterminal, span);
        self.expanded.insert(name, id);
        (id, true)
    }

    fn repeat(&mut self, element: SymbolId, repetition: Repetition, span: Span) -> SymbolId {
        let (mark, action) = match repetition {
            Repetition::Optional => ("?", Action::Option),
            Repetition::Any => ("*", Action::List),
            Repetition::Several => ("+", Action::List),
        };
        let name = self.spell(&[element], "", span) + mark;
        let (id, is_new) = self.expansion(name, Origin::Shorthand, span);
        if is_new {
            let shortest = if repetition == Repetition::Several { vec![element] } else { vec![] };
            let longer =
                if repetition == Repetition::Optional { vec![element] } else { vec![id, element] };
            self.rules.push(Rule::new(id, shortest, action.clone(), span));
            self.rules.push(Rule::new(id, longer, action, span));
        }
        id
    }

    fn group(
        &mut self,
        tag: &Option<Text>,
        alternatives: &'a [Alternative],
        arguments: &Arguments,
        span: Span,
    ) -> SymbolId {
        let bodies: Vec<LoweredAlternative> =
            alternatives.iter().map(|alternative| self.body(alternative, arguments)).collect();
        let spelled: Vec<String> =
            bodies.iter().map(|body| self.spell(&body.rule.rhs, " ", span)).collect();
        let mut name = format!("({})", spelled.join(" | "));
        // Groups that look alike are one, unless something else could tell them apart.
        let is_special = |body: &LoweredAlternative| {
            body.rule.has_prec || matches!(body.rule.action, Action::Code(_))
        };
        if tag.is_some() || bodies.iter().any(is_special) {
            name += &format!("@{}", self.expanded.len() + 1);
        }
        let (id, is_new) = self.expansion(name, Origin::Shorthand, span);
        if is_new {
            self.table.drafts[id].symbol.tag.clone_from(tag);
            for mut body in bodies {
                if let Action::Default = body.rule.action {
                    body.rule.action = Action::Tuple;
                }
                self.add(id, body);
            }
        }
        id
    }

    fn call(&mut self, template: &'a Text, values: &[SymbolId], span: Span) -> SymbolId {
        let Text { text: name, span: name_span } = template;
        let Some(definitions) = self.parameterised_rules.get(name.as_str()) else {
            if let Some(list) = SeparatedList::named(name) {
                return self.separated_list(list, values, span);
            }
            let error = self
                .diagnostics
                .error(*name_span, format!("`{name}` is not a rule with parameters"));
            if self.unknown_calls < Diagnostics::MOST_SHOWN {
                let parameterised_rules =
                    self.file.rules.iter().filter(|rule| !rule.parameters.is_empty());
                let names = parameterised_rules.map(|rule| rule.name.text.as_str());
                error.suggest(name, names.chain(SeparatedList::ALL.map(SeparatedList::name)));
            }
            self.unknown_calls += 1;
            error.help("for a symbol and then a group, put a blank before the bracket");
            return SymbolId::UNDEFINED;
        };
        let first = definitions[0];
        if let Some(other) = definitions.iter().find(|rule| rule.parameters.len() != values.len()) {
            let message = format!("`{name}` takes {}", counted(other.parameters.len(), "argument"));
            self.diagnostics.error(span, message).also(other.name.span, "defined here");
            return SymbolId::UNDEFINED;
        }
        let full_name = format!("{name}({})", self.spell(values, ",", span));
        let (id, is_new) =
            self.expansion(full_name, Origin::Instance(bind(&first.parameters, values)), span);
        if is_new {
            let (symbol, template) =
                (&mut self.table.drafts[id].symbol, &self.table.parameterised_rules[name]);
            (symbol.tag, symbol.inline) = (template.tag.clone(), template.inline);
            self.waiting.push_back((id, name));
        }
        id
    }

    /// Makes the rules of every instance, and of those that they call.
    pub fn instantiate(&mut self) {
        while let Some((id, name)) = self.waiting.pop_front() {
            let Origin::Instance(arguments) = &self.table.drafts[id].symbol.origin else {
                continue;
            };
            let values: Vec<SymbolId> = arguments.iter().map(|argument| argument.1).collect();
            for rule in self.parameterised_rules[name].clone() {
                let size = rule.alternatives.iter().map(|one| one.span.range().len()).sum();
                if !self.count_expansion(size, rule.name.span) {
                    return;
                }
                self.add_alternatives(id, rule, &bind(&rule.parameters, &values));
            }
        }
    }
}

fn bind(parameters: &[Text], values: &[SymbolId]) -> Vec<(String, SymbolId)> {
    parameters.iter().map(|parameter| parameter.text.clone()).zip(values.iter().copied()).collect()
}
