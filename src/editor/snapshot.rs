//! The results of the early passes for a unit, which may be unfinished. No automaton is built.

use std::cell::OnceCell;

use super::names::Names;
use super::positions::Texts;
use crate::analysis::TypedGrammar;
use crate::diagnostics::Diagnostics;
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, Origin, SymbolId};
use crate::grmtools;
use crate::options::Options;
use crate::pipeline::editing;
use crate::source::{FileRole, Source, Span};
use crate::syntax::host::{self, Dialect};
use crate::syntax::lexer::{self, Token};
use crate::syntax::{DeclarationKind, Program, Spelling};

pub struct Snapshot {
    pub texts: Texts,
    pub source: Source,
    pub program: Program,
    /// The tokens of the grammar file.
    pub tokens: Vec<Token>,
    /// With the rules as they were written, before inlining. `None` while there are no rules.
    pub typed: Option<TypedGrammar>,
    pub names: Names,
    /// Whether the files are grmtools'. If so, only the parts that look like Yacc have been read.
    pub is_for_grmtools: bool,
    sets: OnceCell<Sets>,
}

impl Snapshot {
    /// It is made on a thread of its own, since syn keeps each text until its thread ends.
    pub fn new(mut texts: Texts, options: &Options) -> Result<Snapshot, String> {
        options.limits.with_stack(|| {
            let ignored = &mut Diagnostics::default();
            let (source, program) = texts.run(|source| editing::read(source, options, ignored));
            let typed = editing::analyse(&program, options);
            let end = source.find(FileRole::Grammar).map_or(0, |file| file.span.end);
            let (tokens, _) = lexer::tokenize(&source.text[..end], program.dialect, ignored);
            let names = Names::of(&source.text, &program, &tokens, typed.as_ref());
            let is_for_grmtools = grmtools::first_sign(&source, options).is_some();
            let sets = OnceCell::new();
            Snapshot { texts, source, program, tokens, typed, names, is_for_grmtools, sets }
        })
    }

    pub fn text(&self, span: Span) -> &str {
        &self.source.text[span.range()]
    }

    pub fn grammar(&self) -> Option<&Grammar> {
        self.typed.as_ref().map(|typed| &typed.grammar)
    }

    pub fn sets(&self, grammar: &Grammar) -> &Sets {
        self.sets.get_or_init(|| Sets::new(grammar))
    }

    pub fn symbol(&self, spelling: &Spelling) -> Option<SymbolId> {
        let found = self.grammar()?.symbols.enumerated().find(|(_, symbol)| match spelling {
            Spelling::Identifier(name) => {
                symbol.identifier.as_ref() == Some(name)
                    || (symbol.origin == Origin::Predefined && symbol.name == *name)
            }
            Spelling::Char(character) => symbol.character == Some(*character),
            Spelling::String(string) => symbol.name == *string,
        });
        found.map(|(id, _)| id)
    }

    /// The type of its value: as analysis found it for Rust, and as it was declared for C.
    pub fn type_of(&self, symbol: SymbolId) -> Option<String> {
        let typed = self.typed.as_ref()?;
        if let Some(semantics) = &typed.semantics {
            return semantics.types.of[symbol].map(|id| host::one_line(&semantics.types.show(id)));
        }
        let tag = typed.grammar.symbols[symbol].tag.as_ref();
        let written = &tag.or(typed.settings.value_type.as_ref())?.text;
        Some(host::one_line(self.union_member(written).unwrap_or(written)))
    }

    /// `char *name`, for the tag `name`.
    pub fn union_member(&self, tag: &str) -> Option<&str> {
        let declarations = &self.program.grammar.as_ref()?.declarations;
        let unions = declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Union(members) => Some(&members.text),
            _ => None,
        });
        unions.into_iter().find_map(|members| {
            let tokens: Vec<_> = host::tokens(members, Dialect::C).collect();
            let mut declared = tokens.split(|token| token.text == ";");
            let member =
                declared.find(|member| member.last().is_some_and(|last| last.text == tag))?;
            Some(&members[member[0].start..member[member.len() - 1].end()])
        })
    }
}
