//! Builds the typed grammar: the type of each symbol, what each action reads and produces, and
//! which values must be kept. The result is the same for every engine.
//!
//! ```text
//! outline        the items that the file's own Rust code defines
//! types          the type of each symbol, as declared or from `inference`
//! flow           what each action does with `$$`, and whether it has a value (`ending`)
//! left_context   the values at `$0` and below
//! storage        which values are read, and so must be kept on a stack
//! value_choice   the `value_source` of each rule
//! ```
//!
//! Types are compared by their `shape` rather than their spelling. Where that is not enough, the
//! generated code makes rustc decide.

mod action_syntax;
mod destructors;
mod ending;
mod flow;
mod generics;
mod inference;
mod left_context;
mod outline;
mod params;
mod parse;
mod references;
mod rust_type;
mod shape;
mod storage;
mod token_enum;
mod types;
mod uses;
mod value_choice;
mod value_source;

pub use destructors::Destructor;
pub use generics::Generics;
pub use outline::Outline;
pub use params::{Param, Passing};
#[cfg(feature = "port")]
pub use parse::parse as parse_rust;
pub use shape::Likeness;
pub use token_enum::Variant;
pub use types::{TypeAssumption, TypeId, Types};
pub use value_source::{InitialResult, ValueSource};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Action, Grammar, RuleId, Settings, SymbolId, routine};
pub use crate::grammar::{Keyword, Routine, Use};
use crate::index::{IndexVec, ids};
use crate::limits::Limits;
use crate::options::Options;
use crate::rust::sanitized;
use crate::syntax::host::Dialect;
use crate::syntax::{DeclarationKind, File, Text, lex};
use rust_type::TypeReader;

/// The grammar, and what its code means.
pub struct TypedGrammar {
    pub grammar: Grammar,
    pub settings: Settings,
    /// `None` if the code is dropped, as with `--actions=tree`.
    pub semantics: Option<Semantics>,
}

/// What the grammar's code means. The tables here are indexed by the rules as they were written,
/// before inlining.
pub struct Semantics {
    /// The blocks of `%{ %}` and `%code`, and the epilogue.
    pub items: Vec<Text>,
    pub outline: Outline,
    pub types: Types,
    pub params: Vec<Param>,
    pub generics: Generics,
    /// The action of each rule that has one.
    pub actions: IndexVec<RuleId, Option<Routine>>,
    pub value_sources: IndexVec<RuleId, ValueSource>,
    /// For each rule, the types at `$0`, `$-1` and so on, as far down as its action reads.
    pub contexts: IndexVec<RuleId, Vec<Option<TypeId>>>,
    /// Whether anything reads the symbol's value. If not, it is dropped at once.
    pub is_stored: IndexVec<SymbolId, bool>,
    pub destructors: Vec<Destructor>,
    pub initial_action: Option<Routine>,
    /// Whether an action uses `yysyntax_error`, in which case each `error` token keeps its error.
    pub keeps_errors: bool,
}

/// The inputs that all the steps of analysis share.
struct Input<'a> {
    file: &'a File,
    grammar: &'a Grammar,
    settings: &'a Settings,
    outline: &'a Outline,
    limits: &'a Limits,
    actions: &'a IndexVec<RuleId, Option<Routine>>,
    /// The written rules of each symbol, whether or not it was inlined.
    alternatives: IndexVec<SymbolId, Vec<RuleId>>,
    /// Whether tokens come from a `yylex`, which can give any of them a value.
    has_yylex: bool,
}

/// Whether the file's code goes into the parser.
pub fn keeps_code(file: &File, options: &Options) -> bool {
    !options.builds_tree() && file.dialect == Dialect::Rust
}

