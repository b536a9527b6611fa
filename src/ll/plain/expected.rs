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

/// What becomes of each token from some point on. The others are errors.
#[derive(Clone, PartialEq)]
struct Fate {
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
    fates: IndexVec<PrefixId, Fate>,
    /// By their roots, the procedures that have to know what follows them.
    follows: HashMap<PrefixId, Follow>,
}

impl Expectations {
    pub fn new(graph: &Graph<'_>) -> Expectations {
        let none = TokenSet::new(graph.grammar);
        let fates =
            IndexVec::filled(Fate { taken: none.clone(), returned: none }, graph.choices.len());
        let mut expectations = Expectations { fates, follows: HashMap::new() };
        while expectations.grow_fates(graph) {}
        expectations.find_follows(graph);
        expectations
    }

    /// Moves mostly lead to later prefixes, so a few sweeps from the last one are enough.
    fn grow_fates(&mut self, graph: &Graph<'_>) -> bool {
        let mut has_grown = false;
        for (prefix, choice) in graph.choices.enumerated().rev() {
            let mut fate = self.fates[prefix].clone();
            for edge in choice.edges() {
                let of_edge = self.of_edge(graph, edge);
                fate.taken.add_all(&of_edge.taken);
                fate.returned.add_all(&of_edge.returned);
            }
            has_grown |= fate != self.fates[prefix];
            self.fates[prefix] = fate;
        }
        has_grown
    }

    fn of_edge(&self, graph: &Graph<'_>, edge: &Edge) -> Fate {
        let none = TokenSet::new(graph.grammar);
        let mut fate = Fate { taken: none.clone(), returned: none };
        match edge.step {
            Step::Match(token) => fate.taken.extend([token]),
            Step::Accept => fate.taken.extend([SymbolId::END]),
            Step::Return => fate.returned.add_all(&edge.tokens),
            _ => edge.next.iter().for_each(|&next| fate.clone_from(&self.fates[next])),
        }
        if let Step::Call(callee) = edge.step {
            let inner = &self.fates[graph.root_of(callee)];
            fate.taken.intersect_with(&inner.returned);
            fate.taken.add_all(&inner.taken);
            fate.returned.intersect_with(&inner.returned);
        }
        fate.taken.intersect_with(&edge.tokens);
        fate.returned.intersect_with(&edge.tokens);
        fate
    }

    fn find_follows(&mut self, graph: &Graph<'_>) {
        let can_return = |prefix: PrefixId| !self.fates[prefix].returned.is_empty();
        let failing = graph.choices.enumerated().filter(|(_, choice)| choice.default.is_none());
        let mut needy: HashSet<PrefixId> =
            failing.filter(|&(prefix, _)| can_return(prefix)).map(|one| one.1.root).collect();
        if needy.is_empty() {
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
                    (false, _) => Follow::Fixed(self.fates[next].taken.clone()),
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
                if is_argument && needy.contains(&callee) && can_return(next) {
                    has_changed |= needy.insert(caller);
                }
            }
        }
        follows.retain(|root, _| needy.contains(root));
        self.follows = follows;
    }

    /// The tokens that can come at `prefix`, if `follow` can come after its procedure.
    fn then(&self, prefix: PrefixId, follow: &TokenSet) -> TokenSet {
        let mut tokens = follow.clone();
        tokens.intersect_with(&self.fates[prefix].returned);
        tokens.add_all(&self.fates[prefix].taken);
        tokens
    }

    /// For a choice that fails, or for the argument of a call that `prefix` comes after.
    pub fn at(&self, graph: &Graph<'_>, prefix: PrefixId) -> Expected {
        let (Fate { taken, returned }, root) = (&self.fates[prefix], graph.choices[prefix].root);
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
        let Fate { mut taken, mut returned } = self.of_edge(graph, edge);
        if let Some(Follow::Fixed(follow)) = self.follows.get(&graph.choices[prefix].root) {
            returned.intersect_with(follow);
            taken.add_all(&returned);
        }
        if !is_default && taken == edge.tokens {
            return TokenSet::new(graph.grammar);
        }
        let mut tokens = self.fates[prefix].taken.clone();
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
