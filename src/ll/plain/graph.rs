//! The rewritten grammar as a graph of prefixes. The prefixes of a procedure form a tree, so the
//! value of each can be a local variable that is in scope in all its descendants.

use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, RuleId, SymbolId, TokenSet};
use crate::index::IndexVec;
use crate::ll::{PartId, PrefixId, Rewritten, Role, Selection, Step};

pub struct Graph<'a> {
    pub grammar: &'a Grammar,
    pub rewritten: &'a Rewritten,
    pub choices: IndexVec<PrefixId, Choice>,
    pub sets: Sets,
}

pub struct Choice {
    /// The empty prefix of its procedure.
    pub root: PrefixId,
    /// Whether it looks at a token. If not, it has only a default.
    pub peeks: bool,
    pub arms: Vec<Edge>,
    pub default: Option<Edge>,
    /// The tokens that `%nonassoc` makes errors here.
    pub forbidden: TokenSet,
    /// The move on `error`.
    pub catch: Option<Edge>,
    /// This prefix or the nearest under it that has such a move.
    pub catcher: Option<PrefixId>,
}

pub struct Edge {
    /// For a default: every token that no arm has, and that is not forbidden.
    pub tokens: TokenSet,
    /// Never `Goto` or `Fail`.
    pub step: Step,
    /// `None` after `Return` and `Accept`.
    pub next: Option<PrefixId>,
}

impl Choice {
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.arms.iter().chain(&self.default)
    }
}

impl<'a> Graph<'a> {
    pub fn new(grammar: &'a Grammar, rewritten: &'a Rewritten) -> Graph<'a> {
        let mut choices: IndexVec<PrefixId, Choice> = IndexVec::default();
        for (id, prefix) in rewritten.prefixes.enumerated() {
            let below = prefix.below.map(|(below, _)| &choices[below]);
            let choice = Choice {
                root: below.map_or(id, |below| below.root),
                peeks: false,
                arms: Vec::new(),
                default: None,
                forbidden: TokenSet::new(grammar),
                catch: None,
                catcher: prefix.catch.map(|_| id).or(below.and_then(|below| below.catcher)),
            };
            choices.push(choice);
        }
        for part in rewritten.parts.iter() {
            choices[part.prefix].peeks |= part.selection != Selection::Only;
            for (number, branch) in part.branches.iter().enumerate() {
                for (index, &(step, prefix)) in branch.steps.iter().enumerate() {
                    let next = branch.steps.get(index + 1).map(|next| next.1);
                    let mut edge = Edge { tokens: TokenSet::default(), step, next };
                    let choice = &mut choices[prefix];
                    match (step, part.selection) {
                        (Step::Goto(_), _) => {}
                        _ if index > 0 => choice.default = Some(edge),
                        _ if part.role == Role::Catch => choice.catch = Some(edge),
                        (Step::Fail, _) => choice.forbidden.add_all(&branch.tokens),
                        (_, Selection::Only) => choice.default = Some(edge),
                        (_, selection) if selection == Selection::Predict(Some(number)) => {
                            choice.default = Some(edge);
                        }
                        _ => {
                            edge.tokens = branch.tokens.clone();
                            edge.tokens.remove(SymbolId::ERROR);
                            choice.arms.extend((!edge.tokens.is_empty()).then_some(edge));
                        }
                    }
                }
            }
        }
        let mut all = TokenSet::new(grammar);
        all.extend(grammar.input_tokens().chain([SymbolId::END]));
        for Choice { arms, default, forbidden, .. } in choices.iter_mut() {
            forbidden.remove(SymbolId::ERROR);
            if let Some(default) = default {
                default.tokens = all.clone();
                default.tokens.remove_all(forbidden);
                arms.iter().for_each(|arm| default.tokens.remove_all(&arm.tokens));
            }
        }
        Graph { grammar, rewritten, choices, sets: Sets::new(grammar) }
    }

    pub fn root_of(&self, entry: PartId) -> PrefixId {
        self.rewritten.parts[entry].prefix
    }

    /// FOLLOW of the nonterminal whose procedure has this root.
    pub fn follow_of(&self, root: PrefixId) -> &TokenSet {
        let parts = &self.rewritten.parts;
        let entry = parts.partition_point(|part| self.choices[part.prefix].root < root);
        &self.sets.follow[parts[PartId(entry as u32)].symbol]
    }

    /// `None` for a root.
    pub fn last_symbol(&self, prefix: PrefixId) -> Option<SymbolId> {
        self.rewritten.prefixes[prefix].below.map(|below| below.1)
    }

    /// The prefix, and those that it grew from. The root comes last.
    pub fn down_from(&self, prefix: PrefixId) -> impl Iterator<Item = PrefixId> + use<'a> {
        let prefixes = &self.rewritten.prefixes;
        std::iter::successors(Some(prefix), |&one| prefixes[one].below.map(|below| below.0))
    }

    /// The prefix that catches an error raised by the rule's action, which pops the rule's symbols
    /// first.
    pub fn catcher_under(&self, prefix: PrefixId, rule: RuleId) -> Option<PrefixId> {
        let uncovered = self.down_from(prefix).nth(self.grammar.rules[rule].rhs.len())?;
        self.choices[uncovered].catcher
    }

    /// The only move of a prefix that neither looks at a token nor recovers.
    pub fn only_edge(&self, prefix: PrefixId) -> Option<&Edge> {
        let choice = &self.choices[prefix];
        choice.default.as_ref().filter(|_| !choice.peeks && choice.catch.is_none())
    }

    pub fn only_returns(&self, prefix: PrefixId) -> bool {
        self.only_edge(prefix).is_some_and(|edge| edge.step == Step::Return)
    }

    /// Whether the move can end in a syntax error that its own procedure may catch. `is_arm` says
    /// that the token is known to be one of the edge's.
    pub fn can_fail(&self, edge: &Edge, is_arm: bool) -> bool {
        match edge.step {
            Step::Match(_) | Step::Accept => !is_arm,
            Step::Call(callee) => self.choices[self.root_of(callee)].catch.is_none(),
            _ => false,
        }
    }

    /// Each call: the prefix that makes it, the callee, and the prefix after it.
    pub fn calls(&self) -> impl Iterator<Item = (PrefixId, PartId, PrefixId)> {
        self.choices.enumerated().flat_map(|(prefix, choice)| {
            choice.edges().chain(&choice.catch).filter_map(move |edge| match edge.step {
                Step::Call(callee) => Some((prefix, callee, edge.next?)),
                _ => None,
            })
        })
    }
}
