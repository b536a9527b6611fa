//! An index of every occurrence of a name, and of what it refers to. The occurrences come from the
//! `grammar`, from the scanner, and from the `code` in both.

mod code;
mod grammar;

use std::collections::BTreeMap;

use crate::analysis::TypedGrammar;
use crate::grammar::{RuleId, Use};
use crate::source::Span;
use crate::syntax::lexer::Token;
use crate::syntax::{Program, Rule, Spelling, Text, lex};

#[derive(Clone, PartialEq, Eq)]
pub enum Entity {
    /// A token or a nonterminal, by its name and not its alias.
    Symbol(Spelling),
    /// A rule's parameter, or the `left` of `expr[left]`. Each is known by where it is defined.
    Parameter {
        definition: Span,
        scope: Span,
    },
    Label {
        definition: Span,
        scope: Span,
    },
    /// A scanner's start condition.
    Condition(String),
    /// A scanner's named pattern.
    Definition(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// `%token`, the left side of a rule, and the like.
    Definition,
    /// `%type`, `%nterm` or a precedence.
    Declaration,
    Use,
    /// In `$name` or `@name`.
    Reference,
    /// A word of Rust or C.
    Code,
}

pub struct Occurrence {
    pub span: Span,
    pub entity: Entity,
    pub role: Role,
}

/// A `$` or an `@` in an action.
pub struct Reference {
    pub span: Span,
    pub rule: RuleId,
    pub what: Use,
    pub tag: Option<String>,
    /// The symbol that it stands for, unless that lies below the rule.
    pub target: Option<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SymbolKind {
    Token,
    Nonterminal,
}

#[derive(Default)]
pub struct Names {
    /// In the order of the text.
    pub occurrences: Vec<Occurrence>,
    pub references: Vec<Reference>,
    /// The symbols that have names, and are declared as tokens or have rules.
    pub symbols: BTreeMap<String, SymbolKind>,
}

impl Names {
    pub fn of(
        text: &str,
        program: &Program,
        tokens: &[Token],
        typed: Option<&TypedGrammar>,
    ) -> Names {
        let mut names = Names::default();
        if let Some(file) = &program.grammar {
            grammar::add(&mut names, text, file, tokens, typed.map(|typed| &typed.grammar));
        }
        program.scanner.iter().for_each(|file| names.add_scanner(file));
        code::add(&mut names, program, typed.map(|typed| &typed.settings));
        // The conditions of a scope come once for each of its rules.
        names.occurrences.sort_by_key(|one| one.span);
        names.occurrences.dedup_by_key(|one| one.span);
        names
    }

    /// The cursor may stand just after the name.
    pub fn at(&self, offset: usize) -> Option<&Occurrence> {
        let after = self.occurrences.partition_point(|one| one.span.start <= offset);
        self.occurrences[..after].last().filter(|one| offset <= one.span.end)
    }

    pub fn reference_at(&self, offset: usize) -> Option<&Reference> {
        self.references.iter().find(|one| (one.span.start..=one.span.end).contains(&offset))
    }

    pub fn all_of(&self, entity: &Entity) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(move |one| one.entity == *entity)
    }

    pub fn kind_of(&self, spelling: &Spelling) -> Option<SymbolKind> {
        match spelling {
            Spelling::Identifier(name) => self.symbols.get(name).copied(),
            Spelling::Char(_) | Spelling::String(_) => Some(SymbolKind::Token),
        }
    }

    fn add(&mut self, span: Span, entity: Entity, role: Role) {
        // `INITIAL` is declared nowhere.
        if span.start < span.end {
            self.occurrences.push(Occurrence { span, entity, role });
        }
    }

    fn add_scanner(&mut self, file: &lex::File) {
        let mut add = |name: &Text, entity: fn(String) -> Entity, role| {
            self.add(name.span, entity(name.text.clone()), role);
        };
        file.conditions.iter().for_each(|one| add(&one.name, Entity::Condition, Role::Definition));
        file.definitions
            .iter()
            .for_each(|one| add(&one.name, Entity::Definition, Role::Definition));
        file.definition_uses.iter().for_each(|name| add(name, Entity::Definition, Role::Use));
        let conditions = file.rules.iter().flat_map(|rule| &rule.conditions);
        conditions
            .filter(|one| one.text != "*")
            .for_each(|one| add(one, Entity::Condition, Role::Use));
    }
}

/// From its name to the end of its last alternative.
pub fn span_of_rule(rule: &Rule) -> Span {
    rule.name.span.to(rule.alternatives.last().map_or(rule.name.span, |last| last.span))
}

impl Entity {
    pub fn named(name: &str) -> Entity {
        Entity::Symbol(Spelling::Identifier(name.to_owned()))
    }

    /// Where its name can be used, unless that is everywhere.
    pub fn scope(&self) -> Option<Span> {
        match self {
            Entity::Parameter { scope, .. } | Entity::Label { scope, .. } => Some(*scope),
            _ => None,
        }
    }
}
