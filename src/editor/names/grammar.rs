//! Finds the names in a grammar's declarations and rules, and the `$` and `@` references in its
//! actions.

use std::collections::{HashMap, HashSet};

use super::{Entity, Names, Reference, Role, SymbolKind, span_of_rule};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Action, Grammar, RuleId, Use, routine};
use crate::source::Span;
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::{
    self, Alternative, DeclarationKind, File, Item, Name, Rule, Spelling, Target, Term, Text,
};

struct Reader<'a> {
    names: &'a mut Names,
    text: &'a str,
    file: &'a File,
    grammar: Option<&'a Grammar>,
    /// The token that each alias stands for.
    aliases: HashMap<&'a Spelling, &'a Spelling>,
    /// The rule of each action. Of a rule with parameters, it is the first instance.
    rules: HashMap<Span, RuleId>,
    /// The parameters of the rule that is being read.
    parameters: Vec<(&'a str, Entity)>,
}

/// A symbol that a `$` can refer to: its span, and the entity that `$name` would name.
type Slot = (Span, Option<Entity>);

pub fn add(
    names: &mut Names,
    text: &str,
    file: &File,
    tokens: &[Token],
    grammar: Option<&Grammar>,
) {
    let mut rules = HashMap::new();
    for (id, rule) in grammar.iter().flat_map(|grammar| grammar.rules.enumerated()) {
        if let Action::Code(code) = &rule.action {
            rules.entry(code.span).or_insert(id);
        }
    }
    let (aliases, parameters) = (HashMap::new(), Vec::new());
    let mut reader = Reader { names, text, file, grammar, aliases, rules, parameters };
    reader.find_symbols();
    file.declarations.iter().for_each(|declaration| reader.declaration(&declaration.kind));
    for (name, keywords) in &file.contextual {
        reader.uses([name].into_iter().chain(keywords));
    }
    file.rules.iter().for_each(|rule| reader.rule(rule));
    reader.add_skipped(tokens);
}

impl<'a> Reader<'a> {
    fn find_symbols(&mut self) {
        let symbols = &mut self.names.symbols;
        symbols.insert("error".to_owned(), SymbolKind::Token);
        for declaration in &self.file.declarations {
            let DeclarationKind::Symbols(role, entries) = &declaration.kind else { continue };
            for entry in entries {
                if let Some(alias) = &entry.alias {
                    self.aliases.entry(&alias.spelling).or_insert(&entry.name.spelling);
                }
                if let (
                    syntax::Role::Token | syntax::Role::Precedence(_),
                    Spelling::Identifier(name),
                ) = (role, &entry.name.spelling)
                {
                    symbols.insert(name.clone(), SymbolKind::Token);
                }
            }
        }
        for rule in &self.file.rules {
            symbols.entry(rule.name.text.clone()).or_insert(SymbolKind::Nonterminal);
        }
    }

    fn declaration(&mut self, kind: &DeclarationKind) {
        match kind {
            DeclarationKind::Symbols(role, entries) => {
                let is_token = *role == syntax::Role::Token;
                for entry in entries {
                    self.name(
                        &entry.name,
                        if is_token { Role::Definition } else { Role::Declaration },
                    );
                    entry.alias.iter().for_each(|alias| drop(self.name(alias, Role::Declaration)));
                }
            }
            DeclarationKind::Start(names)
            | DeclarationKind::Inline(names)
            | DeclarationKind::AvoidInsert(names) => self.uses(names),
            DeclarationKind::Destructor(_, targets) | DeclarationKind::Printer(targets) => {
                self.uses(targets.iter().filter_map(|target| match target {
                    Target::Symbol(name) => Some(name),
                    Target::Tag(_) => None,
                }));
            }
            DeclarationKind::Message { examples, .. } => {
                for example in examples {
                    if let Some(start) = &example.start {
                        self.names.add(self.inside(start), Entity::named(&start.text), Role::Use);
                    }
                    self.uses(&example.tokens);
                }
            }
            _ => {}
        }
    }

