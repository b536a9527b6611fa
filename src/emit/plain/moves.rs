//! The choices, matches and calls of a function, and where their errors go.

use super::block::{Block, alternatives, braced};
use super::control::End;
use super::function::Writer;
use super::variables::Held;
use crate::grammar::{SymbolId, TokenSet};
use crate::ll::plain::{Edge, Expected, Node};
use crate::ll::{PartId, PrefixId, Step};

impl Writer<'_> {
    /// Gives the node to go on with in the same block, if there is one. So do the other moves.
    pub fn choice(&mut self, prefix: PrefixId, block: &mut Block, end: End) -> Option<Node> {
        let (plain, choice) = (self.plain, &self.graph.choices[prefix]);
        if prefix == choice.root && plain.is_handed_errors(prefix) {
            let (error, mut jump) = (self.fresh("error", prefix), Block::default());
            self.fail(choice.catcher, error.clone(), &mut jump, End::Nowhere);
            let some = plain.spell("Some");
            block.push(format!(
                "if let {some}({error}) = self.handed_down.take() {}",
                jump.braced()
            ));
        }
        self.forbid(&choice.forbidden, block);
        if let (false, Some(only)) = (choice.peeks, &choice.default) {
            return self.edge(prefix, only, false, block, end);
        }
        let climbs = self.function.climbs_at == Some(prefix);
        let mut arms = Vec::new();
        for (index, edge) in choice.edges().enumerate() {
            let (mut arm, is_arm) = (Block::default(), index < choice.arms.len());
            self.note_passed(prefix, edge, &mut arm);
            if let Some(next) = self.edge(prefix, edge, is_arm, &mut arm, end) {
                self.write_from(next, &mut arm, end);
            }
            let mut kinds = if is_arm { plain.kinds(&edge.tokens) } else { vec!["_".to_owned()] };
            if climbs && is_arm {
                kinds
                    .iter_mut()
                    .for_each(|kind| *kind = format!("{}({kind})", plain.spell("Some")));
            }
            arms.push(arm.arm(&alternatives(&kinds)));
        }
        if choice.default.is_none() {
            let mut arm = Block::default();
            let stage = if prefix == choice.root { "start" } else { "next" };
            let expected = self.expected(prefix, &format!("{}_{stage}", self.name));
            self.fail(choice.catcher, format!("self.unexpected({expected})"), &mut arm, end);
            arms.push(arm.arm("_"));
        }
        let token =
            if climbs { plain.spell("self.operator(lowest)") } else { "self.peek()".into() };
        block.end_with_value(format!("match {token} {}", braced(&arms.join("\n"))));
        None
    }

    fn forbid(&self, tokens: &TokenSet, block: &mut Block) {
        if !tokens.is_empty() {
            block.push(format!("self.forbid({});", self.plain.slice(tokens, "nonassociative")));
        }
    }

    fn note_passed(&self, prefix: PrefixId, edge: &Edge, block: &mut Block) {
        let plain = self.plain;
        let tokens = plain.plan.expectations.passed_over(self.graph, prefix, edge);
        if tokens.is_empty() {
            return;
        }
        let climbs = self.function.climbs_at == Some(prefix);
        let slice = plain.slice(
            &tokens,
            &format!("{}_{}", self.name, if climbs { "operators" } else { "next" }),
        );
        block.push(match (plain.climbs(), climbs) {
            (false, _) => format!("self.passed.push({slice});"),
            (true, false) => format!("self.passed.push(({slice}, 0));"),
            (true, true) => format!("self.passed.push(({slice}, {}));", plain.spell("lowest")),
        });
    }

    /// A slice of all the tokens that can come at `prefix`.
    fn expected(&self, prefix: PrefixId, wish: &str) -> String {
        let plain = self.plain;
        let Expected { tokens, follow_without } = plain.plan.expectations.at(self.graph, prefix);
        let (own, follow) = (plain.slice(&tokens, wish), plain.spell("follow"));
        match follow_without {
            None => own,
            Some(barred) if tokens.is_empty() && barred.is_empty() => follow,
            Some(barred) => {
                let barred = plain.slice(&barred, "barred");
                format!("&{}({own}, {follow}, {barred})", plain.spell("or_follow"))
            }
        }
    }

    fn edge(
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
                self.expect_end(prefix, catcher, block);
            }
            let value = self.variables[&Node::Prefix(prefix)].code();
            self.leave(value, block, end);
            return None;
        };
        match edge.step {
            Step::Match(token) => self.take(prefix, token, next, is_arm, catcher, block),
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

    /// After the variables of `next` have been set.
    fn go_on(&mut self, next: PrefixId, block: &mut Block, end: End) -> Option<Node> {
        let node = Node::Prefix(next);
        if !self.structure.is_join(node) && !self.graph.only_returns(next) {
            return Some(node);
        }
        let held = self.variables[&node].clone();
        // The variables of a loop around here are those from before this move.
        if let Some(outer) = self.shadowed.remove(&node) {
            self.variables.insert(node, outer);
        }
        self.arrive(node, held, block, end)
    }

    /// Names the variables that a match or a call sets.
    fn receive(&mut self, next: PrefixId) -> Held {
        let node = Node::Prefix(next);
        if self.targets.iter().any(|target| target.header() == Some(node)) {
            self.shadowed.insert(node, self.variables[&node].clone());
        }
        self.name_variables(node)
    }

    fn take(
        &mut self,
        prefix: PrefixId,
        token: SymbolId,
        next: PrefixId,
        is_arm: bool,
        catcher: Option<PrefixId>,
        block: &mut Block,
    ) {
        let Held { value, span } = self.receive(next);
        let is_changed = self.usage.changed.contains(&next);
        let pattern = value.map(|name| if is_changed { format!("mut {name}") } else { name });
        match self.plain.takers.get(&token) {
            Some(taker) => self.attempt(prefix, pattern, format!("self.{taker}()"), catcher, block),
            None if is_arm => block.push_advance(),
            None => self.attempt(
                prefix,
                None,
                format!("self.expect({})", self.plain.kind(token)),
                catcher,
                block,
            ),
        }
        span.into_iter().for_each(|span| block.push(format!("let {span} = self.span.clone();")));
    }

    /// The end is not a leaf of a tree.
    fn expect_end(&mut self, prefix: PrefixId, catcher: Option<PrefixId>, block: &mut Block) {
        let end = self.plain.kind(SymbolId::END);
        if self.plain.semantics.is_some() {
            return self.attempt(prefix, None, format!("self.expect({end})"), catcher, block);
        }
        let mut failure = Block::default();
        self.fail(catcher, format!("self.unexpected(&[{end}])"), &mut failure, End::Nowhere);
        block.push(format!("if self.peek() != {end} {}", failure.braced()));
    }

    fn call(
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
        self.attempt(
            prefix,
            pattern,
            format!("self.{name}({})", arguments.join(", ")),
            catcher,
            block,
        );
        self.forbid(&callee.forbidden, block);
    }

    /// Makes a call that can fail, and binds what it gives.
    pub fn attempt(
        &mut self,
        prefix: PrefixId,
        pattern: Option<String>,
        call: String,
        catcher: Option<PrefixId>,
        block: &mut Block,
    ) {
        if catcher.is_none() {
            return match pattern {
                Some(pattern) => block.push_call(pattern, call),
                None => block.push(call + "?;"),
            };
        }
        let (error, mut failure) = (self.fresh("error", prefix), Block::default());
        let variables = self.variables.clone();
        self.fail(catcher, error.clone(), &mut failure, End::Nowhere);
        self.variables = variables;
        let [ok, err, value] = ["Ok", "Err", "value"].map(|word| self.plain.spell(word));
        let is_short = failure.is_short() && call.len() <= 30;
        block.push(match pattern {
            None if is_short => format!("if let {err}({error}) = {call} {{ {} }}", failure.lines().replace('\n', " ")),
            None => format!("if let {err}({error}) = {call} {}", failure.braced()),
            Some(pattern) if is_short => format!("let {pattern} = match {call} {{ {ok}({value}) => {value}, {err}({error}) => {} }};", failure.inline()),
            Some(pattern) => {
                let arms = format!("{ok}({value}) => {value},\n{}", failure.arm(&format!("{err}({error})")));
                format!("let {pattern} = match {call} {};", braced(&arms))
            }
        });
    }

    /// Takes an error to the prefix that catches it, or else to the caller.
    pub fn fail(&mut self, catcher: Option<PrefixId>, error: String, block: &mut Block, end: End) {
        let failure = format!("{}({error})", self.plain.spell("Err"));
        match catcher.map(Node::Recovery) {
            None if end == End::Return => block.end_with_value(failure),
            None => block.end_with_effect(format!("return {failure}")),
            Some(node) => {
                if let Some(node) = self.arrive(node, Held::of_value(error), block, end) {
                    self.write_from(node, block, end);
                }
            }
        }
    }

    /// `error` reaches back over all that has been parsed since the prefix that catches it.
    pub fn note_error_start(&mut self, prefix: PrefixId, block: &mut Block) {
        let catch = self.graph.choices[prefix].catch.as_ref();
        if catch.is_none_or(|catch| catch.step != Step::Match(SymbolId::ERROR)) {
            return;
        }
        let (wish, value) = match self.plain.semantics {
            None => ("height", "self.lexer.height()"),
            Some(_) if self.plain.locals.has_span[SymbolId::ERROR] => {
                block.push("self.peek();");
                ("start", "self.span.clone()")
            }
            Some(_) => return,
        };
        let name = self.reserve(wish);
        block.push(format!("let {name} = {value};"));
        block.end_rule();
        self.error_starts.insert(prefix, name);
    }

    pub fn recover(&mut self, prefix: PrefixId, block: &mut Block, end: End) -> Option<Node> {
        let error = self.variables[&Node::Recovery(prefix)].code()?;
        let catch = self.graph.choices[prefix].catch.as_ref()?;
        let next = catch.next?;
        if let Step::Call(callee) = catch.step {
            block.push(format!("self.handed_down = {}({error});", self.plain.spell("Some")));
            self.call(prefix, callee, next, None, block);
            return self.go_on(next, block, end);
        }
        let Held { value, span } = self.receive(next);
        self.attempt(prefix, value, format!("self.recover({error})"), None, block);
        match (self.error_starts.get(&prefix), span) {
            (Some(start), Some(span)) => {
                block.push(format!("let {span} = {};", self.plain.span_between(start, "self.span")))
            }
            (Some(height), None) if self.plain.semantics.is_none() => {
                block.push(format!("self.lexer.catch_at({height});"))
            }
            _ => {}
        }
        self.go_on(next, block, end)
    }
}
