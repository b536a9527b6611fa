//! The parser's values. Each symbol gets its own Rust type, unless the grammar relies on a union's
//! members sharing their bytes; then every symbol has the whole union.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::Plan;
use crate::grammar::{Action, Grammar, Origin, Rule, RuleId, SymbolId};
use crate::index::IndexVec;
use crate::port::c::{
    Assignment, Expr, ExprKind, Program, RecordId, Statement, StatementKind, Type, VariableId,
};
use crate::port::read::{Fragment, Reading, Role, hook};
use crate::port::setup::Setup;
use crate::source::Span;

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
    /// The actions whose `$$` must be set first, and whether to `$1`.
    pub preset: HashMap<Span, bool>,
    /// The structs and unions that must be `Default`.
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
            _ => types.push(of_type),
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
                if first.is_some() && differs(&grammar.rules[id]) {
                    return false;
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

fn rule_fragments(reading: &Reading) -> impl Iterator<Item = (RuleId, &Fragment)> {
    reading
        .fragments
        .iter()
        .filter_map(|one| if let Role::Rule(id) = one.role { Some((id, one)) } else { None })
}

/// Whether the expression stores to all of `result`, or to all of one member of it.
fn sets(expr: &Expr, result: Option<VariableId>) -> bool {
    match &expr.kind {
        ExprKind::Assign { target, value, kind: Assignment::Plain } => {
            let whole = if let ExprKind::Member(whole, _) = &target.kind { whole } else { target };
            (whole.variable().is_some() && whole.variable() == result) || sets(value, result)
        }
        ExprKind::Convert(_) | ExprKind::Comma(..) => {
            expr.children().into_iter().any(|part| sets(part, result))
        }
        _ => false,
    }
}

/// Whether no way through the list leaves the parser with a `$$` that the list did not set.
fn always_sets(program: &Program, list: &[Statement], result: Option<VariableId>) -> bool {
    let is_named = |one: &Statement| {
        one.all_exprs().any(|expr| expr.variable().is_some() && expr.variable() == result)
    };
    for statement in list {
        let does = match &statement.kind {
            StatementKind::Expr(expr) => {
                sets(expr, result) || !program.falls_through(statement.list())
            }
            StatementKind::Return(_) => true,
            StatementKind::Block(inner) => always_sets(program, inner, result),
            StatementKind::If(_, then, Some(otherwise)) => {
                [then, otherwise].iter().all(|one| always_sets(program, one.list(), result))
            }
            _ => false,
        };
        if does || is_named(statement) || statement.breaks() || !program.is_straight(list) {
            return does && program.is_straight(list);
        }
    }
    false
}

/// In C `$$` starts as a copy of `$1`. In Rust it is `$1` itself, which comes to the same for a
/// number that the action does not change.
pub fn presets(setup: &Setup<'_>, reading: &Reading, plan: &Plan) -> HashMap<Span, bool> {
    let (Some((_, grammar)), program, values) = (setup.parser, &reading.program, &plan.values)
    else {
        return HashMap::new();
    };
    let needs_one = |(id, fragment): (RuleId, &Fragment)| {
        let (rule, result) = (&grammar.rules[id], fragment.given(None)?);
        let type_of = |symbol: SymbolId| match values.union {
            Some(union) => values.members[symbol]
                .map(|member| &program.records[union].fields()[member].of_type),
            None => Some(&program.variables[result].of_type),
        };
        let names_it = |expr: &Expr| expr.descendants().any(|part| part.variable() == Some(result));
        let is_named = |one: &Statement| one.descendants().flat_map(Statement::exprs).any(names_it);
        let leaves = |one: &Statement| {
            one.descendants()
                .any(|part| matches!(part.kind, StatementKind::Return(_) | StatementKind::Goto(_)))
                || one.all_exprs().any(|expr| matches!(expr.kind, ExprKind::Keyword("YYACCEPT")))
        };
        let list = fragment.body.list();
        let changes_first =
            fragment.given(Some(1)).is_some_and(|first| plan.assigned.contains(&first));
        let is_set_first =
            match list.iter().find(|one| is_named(one) || leaves(one)).map(|one| &one.kind) {
                _ if !is_named(&fragment.body) => !changes_first,
                Some(StatementKind::Expr(Expr {
                    kind: ExprKind::Assign { target, value, kind: Assignment::Plain },
                    ..
                })) => {
                    let whole = match &target.kind {
                        ExprKind::Member(whole, _) if plan.is_unwrapped(whole) => whole,
                        _ => target,
                    };
                    let is_plain = !plan.in_memory.contains(&result)
                        && !fragment.body.breaks()
                        && program.is_straight(list);
                    whole.variable() == Some(result) && !names_it(value) && is_plain
                }
                _ => false,
            };
        let of_type = type_of(rule.lhs).filter(|_| !is_set_first)?;
        let has_first = rule.rhs.first().is_some_and(|&first| type_of(first) == Some(of_type));
        let is_implied = has_first && of_type.is_number() && !changes_first;
        (!is_implied).then_some((fragment.span, has_first))
    };
    rule_fragments(reading).filter_map(needs_one).collect()
}
