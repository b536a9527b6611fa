//! The blocks and loops of a function, and the jumps that take control and a value to a node.

use super::block::{Block, braced};
use super::function::Writer;
use super::names::numbered;
use super::variables::Held;
use crate::emit::ll::in_words;
use crate::emit::names::camel_case;
use crate::limits::Limit;
use crate::ll::PrefixId;
use crate::ll::plain::{Join, Node};

pub struct Target {
    nodes: Vec<Node>,
    form: Form,
    label: String,
    is_labelled: bool,
}

#[derive(Clone, PartialEq)]
enum Form {
    /// Its value is the node's.
    Block,
    Loop,
    /// A block whose value is of this enum, and the loop that matches on this variable.
    BeforeSwitch(String),
    Switch(String, String),
}

/// Where control goes from the end of the block that is being written.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    /// It must not get there.
    Nowhere,
    Return,
    /// To the node, with the block's value.
    Into(Node),
    /// Round the node's loop.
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

    fn labelled(&self, code: String) -> String {
        if self.is_labelled { format!("{}: {code}", self.label) } else { code }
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
        let wish = match (nodes[0], &form) {
            (Node::Recovery(_), Form::Loop) => "'recovery".to_owned(),
            (Node::Recovery(_), _) => "'attempt".to_owned(),
            (Node::Prefix(prefix), _) => {
                let symbol = self.graph.last_symbol(prefix).unwrap_or(self.symbol);
                format!("'{}", numbered(&in_words(self.plain.grammar, symbol), |_| false))
            }
        };
        let is_open = |label: &str| self.targets.iter().any(|target| target.label == label);
        let label = numbered(&wish, |label| is_open(label) || self.usage.reserved.contains(label));
        self.targets.push(Target { nodes: nodes.to_vec(), form, label, is_labelled: false });
        let mut block = Block::default();
        write(self, &mut block);
        (block, self.targets.pop().expect("it was pushed"))
    }

    /// The loop of a right-recursive list, which stands for the calls of the function itself.
    pub fn loop_from_root(&mut self) -> String {
        let root = Node::Prefix(self.function.root);
        let write =
            |writer: &mut Self, block: &mut Block| writer.write_from(root, block, End::Again(root));
        let (body, target) = self.inside(&[root], Form::Loop, write);
        target.labelled(format!("loop {}", body.braced()))
    }

    /// Writes a node's code, and that of all nodes that only it leads to. Its variables are set.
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

    /// Gives the node to go on with in the same block, if there is one.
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
        let (before, target) = self.inside(&[node], Form::Block, |writer, block| {
            writer.sequence(start, earlier, block, End::Into(node));
        });
        let value = match target.is_labelled {
            true => Some(target.labelled(before.braced())),
            false => block.absorb(before),
        };
        self.bind(node, value, inner.is_some(), block);
        block.end_rule();
        let Some(inner) = inner else { return self.write_from(node, block, end) };
        let (body, target) = self.inside(&[node], Form::Loop, |writer, block| {
            writer.sequence(Start::Whole(node), inner, block, End::Again(node));
        });
        block.end_with_value(target.labelled(format!("loop {}", body.braced())));
    }

    fn switch(&mut self, start: Start, earlier: &[Join], nodes: &[Node], block: &mut Block) {
        let name = self.local_enum("Next", &self.variants(nodes), block);
        let (before, target) =
            self.inside(nodes, Form::BeforeSwitch(name.clone()), |writer, block| {
                writer.sequence(start, earlier, block, End::Nowhere);
            });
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
            let wish = format!("After{}", camel_case(&words));
            names.push(numbered(&wish, |name| names.iter().any(|other| other == name)));
        }
        names
    }

    /// Gives the node its variables, and sets them to the value.
    pub fn bind(
        &mut self,
        node: Node,
        value: Option<String>,
        is_assigned: bool,
        block: &mut Block,
    ) {
        self.name_variables(node);
        let Some(value) = value else { return };
        let of_type = self.type_of(node).filter(|_| matches!(node, Node::Prefix(_)));
        let of_type = of_type.map_or(String::new(), |of_type| format!(": {of_type}"));
        match self.pattern(node, is_assigned) {
            Some(pattern) => block.push(format!("let {pattern}{of_type} = {value};")),
            None if value.ends_with('}') => block.push(value),
            None => block.push(value + ";"),
        }
    }

    /// Takes control and `held` to a node. Gives it, if its code is to follow right here.
    pub fn arrive(&mut self, node: Node, held: Held, block: &mut Block, end: End) -> Option<Node> {
        let code =
            |block: &mut Block| held.code().map(|code| block.take_last_call(&code).unwrap_or(code));
        if matches!(node, Node::Prefix(prefix) if self.graph.only_returns(prefix)) {
            self.leave(code(block), block, end);
        } else if end == End::Into(node) {
            code(block).into_iter().for_each(|code| block.end_with_value(code));
        } else if let Some(index) =
            self.targets.iter().rposition(|target| target.nodes.contains(&node))
        {
            let value = code(block);
            self.jump(index, node, value, block, end);
        } else {
            let is_changed =
                matches!(node, Node::Prefix(prefix) if self.usage.changed.contains(&prefix));
            match held.parts().iter().all(|part| crate::rust::is_identifier(part))
                && !is_changed
                && held.value.as_ref().is_none_or(|value| self.is_variable(value))
            {
                true => drop(self.variables.insert(node, held)),
                false => self.bind(node, held.code(), false, block),
            }
            return Some(node);
        }
        None
    }

    fn is_variable(&self, name: &str) -> bool {
        self.variables.values().any(|held| held.value.as_deref() == Some(name))
    }

    fn jump(
        &mut self,
        index: usize,
        node: Node,
        value: Option<String>,
        block: &mut Block,
        end: End,
    ) {
        let Target { nodes, form, label, .. } = &self.targets[index];
        let variant = |name: &str| {
            let variants = nodes.iter().zip(self.variants(nodes));
            let variant =
                variants.filter(|one| *one.0 == node).map(|one| one.1).collect::<String>();
            format!("{name}::{variant}({})", value.as_deref().unwrap_or("()"))
        };
        let assignment = match form {
            Form::Block | Form::BeforeSwitch(_) => {
                let value =
                    if let Form::BeforeSwitch(name) = form { Some(variant(name)) } else { value };
                block.end_with_effect(break_with(label, value));
                self.targets[index].is_labelled = true;
                return;
            }
            Form::Switch(name, variable) => Some(format!("{variable} = {}", variant(name))),
            Form::Loop => {
                let changed =
                    self.variables[&node].code().zip(value).filter(|(names, value)| names != value);
                changed.map(|(names, value)| format!("{names} = {value}"))
            }
        };
        if end == End::Again(node) {
            return assignment.into_iter().for_each(|assignment| block.end_with_effect(assignment));
        }
        assignment.into_iter().for_each(|assignment| block.push(assignment + ";"));
        block.end_with_effect(format!("continue {label}"));
        self.targets[index].is_labelled = true;
    }

    /// Ends the function with its value, or the loop of its list.
    pub fn leave(&mut self, value: Option<String>, block: &mut Block, end: End) {
        if self.pending.is_some() {
            self.targets[0].is_labelled = true;
            return block.end_with_effect(break_with(&self.targets[0].label, value));
        }
        let value = value.unwrap_or("()".to_owned());
        let is_call =
            value.starts_with("self.") && value.matches('?').count() == 1 && !value.contains('\n');
        let result = match value.strip_suffix('?').filter(|_| is_call) {
            Some(call) => call.to_owned(),
            None => format!("{}({value})", self.plain.spell("Ok")),
        };
        match end {
            End::Return => block.end_with_value(result),
            _ => block.end_with_effect(format!("return {result}")),
        }
    }
}

/// rustc warns of a block or a loop right after the label.
fn break_with(label: &str, value: Option<String>) -> String {
    match value {
        Some(value) if value.starts_with('{') || value.starts_with("loop ") => {
            format!("break {label} ({value})")
        }
        Some(value) => format!("break {label} {value}"),
        None => format!("break {label}"),
    }
}
