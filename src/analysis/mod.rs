//! What a grammar's Rust code means: the type of each symbol, what each action reads and
//! yields, and which values must be kept at all. It is the same for every engine.

mod context;
mod generics;
mod outline;
mod storage;
mod types;
mod yields;

pub use generics::{Generics, Param};
pub use outline::Outline;
pub use types::{TypeId, Types, is_copy};
pub use yields::{Initial, Yield};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Action, Grammar, Origin, RuleId, Settings, SymbolId, routine};
pub use crate::grammar::{Keyword, Routine, Use};
use crate::index::IndexVec;
use crate::options::{Actions, Options};
use crate::syntax::host::Dialect;
use crate::syntax::{DeclarationKind, File, Target, Text, lex};

/// The grammar, and what its code means.
pub struct TypedGrammar {
    pub grammar: Grammar,
    pub settings: Settings,
    /// `None` if the code is dropped, as with `--actions=tree`.
    pub semantics: Option<Semantics>,
}

/// Whether the file's code goes into the parser.
pub fn keeps_code(file: &File, options: &Options) -> bool {
    options.actions != Some(Actions::Tree) && file.dialect == Dialect::Rust
}

/// Gives a typed grammar even for a file with faults: what is at fault is left out of it.
pub fn analyse(
    file: &File,
    scanner: Option<&lex::File>,
    grammar: Grammar,
    settings: Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> TypedGrammar {
    let semantics = keeps_code(file, options).then(|| {
        Semantics::check(file, Outline::of(Some(file), scanner), &grammar, &settings, diagnostics)
    });
    TypedGrammar { grammar, settings, semantics }
}

pub struct Semantics {
    /// The blocks of `%{ %}` and `%code`, and the epilogue.
    pub items: Vec<Text>,
    pub outline: Outline,
    pub types: Types,
    pub params: Vec<Param>,
    pub generics: Generics,
    /// For each useful rule that has code.
    pub actions: IndexVec<RuleId, Option<Routine>>,
    pub yields: IndexVec<RuleId, Yield>,
    /// For each rule, what lies at `$0`, `$-1` and on, as far down as its action reads.
    pub contexts: IndexVec<RuleId, Vec<Option<TypeId>>>,
    /// Whether anything reads the symbol's value. If not, it is dropped at once.
    pub is_stored: IndexVec<SymbolId, bool>,
    pub destructors: Vec<Destructor>,
    pub initial_action: Option<Routine>,
}

/// A `%destructor`, for those of its symbols that have one type.
pub struct Destructor {
    pub routine: Routine,
    pub of_type: Option<TypeId>,
    pub symbols: Vec<SymbolId>,
}

impl Semantics {
    fn check(
        file: &File,
        outline: Outline,
        grammar: &Grammar,
        settings: &Settings,
        diagnostics: &mut Diagnostics,
    ) -> Semantics {
        let read = |(id, _)| routine::of_rule(grammar, id, file.dialect, diagnostics);
        let actions: IndexVec<RuleId, Option<Routine>> = grammar.useful_rules().map(read).collect();
        let types = Types::infer(file, grammar, settings, &outline, &actions, diagnostics);
        let mut yields = yields::of_rules(grammar, &types, &actions);
        let destructors = destructors(file, grammar, &types, diagnostics);

        let mut storage = storage::Storage::new(grammar);
        destructors
            .iter()
            .flat_map(|destructor| &destructor.symbols)
            .for_each(|&symbol| storage.keep(symbol));
        let contexts = context::check(grammar, &types, &actions, &mut storage, diagnostics);
        let is_stored = storage.finish(&types, &actions, &mut yields, diagnostics);

        let initial_action =
            file.declarations.iter().rev().find_map(|declaration| match &declaration.kind {
                DeclarationKind::InitialAction(code) => {
                    Some(routine::of_directive(code, false, diagnostics))
                }
                _ => None,
            });
        let params = generics::params(file, diagnostics);
        let generics = Generics::collect(settings, &types, &params);
        let items = file.declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Code(block) => Some(block.clone()),
            _ => None,
        });
        Semantics {
            items: items.collect(),
            outline,
            types,
            params,
            generics,
            actions,
            yields,
            contexts,
            is_stored,
            destructors,
            initial_action,
        }
    }

    /// The stack that the symbol's value is kept on.
    pub fn stack_of(&self, symbol: SymbolId) -> Option<TypeId> {
        self.types.of[symbol].filter(|_| self.is_stored[symbol])
    }

    /// Whether an action reads the token's value, and none could be made up for it.
    pub fn needs_value(&self, grammar: &Grammar, token: SymbolId) -> bool {
        self.stack_of(token).is_some() && grammar.symbols[token].character.is_none()
    }

    pub fn routines(&self) -> impl Iterator<Item = &Routine> {
        let destructors = self.destructors.iter().map(|destructor| &destructor.routine);
        self.actions.iter().flatten().chain(destructors).chain(&self.initial_action)
    }
}

