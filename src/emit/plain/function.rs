//! Writes one function's signature, and holds the state that is needed while its body is written.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Plain;
use super::block::{Block, braced, tuple};
use super::control::{End, Target};
use super::lints::{self, Lints};
use super::names::numbered;
use super::variables::{Usage, ValueAndSpan};
use crate::grammar::relations::component_numbers;
use crate::grammar::{RuleId, SymbolId};
use crate::index::IndexVec;
use crate::limits::Exceeded;
use crate::ll::PrefixId;
use crate::ll::plain::{Function, FunctionId, Graph, Node, Structure};

pub struct Writer<'a> {
    pub plain: &'a Plain<'a>,
    pub graph: &'a Graph<'a>,
    pub id: FunctionId,
    pub function: &'a Function,
    pub structure: &'a Structure,
    pub name: &'a str,
    /// The nonterminal that it parses.
    pub symbol: SymbolId,
    pub usage: Usage,
    pub variables: HashMap<Node, ValueAndSpan>,
    /// The variables of a loop's node, saved while a move that leads back to it has set new ones.
    pub shadowed: HashMap<Node, ValueAndSpan>,
    /// The arguments for `$0` and below, by their distance.
    pub inherited: BTreeMap<usize, String>,
    /// For each prefix that catches errors: a variable for where its `error` would begin.
    pub error_starts: HashMap<PrefixId, String>,
    /// The blocks and loops around the code that is being written, the innermost last.
    pub targets: Vec<Target>,
    /// The vector that keeps the items of a right-recursive list, if they must be reduced after the
    /// list ends.
    pub pending: Option<Pending>,
    /// The method that parses one operand, once it has been written.
    pub operand_method: Option<String>,
    /// The lints that the code so far may draw.
    pub lints: Lints,
    pub depth: usize,
    pub exceeded: Option<Exceeded>,
}

pub struct Pending {
    pub name: String,
    /// The enum of its items, if there are several kinds.
    pub kinds: Option<String>,
}

/// The functions that can call themselves, directly or not.
pub fn recursive(structures: &IndexVec<FunctionId, Structure>) -> HashSet<FunctionId> {
    let of_caller = |(id, structure): (FunctionId, &Structure)| {
        structure.calls.iter().map(|call| (id, call.1)).collect::<Vec<_>>()
    };
    let calls: Vec<_> = structures.enumerated().flat_map(of_caller).collect();
    let cycles = component_numbers(structures.len(), &calls);
    calls.iter().filter(|call| cycles[call.0] == cycles[call.1]).map(|call| call.0).collect()
}

/// Writes all functions. If blocks would nest too deeply, fails with a rule to report the error at.
pub fn all(plain: &Plain<'_>) -> Result<Vec<String>, (RuleId, Exceeded)> {
    plain.structures.ids().map(|id| Writer::new(plain, id).write()).collect()
}

impl<'a> Writer<'a> {
    fn new(plain: &'a Plain<'a>, id: FunctionId) -> Writer<'a> {
        let (graph, function) = (&plain.plan.graph, &plain.plan.functions.list[id]);
        let start = graph.rewritten.starts.iter().position(|&start| start == function.entry);
        let own = graph.rewritten.parts[function.entry].symbol;
        Writer {
            plain,
            graph,
            id,
            function,
            structure: &plain.structures[id],
            name: &plain.functions[id],
            symbol: start.map_or(own, |start| plain.grammar.starts[start].symbol),
            usage: Usage::new(plain, id),
            variables: HashMap::from([(Node::Prefix(function.root), ValueAndSpan::default())]),
            shadowed: HashMap::new(),
            inherited: BTreeMap::new(),
            error_starts: HashMap::new(),
            targets: Vec::new(),
            pending: None,
            operand_method: None,
            lints: Lints::new(),
            depth: 0,
            exceeded: None,
        }
    }

    fn write(mut self) -> Result<String, (RuleId, Exceeded)> {
        let (plain, root) = (self.plain, self.function.root);
        let mut parameters = vec!["&mut self".to_owned()];
        parameters.extend(self.function.climbs_at.map(|_| plain.spell("lowest") + ": usize"));
        if plain.plan.expectations.has_follow_argument(root) {
            parameters.push(format!("{}: &[{}]", plain.spell("follow"), plain.spell("Kind")));
        }
        for (&distance, &of_type) in &plain.locals.inherited[self.id] {
            let name = self.reserve("inherited");
            let of_type = plain.semantics.map_or("()", |semantics| &semantics.types.names[of_type]);
            parameters.push(format!("{name}: &mut {of_type}"));
            self.inherited.insert(distance, name);
            self.lints.extend(lints::OF_ANY_CODE);
        }
        let mut body = Block::default();
        let is_whole = self.graph.rewritten.starts.contains(&self.function.entry);
        if is_whole && plain.semantics.is_some_and(|one| one.initial_action.is_some()) {
            body.push("self.initial_action();");
        } else if plain.recursive.contains(&self.id) {
            body.push("self.check_depth()?;");
        }
        body.end_rule();
        match self.structure.tail_calls.is_empty() {
            true => self.write_from(Node::Prefix(root), &mut body, End::Return),
            false => self.list_loop(&mut body),
        }
        if let Some(exceeded) = self.exceeded {
            return Err((plain.grammar.rules_of[self.symbol][0], exceeded));
        }
        let result = plain.type_of(self.symbol).unwrap_or("()".to_owned());
        let (name, parameters, parsed) = (self.name, parameters.join(", "), plain.spell("Parsed"));
        let method = format!("fn {name}({parameters}) -> {parsed}<{result}> {}", body.braced());
        self.lints.extend(self.usage.has_doubts.then_some("unused_mut"));
        let operand = self.operand_method.map_or(String::new(), |method| format!("\n\n{method}"));
        Ok(lints::of_method(&method, self.lints) + &method + &operand)
    }

    /// Reserves a variable name that is unique in the function.
    pub fn reserve(&mut self, base: &str) -> String {
        let is_taken = |name: &str| {
            self.variables.values().any(|held| held.parts().iter().any(|one| one == name))
        };
        let constants = &self.plain.names.constants;
        let name = numbered(base, |name| {
            is_taken(name) || self.usage.reserved.contains(name) || constants.contains(name)
        });
        self.usage.reserved.insert(name.clone());
        name
    }

    /// Declares an enum with a variant for each name, and a type parameter for each variant.
    pub fn local_enum(&mut self, base: &str, variants: &[String], block: &mut Block) -> String {
        let name = numbered(base, |name| {
            self.plain.names.is_mentioned(name) || self.usage.reserved.contains(name)
        });
        self.usage.reserved.insert(name.clone());
        self.lints.extend((variants.len() > 2).then_some("clippy::enum_variant_names"));
        let lines: Vec<String> =
            variants.iter().map(|variant| format!("{variant}({variant}),")).collect();
        block.push(format!("enum {name}<{}> {}", variants.join(", "), braced(&lines.join("\n"))));
        name
    }

    /// The variables of all symbols at `prefix`, as one tuple.
    pub fn all_held(&self, prefix: PrefixId, as_pattern: bool) -> String {
        let of_node = |node| {
            if as_pattern { self.pattern(node, false) } else { self.variables[&node].code() }
        };
        let mut all: Vec<String> =
            self.graph.down_from(prefix).map(Node::Prefix).filter_map(of_node).collect();
        all.reverse();
        tuple(&all).unwrap_or("()".to_owned())
    }
}
