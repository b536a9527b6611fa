//! Writes the blocks and loops of a function.

use super::block::{Block, braced};
use super::function::Writer;
use super::names::{free_words, numbered};
use crate::emit::ll::in_words;
use crate::emit::names::camel_case;
use crate::limits::Limit;
use crate::ll::PrefixId;
use crate::ll::plain::{Join, Node};

pub struct Target {
    pub nodes: Vec<Node>,
    pub form: Form,
    pub label: String,
    /// How many jumps lead to it, with or without the label.
    pub jumps: usize,
    /// Whether a jump changes the variables of its loop.
    pub is_assigned: bool,
}

#[derive(Clone, PartialEq)]
pub enum Form {
    /// A block whose value is that of the node.
    Block,
    Loop,
    /// A block whose value is of this enum.
    BeforeSwitch(String),
    /// A loop that matches on a value of this enum, in this variable.
    Switch(String, String),
}

/// Where control goes from the end of the block that is being written.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    /// Control must not reach the end.
    Nowhere,
    Return,
    /// To the node, with the block's value.
    Into(Node),
    /// To the next iteration of the node's loop.
    Again(Node),
}

#[derive(Clone, Copy)]
enum Start {
    /// The moves of a prefix, without the joins that lie on it.
    Choice(PrefixId),
    Whole(Node),
}

impl Target {
    /// The node whose variables a loop assigns.
    pub fn header(&self) -> Option<Node> {
        self.nodes.first().copied().filter(|_| self.form == Form::Loop)
    }

    fn is_named_in(&self, code: &str) -> bool {
        self.jumps > 0 && free_words(code).contains(&self.label.as_str())
    }

    fn labelled(&self, code: String) -> String {
        if self.is_named_in(&code) { format!("{}: {code}", self.label) } else { code }
    }
}

