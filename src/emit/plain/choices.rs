//! Writes a function's tests of the next token, and the code that records which tokens were
//! possible, for the expected tokens of an error.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Plain;
use super::block::{Block, braced};
use super::control::End;
use super::function::Writer;
use crate::grammar::{SymbolId, TokenSet};
use crate::ll::PrefixId;
use crate::ll::plain::{Edge, Expected, Node};

/// Up to this many operators are tested one by one. A `match` on them becomes a jump table, which
/// a processor predicts less well.
const MOST_TESTED_OPERATORS: usize = 8;

impl Plain<'_> {
    /// How tightly an operator binds, from 1 up. Other tokens have 0.
    pub fn level(&self, token: SymbolId) -> usize {
        self.plan.functions.levels.get(&token).copied().unwrap_or(0)
    }

    fn by_level(&self, tokens: &TokenSet) -> BTreeMap<usize, TokenSet> {
        let mut by_level = BTreeMap::new();
        for token in tokens.iter() {
            let set = by_level.entry(self.level(token));
            set.or_insert_with(|| TokenSet::new(self.grammar)).extend([token]);
        }
        by_level
    }

    /// Whether every precedence-climbing function skips exactly the operators from its level up. If
    /// so, one number records which operators were possible.
    pub fn passes_whole_levels(&self) -> bool {
        let (graph, functions) = (&self.plan.graph, &self.plan.functions);
        let passed = |prefix, edge| self.plan.expectations.passed_over(graph, prefix, edge);
        let mut climbing = functions.list.iter().filter_map(|function| function.climbs_at);
        self.climbs()
            && climbing.all(|prefix| {
                let (arms, default) = (&graph.choices[prefix].arms, &graph.choices[prefix].default);
                let is_all =
                    |edge| passed(prefix, edge).iter().eq(functions.levels.keys().copied());
                default.as_ref().is_some_and(is_all)
                    && arms.iter().all(|arm| passed(prefix, arm).is_empty())
            })
    }
}

