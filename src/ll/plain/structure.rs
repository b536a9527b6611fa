//! The blocks and loops of one function.
//!
//! A node that one move leads to is written where that move is. One that several lead to is a
//! *join*. The joins that lie directly on a prefix are written one after another within that
//! prefix's code, so the variables under them are in scope. One that can come round again is a loop.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::graph::{Edge, Graph};
use super::{FunctionId, Plan};
use crate::grammar::RuleId;
use crate::grammar::relations::components_in_order;
use crate::index::Id;
use crate::ll::{PrefixId, Step};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    Prefix(PrefixId),
    /// Where an error goes that the prefix catches.
    Recovery(PrefixId),
}

pub enum Join {
    Once(Node),
    /// With the joins that lie inside the loop.
    Loop(Node, Vec<Join>),
    /// A loop with several ways in, as indirect left recursion can make.
    Switch(Vec<Node>),
}

#[derive(Default)]
pub struct Structure {
    /// Those that lie directly on each prefix, in the order of their code.
    joins: HashMap<PrefixId, Vec<Join>>,
    /// How many moves lead to each node.
    arrivals: HashMap<Node, usize>,
    /// The prefixes after those calls of the function itself that become a loop.
    pub tail_calls: BTreeSet<PrefixId>,
    /// The other calls, and the reductions, each with its prefix.
    pub calls: Vec<(PrefixId, FunctionId)>,
    pub reductions: Vec<(PrefixId, RuleId)>,
}

/// Between nodes that lie on one prefix. `None` is that prefix itself.
type Link = (Option<Node>, Node);

struct Search<'a> {
    plan: &'a Plan<'a>,
    function: FunctionId,
    raises: &'a dyn Fn(RuleId) -> bool,
    may_loop: bool,
    structure: Structure,
    links: BTreeMap<PrefixId, Vec<Link>>,
    waiting: Vec<Node>,
}

impl Structure {
    /// `raises` tells whether a rule's action says `YYERROR`. Unless `may_loop`, a right-recursive
    /// list stays recursive.
    pub fn new(
        plan: &Plan<'_>,
        function: FunctionId,
        raises: &dyn Fn(RuleId) -> bool,
        may_loop: bool,
    ) -> Structure {
        let waiting = vec![Node::Prefix(plan.functions.list[function].root)];
        let (structure, links) = Default::default();
        let mut search = Search { plan, function, raises, may_loop, structure, links, waiting };
        while let Some(node) = search.waiting.pop() {
            search.visit(node);
        }
        let Search { mut structure, links, .. } = search;
        for (prefix, links) in links {
            if links.iter().any(|link| structure.is_join(link.1)) {
                let nodes: BTreeSet<Node> = links.iter().map(|link| link.1).collect();
                let joins = structure.order(&Vec::from_iter(nodes), &links);
                structure.joins.insert(prefix, joins);
            }
        }
        structure
    }

    pub fn is_join(&self, node: Node) -> bool {
        self.arrivals.get(&node).is_some_and(|&count| count > 1)
    }

    pub fn joins_on(&self, prefix: PrefixId) -> &[Join] {
        self.joins.get(&prefix).map_or(&[], Vec::as_slice)
    }

    /// The joins among `nodes`, which are sorted, each before those that it leads to.
    fn order(&self, nodes: &[Node], links: &[Link]) -> Vec<Join> {
        // Any index type will do for the graph.
        let index = |node: Node| nodes.binary_search(&node).ok().map(PrefixId::new);
        let edges: Vec<_> =
            links.iter().filter_map(|&(from, to)| Some((index(from?)?, index(to)?))).collect();
        let mut joins = Vec::new();
        for component in components_in_order(nodes.len(), &edges).into_iter().rev() {
            let mut members: Vec<Node> = component.iter().map(|one| nodes[one.index()]).collect();
            members.sort_unstable();
            if members.iter().all(|&member| !self.is_join(member)) {
                continue;
            } else if members.len() == 1 && !links.contains(&(Some(members[0]), members[0])) {
                joins.push(Join::Once(members[0]));
                continue;
            }
            let is_member = |node: Node| members.binary_search(&node).is_ok();
            let ways_in = links.iter().filter(|link| !link.0.is_some_and(is_member));
            let entries: BTreeSet<Node> =
                ways_in.map(|link| link.1).filter(|&node| is_member(node)).collect();
            match entries.first().filter(|_| entries.len() == 1) {
                Some(&header) => {
                    members.retain(|&member| member != header);
                    joins.push(Join::Loop(header, self.order(&members, links)));
                }
                None => {
                    members.retain(|&member| self.is_join(member));
                    joins.push(Join::Switch(members));
                }
            }
        }
        joins
    }
}