    fn uses<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>) {
        names.into_iter().for_each(|name| drop(self.name(name, Role::Use)));
    }

    fn name(&mut self, Name { spelling, span }: &Name, role: Role) -> Entity {
        let is_it = |name: &str| matches!(spelling, Spelling::Identifier(word) if word == name);
        let entity = match self.parameters.iter().find(|parameter| is_it(parameter.0)) {
            Some((_, parameter)) => parameter.clone(),
            None => Entity::Symbol(self.aliases.get(spelling).copied().unwrap_or(spelling).clone()),
        };
        self.names.add(*span, entity.clone(), role);
        entity
    }

    fn rule(&mut self, rule: &'a Rule) {
        let (head, scope) = (Entity::named(&rule.name.text), span_of_rule(rule));
        self.names.add(rule.name.span, head.clone(), Role::Definition);
        for Text { text, span } in &rule.parameters {
            let parameter = Entity::Parameter { definition: *span, scope };
            self.names.add(*span, parameter.clone(), Role::Definition);
            self.parameters.push((text, parameter));
        }
        let result = (rule.name.span, self.label(&rule.label, scope).or(Some(head)));
        rule.alternatives.iter().for_each(|alternative| self.alternative(alternative, &result));
        self.parameters.clear();
    }

    fn label(&mut self, label: &Option<Text>, scope: Span) -> Option<Entity> {
        let definition = self.inside(label.as_ref()?);
        let entity = Entity::Label { definition, scope };
        self.names.add(definition, entity.clone(), Role::Definition);
        Some(entity)
    }

    fn alternative(&mut self, alternative: &Alternative, result: &Slot) {
        let items = &alternative.items;
        let slots: Vec<Slot> =
            items.iter().map(|item| (item.span, self.item(item, alternative.span))).collect();
        self.uses(&alternative.prec);
        for (position, item) in items.iter().enumerate() {
            if let Term::Action { code, .. } = &item.term {
                let is_last = position + 1 == items.len();
                self.action(code, &slots, if is_last { result } else { &slots[position] });
            }
        }
    }

    /// Records the names in an item, and returns the entity by which `$name` refers to it.
    fn item(&mut self, item: &Item, scope: Span) -> Option<Entity> {
        let own = match &item.term {
            Term::Symbol(name) => Some(self.name(name, Role::Use)),
            Term::Action { .. } => None,
            Term::Repeat(inner, _) => self.item(inner, scope),
            Term::Group { alternatives, .. } => {
                alternatives.iter().for_each(|one| self.alternative(one, &(item.span, None)));
                None
            }
            Term::Call { name, arguments } => {
                arguments.iter().for_each(|argument| drop(self.item(argument, scope)));
                self.names.add(name.span, Entity::named(&name.text), Role::Use);
                Some(Entity::named(&name.text))
            }
        };
        self.label(&item.label, scope).or(own)
    }

    fn action(&mut self, code: &Text, slots: &[Slot], result: &Slot) {
        let (Some(grammar), Some(&rule)) = (self.grammar, self.rules.get(&code.span)) else {
            return;
        };
        let routine =
            routine::of_rule(grammar, rule, self.file.dialect, &mut Diagnostics::default());
        let Some(routine) = routine else { return };
        for mention in &routine.mentions {
            let slot = match mention.what {
                Use::Result | Use::ResultLocation => Some(result),
                Use::Value(position) | Use::Location(position) => {
                    usize::try_from(position - 1).ok().and_then(|index| slots.get(index))
                }
                Use::Keyword(_) => continue,
            };
            let span = routine.span_of(mention);
            if let (Some(label), Some((_, Some(entity)))) = (&mention.label, slot) {
                let end = span.start + self.text[span.range()].trim_end_matches(']').len();
                self.names.add(Span::new(end - label.len(), end), entity.clone(), Role::Reference);
            }
            let (what, tag, target) = (mention.what, mention.tag.clone(), slot.map(|slot| slot.0));
            self.names.references.push(Reference { span, rule, what, tag, target });
        }
    }

    /// Adds the names that the parser skipped after an error, so that a rename does not miss them.
    fn add_skipped(&mut self, tokens: &[Token]) {
        let read: HashSet<Span> = self.names.occurrences.iter().map(|one| one.span).collect();
        for pair in tokens.windows(2).filter(|pair| pair[1].span > self.file.separator) {
            let (word, span) = (&self.text[pair[1].span.range()], pair[1].span);
            let is_skipped = pair[1].kind == Kind::Identifier && !read.contains(&span);
            if is_skipped
                && pair[0].kind != Kind::Directive
                && self.names.symbols.contains_key(word)
            {
                self.names.add(span, Entity::named(word), Role::Use);
            }
        }
    }

    /// The span of a label or a tag, without its brackets.
    fn inside(&self, name: &Text) -> Span {
        let start = name.span.start + self.text[name.span.range()].find(&name.text).unwrap_or(0);
        Span::new(start, start + name.text.len())
    }
}
