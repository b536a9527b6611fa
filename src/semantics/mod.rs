//! What a grammar's Rust code means: the type of each symbol, what each action reads and
//! yields, and which values must be kept at all. It is the same for every engine.

mod context;
mod generics;
mod outline;
mod routine;
mod storage;
mod types;
mod yields;

pub use generics::{Generics, Param};
pub use outline::Outline;
pub use routine::{Keyword, Routine, Use, of_rule as routine_of_rule};
pub use types::{TypeId, Types, is_copy};
pub use yields::{Initial, Yield};

use crate::diagnostics::Diagnostics;
use crate::grammar::{Action, Grammar, Origin, RuleId, Settings, SymbolId};
use crate::index::IndexVec;
use crate::syntax::{DeclarationKind, File, Target, Text};

pub struct Semantics {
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
    pub fn check(
        file: &File,
        outline: Outline,
        grammar: &Grammar,
        settings: &Settings,
        diagnostics: &mut Diagnostics,
    ) -> Semantics {
        let read = |(id, _)| routine_of_rule(grammar, id, file.dialect, diagnostics);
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
        Semantics {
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

/// The symbols that an action can name as `$1` and up.
pub fn visible_symbols(grammar: &Grammar, rule: RuleId) -> &[SymbolId] {
    match grammar.rules[rule].host {
        Some((host, before)) => &grammar.rules[host].rhs[..before],
        None => &grammar.rules[rule].rhs,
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
