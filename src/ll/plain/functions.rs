//! Precedence climbing. Rewriting makes a procedure for each set of operators that a nonterminal
//! must stop before. Those that stop before all operators under some level become one function,
//! which is told that level.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::expected::Expectations;
use super::graph::Graph;
use crate::grammar::{SymbolId, TokenSet};
use crate::index::{IndexVec, id_type};
use crate::ll::{Context, PartId, PrefixId, Role, Step};

id_type!(FunctionId);

pub struct Functions {
    pub list: IndexVec<FunctionId, Function>,
    pub callees: HashMap<PartId, Callee>,
    /// How tightly each operator binds, from 1 up. One with no precedence binds tightest.
    pub levels: BTreeMap<SymbolId, usize>,
}

pub struct Function {
    /// The procedure that it has the code of.
    pub entry: PartId,
    pub root: PrefixId,
    /// If it is told a level: the prefix at which it chooses among its operators.
    pub climbs_at: Option<PrefixId>,
}

/// How to call a procedure.
pub struct Callee {
    pub function: FunctionId,
    /// The lowest level that it may take, if it climbs.
    pub lowest: Option<usize>,
    /// If it climbs, it leaves it to the caller to fail on these.
    pub forbidden: TokenSet,
}

/// A procedure, and the tokens that it does not go on with.
struct Member<'a> {
    entry: PartId,
    context: &'a Context,
    stops: BTreeSet<SymbolId>,
}

impl Functions {
    pub fn new(graph: &Graph<'_>, expectations: &Expectations) -> Functions {
        let mut groups: BTreeMap<SymbolId, Vec<Member<'_>>> = BTreeMap::new();
        for (entry, part) in graph.rewritten.parts.enumerated() {
            if let Role::Entry(context) = &part.role {
                let stops = context.declined.iter().chain(&context.forbidden).copied().collect();
                groups.entry(part.symbol).or_default().push(Member { entry, context, stops });
            }
        }
        groups.values_mut().for_each(|group| group.sort_by_key(|member| member.stops.len()));
        let loops: Vec<Option<PrefixId>> =
            groups.values().map(|group| operator_loop(graph, expectations, group)).collect();
        let operators = loops.iter().flatten().flat_map(|&prefix| operators_at(graph, prefix));
        let mut functions = Functions {
            list: IndexVec::default(),
            callees: HashMap::new(),
            levels: levels(graph, operators.collect()),
        };
        for (group, climbs_at) in groups.values().zip(loops) {
            functions.add_group(graph, group, climbs_at);
        }
        functions
    }

    fn add_group(&mut self, graph: &Graph<'_>, group: &[Member<'_>], climbs_at: Option<PrefixId>) {
        let mut function = |entry, climbs_at| {
            self.list.push(Function { entry, root: graph.root_of(entry), climbs_at })
        };
        let climber = climbs_at.map(|at| (function(group[0].entry, Some(at)), at));
        for member in group {
            let mut forbidden = TokenSet::new(graph.grammar);
            let climbing = climber.filter(|_| group[0].stops.is_subset(&member.stops));
            let climbing = climbing.and_then(|(climber, at)| {
                let (stopped, taken): (Vec<SymbolId>, Vec<SymbolId>) =
                    operators_at(graph, at).partition(|token| member.stops.contains(token));
                let lowest = stopped.iter().map(|token| self.levels[token] + 1).max().unwrap_or(0);
                taken.iter().all(|token| self.levels[token] >= lowest).then_some((climber, lowest))
            });
            let callee = match climbing {
                Some((function, lowest)) => {
                    forbidden.extend(member.context.forbidden.iter().copied());
                    Callee { function, lowest: Some(lowest), forbidden }
                }
                None => Callee { function: function(member.entry, None), lowest: None, forbidden },
            };
            self.callees.insert(member.entry, callee);
        }
    }
}

/// The prefix at which the most general of a nonterminal's procedures has it complete, if a level
/// could tell the others from that one.
fn operator_loop(
    graph: &Graph<'_>,
    expectations: &Expectations,
    group: &[Member<'_>],
) -> Option<PrefixId> {
    let (root, symbol) =
        (graph.root_of(group[0].entry), graph.rewritten.parts[group[0].entry].symbol);
    let parts = graph.rewritten.parts.iter().skip(group[0].entry.0 as usize);
    let mut own = parts.map(|part| part.prefix).take_while(|&one| graph.choices[one].root == root);
    let complete = own.find(|&one| graph.rewritten.prefixes[one].below == Some((root, symbol)))?;
    let choice = &graph.choices[complete];
    let is_plain = choice.default.as_ref().is_some_and(|edge| edge.step == Step::Return)
        && choice.forbidden.is_empty()
        && group.iter().all(|member| !expectations.needs_follow(graph.root_of(member.entry)));
    (group.len() > 1 && is_plain).then_some(complete)
}

fn operators_at(graph: &Graph<'_>, prefix: PrefixId) -> impl Iterator<Item = SymbolId> {
    graph.choices[prefix].arms.iter().flat_map(|arm| arm.tokens.iter())
}

fn levels(graph: &Graph<'_>, operators: Vec<SymbolId>) -> BTreeMap<SymbolId, usize> {
    let declared =
        |token: SymbolId| graph.grammar.symbols[token].precedence.map_or(u32::MAX, |one| one.level);
    let mut used: Vec<u32> = operators.iter().map(|&token| declared(token)).collect();
    used.sort_unstable();
    used.dedup();
    let level = |token| used.partition_point(|&lower| lower <= declared(token));
    operators.iter().map(|&token| (token, level(token))).collect()
}