impl Writer<'_> {
    /// Writes the choice at a prefix. Returns the node to continue with in the same block, if any.
    pub fn choice(&mut self, prefix: PrefixId, block: &mut Block, end: End) -> Option<Node> {
        let (plain, choice) = (self.plain, &self.graph.choices[prefix]);
        if prefix == choice.root && plain.is_handed_errors(prefix) {
            let mut jump = Block::default();
            self.pass_error_on(choice.catcher, &mut jump, End::Nowhere);
            block.push(format!("if std::mem::take(&mut self.handed_down) {}", jump.braced()));
        }
        self.forbid(&choice.forbidden, block);
        if let (false, Some(only)) = (choice.peeks, &choice.default) {
            return self.edge(prefix, only, false, block, end);
        }
        let mut branches = Vec::new();
        for (index, edge) in choice.edges().enumerate() {
            let mut branch = Block::default();
            self.note_passed(prefix, edge, &mut branch);
            if let Some(next) = self.edge(prefix, edge, index < choice.arms.len(), &mut branch, end)
            {
                self.write_from(next, &mut branch, end);
            }
            branches.push(branch);
        }
        if choice.default.is_none() {
            let mut arm = Block::default();
            let stage = if prefix == choice.root { "start" } else { "next" };
            let expected = self.expected(prefix, &format!("{}_{stage}", self.name));
            self.fail(choice.catcher, format!("self.unexpected({expected})"), &mut arm, end);
            branches.push(arm);
        }
        let otherwise = branches.pop().unwrap_or_default();
        let arms: Vec<(&TokenSet, Block)> =
            choice.arms.iter().map(|arm| &arm.tokens).zip(branches).collect();
        self.lints.extend(arms.is_empty().then_some("clippy::match_single_binding"));
        let climbs = self.function.climbs_at == Some(prefix);
        let are_few =
            arms.len() <= MOST_TESTED_OPERATORS && arms.iter().all(|arm| arm.0.iter().count() == 1);
        block.end_with_value(match climbs && are_few && !arms.is_empty() {
            true => self.operator_tests(arms, &otherwise),
            false => self.token_match(arms, otherwise, climbs),
        });
        None
    }

    /// Writes an `if` for each operator. The tightest come first, because every level accepts
    /// those.
    fn operator_tests(&self, arms: Vec<(&TokenSet, Block)>, otherwise: &Block) -> String {
        let (plain, lowest) = (self.plain, self.plain.spell("lowest"));
        let mut tests = Vec::new();
        for (tokens, branch) in &arms {
            tests.extend(tokens.iter().map(|token| (plain.level(token), token, branch)));
        }
        tests.sort_by_key(|test| Reverse(test.0));
        let mut code = String::new();
        for (level, token, branch) in tests {
            let (kind, branch) = (plain.kind(token), branch.braced());
            code += &format!("if {lowest} <= {level} && self.peek() == {kind} {branch} else ");
        }
        code + &otherwise.braced()
    }

    fn token_match(&self, arms: Vec<(&TokenSet, Block)>, otherwise: Block, climbs: bool) -> String {
        let arm = |(tokens, branch): (&TokenSet, Block)| match climbs {
            true => branch.arm(&self.operator_pattern(tokens)),
            false => branch.arm(&self.plain.kinds(tokens).join(" | ")),
        };
        let arms: Vec<String> = arms.into_iter().map(arm).chain([otherwise.arm("_")]).collect();
        format!("match self.peek() {}", braced(&arms.join("\n")))
    }

    /// Matches those of the operators that are not below `lowest`.
    fn operator_pattern(&self, tokens: &TokenSet) -> String {
        let (plain, lowest) = (self.plain, self.plain.spell("lowest"));
        let by_level = plain.by_level(tokens);
        if let [(level, tokens)] = Vec::from_iter(&by_level)[..] {
            return format!("{} if {lowest} <= {level}", plain.kinds(tokens).join(" | "));
        }
        let kind = plain.spell("kind");
        let test = |(level, tokens): (&usize, &TokenSet)| {
            if let [only] = &plain.kinds(tokens)[..] {
                return format!("{lowest} <= {level} && {kind} == {only}");
            }
            let set = plain.slice(tokens, &format!("{}_level_{level}", self.name));
            format!("{lowest} <= {level} && {}.contains(&{kind})", set.trim_start_matches('&'))
        };
        format!("{kind} if {}", by_level.iter().map(test).collect::<Vec<_>>().join(" || "))
    }

    pub fn forbid(&self, tokens: &TokenSet, block: &mut Block) {
        for (level, tokens) in self.plain.by_level(tokens) {
            let level = if self.plain.climbs() { format!(", {level}") } else { String::new() };
            block.push(format!(
                "self.forbid({}{level});",
                self.plain.slice(&tokens, "nonassociative")
            ));
        }
    }

    fn note_passed(&self, prefix: PrefixId, edge: &Edge, block: &mut Block) {
        let plain = self.plain;
        let tokens = plain.plan.expectations.passed_over(self.graph, prefix, edge);
        if tokens.is_empty() {
            return;
        }
        let climbs = self.function.climbs_at == Some(prefix);
        if climbs && plain.notes_levels {
            return block.push(plain.spell("self.loosest = self.loosest.min(lowest);"));
        }
        let slice = plain.slice(
            &tokens,
            &format!("{}_{}", self.name, if climbs { "operators" } else { "next" }),
        );
        block.push(match (plain.climbs() && !plain.notes_levels, climbs) {
            (false, _) => format!("self.passed.push({slice});"),
            (true, false) => format!("self.passed.push(({slice}, 0));"),
            (true, true) => format!("self.passed.push(({slice}, {}));", plain.spell("lowest")),
        });
    }

    /// A slice of all the tokens that can come at `prefix`.
    pub fn expected(&self, prefix: PrefixId, base: &str) -> String {
        let plain = self.plain;
        let Expected { tokens, follow_without } = plain.plan.expectations.at(self.graph, prefix);
        let (own, follow) = (plain.slice(&tokens, base), plain.spell("follow"));
        match follow_without {
            None => own,
            Some(barred) if tokens.is_empty() && barred.is_empty() => follow,
            Some(barred) => {
                let barred = plain.slice(&barred, "barred");
                format!("&{}({own}, {follow}, {barred})", plain.spell("or_follow"))
            }
        }
    }
}