impl Writer<'_> {
    /// Writes what `write` does inside a new block or loop.
    fn inside(
        &mut self,
        nodes: &[Node],
        form: Form,
        write: impl FnOnce(&mut Self, &mut Block),
    ) -> (Block, Target) {
        let base = match (nodes[0], &form) {
            (Node::Recovery(_), Form::Loop) => "'recovery".to_owned(),
            (Node::Recovery(_), _) => "'rule".to_owned(),
            (Node::Prefix(prefix), _) => {
                let symbol = self.graph.last_symbol(prefix).unwrap_or(self.symbol);
                format!("'{}", numbered(&in_words(self.plain.grammar, symbol), |_| false))
            }
        };
        let is_open = |label: &str| self.targets.iter().any(|target| target.label == label);
        let label = numbered(&base, |label| is_open(label) || self.usage.reserved.contains(label));
        self.targets.push(Target {
            nodes: nodes.to_vec(),
            form,
            label,
            jumps: 0,
            is_assigned: false,
        });
        let mut block = Block::default();
        write(self, &mut block);
        (block, self.targets.pop().expect("it was pushed"))
    }

    /// Writes the loop that replaces the recursive calls of a right-recursive list.
    pub fn loop_from_root(&mut self) -> String {
        let root = Node::Prefix(self.function.root);
        let write =
            |writer: &mut Self, block: &mut Block| writer.write_from(root, block, End::Again(root));
        let (body, target) = self.inside(&[root], Form::Loop, write);
        target.labelled(format!("loop {}", body.braced()))
    }

    /// Writes the code of a node, and of all nodes that only it leads to. Its variables must
    /// already be set.
    pub fn write_from(&mut self, node: Node, block: &mut Block, end: End) {
        self.sequence(Start::Whole(node), &[], block, end);
    }

    fn sequence(&mut self, start: Start, joins: &[Join], block: &mut Block, end: End) {
        self.depth += 1;
        match (
            self.plain.context.input.options.limits.check(Limit::Nesting, self.depth),
            joins.split_last(),
        ) {
            (Err(exceeded), _) => self.exceeded = Some(exceeded),
            (_, Some((last, earlier))) => self.join(start, earlier, last, block, end),
            (_, None) => {
                let mut next = match start {
                    Start::Choice(prefix) => self.choice(prefix, block, end),
                    Start::Whole(node) => Some(node),
                };
                while let Some(node) = next {
                    next = self.node(node, block, end);
                }
            }
        }
        self.depth -= 1;
    }

    /// Returns the node to continue with in the same block, if any.
    fn node(&mut self, node: Node, block: &mut Block, end: End) -> Option<Node> {
        let prefix = match node {
            Node::Recovery(prefix) => return self.recover(prefix, block, end),
            Node::Prefix(prefix) => prefix,
        };
        self.note_error_start(prefix, block);
        match self.structure.joins_on(prefix) {
            [] => return self.choice(prefix, block, end),
            joins => self.sequence(Start::Choice(prefix), joins, block, end),
        }
        None
    }

    fn join(&mut self, start: Start, earlier: &[Join], last: &Join, block: &mut Block, end: End) {
        let (node, inner) = match last {
            Join::Switch(nodes) => return self.switch(start, earlier, nodes, block),
            Join::Once(node) => (*node, None),
            Join::Loop(node, inner) => (*node, Some(inner)),
        };
        let (mut before, target) = self.inside(&[node], Form::Block, |writer, block| {
            writer.sequence(start, earlier, block, End::Into(node));
        });
        if target.is_named_in(&before.lines()) {
            let labelled = target.labelled(std::mem::take(&mut before).braced());
            before.end_with_value(labelled);
        }
        if matches!(start, Start::Choice(prefix) if prefix == self.function.root) {
            before = self.extract_operand(node, before);
        }
        let value = block.absorb(before);
        let Some(inner) = inner else {
            self.bind(node, value, block);
            block.end_rule();
            return self.write_from(node, block, end);
        };
        let held = self.name_variables(node);
        let (mut body, target) = self.inside(&[node], Form::Loop, |writer, block| {
            writer.sequence(Start::Whole(node), inner, block, End::Again(node));
        });
        // The function returns its own value, but another symbol's may never be read.
        let is_own =
            matches!(node, Node::Prefix(at) if self.graph.last_symbol(at) == Some(self.symbol));
        if target.is_assigned && !is_own {
            self.lints.insert("unused_assignments");
        }
        self.variables.insert(node, held);
        self.declare(node, value, target.is_assigned, block);
        block.end_rule();
        if target.jumps == 1 && body.ends_with_effect() && body.loop_until_match(&target.label) {
            let jump = block.absorb(body).unwrap_or_default();
            return self.end_with_jump(jump, block, end);
        }
        block.end_with_value(target.labelled(format!("loop {}", body.braced())));
    }

    fn switch(&mut self, start: Start, earlier: &[Join], nodes: &[Node], block: &mut Block) {
        let name = self.local_enum("Next", &self.variants(nodes), block);
        let (before, target) =
            self.inside(nodes, Form::BeforeSwitch(name.clone()), |writer, block| {
                writer.sequence(start, earlier, block, End::Nowhere);
            });
        self.lints.extend(before.has_no_statements().then_some("clippy::diverging_sub_expression"));
        let variable = self.reserve("next");
        let types: Vec<String> =
            nodes.iter().map(|&node| self.type_of(node).unwrap_or("()".into())).collect();
        let value = target.labelled(before.braced());
        block.push(format!("let mut {variable}: {name}<{}> = {value};", types.join(", ")));
        let (body, target) =
            self.inside(nodes, Form::Switch(name.clone(), variable.clone()), |writer, block| {
                let mut arms = Vec::new();
                for (&node, variant) in nodes.iter().zip(writer.variants(nodes)) {
                    writer.name_variables(node);
                    let (pattern, mut arm) =
                        (writer.pattern(node, false).unwrap_or("()".into()), Block::default());
                    writer.write_from(node, &mut arm, End::Nowhere);
                    arms.push(arm.arm(&format!("{name}::{variant}({pattern})")));
                }
                block.end_with_value(format!("match {variable} {}", braced(&arms.join("\n"))));
            });
        block.end_with_value(target.labelled(format!("loop {}", body.braced())));
    }

    /// A distinct name for each node, after its symbol.
    pub fn variants(&self, nodes: &[Node]) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for &node in nodes {
            let symbol =
                if let Node::Prefix(prefix) = node { self.graph.last_symbol(prefix) } else { None };
            let words =
                symbol.map_or("error".to_owned(), |symbol| in_words(self.plain.grammar, symbol));
            let base = format!("After{}", camel_case(&words));
            names.push(numbered(&base, |name| names.iter().any(|other| other == name)));
        }
        names
    }

    /// Names the node's variables, and sets them to the value.
    pub fn bind(&mut self, node: Node, value: Option<String>, block: &mut Block) {
        self.name_variables(node);
        self.declare(node, value, false, block);
    }

    fn declare(&self, node: Node, value: Option<String>, is_assigned: bool, block: &mut Block) {
        let Some(value) = value else { return };
        let of_type = self.type_of(node).map_or(String::new(), |of_type| format!(": {of_type}"));
        match self.pattern(node, is_assigned) {
            Some(pattern) => block.push(format!("let {pattern}{of_type} = {value};")),
            None => block.push_expression(value),
        }
    }
}
