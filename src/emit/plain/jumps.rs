//! Writes the jumps that pass control and a value to a node, or out of a function.

use super::block::Block;
use super::control::{End, Form, Target};
use super::function::Writer;
use super::variables::ValueAndSpan;
use crate::ll::plain::Node;

impl Writer<'_> {
    /// Passes control and `held` to a node. Returns the node if its code is to be written right
    /// here.
    pub fn arrive(
        &mut self,
        node: Node,
        held: ValueAndSpan,
        block: &mut Block,
        end: End,
    ) -> Option<Node> {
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

    /// Returns the value from the function, or breaks out of the loop of its list.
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
