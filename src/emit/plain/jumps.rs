//! Writes the jumps that pass control and a value to a node, or out of a function.

use super::block::Block;
use super::control::{End, Form, Target};
use super::function::Writer;
use super::variables::ValueAndSpan;
use crate::ll::plain::Node;

const NUMBERS: &str = "f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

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
                false => self.bind(node, held.code(), block),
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
        self.targets[index].jumps += 1;
        let Target { nodes, form, label, .. } = &self.targets[index];
        let variant = |name: &str| {
            let variants = nodes.iter().zip(self.variants(nodes));
            let variant =
                variants.filter(|one| *one.0 == node).map(|one| one.1).collect::<String>();
            format!("{name}::{variant}({})", value.as_deref().unwrap_or("()"))
        };
        let jump = format!("continue {label}");
        let assignment = match form {
            Form::Block | Form::BeforeSwitch(_) => {
                let value =
                    if let Form::BeforeSwitch(name) = form { Some(variant(name)) } else { value };
                return block.end_with_effect(break_with(label, value));
            }
            Form::Switch(name, variable) => Some(format!("{variable} = {}", variant(name))),
            Form::Loop => {
                let changed =
                    self.variables[&node].code().zip(value).filter(|(names, value)| names != value);
                changed.map(|(names, value)| self.assignment(&names, &value))
            }
        };
        self.targets[index].is_assigned |= assignment.is_some();
        if end == End::Again(node) {
            return assignment.into_iter().for_each(|assignment| block.end_with_effect(assignment));
        }
        assignment.into_iter().for_each(|assignment| block.push(assignment + ";"));
        block.end_with_effect(jump);
    }

    /// Ends a block with a jump that was written for another place, unless it leads where the end
    /// of this block does.
    pub fn end_with_jump(&self, jump: String, block: &mut Block, end: End) {
        let again = self.targets.iter().find(|target| target.header().map(End::Again) == Some(end));
        match jump.strip_prefix("return ") {
            Some(result) if end == End::Return => block.end_with_value(result.to_owned()),
            _ if again.is_some_and(|target| jump == format!("continue {}", target.label)) => {}
            _ => block.end_with_effect(jump),
        }
    }

    /// `names = value`. For a number, `left = left + right` becomes `left += right`.
    pub fn assignment(&mut self, names: &str, value: &str) -> String {
        let operation =
            value.strip_prefix(&format!("{names} ")).and_then(|rest| rest.split_once(' '));
        let Some((operator, operand)) = operation else {
            self.lints.extend(
                value.ends_with(&format!(" {names}")).then_some("clippy::assign_op_pattern"),
            );
            return format!("{names} = {value}");
        };
        let called = operand.trim_start_matches("self.").trim_start_matches("advance().");
        let called = called.split_once('(').filter(|_| !operand.contains(' ')).map(|call| call.0);
        let own = [Some(self.name), self.plain.operand_methods.get(&self.id).map(String::as_str)];
        let is_number = self
            .plain
            .type_of(self.symbol)
            .is_some_and(|one| NUMBERS.split(' ').any(|number| number == one));
        let left =
            self.function.climbs_at.and_then(|prefix| self.variables.get(&Node::Prefix(prefix)));
        let is_left = left.is_some_and(|left| left.value.as_deref() == Some(names));
        if is_number
            && called.is_some()
            && own.contains(&called)
            && "+-*/".contains(operator)
            && is_left
        {
            return format!("{names} {operator}= {operand}");
        }
        self.lints.insert("clippy::assign_op_pattern");
        format!("{names} = {value}")
    }

    /// Returns the value from the function, or breaks out of the loop of its list.
    pub fn leave(&mut self, value: Option<String>, block: &mut Block, end: End) {
        if self.pending.is_some() {
            self.targets[0].jumps += 1;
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
