//! The exact set of expected tokens, with no table to look them up in.
//!
//! A choice that goes on without taking its token notes the tokens that it *passed over*. An error
//! expects all that were noted since the last token was read, and those of the choice that fails.
//! That is everything, unless this choice could have returned: then it needs to know what follows
//! the procedure. Where that differs from one call to another, it is an argument.

use std::collections::{HashMap, HashSet};

use super::graph::{Edge, Graph};
use crate::grammar::{SymbolId, TokenSet};
use crate::index::IndexVec;
use crate::ll::{PrefixId, Step};

/// What happens to each token from some point on. Any token in neither set is an error.
#[derive(Clone, PartialEq)]
struct TokenOutcomes {
    /// Those that are shifted before the procedure returns.
    taken: TokenSet,
    /// Those with which it returns.
    returned: TokenSet,
}

/// What can come after a procedure.
#[derive(Clone, PartialEq)]
enum Follow {
    Fixed(TokenSet),
    Varies,
}

/// The tokens that can come at some point.
pub struct Expected {
    pub tokens: TokenSet,
    /// If the procedure's argument `follow` adds to them: those of its tokens that do not count.
    pub follow_without: Option<TokenSet>,
}

pub struct Expectations {
    outcomes_at: IndexVec<PrefixId, TokenOutcomes>,
    /// By their roots, the procedures that have to know what follows them.
    follows: HashMap<PrefixId, Follow>,
}

impl Expectations {
    pub fn new(graph: &Graph<'_>) -> Expectations {
        let none = TokenSet::new(graph.grammar);
        let outcomes_at = IndexVec::filled(
            TokenOutcomes { taken: none.clone(), returned: none },
            graph.choices.len(),
        );
        let mut expectations = Expectations { outcomes_at, follows: HashMap::new() };
        while expectations.propagate_outcomes(graph) {}
        expectations.find_follows(graph);
        expectations
    }

    /// Moves mostly lead to later prefixes, so a few sweeps from the last one are enough.
    fn propagate_outcomes(&mut self, graph: &Graph<'_>) -> bool {
        let mut has_grown = false;
        for (prefix, choice) in graph.choices.enumerated().rev() {
            let mut outcomes = self.outcomes_at[prefix].clone();
            for edge in choice.edges() {
                let of_edge = self.of_edge(graph, edge);
                outcomes.taken.add_all(&of_edge.taken);
                outcomes.returned.add_all(&of_edge.returned);
            }
            has_grown |= outcomes != self.outcomes_at[prefix];
            self.outcomes_at[prefix] = outcomes;
        }
        has_grown
    }

    fn of_edge(&self, graph: &Graph<'_>, edge: &Edge) -> TokenOutcomes {
        let none = TokenSet::new(graph.grammar);
        let mut outcomes = TokenOutcomes { taken: none.clone(), returned: none };
        match edge.step {
            Step::Match(token) => outcomes.taken.extend([token]),
            Step::Accept => outcomes.taken.extend([SymbolId::END]),
            Step::Return => outcomes.returned.add_all(&edge.tokens),
            _ => edge.next.iter().for_each(|&next| outcomes.clone_from(&self.outcomes_at[next])),
        }
        if let Step::Call(callee) = edge.step {
            let inner = &self.outcomes_at[graph.root_of(callee)];
            outcomes.taken.intersect_with(&inner.returned);
            outcomes.taken.add_all(&inner.taken);
            outcomes.returned.intersect_with(&inner.returned);
        }
        outcomes.taken.intersect_with(&edge.tokens);
        outcomes.returned.intersect_with(&edge.tokens);
        outcomes
    }

