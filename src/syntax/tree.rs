//! The syntax tree of a grammar file.

use super::Pattern;
use super::host::Dialect;
use crate::source::Span;

pub struct File {
    pub dialect: Dialect,
    pub declarations: Vec<Declaration>,
    pub rules: Vec<Rule>,
    /// Those of `%token` and `%skip`, in the order of the file.
    pub patterns: Vec<Pattern>,
    /// Each token of `%contextual`, with its keywords.
    pub contextual: Vec<(Name, Vec<Name>)>,
    /// The first `%%`.
    pub separator: Span,
}

/// A piece of text, such as a name, a tag or the inside of a block of code.
#[derive(Clone, Debug)]
pub struct Text {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    Identifier(String),
    Char(char),
    /// With its quotes and escapes.
    String(String),
}

/// A mention of a symbol.
#[derive(Clone, Debug)]
pub struct Name {
    pub spelling: Spelling,
    pub span: Span,
}

pub struct Declaration {
    pub kind: DeclarationKind,
    /// The span of the directive's name.
    pub span: Span,
    /// The span of the whole declaration.
    pub extent: Span,
}

pub enum DeclarationKind {
    Symbols(Role, Vec<Entry>),
    Start(Vec<Name>),
    Inline(Vec<Name>),
    Union(Text),
    /// `%{ %}`, `%code` and the epilogue.
    Code(Text),
    Define {
        variable: Text,
        value: Option<Text>,
    },
    Expect(ConflictKind, usize),
    Params {
        of_parser: bool,
        of_lexer: bool,
        params: Vec<Text>,
    },
    InitialAction(Text),
    Destructor(Text, Vec<Target>),
    Printer(Vec<Target>),
    /// `%message`
    Message {
        text: String,
        examples: Vec<Example>,
    },
    /// `%avoid_insert`
    AvoidInsert(Vec<Name>),
    Transparent(Vec<Name>),
    /// `%skip` or `%contextual`, whose contents are in other fields of [`File`].
    Scanning,
    /// `%glr-parser`
    Glr,
    Locations,
    Debug,
    Verbose,
    NoLines,
    Prefix(Text),
    DefaultPrec(bool),
    /// `%language` or `%skeleton`, which tell that the code is not Rust.
    Language(Text),
    /// A directive that means nothing for Rust, and why not.
    Ignored(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Token,
    Nonterminal,
    Type,
    Precedence(Associativity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    NonAssociative,
    /// `%precedence`
    Unspecified,
}

impl Associativity {
    pub fn directive(self) -> &'static str {
        match self {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
}

/// `<tag> NAME 300 "alias"`
pub struct Entry {
    pub tag: Option<Text>,
    pub name: Name,
    pub number: Option<(i32, Span)>,
    pub alias: Option<Name>,
    /// `%nterm expr "an expression"`, without its quotes and escapes.
    pub description: Option<Text>,
}

/// A wrong sentence: `<start> '(' NUMBER`
pub struct Example {
    pub start: Option<Text>,
    pub tokens: Vec<Name>,
    pub span: Span,
}

/// What a `%destructor` is for.
#[derive(Clone)]
pub enum Target {
    Symbol(Name),
    /// `<*>` and `<>` too.
    Tag(Text),
}

pub struct Rule {
    pub name: Text,
    /// `list(item, separator) : ...`
    pub parameters: Vec<Text>,
    /// `expr[result] : ...`
    pub label: Option<Text>,
    /// `expr -> f64 : ...`
    pub result_type: Option<Text>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub struct Alternative {
    pub items: Vec<Item>,
    pub prec: Option<Name>,
    pub expects: Vec<(ConflictKind, usize, Span)>,
    pub preference: Preference,
    /// `%kind call`
    pub kind: Option<Text>,
    /// For an empty alternative, that of the `:` or `|` before it.
    pub span: Span,
}

/// How a GLR parser chooses when this rule is one of several parses. The spans are those of the
/// directives.
#[derive(Clone, Default)]
pub struct Preference {
    /// `%dprec 2`
    pub level: Option<(u32, Span)>,
    /// `%merge <function>`
    pub merge: Option<(Text, Span)>,
}

impl Preference {
    pub fn directives(&self) -> impl Iterator<Item = (&'static str, Span)> {
        let level = self.level.map(|(_, span)| ("%dprec", span));
        level.into_iter().chain(self.merge.as_ref().map(|&(_, span)| ("%merge", span)))
    }

    pub fn is_empty(&self) -> bool {
        self.directives().next().is_none()
    }
}

pub struct Item {
    pub term: Term,
    pub label: Option<Text>,
    pub span: Span,
}

pub enum Term {
    Symbol(Name),
    Action { tag: Option<Text>, code: Text },
    Repeat(Box<Item>, Repetition),
    Group { tag: Option<Text>, alternatives: Vec<Alternative> },
    Call { name: Text, arguments: Vec<Item> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repetition {
    /// `?`
    Optional,
    /// `*`
    Any,
    /// `+`
    Several,
}

impl File {
    /// Calls `visit` with every block of the host language.
    pub fn for_each_block<'f>(&'f self, visit: &mut impl FnMut(&'f Text)) {
        for declaration in &self.declarations {
            match &declaration.kind {
                DeclarationKind::Code(code)
                | DeclarationKind::Union(code)
                | DeclarationKind::InitialAction(code)
                | DeclarationKind::Destructor(code, _) => visit(code),
                DeclarationKind::Params { params, .. } => params.iter().for_each(&mut *visit),
                _ => {}
            }
        }
        self.patterns.iter().filter_map(|pattern| pattern.block.as_ref()).for_each(&mut *visit);
        let alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        let mut items: Vec<&Item> =
            alternatives.flat_map(|alternative| &alternative.items).rev().collect();
        while let Some(item) = items.pop() {
            match &item.term {
                Term::Symbol(_) => {}
                Term::Action { code, .. } => visit(code),
                Term::Repeat(item, _) => items.push(item),
                Term::Group { alternatives, .. } => {
                    items.extend(alternatives.iter().flat_map(|one| &one.items))
                }
                Term::Call { arguments, .. } => items.extend(arguments),
            }
        }
    }
}