/// The positions of the symbols whose values a group without an action yields.
pub fn group_members(grammar: &Grammar, types: &Types, rule: RuleId) -> Vec<usize> {
    let rule = &grammar.rules[rule];
    let counts = |symbol: SymbolId| {
        // Punctuation has a type only because every symbol has.
        let is_punctuation = grammar.is_token(symbol) && grammar.name(symbol).starts_with('\'');
        types.of[symbol].is_some() && (grammar.symbols[symbol].tag.is_some() || !is_punctuation)
    };
    let is_tuple = matches!(rule.action, Action::Tuple);
    (0..rule.rhs.len()).filter(|&position| is_tuple && counts(rule.rhs[position])).collect()
}

fn destructors(
    file: &File,
    grammar: &Grammar,
    types: &Types,
    diagnostics: &mut Diagnostics,
) -> Vec<Destructor> {
    let declared = file.declarations.iter().filter_map(|declaration| match &declaration.kind {
        DeclarationKind::Destructor(code, targets) => Some((code, targets)),
        _ => None,
    });
    let declared: Vec<(&Text, &Vec<Target>)> = declared.collect();
    let for_tag = |wanted: &str| {
        let is_wanted = |target: &Target| matches!(target, Target::Tag(tag) if tag.text == wanted);
        declared.iter().find(|(_, targets)| targets.iter().any(is_wanted))
    };
    let mut destructors: Vec<Destructor> = Vec::new();
    for (id, symbol) in grammar.symbols.enumerated().take(grammar.useful_symbol_count) {
        let by_name = declared.iter().find(|(code, _)| Some(code.span) == symbol.destructor);
        let by_tag = match &symbol.tag {
            Some(tag) => for_tag(&tag.text).or(for_tag("*")),
            None => for_tag("").filter(|_| symbol.origin == Origin::Written),
        };
        let Some((code, _)) = by_name.or(by_tag) else { continue };
        let of_type = types.of[id];
        match destructors
            .iter_mut()
            .find(|known| known.routine.code.span == code.span && known.of_type == of_type)
        {
            Some(known) => known.symbols.push(id),
            None => {
                let routine = routine::of_directive(code, true, diagnostics);
                destructors.push(Destructor { routine, of_type, symbols: vec![id] });
            }
        }
    }
    destructors
}

/// Whether nothing can tell if a rule of one symbol was reduced.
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
    let passed_on = match (&semantics.actions[id], semantics.yields[id]) {
        (None, Yield::Nothing) => 0,
        (None, Yield::Result(Initial::First)) => 1,
        (Some(routine), _)
            if is_identity(&routine.code.text)
                && stack_of(&rule.lhs).is_some()
                && stack_of(&rule.lhs) == rule.rhs.first().and_then(stack_of) =>
        {
            1
        }
        _ => return false,
    };
    rule.rhs[passed_on..].iter().all(|symbol| stack_of(symbol).is_none())
        && !semantics.outline.has("yylloc_default")
}

/// *Identity actions* only spell out what a rule does without any.
fn is_identity(code: &str) -> bool {
    let says = |text: &str| code.chars().filter(|c| !c.is_whitespace()).eq(text.chars());
    ["$1", "$$=$1", "$$=$1;"].into_iter().any(says)
}
