//! Writes a right-recursive list as a loop. Its rules are reduced from the last item to the first,
//! so the items wait in a vector until the list ends.

use super::block::{Block, braced};
use super::control::End;
use super::function::{Pending, Writer};
use super::parts_of;
use super::variables::ValueAndSpan;
use crate::ll::PrefixId;
use crate::ll::plain::{Node, last_reductions};

impl Writer<'_> {
    /// The body of a function that ends some of its rules by calling itself.
    pub fn list_loop(&mut self, body: &mut Block) {
        let (graph, plain) = (self.graph, self.plain);
        let calls: Vec<PrefixId> = self.structure.tail_calls.iter().copied().collect();
        let mut rules = calls.iter().flat_map(|&next| last_reductions(graph, next));
        let has_work = plain.semantics.is_none_or(|semantics| {
            let has_code = |rule| {
                parts_of(plain.grammar, rule).iter().any(|&part| semantics.actions[part].is_some())
            };
            plain.type_of(self.symbol).is_some() || rules.any(|(_, rule)| has_code(rule))
        });
        if !has_work {
            let code = self.loop_from_root();
            return body.end_with_value(code);
        }
        let variants = self.pending_variants();
        let kinds = (calls.len() > 1).then(|| self.local_enum("Pending", &variants, body));
        let name = self.reserve("pending");
        body.push(format!("let mut {name} = {}::new();", plain.spell("Vec")));
        self.pending = Some(Pending { name: name.clone(), kinds: kinds.clone() });
        let items = self.loop_from_root();
        self.pending = None;

        let result = ValueAndSpan {
            value: plain.locals.has_value[self.symbol].then(|| self.reserve("rest")),
            span: plain.locals.has_span[self.symbol].then(|| self.reserve("rest_span")),
        };
        let mut reductions: Vec<(String, Block)> =
            calls.iter().map(|&next| self.reduce_pending(next, &result)).collect();
        let is_assigned = reductions.iter().any(|one| one.1.ends_with_effect())
            || calls.iter().any(|next| self.usage.changed.contains(next));
        let declared = |name: &String| format!("{}{name}", if is_assigned { "mut " } else { "" });
        let names: Vec<String> = result.parts().iter().map(declared).collect();
        match super::block::tuple(&names).zip(plain.type_of(self.symbol)) {
            Some((pattern, of_type)) => body.push(format!("let {pattern}: {of_type} = {items};")),
            None => body.push(items),
        }
        let (pattern, code) = match kinds {
            None => reductions
                .pop()
                .map(|(pattern, block)| (pattern, block.braced()))
                .unwrap_or_default(),
            Some(kinds) => {
                let arm = |((pattern, block), variant): ((String, Block), String)| {
                    block.arm(&format!("{kinds}::{variant}({pattern})"))
                };
                let arms: Vec<String> = reductions.into_iter().zip(variants).map(arm).collect();
                let item = self.reserve("item");
                (item.clone(), braced(&format!("match {item} {}", braced(&arms.join("\n")))))
            }
        };
        body.push(format!("while let {}({pattern}) = {name}.pop() {code}", plain.spell("Some")));
        self.leave(result.code(), body, End::Return);
    }

    fn pending_variants(&self) -> Vec<String> {
        let callers =
            self.structure.tail_calls.iter().filter_map(|&next| self.graph.down_from(next).nth(1));
        self.variants(&callers.map(Node::Prefix).collect::<Vec<_>>())
    }

    /// Writes the jump that replaces the recursive call from `prefix` to `next`.
    pub fn call_again(&mut self, prefix: PrefixId, next: PrefixId, block: &mut Block, end: End) {
        if let Some(Pending { name, kinds }) = &self.pending {
            let mut item = self.all_held(prefix, false);
            if let Some(kinds) = kinds {
                let index = self.structure.tail_calls.range(..next).count();
                item = format!("{kinds}::{}({item})", self.pending_variants()[index]);
            }
            block.push(format!("{name}.push({item});"));
        } else if self.all_held(prefix, false) != "()" {
            self.lints.insert("unused_variables");
        }
        for (_, rule) in last_reductions(self.graph, next).into_iter().take(1) {
            block.name_rule(self.rule_in_words(rule));
        }
        self.arrive(Node::Prefix(self.function.root), ValueAndSpan::default(), block, end);
    }

    /// The pattern of a pending item, and the reductions that join it to the `rest` of the list.
    fn reduce_pending(&mut self, next: PrefixId, rest: &ValueAndSpan) -> (String, Block) {
        let mut under: Vec<PrefixId> = self.graph.down_from(next).skip(1).collect();
        let caller = under[0];
        under.pop();
        under.iter().rev().for_each(|&prefix| drop(self.name_variables(Node::Prefix(prefix))));
        let (pattern, mut block) = (self.all_held(caller, true), Block::default());
        let mut held = rest.clone();
        for (prefix, rule) in last_reductions(self.graph, next) {
            match prefix == next {
                true => drop(self.variables.insert(Node::Prefix(next), held)),
                false => self.bind(Node::Prefix(prefix), held.code(), &mut block),
            }
            held = self.reduce(prefix, rule, &mut block);
        }
        if let Some((names, value)) =
            rest.code().zip(held.code()).filter(|(names, value)| names != value)
        {
            block.end_with_effect(self.assignment(&names, &value));
        }
        (pattern, block)
    }
}
