//! Writes the steps of a function: token matches, calls and reductions.

use super::block::Block;
use super::control::End;
use super::function::Writer;
use super::variables::ValueAndSpan;
use crate::grammar::SymbolId;
use crate::ll::plain::{Edge, Node};
use crate::ll::{PartId, PrefixId, Step};

impl Writer<'_> {
    /// Writes one step. Like the methods below, it returns the node to continue with in the same
    /// block, if any.
    pub fn edge(
        &mut self,
        prefix: PrefixId,
        edge: &Edge,
        is_arm: bool,
        block: &mut Block,
        end: End,
    ) -> Option<Node> {
        let catcher =
            self.graph.choices[prefix].catcher.filter(|_| self.graph.can_fail(edge, is_arm));
        let Some(next) = edge.next else {
            if edge.step == Step::Accept && !is_arm {
                self.expect_end(catcher, block);
            }
            let value = self.variables[&Node::Prefix(prefix)].code();
            self.leave(value, block, end);
            return None;
        };
        match edge.step {
            Step::Match(token) => self.take(token, next, is_arm, catcher, block),
            Step::Call(_) if self.structure.tail_calls.contains(&next) => {
                self.call_again(prefix, next, block, end);
                return None;
            }
            Step::Call(callee) => self.call(prefix, callee, next, catcher, block),
            Step::Reduce(rule) => {
                let held = self.reduce(prefix, rule, block);
                let node = self.arrive(Node::Prefix(next), held, block, end);
                if self.plain.grammar.rules[rule].host.is_none() {
                    block.end_rule();
                }
                return node;
            }
            _ => unreachable!("only these moves lead to a prefix"),
        }
        self.go_on(next, block, end)
    }

    /// Continues at `next`, whose variables have been set.
    pub fn go_on(&mut self, next: PrefixId, block: &mut Block, end: End) -> Option<Node> {
        let node = Node::Prefix(next);
        if !self.structure.is_join(node) && !self.graph.only_returns(next) {
            return Some(node);
        }
        let held = self.variables[&node].clone();
        // An enclosing loop must see the variables from before this move.
        if let Some(outer) = self.shadowed.remove(&node) {
            self.variables.insert(node, outer);
        }
        self.arrive(node, held, block, end)
    }

    /// Names the variables that a match or a call sets.
    pub fn receive(&mut self, next: PrefixId) -> ValueAndSpan {
        let node = Node::Prefix(next);
        if self.targets.iter().any(|target| target.header() == Some(node)) {
            self.shadowed.insert(node, self.variables[&node].clone());
        }
        self.name_variables(node)
    }

    fn take(
        &mut self,
        token: SymbolId,
        next: PrefixId,
        is_arm: bool,
        catcher: Option<PrefixId>,
        block: &mut Block,
    ) {
        let ValueAndSpan { value, span } = self.receive(next);
        let is_changed = self.usage.changed.contains(&next);
        let pattern = value.map(|name| if is_changed { format!("mut {name}") } else { name });
        let expect = format!("self.expect({})", self.plain.kind(token));
        let value = pattern.zip(self.plain.value_methods.get(&token));
        let is_chained = value.is_some() && !is_arm && catcher.is_none();
        if is_arm {
            block.push_advance();
        } else if !is_chained {
            self.attempt(None, expect.clone(), catcher, block);
        }
        if let Some((pattern, method)) = value {
            let parser = if is_chained { expect + "?" } else { "self".to_owned() };
            block.push_call(pattern, format!("{parser}.{method}()"));
        }
        span.into_iter().for_each(|span| block.push(format!("let {span} = self.span.clone();")));
    }

    /// Checks for the end of input. A tree has no leaf for it, so there it is not consumed.
    fn expect_end(&mut self, catcher: Option<PrefixId>, block: &mut Block) {
        let end = self.plain.kind(SymbolId::END);
        if self.plain.semantics.is_some() {
            return self.attempt(None, format!("self.expect({end})"), catcher, block);
        }
        let mut failure = Block::default();
        self.fail(catcher, format!("self.unexpected(&[{end}])"), &mut failure, End::Nowhere);
        block.push(format!("if self.peek() != {end} {}", failure.braced()));
    }

    pub fn call(
        &mut self,
        prefix: PrefixId,
        entry: PartId,
        next: PrefixId,
        catcher: Option<PrefixId>,
        block: &mut Block,
    ) {
        let (plain, callee) = (self.plain, &self.plain.plan.functions.callees[&entry]);
        let name = &plain.functions[callee.function];
        let mut arguments: Vec<String> = callee.lowest.iter().map(usize::to_string).collect();
        if plain.plan.expectations.has_follow_argument(self.graph.root_of(entry)) {
            arguments.push(self.expected(next, &format!("after_{name}")));
        }
        for &distance in plain.locals.inherited[callee.function].keys() {
            let value = self.value_under(prefix, distance);
            arguments.push(format!(
                "&mut {}",
                value.unwrap_or_else(|| plain.spell("Default::default()"))
            ));
        }
        self.receive(next);
        let pattern = self.pattern(Node::Prefix(next), false);
        let call = self
            .operand_call(callee)
            .unwrap_or_else(|| format!("self.{name}({})", arguments.join(", ")));
        self.attempt(pattern, call, catcher, block);
        self.forbid(&callee.forbidden, block);
    }
}