impl Search<'_> {
    fn visit(&mut self, node: Node) {
        let choices = &self.plan.graph.choices;
        match node {
            Node::Recovery(prefix) => {
                choices[prefix].catch.iter().for_each(|edge| self.follow(node, prefix, edge));
            }
            Node::Prefix(prefix) => {
                let choice = &choices[prefix];
                let mut failures = usize::from(choice.default.is_none());
                for (index, edge) in choice.edges().enumerate() {
                    failures +=
                        usize::from(self.plan.graph.can_fail(edge, index < choice.arms.len()));
                    self.follow(node, prefix, edge);
                }
                // A caller may hand an error down to a function that begins by catching it.
                failures += 2 * usize::from(prefix == choice.root && choice.catch.is_some());
                for catcher in std::iter::repeat_n(choice.catcher, failures).flatten() {
                    self.arrive(node, Node::Recovery(catcher));
                }
            }
        }
    }

    fn follow(&mut self, from: Node, prefix: PrefixId, edge: &Edge) {
        let Plan { graph, functions, .. } = self.plan;
        let Some(next) = edge.next else { return };
        match edge.step {
            Step::Call(callee) => {
                let function = functions.callees[&callee].function;
                if function == self.function && self.is_tail_call(prefix, next) {
                    self.structure.tail_calls.insert(next);
                    return self.structure.reductions.extend(last_reductions(graph, next));
                }
                self.structure.calls.push((prefix, function));
            }
            Step::Reduce(rule) => {
                self.structure.reductions.push((prefix, rule));
                // An action may say `YYERROR` more than once, so what catches it must be a join.
                let catcher = graph.catcher_under(prefix, rule).filter(|_| (self.raises)(rule));
                for catcher in [catcher, catcher].into_iter().flatten() {
                    self.arrive(from, Node::Recovery(catcher));
                }
            }
            _ => {}
        }
        if !graph.only_returns(next) {
            self.arrive(from, Node::Prefix(next));
        }
    }

    /// Whether only reductions follow the call, and no error can come back to the caller.
    fn is_tail_call(&self, prefix: PrefixId, next: PrefixId) -> bool {
        let (graph, choice) = (&self.plan.graph, &self.plan.graph.choices[prefix]);
        let reductions = last_reductions(graph, next);
        self.may_loop
            && choice.catcher.is_none_or(|catcher| catcher == choice.root)
            && !reductions.is_empty()
            && reductions.iter().all(|&(_, rule)| !(self.raises)(rule))
    }

    fn arrive(&mut self, from: Node, to: Node) {
        let graph = &self.plan.graph;
        let under = |node: Node| match node {
            Node::Prefix(prefix) => graph.down_from(prefix).nth(1),
            Node::Recovery(prefix) => Some(prefix),
        };
        let base = under(to).expect("no move leads to a root");
        let mut path = std::iter::successors(Some(from), |&node| under(node).map(Node::Prefix));
        let source = match from == Node::Prefix(base) {
            true => None,
            false => path.find(|&node| under(node) == Some(base)),
        };
        self.links.entry(base).or_default().push((source, to));
        let count = self.structure.arrivals.entry(to).or_default();
        *count += 1;
        if *count == 1 {
            self.waiting.push(to);
        }
    }
}

/// The reductions from `prefix` on, each with its prefix, if they are all that is left to do.
pub fn last_reductions(graph: &Graph<'_>, mut prefix: PrefixId) -> Vec<(PrefixId, RuleId)> {
    let mut reductions = Vec::new();
    while let Some(&Edge { step: Step::Reduce(rule), next: Some(next), .. }) =
        graph.only_edge(prefix).filter(|_| reductions.len() < graph.grammar.rules.len())
    {
        reductions.push((prefix, rule));
        prefix = next;
    }
    if graph.only_returns(prefix) { reductions } else { Vec::new() }
}
