//! Builds the symbol table from the declarations.

use std::collections::HashMap;

use super::{Origin, Precedence, Symbol, SymbolId};
use crate::diagnostics::Diagnostics;
use crate::index::IndexVec;
use crate::source::Span;
use crate::syntax::{
    DeclarationKind, Entry, File, Name, Role, Spelling, Target, Text, host, literal,
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Class {
    #[default]
    Unknown,
    Token,
    Nonterminal,
}

/// A symbol that has no number yet. Its id is its place in the [`SymbolTable`].
#[derive(Default)]
pub struct Draft {
    pub symbol: Symbol,
    pub class: Class,
    /// The span of its first `%token` or its first rule.
    pub definition: Option<Span>,
    /// The offset at which it is first written as a string.
    pub first_string: Option<usize>,
    pub number: Option<(i32, Span)>,
    /// Whether a declaration names it. If so, having no rules is only a warning.
    pub is_declared: bool,
}

#[derive(Default)]
pub struct SymbolTable {
    pub drafts: IndexVec<SymbolId, Draft>,
    by_spelling: HashMap<Spelling, SymbolId>,
    /// The parameterised rules, by name.
    pub parameterised_rules: HashMap<String, RuleDeclaration>,
}

/// What is declared of a parameterised rule, and so holds for each of its instances.
#[derive(Default)]
pub struct RuleDeclaration {
    pub tag: Option<Text>,
    pub inline: Option<Span>,
}

pub fn symbols(file: &File, diagnostics: &mut Diagnostics) -> SymbolTable {
    let mut table = SymbolTable::default();
    for (name, spellings) in
        [("$end", &["YYEOF"][..]), ("error", &["error", "YYerror"]), ("$undefined", &["YYUNDEF"])]
    {
        let id = table.add(name.to_owned(), Origin::Predefined, Class::Token, Span::default());
        table
            .by_spelling
            .extend(spellings.iter().map(|&word| (Spelling::Identifier(word.to_owned()), id)));
    }
    let parameterised_rules = file.rules.iter().filter(|rule| !rule.parameters.is_empty());
    table.parameterised_rules = parameterised_rules
        .map(|rule| (rule.name.text.clone(), RuleDeclaration::default()))
        .collect();

    let lists = file.declarations.iter().filter_map(|declaration| match &declaration.kind {
        DeclarationKind::Symbols(role, entries) => Some((*role, entries)),
        _ => None,
    });
    // Aliases come first, since a string may be used above the line that gives it a name.
    for entry in lists.clone().flat_map(|(_, entries)| entries) {
        table.join_spellings(entry, diagnostics);
    }
    for (level, (role, entries)) in lists.enumerate() {
        for entry in entries {
            table.declare(entry, role, level as u32, diagnostics);
        }
    }
    for declaration in &file.declarations {
        match &declaration.kind {
            DeclarationKind::Destructor(code, targets) => table.target(targets, Some(code.span)),
            DeclarationKind::Printer(targets) => table.target(targets, None),
            DeclarationKind::Inline(names) => {
                names.iter().for_each(|name| table.inline(name, diagnostics))
            }
            _ => {}
        }
    }
    for rule in file.rules.iter().filter(|rule| rule.result_type.is_some()) {
        let Text { text: name, span } = &rule.name;
        let tag = if let Some(template) = table.parameterised_rules.get_mut(name) {
            &mut template.tag
        } else {
            let spelling = Spelling::Identifier(name.clone());
            let id = table.mention(&Name { spelling, span: *span });
            &mut table.drafts[id].symbol.tag
        };
        set_tag(tag, &rule.result_type, name, *span, diagnostics);
    }
    table
}

impl SymbolTable {
    pub fn add(&mut self, name: String, origin: Origin, class: Class, span: Span) -> SymbolId {
        let symbol = Symbol { name, origin, span, ..Symbol::default() };
        self.drafts.push(Draft { symbol, class, ..Draft::default() })
    }

    /// Finds the symbol, or makes it.
    pub fn mention(&mut self, name: &Name) -> SymbolId {
        let id = self.by_spelling.get(&name.spelling).copied().unwrap_or_else(|| self.create(name));
        let draft = &mut self.drafts[id];
        draft.symbol.span = draft.symbol.span.min(name.span);
        if let Spelling::String(_) = name.spelling {
            draft.first_string =
                Some(name.span.start.min(draft.first_string.unwrap_or(usize::MAX)));
        }
        id
    }

    fn create(&mut self, name: &Name) -> SymbolId {
        let (text, class) = match &name.spelling {
            Spelling::Identifier(identifier) => (identifier.clone(), Class::Unknown),
            Spelling::Char(character) => (literal::quote(*character), Class::Token),
            Spelling::String(string) => (string.clone(), Class::Token),
        };
        let id = self.add(text, Origin::Written, class, name.span);
        let draft = &mut self.drafts[id];
        match &name.spelling {
            Spelling::Identifier(identifier) => draft.symbol.identifier = Some(identifier.clone()),
            Spelling::Char(character) => draft.symbol.character = Some(*character),
            Spelling::String(_) => {}
        }
        self.by_spelling.insert(name.spelling.clone(), id);
        id
    }

    /// Makes an entry's name and alias refer to one symbol. With the number 0, that symbol is the
    /// end of input.
    fn join_spellings(&mut self, entry: &Entry, diagnostics: &mut Diagnostics) {
        let end = &mut self.drafts[SymbolId::END].symbol;
        if let (Some((0, _)), Spelling::Identifier(identifier), None) =
            (entry.number, &entry.name.spelling, &end.identifier)
        {
            if identifier != "YYEOF" {
                (end.name, end.identifier) = (identifier.clone(), Some(identifier.clone()));
            }
            self.by_spelling.insert(entry.name.spelling.clone(), SymbolId::END);
        }
        let Some(alias @ Name { spelling: Spelling::String(string), span }) = &entry.alias else {
            return;
        };
        let id = self.mention(&entry.name);
        match self.by_spelling.get(&alias.spelling) {
            Some(&owner) if owner == id => {}
            Some(&owner) => {
                let warning = diagnostics
                    .warning(*span, format!("{string} is already another token's alias"));
                warning.also(self.drafts[owner].symbol.span, "this one's");
            }
            None if self.drafts[id].symbol.name.starts_with('"') => {
                let first = &self.drafts[id].symbol.name;
                diagnostics.warning(*span, format!("this token already has the alias {first}"));
            }
            None => {
                self.drafts[id].symbol.name.clone_from(string);
                self.by_spelling.insert(alias.spelling.clone(), id);
            }
        }
        self.mention(alias);
    }

    fn declare(&mut self, entry: &Entry, role: Role, level: u32, diagnostics: &mut Diagnostics) {
        let span = entry.name.span;
        if let (Spelling::Identifier(name), Role::Type | Role::Nonterminal) =
            (&entry.name.spelling, role)
            && let Some(template) = self.parameterised_rules.get_mut(name)
        {
            return set_tag(&mut template.tag, &entry.tag, name, span, diagnostics);
        }
        let id = self.mention(&entry.name);
        let draft = &mut self.drafts[id];
        let name = draft.symbol.name.clone();
        draft.is_declared = true;

        let class = match role {
            Role::Type => draft.class,
            Role::Nonterminal => Class::Nonterminal,
            Role::Token | Role::Precedence(_) => Class::Token,
        };
        if draft.class == Class::Unknown {
            draft.class = class;
        } else if draft.class != class {
            let error = diagnostics
                .error(span, format!("`{name}` cannot be both a token and a nonterminal"));
            error.also(draft.symbol.span, "first named here");
        }
        if role == Role::Token {
            draft.definition.get_or_insert(span);
        }
        set_tag(&mut draft.symbol.tag, &entry.tag, &name, span, diagnostics);

        if let Role::Precedence(associativity) = role
            && let Some(first) =
                draft.symbol.precedence.replace(Precedence { level, associativity, span })
        {
            diagnostics
                .error(span, format!("`{name}` has a precedence already"))
                .also(first.span, "given here");
        }
        let Some((number, span)) = entry.number else { return };
        let fixed = draft.symbol.character.map(|character| (character as i32, entry.name.span));
        match draft.number.replace((number, span)).or(fixed) {
            _ if draft.class != Class::Token => {
                diagnostics
                    .error(span, format!("`{name}` is not a token, and so can have no number"));
            }
            Some((first, first_span)) if first != number => {
                let error =
                    diagnostics.error(span, format!("`{name}` has the number {first} already"));
                error.also(first_span, "given here");
            }
            _ => {}
        }
    }

    fn inline(&mut self, name: &Name, diagnostics: &mut Diagnostics) {
        if let Spelling::Identifier(word) = &name.spelling
            && let Some(template) = self.parameterised_rules.get_mut(word)
        {
            return template.inline = Some(name.span);
        }
        let id = self.mention(name);
        let draft = &mut self.drafts[id];
        if draft.class == Class::Token {
            let message = format!("`{}` is a token, and has no rules to inline", draft.symbol.name);
            diagnostics.error(name.span, message);
        } else {
            draft.symbol.inline = Some(name.span);
        }
    }

    fn target(&mut self, targets: &[Target], destructor: Option<Span>) {
        for target in targets {
            if let Target::Symbol(name) = target {
                let id = self.mention(name);
                let draft = &mut self.drafts[id];
                draft.is_declared = true;
                draft.symbol.destructor = destructor.or(draft.symbol.destructor);
            }
        }
    }
}

/// `span` is that of the name in the declaration that gives the `new` tag.
fn set_tag(
    tag: &mut Option<Text>,
    new: &Option<Text>,
    name: &str,
    span: Span,
    diagnostics: &mut Diagnostics,
) {
    let words = |tag: &Text| -> Vec<String> {
        host::rust_tokens(&tag.text).iter().map(|token| token.text.to_owned()).collect()
    };
    match (&tag, new) {
        (None, _) => tag.clone_from(new),
        (Some(first), Some(second)) if words(first) != words(second) => {
            let error =
                diagnostics.error(span, format!("`{name}` has the type <{}> already", first.text));
            error.also(first.span, "given here");
        }
        _ => {}
    }
}