/// Returns a typed grammar even if the file has errors. The erroneous parts are left out.
pub fn analyse(
    file: &File,
    scanner: Option<&lex::File>,
    grammar: Grammar,
    settings: Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> TypedGrammar {
    let semantics = keeps_code(file, options)
        .then(|| Semantics::check(file, scanner, &grammar, &settings, options, diagnostics));
    TypedGrammar { grammar, settings, semantics }
}

impl Semantics {
    fn check(
        file: &File,
        scanner: Option<&lex::File>,
        grammar: &Grammar,
        settings: &Settings,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Semantics {
        let limits = &options.limits;
        let mut outline = Outline::of(Some(file), scanner, limits);
        types::leave_names_to_globs(grammar, &mut outline);
        let read = |id| routine::of_rule(grammar, id, file.dialect, diagnostics);
        let mut actions: IndexVec<RuleId, _> =
            ids(0..grammar.first_useless_rule).map(read).collect();

        let mut alternatives: IndexVec<SymbolId, Vec<RuleId>> =
            IndexVec::filled(Vec::new(), grammar.symbols.len());
        grammar.written_rules().for_each(|(id, rule)| alternatives[rule.lhs].push(id));
        let prefix = options.prefix.as_ref().or(settings.prefix.as_ref().map(|one| &one.text));
        let has_yylex = scanner.is_some()
            || outline.has("yylex")
            || prefix.is_some_and(|prefix| outline.has(&format!("{}lex", sanitized(prefix))));
        let input = Input {
            file,
            grammar,
            settings,
            outline: &outline,
            limits,
            actions: &actions,
            alternatives,
            has_yylex,
        };

        let mut types = Types::of_grammar(&input, diagnostics);
        let (contexts, read_below) = left_context::check(&input, &mut types, diagnostics);
        let mut destructors = destructors::find(&input, &types, diagnostics);
        let (value_sources, is_stored) =
            storage::decide(&input, &mut types, read_below, &destructors, diagnostics);
        let params = params::declared(&input, diagnostics);
        let generics = Generics::collect(settings, &types, &params);

        let mut initial_action =
            file.declarations.iter().rev().find_map(|declaration| match &declaration.kind {
                DeclarationKind::InitialAction(code) => {
                    Some(routine::of_directive(code, false, diagnostics))
                }
                _ => None,
            });
        let of_destructors = destructors.iter_mut().map(|destructor| &mut destructor.routine);
        for routine in actions.iter_mut().flatten().chain(of_destructors).chain(&mut initial_action)
        {
            params::find_uses(routine, &params, limits, diagnostics);
        }
        let keeps_errors = actions.iter().flatten().any(|one| one.says(&[Keyword::SyntaxError]));
        Semantics {
            items: outline::items(file).cloned().collect(),
            outline,
            types,
            params,
            generics,
            actions,
            value_sources,
            contexts,
            is_stored,
            destructors,
            initial_action,
            keeps_errors,
        }
    }

    /// The stack that the symbol's value is kept on.
    pub fn stack_of(&self, symbol: SymbolId) -> Option<TypeId> {
        self.types.of[symbol].filter(|_| self.is_stored[symbol])
    }

    /// Whether an action reads the token's value, and no default can stand in for it.
    pub fn needs_value(&self, grammar: &Grammar, token: SymbolId) -> bool {
        self.stack_of(token).is_some() && grammar.symbols[token].character.is_none()
    }

    pub fn routines(&self) -> impl Iterator<Item = &Routine> {
        let destructors = self.destructors.iter().map(|destructor| &destructor.routine);
        self.actions.iter().flatten().chain(destructors).chain(&self.initial_action)
    }

    /// Whether the rule's value is that of its first symbol, whatever its action does.
    pub fn passes_first(&self, grammar: &Grammar, id: RuleId) -> bool {
        let written = grammar.as_written(id);
        let rule = &grammar.rules[id];
        let is_first_inlined =
            matches!(&rule.action, Action::Composed(whole) if whole.parts[0].is_some());
        self.value_sources[written] == ValueSource::Symbol(0)
            && !is_first_inlined
            && self.stack_of(rule.lhs) == self.stack_of(rule.rhs[0])
            && self.actions[written].as_ref().is_none_or(|action| !action.has(Use::Value(1)))
    }
}

impl Input<'_> {
    fn type_reader(&self) -> TypeReader<'_> {
        TypeReader { outline: self.outline, limits: self.limits }
    }
}

/// Whether the reduction of a unit rule can be skipped without any observable effect.
pub fn may_skip(
    grammar: &Grammar,
    semantics: Option<&Semantics>,
    traces: bool,
    id: RuleId,
) -> bool {
    !traces
        && !grammar.is_accept(id)
        && semantics.is_some_and(|semantics| moves_no_value(grammar, semantics, id))
}

/// Whether the rule leaves every value where it is. A `yylloc_default` must see every rule.
pub fn moves_no_value(grammar: &Grammar, semantics: &Semantics, id: RuleId) -> bool {
    let rule = &grammar.rules[id];
    let stack_of = |symbol: &SymbolId| semantics.stack_of(*symbol);
    let mut stored = rule.rhs.iter().enumerate().filter(|(_, symbol)| stack_of(symbol).is_some());
    let is_unchanged = match (&rule.action, stored.next()) {
        (Action::Composed(whole), None) => {
            let has_no_effect = |&part: &RuleId| semantics.actions[part].is_none();
            stack_of(&rule.lhs).is_none() && whole.rules().iter().all(has_no_effect)
        }
        (Action::Composed(_), Some(_)) => false,
        (_, None) => {
            semantics.actions[id].is_none() && semantics.value_sources[id] == ValueSource::Nothing
        }
        (_, Some((position, symbol))) => {
            let passed_on = match (&semantics.actions[id], &semantics.value_sources[id]) {
                (None, ValueSource::Symbol(position)) => Some(*position),
                (None, ValueSource::Tuple(members)) if members.len() == 1 => Some(members[0]),
                (Some(routine), _) => routine.only_value(),
                _ => None,
            };
            passed_on == Some(position)
                && stack_of(symbol) == stack_of(&rule.lhs)
                && stored.next().is_none()
        }
    };
    let drops_error = semantics.keeps_errors && rule.rhs.contains(&SymbolId::ERROR);
    is_unchanged && !drops_error && !semantics.outline.has("yylloc_default")
}
