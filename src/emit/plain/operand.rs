//! Moves the start of a precedence-climbing function, which parses one operand, into a method of
//! its own. No operator can follow the right operand of the tightest operators, so those call
//! that method directly. Once it is inlined, most such operands cost no call at all.

use super::block::Block;
use super::function::Writer;
use super::lints;
use crate::ll::plain::{Callee, Node};
use crate::ll::{PrefixId, Step};

/// Each call gets a copy of the method, so the calls must be few and the method must be short.
const MOST_CALLS: usize = 4;
const MOST_LINES: usize = 60;

impl Writer<'_> {
    /// `code` leads from the function's start to `node`. If it is worth a method, writes that, and
    /// replaces the code by a call.
    pub fn extract_operand(&mut self, node: Node, code: Block) -> Block {
        let Node::Prefix(prefix) = node else { return code };
        if !self.is_operand_separable(prefix) || code.lines().lines().count() > MOST_LINES {
            return code;
        }
        let (plain, mut body, mut call) = (self.plain, Block::default(), Block::default());
        let (value, of_type) = (body.absorb(code), self.type_of(node));
        let [ok, parsed] = ["Ok", "Parsed"].map(|word| plain.spell(word));
        if of_type.is_some() {
            value.into_iter().for_each(|value| body.end_with_value(format!("{ok}({value})")));
        } else {
            value.into_iter().for_each(|value| body.push_expression(value));
            body.end_with_value(format!("{ok}(())"));
        }
        let (name, result) = (self.operand_name(), of_type.as_deref().unwrap_or("()"));
        call.end_with_value(format!("self.{name}()?"));
        let method = format!("fn {name}(&mut self) -> {parsed}<{result}> {}", body.braced());
        let allow = lints::of_method(&method, std::mem::take(&mut self.lints));
        self.operand_method = Some(format!("{allow}#[inline(always)]\n{method}"));
        call
    }

    /// The call of the operand method, if that does all that the callee would. The method itself
    /// never gets such a call, so every recursion still passes a check of the depth.
    pub fn operand_call(&self, callee: &Callee) -> Option<String> {
        (self.operand_method.is_some() && self.takes_no_operator(callee))
            .then(|| format!("self.{}()", self.operand_name()))
    }

    fn operand_name(&self) -> &str {
        &self.plain.operand_methods[&self.id]
    }

    /// Whether the code up to `prefix` is an operand that shares no variable and no label with the
    /// rest of the function, and that some operators could call.
    fn is_operand_separable(&self, prefix: PrefixId) -> bool {
        let (graph, root) = (self.graph, self.function.root);
        let stands_alone = self.targets.is_empty()
            && self.inherited.is_empty()
            && graph.choices[root].catch.is_none();
        if self.function.climbs_at != Some(prefix) || !stands_alone {
            return false;
        }
        let (mut calls, callees) = (0, &self.plain.plan.functions.callees);
        for (at, choice) in graph.choices.enumerated().filter(|(_, choice)| choice.root == root) {
            let follows_operand = graph.down_from(at).any(|under| under == prefix);
            for edge in choice.edges() {
                match edge.step {
                    Step::Return if at != prefix => return false,
                    Step::Call(entry) if follows_operand => {
                        calls += usize::from(self.takes_no_operator(&callees[&entry]));
                    }
                    _ => {}
                }
            }
        }
        graph.choices[prefix].catch.is_none() && (1..=MOST_CALLS).contains(&calls)
    }

    /// Whether the callee is this function, at a level above all of its operators.
    fn takes_no_operator(&self, callee: &Callee) -> bool {
        let Some((prefix, lowest)) = self.function.climbs_at.zip(callee.lowest) else {
            return false;
        };
        let mut operators =
            self.graph.choices[prefix].arms.iter().flat_map(|arm| arm.tokens.iter());
        callee.function == self.id
            && operators.all(|token| self.plain.plan.functions.levels[&token] < lowest)
    }
}