    fn find_follows(&mut self, graph: &Graph<'_>) {
        let can_return = |prefix: PrefixId| !self.outcomes_at[prefix].returned.is_empty();
        let failing = graph.choices.enumerated().filter(|(_, choice)| choice.default.is_none());
        let mut needing_follow: HashSet<PrefixId> =
            failing.filter(|&(prefix, _)| can_return(prefix)).map(|one| one.1.root).collect();
        if needing_follow.is_empty() {
            return;
        }
        let calls: Vec<(PrefixId, PrefixId, PrefixId)> = graph
            .calls()
            .map(|(prefix, callee, next)| (graph.choices[prefix].root, graph.root_of(callee), next))
            .collect();

        let mut follows: HashMap<PrefixId, Follow> = HashMap::new();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &(caller, callee, next) in &calls {
                let follow = match (can_return(next), follows.get(&caller)) {
                    (false, _) => Follow::Fixed(self.outcomes_at[next].taken.clone()),
                    (true, Some(Follow::Fixed(outer))) => Follow::Fixed(self.then(next, outer)),
                    (true, Some(Follow::Varies)) => Follow::Varies,
                    (true, None) => continue,
                };
                let merged = match follows.get(&callee) {
                    Some(known) if *known == follow || *known == Follow::Varies => continue,
                    Some(_) => Follow::Varies,
                    None => follow,
                };
                follows.insert(callee, merged);
                has_changed = true;
            }
        }
        // A caller that ends in a call with the argument must know what follows itself.
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &(caller, callee, next) in &calls {
                let is_argument = follows.get(&callee) == Some(&Follow::Varies);
                if is_argument && needing_follow.contains(&callee) && can_return(next) {
                    has_changed |= needing_follow.insert(caller);
                }
            }
        }
        follows.retain(|root, _| needing_follow.contains(root));
        self.follows = follows;
    }

    /// The tokens that can come at `prefix`, if `follow` can come after its procedure.
    fn then(&self, prefix: PrefixId, follow: &TokenSet) -> TokenSet {
        let mut tokens = follow.clone();
        tokens.intersect_with(&self.outcomes_at[prefix].returned);
        tokens.add_all(&self.outcomes_at[prefix].taken);
        tokens
    }

    /// For a choice that fails, or for the argument of a call that `prefix` comes after.
    pub fn at(&self, graph: &Graph<'_>, prefix: PrefixId) -> Expected {
        let (TokenOutcomes { taken, returned }, root) =
            (&self.outcomes_at[prefix], graph.choices[prefix].root);
        match self.follows.get(&root).filter(|_| !returned.is_empty()) {
            None => Expected { tokens: taken.clone(), follow_without: None },
            Some(Follow::Fixed(follow)) => {
                Expected { tokens: self.then(prefix, follow), follow_without: None }
            }
            Some(Follow::Varies) => {
                let mut barred = graph.follow_of(root).clone();
                barred.remove(SymbolId::ERROR);
                barred.remove_all(taken);
                barred.remove_all(returned);
                Expected { tokens: taken.clone(), follow_without: Some(barred) }
            }
        }
    }

    /// What the choice at `prefix` must note before it takes `edge`.
    pub fn passed_over(&self, graph: &Graph<'_>, prefix: PrefixId, edge: &Edge) -> TokenSet {
        let is_default =
            graph.choices[prefix].default.as_ref().is_some_and(|one| std::ptr::eq(one, edge));
        let TokenOutcomes { mut taken, mut returned } = self.of_edge(graph, edge);
        if let Some(Follow::Fixed(follow)) = self.follows.get(&graph.choices[prefix].root) {
            returned.intersect_with(follow);
            taken.add_all(&returned);
        }
        if !is_default && taken == edge.tokens {
            return TokenSet::new(graph.grammar);
        }
        let mut tokens = self.outcomes_at[prefix].taken.clone();
        tokens.remove_all(&edge.tokens);
        tokens
    }

    pub fn needs_follow(&self, root: PrefixId) -> bool {
        self.follows.contains_key(&root)
    }

    pub fn has_follow_argument(&self, root: PrefixId) -> bool {
        self.follows.get(&root) == Some(&Follow::Varies)
    }
}
