//! Lowers one alternative to a rule. Each mid-rule action becomes an empty rule of its own.

use std::collections::HashMap;

use super::declare::Class;
use super::lower::{Arguments, Lowering};
use super::{Action, Origin, Rule, SymbolId};
use crate::diagnostics::Category;
use crate::syntax::references::{self, Target};
use crate::syntax::{Alternative, Item, Name, Spelling, Term};

/// An alternative that has no left side yet.
pub struct LoweredAlternative {
    pub rule: Rule,
    pub mid_rules: Vec<(usize, Rule)>,
}

impl<'a> Lowering<'a> {
    pub fn body(
        &mut self,
        alternative: &'a Alternative,
        arguments: &Arguments,
    ) -> LoweredAlternative {
        let (items, action) = match alternative.items.split_last() {
            Some((Item { term: Term::Action { tag, code }, .. }, before)) => {
                if let Some(tag) = tag {
                    self.diagnostics
                        .warning(tag.span, "only a mid-rule action can have a type of its own")
                        .category(Category::Values);
                }
                (before, Action::Code(code.clone()))
            }
            _ => (&alternative.items[..], Action::Default),
        };
        let mut rule = Rule::new(
            SymbolId::UNDEFINED,
            Vec::with_capacity(items.len()),
            action,
            alternative.span,
        );
        if let Action::Code(_) = rule.action {
            let start = alternative.span.start;
            rule.symbols_span.end = items.last().map_or(start + 1, |last| last.span.end);
        }
        rule.labels = std::iter::once(None).chain(items.iter().map(label)).collect();
        rule.expects.clone_from(&alternative.expects);
        rule.preference.clone_from(&alternative.preference);

        let has_mid_rule = items.iter().any(|item| matches!(item.term, Term::Action { .. }));
        let valued =
            if has_mid_rule { self.positions_with_values(alternative) } else { Vec::new() };
        let mut mid_rules = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let Term::Action { tag, code } = &item.term else {
                rule.rhs.push(self.symbol(item, arguments));
                continue;
            };
            self.mid_rule_count += 1;
            let name =
                format!("{}@{}", if valued[position] { "" } else { "$" }, self.mid_rule_count);
            let symbol = self.table.add(name, Origin::MidRule, Class::Nonterminal, item.span);
            self.table.drafts[symbol].symbol.tag.clone_from(tag);
            mid_rules.push((
                position,
                Rule::new(symbol, Vec::new(), Action::Code(code.clone()), item.span),
            ));
            rule.rhs.push(symbol);
        }
        rule.precedence_token =
            alternative.prec.as_ref().and_then(|name| self.prec_token(name, arguments));
        rule.has_prec = rule.precedence_token.is_some();
        LoweredAlternative { rule, mid_rules }
    }

    /// Which items have their value set or read. Bison calls such a mid-rule action `@1`, and
    /// any other `$@1`.
    fn positions_with_values(&self, alternative: &Alternative) -> Vec<bool> {
        let items = &alternative.items;
        let mut valued = vec![false; items.len()];
        let labelled = items.iter().enumerate().rev();
        let labelled: HashMap<String, usize> =
            labelled.filter_map(|(position, item)| Some((label(item)?, position))).collect();
        for (own, item) in items.iter().enumerate() {
            let Term::Action { code, .. } = &item.term else { continue };
            for reference in references::find(&code.text, self.file.dialect) {
                let position = match reference.target {
                    _ if reference.is_location => None,
                    Target::Result => Some(own),
                    Target::Position(number) => usize::try_from(number - 1).ok(),
                    Target::Name(name) => labelled.get(name).copied(),
                    Target::Malformed => None,
                };
                if let Some(is_valued) = position.and_then(|position| valued.get_mut(position)) {
                    *is_valued = true;
                }
            }
        }
        valued
    }

    pub fn named(&mut self, name: &Name, arguments: &Arguments) -> SymbolId {
        let is_this = |parameter: &str| matches!(&name.spelling, Spelling::Identifier(word) if word == parameter);
        let argument = arguments.iter().find(|(parameter, _)| is_this(parameter));
        argument.map_or_else(|| self.table.mention(name), |&(_, symbol)| symbol)
    }

    fn prec_token(&mut self, name: &Name, arguments: &Arguments) -> Option<SymbolId> {
        let id = self.named(name, arguments);
        let draft = &mut self.table.drafts[id];
        let text = &draft.symbol.name;
        let has_rules = || self.defined.contains(text.as_str());
        if draft.class == Class::Nonterminal || (draft.class == Class::Unknown && has_rules()) {
            self.diagnostics
                .error(name.span, format!("`%prec` needs a token, and `{text}` is a nonterminal"));
            return None;
        }
        if draft.class == Class::Unknown {
            let warning = self
                .diagnostics
                .warning(name.span, format!("`{text}` has no precedence"))
                .category(Category::Precedence);
            warning.help("declare it with `%left`, `%right`, `%nonassoc` or `%precedence`");
        }
        draft.class = Class::Token;
        Some(id)
    }
}

fn label(item: &Item) -> Option<String> {
    match (&item.label, &item.term) {
        (Some(label), _) | (None, Term::Call { name: label, .. }) => Some(label.text.clone()),
        (None, Term::Symbol(Name { spelling: Spelling::Identifier(name), .. })) => {
            Some(name.clone())
        }
        (None, Term::Repeat(inner, _)) => label(inner),
        _ => None,
    }
}
