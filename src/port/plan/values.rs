//! The parser's values. Each symbol gets its own Rust type, unless the grammar relies on a union's
//! members sharing their bytes; then every symbol has the whole union.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::presets::{self, Preset, always_sets};
use crate::grammar::{Action, Grammar, Origin, Rule, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::port::c::{RecordId, Type, VariableId};
use crate::port::read::{Fragment, Reading, Role, hook};
use crate::port::setup::Setup;
use crate::source::Span;

/// How far below `$0` the search for a value's type goes.
const DEEPEST_TYPED_VALUE: usize = 16;

#[derive(Default)]
pub struct Values {
    /// The `%union`, if symbols keep their own types.
    pub union: Option<RecordId>,
    pub tags_are_types: bool,
    /// What the members then begin with in C, and the fields of the generated `YYSTYPE` do not.
    pub member_prefix: String,
    /// Then, the member that each symbol has.
    pub members: IndexVec<SymbolId, Option<usize>>,
    /// The variables for `$` forms that are one member.
    pub unwrapped: HashSet<VariableId>,
    pub explicit_tags: HashMap<VariableId, usize>,
    /// The symbols whose values an action can get to see.
    pub read: HashSet<SymbolId>,
    /// The actions whose `$$` must be set first.
    pub preset: HashMap<Span, Preset>,
    /// The rules whose action can leave in `$$` a `$1` of another type.
    pub across_types: HashMap<RuleId, Preset>,
    /// The structs and unions that the parser copies.
    pub records: BTreeSet<RecordId>,
}

impl Values {
    pub fn new(setup: &Setup<'_>, reading: &Reading) -> Values {
        let (Some((_, grammar)), Some(yylval)) = (setup.parser, reading.yylval) else {
            return Values::default();
        };
        let (program, of_type) = (&reading.program, &reading.program.variables[yylval].of_type);
        let mut values = Values { tags_are_types: setup.tags_are_types(), ..Values::default() };
        values.member_prefix = setup.defined("api.token.prefix").unwrap_or_default().to_owned();
        values.read = reading
            .accesses
            .iter()
            .filter(|one| one.position.is_some())
            .filter_map(|one| one.symbol)
            .collect();
        let merging = grammar.rules.iter().filter(|rule| rule.preference.merge.is_some());
        values.read.extend(merging.map(|rule| rule.lhs));
        let mut types: Vec<&Type> =
            reading.params.iter().map(|&id| &program.variables[id].of_type).collect();
        // The generated module has Bison's own location type.
        let location = reading.yylloc.map(|id| &program.variables[id].of_type);
        types.extend(location.filter(|_| reading.hook(hook::RULE_LOCATION).is_some()));
        let is_declared = setup.unions().next().is_some() || values.tags_are_types;
        match *of_type {
            Type::Record(id)
                if is_declared
                    && program.records[id].is_union
                    && values.assign_members(setup, grammar, reading, id) =>
            {
                values.union = Some(id);
                values.unwrapped = reading
                    .fragments
                    .iter()
                    .flat_map(|one| &one.values)
                    .map(|value| value.1)
                    .collect();
                let explicit = reading.accesses.iter().filter(|access| access.is_explicit);
                values.explicit_tags =
                    explicit.filter_map(|access| Some((access.variable, access.member?))).collect();
                types.extend(program.records[id].fields().iter().map(|field| &field.of_type));
            }
            _ => {
                values.across_types.clear();
                types.push(of_type);
            }
        }
        values.records = types
            .into_iter()
            .filter_map(|one| if let Type::Record(id) = one { Some(*id) } else { None })
            .collect();
        values
    }

    /// Gives whether no program could tell the symbols' types from one union.
    fn assign_members(
        &mut self,
        setup: &Setup<'_>,
        grammar: &Grammar,
        reading: &Reading,
        union: RecordId,
    ) -> bool {
        let fields = reading.program.records[union].fields();
        for symbol in grammar.symbols.iter() {
            let name = symbol.tag.as_ref().map(|tag| {
                if self.tags_are_types { setup.member_for(symbol) } else { tag.text.clone() }
            });
            let member =
                name.map(|name| reading.program.records[union].positions.get(&name).copied());
            if member == Some(None) {
                return false;
            }
            self.members.push(member.flatten());
        }
        let mut accesses: Vec<_> = reading
            .accesses
            .iter()
            .filter(|one| grammar.rules_of[grammar.rules[one.rule].lhs].contains(&one.rule))
            .collect();
        accesses.sort_by_key(|access| access.rule);
        let (below, accesses): (Vec<_>, Vec<_>) =
            accesses.into_iter().partition(|access| access.symbol.is_none());
        for access in accesses {
            let (Some(symbol), Some(member)) = (access.symbol, access.member) else { return false };
            let own = *self.members[symbol].get_or_insert(member);
            let has_no_value = grammar.symbols[symbol].origin == Origin::Predefined;
            if fields[own].of_type != fields[member].of_type || has_no_value {
                return false;
            }
        }
        // A `%merge` function for a symbol with no type takes and gives all of the union.
        let merges_whole = |rule: &Rule| {
            rule.preference.merge.is_some() && grammar.symbols[rule.lhs].tag.is_none()
        };
        if grammar.rules.iter().any(merges_whole) {
            return false;
        }
        let type_of = |symbol: SymbolId| self.members[symbol].map(|member| &fields[member].of_type);
        let actions: HashMap<RuleId, &Fragment> = rule_fragments(reading).collect();
        for access in below {
            let (Some(position), Some(member)) = (access.position, access.member) else {
                return false;
            };
            let (distance, wanted) = (position.unsigned_abs() as usize, &fields[member].of_type);
            // Each type has a stack, so the same number of that type must lie above it in every use.
            let may_share_stack = |symbol: &Option<SymbolId>| {
                symbol.and_then(type_of).is_some_and(|other| may_be_one_rust_type(other, wanted))
            };
            let is_uncertain = |above: usize| {
                let symbols = grammar.symbols_below(access.rule, above);
                symbols.len() > 1 && symbols.iter().any(may_share_stack)
            };
            if distance > DEEPEST_TYPED_VALUE || (0..distance).any(is_uncertain) {
                return false;
            }
            for symbol in grammar.symbols_below(access.rule, distance) {
                let Some(symbol) = symbol.filter(|&one| type_of(one) == Some(wanted)) else {
                    return false;
                };
                self.read.insert(symbol);
            }
        }
        let inherits = |id: RuleId| {
            actions.get(&id).is_none_or(|action| {
                !always_sets(&reading.program, action.body.list(), action.given(None))
            })
        };
        let differs = |rule: &Rule| {
            rule.rhs.first().is_some_and(|&first| type_of(first) != type_of(rule.lhs))
        };

        let (mut waiting, mut seen): (Vec<SymbolId>, _) =
            (self.read.iter().copied().collect(), HashSet::new());
        while let Some(symbol) = waiting.pop() {
            for &id in
                grammar.rules_of[symbol].iter().filter(|&&id| seen.insert(id) && inherits(id))
            {
                let first =
                    grammar.rules[id].rhs.first().filter(|&&first| first != SymbolId::ERROR);
                if let Some(&first) = first.filter(|_| differs(&grammar.rules[id])) {
                    let types = type_of(first).zip(type_of(symbol));
                    let preset = actions.get(&id).zip(types).and_then(|(action, (first, own))| {
                        presets::across_types(action, first, own)
                    });
                    let Some(preset) = preset else { return false };
                    self.across_types.insert(id, preset);
                    if preset == Preset::Zero {
                        continue;
                    }
                }
                waiting.extend(first);
                self.read.extend(first);
            }
        }
        let clashes = |rule: &Rule| {
            matches!(rule.action, Action::Default)
                && differs(rule)
                && type_of(rule.lhs).and(type_of(rule.rhs[0])).is_some()
        };
        !fields.iter().any(|field| field.of_type.is_array() || field.name.is_empty())
            && !grammar.own_rules().any(|(_, rule)| clashes(rule))
    }
}

/// Rust has one name for `_Bool` and `unsigned char`, and for pointers to functions that are punned.
fn may_be_one_rust_type(one: &Type, other: &Type) -> bool {
    let is_byte = |of_type: &Type| {
        matches!(of_type, Type::Bool | Type::SignedChar | Type::Int { bits: 8, .. })
    };
    match (one, other) {
        (Type::Pointer(one), Type::Pointer(other)) => may_be_one_rust_type(one, other),
        (Type::Function(_), Type::Function(_)) => true,
        _ => one == other || (is_byte(one) && is_byte(other)),
    }
}

pub fn rule_fragments(reading: &Reading) -> impl Iterator<Item = (RuleId, &Fragment)> {
    reading
        .fragments
        .iter()
        .filter_map(|one| if let Role::Rule(id) = one.role { Some((id, one)) } else { None })
}
