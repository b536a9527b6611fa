//! Chooses among the derivations in the forest. The highest `%dprec` wins. If several are left,
//! they must share a `%merge` function. A parser that builds trees takes Yacc's choice instead.
//!
//! Only the nodes under the winners are visited, so an ambiguity in a losing parse is not an error.

use crate::internal::*;

/// Why the forest does not yield a single value.
pub enum Unsettled {
    /// Nothing decides between these two derivations of the node. `NO_INDEX` stands for a leaf.
    Ambiguous(u32, [u32; 2]),
    Stopped(Stop),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Settling {
    NotBegun,
    Begun,
    Done,
}

/// The remaining LR moves of a derivation: all those of a node, or one reduction.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ComingMoves {
    Of(u32),
    Reduction(u32),
}

/// The point at which the LR moves of two derivations of a node first differ.
struct Divergence {
    /// Whether Yacc would make the move of the first.
    prefers_first: bool,
    position: u32,
}

#[derive(Default)]
pub struct ForestChoice {
    /// For each node, how many of the winning derivations have it as a child.
    pub uses: Vec<u32>,
    /// For each node, whether it is left to Yacc's choice.
    pub is_ambiguous: Vec<bool>,
    progress: Vec<Settling>,
    /// Nodes to enter, and with `true` those to leave.
    waiting: Vec<(u32, bool)>,
    rivals: Vec<u32>,
    moves: [Vec<ComingMoves>; 2],
}

impl ForestChoice {
    /// Reduces each node under the `roots` to the derivations that will be replayed, in order.
    pub fn settle_forest(
        &mut self,
        stacks: &mut SplitStacks,
        roots: &[u32],
        forks: &Forks<'_>,
        merges: bool,
    ) -> Result<(), Unsettled> {
        let (forest, steps) = (&mut stacks.graph.forest, &mut stacks.steps);
        self.uses.clear();
        self.is_ambiguous.clear();
        if !forest.is_packed {
            return Ok(());
        }
        self.uses.resize(forest.nodes.len(), 0);
        self.is_ambiguous.resize(forest.nodes.len(), false);
        self.progress.clear();
        self.progress.resize(forest.nodes.len(), Settling::NotBegun);
        self.waiting.clear();
        self.waiting.extend(roots.iter().map(|&root| (root, false)));
        while let Some((node, is_left)) = self.waiting.pop() {
            if is_left {
                self.progress[node as usize] = Settling::Done;
                if forest.has_rivals(node) {
                    self.leave_node(forest, node, merges, steps).map_err(Unsettled::Stopped)?;
                }
                continue;
            }
            self.uses[node as usize] += 1;
            match self.progress[node as usize] {
                Settling::NotBegun => self.enter_node(forest, node, forks, merges)?,
                // The value would have to be made from itself.
                Settling::Begun if merges => return Err(Unsettled::Stopped(Stop::Endless)),
                Settling::Begun | Settling::Done => {}
            }
        }
        Ok(())
    }

    fn enter_node(
        &mut self,
        forest: &mut Forest,
        node: u32,
        forks: &Forks<'_>,
        merges: bool,
    ) -> Result<(), Unsettled> {
        self.progress[node as usize] = Settling::Begun;
        if !forest.has_rivals(node) {
            let chosen = forest.node_at(node).chosen;
            if chosen == NO_INDEX {
                self.progress[node as usize] = Settling::Done;
            } else {
                self.waiting.push((node, true));
                forest
                    .children_of(chosen)
                    .iter()
                    .for_each(|&child| self.waiting.push((child, false)));
            }
            return Ok(());
        }
        self.rivals.clear();
        self.rivals.extend(forest.derivations_of(node));
        if let Some(pair) = self.drop_losers(forest, node, forks) {
            if merges {
                return Err(Unsettled::Ambiguous(node, pair));
            }
            self.is_ambiguous[node as usize] = true;
        }
        self.is_ambiguous[node as usize] |= !merges && self.rivals.len() > 1;
        forest.set_derivations(node, &self.rivals);
        self.waiting.push((node, true));
        for &rival in &self.rivals {
            self.waiting.extend(forest.children_of(rival).iter().map(|&child| (child, false)));
        }
        Ok(())
    }

    /// Applies `%dprec` to the competing derivations. Returns two that remain and cannot be merged,
    /// if there are any.
    fn drop_losers(&mut self, forest: &Forest, node: u32, forks: &Forks<'_>) -> Option<[u32; 2]> {
        let level = |rival: u32| forks.dynamic_precedence(forest.rule_of(rival));
        let function = |rival: u32| forks.merge_function(forest.rule_of(rival));
        let unranked = self.rivals.iter().copied().find(|&rival| level(rival) == 0);
        if forest.node_at(node).is_leaf() {
            // Its value is made already, and each rival is a cycle that leads back to it.
            self.rivals.clear();
            return unranked.map(|cycle| [NO_INDEX, cycle]);
        }
        let best = self.rivals.iter().copied().max_by_key(|&rival| level(rival))?;
        // As in Bison, a rule with no `%dprec` neither wins nor loses.
        self.rivals.retain(|&rival| level(rival) == level(best) || level(rival) == 0);
        let merges_with_best = |rival: u32| {
            level(rival) == level(best) && function(rival) == function(best) && function(best) != 0
        };
        let mut others = self.rivals.iter().copied().filter(|&rival| rival != best);
        others.find(|&rival| !merges_with_best(rival)).map(|other| [best, other])
    }

