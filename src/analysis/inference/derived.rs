//! The types of shorthands and of parameterised rules, which follow from the types of their
//! arguments.

use super::{Inference, members, type_of_members};
use crate::analysis::rust_type::RustType;
use crate::grammar::{Action, Origin, SymbolId};
use crate::syntax::host;

impl Inference<'_, '_> {
    /// A shorthand is numbered after those that it is made of.
    pub(super) fn derive_remaining(&mut self, component: &[SymbolId]) {
        for &symbol in component {
            if self.is_derived(symbol) && self.types.of[symbol].is_none() {
                self.derive(symbol);
            }
        }
    }

    /// Computes the type of a shorthand, or of an instance of a parameterised rule.
    pub(super) fn derive(&mut self, id: SymbolId) {
        let (grammar, symbol) = (self.grammar, &self.grammar.symbols[id]);
        if let (Origin::Instance(arguments), Some(tag)) = (&symbol.origin, &symbol.tag) {
            if self.types.union.iter().flatten().any(|member| member.0 == tag.text) {
                return self.types.set_from_tag(
                    self.input,
                    id,
                    &tag.text,
                    tag.span,
                    self.diagnostics,
                );
            }
            let text = self.substitute(&tag.text, arguments);
            let of_type = self.input.type_reader().of_value(&text, tag.span, self.diagnostics);
            let derived = self.types.derived(of_type);
            return self.set_inferred(id, derived);
        }
        // If the element is useless, the rule that contains it has been removed.
        let rules = self.rules_without_code(id);
        let element =
            rules.clone().find_map(|rule| rule.rhs.last()).and_then(|&last| self.types.of[last]);
        let element = element.map_or_else(|| RustType::tuple([]), |id| self.types.as_part(id));
        let passes_on = rules.clone().find(|rule| matches!(rule.action, Action::Default));
        let derived = match (passes_on, rules.clone().next()) {
            (Some(rule), _) => self.types.of[rule.rhs[0]],
            (_, None) => self.types.universal,
            (_, Some(rule)) => match rule.action {
                Action::Option => Some(self.types.derived(RustType::standard("Option", element))),
                Action::List => Some(self.types.derived(RustType::standard("Vec", element))),
                _ if members(grammar, self.types, rule).is_empty() => None,
                _ => Some(type_of_members(grammar, self.types, rule)),
            },
        };
        derived.into_iter().for_each(|derived| self.set_inferred(id, derived));
    }

    /// In the tag of a parameterised rule, a parameter stands for its argument's type.
    fn substitute(&self, tag: &str, arguments: &[(String, SymbolId)]) -> String {
        let (mut name, mut copied) = (String::new(), 0);
        for token in host::rust_tokens(tag) {
            let is_in_path = tag[..token.start].trim_end().ends_with("::");
            if let Some(argument) = arguments.iter().find(|one| one.0 == token.text && !is_in_path)
            {
                name += &tag[copied..token.start];
                name += self.types.name(argument.1);
                copied = token.end();
            }
        }
        name + &tag[copied..]
    }
}