    fn leave_node(
        &mut self,
        forest: &mut Forest,
        node: u32,
        merges: bool,
        steps: &mut StepsLeft,
    ) -> Result<(), Stop> {
        let mut rivals = mem::take(&mut self.rivals);
        rivals.clear();
        rivals.extend(forest.derivations_of(node));
        let best = if merges && rivals.len() > 1 {
            let best = self.order_for_merging(forest, node, &mut rivals, steps)?;
            forest.set_derivations(node, &rivals);
            Some(best)
        } else {
            self.best_without_cycle(forest, node, &rivals, steps)?
        };
        if let Some(best) = best {
            forest.nodes[node as usize].chosen = best;
        }
        self.rivals = rivals;
        Ok(())
    }

    fn best_without_cycle(
        &mut self,
        forest: &Forest,
        node: u32,
        rivals: &[u32],
        steps: &mut StepsLeft,
    ) -> Result<Option<u32>, Stop> {
        let mut best = None;
        for &rival in rivals {
            let is_better = match best {
                Some(best) => self.divergence(forest, node, [rival, best], steps)?.prefers_first,
                None => true,
            };
            if is_better && !leads_back(forest, node, rival, steps)? {
                best = Some(rival);
            }
        }
        Ok(best)
    }

    /// Sorts the derivations into the order in which Bison is observed to merge them. Yacc's choice
    /// comes last, unless the parses only diverge on the token after them. Returns Yacc's choice.
    fn order_for_merging(
        &mut self,
        forest: &Forest,
        node: u32,
        rivals: &mut [u32],
        steps: &mut StepsLeft,
    ) -> Result<u32, Stop> {
        // Where the best two diverge. They were compared when one was inserted next to the best.
        let mut position = 0;
        for count in 1..rivals.len() {
            let (mut low, mut high, mut from_best) = (0, count, None);
            while low < high {
                let middle = (low + high) / 2;
                let divergence =
                    self.divergence(forest, node, [rivals[count], rivals[middle]], steps)?;
                if middle == count - 1 {
                    from_best = Some(divergence.position);
                }
                if divergence.prefers_first { low = middle + 1 } else { high = middle }
            }
            position = from_best.filter(|_| low + 1 >= count).unwrap_or(position);
            (low..count).rev().for_each(|index| rivals.swap(index, index + 1));
        }
        let best = rivals[rivals.len() - 1];
        if position == forest.node_at(node).end {
            rivals.rotate_right(1);
        }
        Ok(best)
    }

    /// Follows the moves that an LR parser would make for each derivation, up to the first that
    /// differ. Yacc puts a shift before a reduction, and an earlier rule before a later one.
    fn divergence(
        &mut self,
        forest: &Forest,
        node: u32,
        derivations: [u32; 2],
        steps: &mut StepsLeft,
    ) -> Result<Divergence, Stop> {
        let open = |moves: &mut Vec<ComingMoves>, derivation: u32| {
            moves.push(ComingMoves::Reduction(forest.rule_of(derivation)));
            for &child in forest.children_of(derivation) {
                moves.push(ComingMoves::Of(child));
            }
        };
        let inner = |next: ComingMoves| match next {
            ComingMoves::Of(node) => Some(forest.node_at(node)).filter(|node| !node.is_leaf()),
            ComingMoves::Reduction(_) => None,
        };
        for (moves, &derivation) in self.moves.iter_mut().zip(&derivations) {
            moves.clear();
            open(moves, derivation);
        }
        let mut position = forest.node_at(node).start;
        while let (Some(&first), Some(&second)) = (self.moves[0].last(), self.moves[1].last()) {
            steps.spend(1)?;
            if first == second {
                if let ComingMoves::Of(shared) = first {
                    position = forest.node_at(shared).end;
                }
                self.moves.iter_mut().for_each(|moves| moves.truncate(moves.len() - 1));
                continue;
            }
            // The longer one may begin with the other, which is then passed over in one step.
            let (side, opened) = match (inner(first), inner(second)) {
                (Some(first), Some(second)) if second.end > first.end => (1, second),
                (Some(first), _) => (0, first),
                (None, Some(second)) => (1, second),
                (None, None) => {
                    let rank = |next| match next {
                        ComingMoves::Of(_) => 0,
                        ComingMoves::Reduction(rule) => rule,
                    };
                    return Ok(Divergence { prefers_first: rank(first) < rank(second), position });
                }
            };
            self.moves[side].pop();
            open(&mut self.moves[side], opened.chosen);
        }
        Ok(Divergence { prefers_first: self.moves[0].is_empty(), position })
    }
}

/// Whether choosing the derivation would make the node a part of itself.
fn leads_back(
    forest: &Forest,
    node: u32,
    derivation: u32,
    steps: &mut StepsLeft,
) -> Result<bool, Stop> {
    let own = forest.node_at(node);
    let (mut next, mut waiting) = (Some(derivation), Vec::new());
    while let Some(derivation) = next {
        steps.spend(1)?;
        for &child in forest.children_of(derivation) {
            let part = forest.node_at(child);
            if child == node {
                return Ok(true);
            } else if (part.start, part.end) == (own.start, own.end) && !part.is_leaf() {
                waiting.push(part.chosen);
            }
        }
        next = waiting.pop();
    }
    Ok(false)
}
