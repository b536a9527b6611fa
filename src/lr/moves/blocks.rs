//! Chooses the points that get code, and the order in which that code is laid out.

use std::collections::{BTreeMap, BTreeSet};

use super::{Choice, Move, Planner, Point};
use crate::lr::StateId;

pub struct Block {
    pub point: Point,
    pub choice: Choice,
}

impl Block {
    pub fn only_reads(&self) -> bool {
        self.choice.otherwise.moves == [Move::Read]
    }
}

/// A state's block that reads comes right before its block that has a lookahead.
pub fn blocks(planner: &Planner<'_>) -> Vec<Block> {
    let reached = prune(planner);
    let ranks: BTreeMap<StateId, usize> = order(&reached).into_iter().zip(0..).collect();
    let mut blocks: Vec<Block> =
        reached.into_iter().map(|(point, choice)| Block { point, choice }).collect();
    blocks.sort_by_key(|block| (ranks[&block.point.state], block.point.has_lookahead));
    blocks
}

/// Keeps the points that code can jump to. At any other, the runtime makes a move by the tables.
fn prune(planner: &Planner<'_>) -> BTreeMap<Point, Choice> {
    let (mut reached, mut waiting) = (BTreeMap::new(), planner.entries());
    while let Some(point) = waiting.pop() {
        reached.entry(point).or_insert_with(|| {
            let choice = planner.choice(point);
            waiting.extend(choice.exits());
            choice
        });
    }
    reached
}

/// Reverse postorder, in which only a jump that closes a cycle goes back.
fn order(reached: &BTreeMap<Point, Choice>) -> Vec<StateId> {
    let mut successors: BTreeMap<StateId, BTreeSet<StateId>> = BTreeMap::new();
    for (point, choice) in reached {
        let states = choice.exits().into_iter().map(|next| next.state);
        successors.entry(point.state).or_default().extend(states);
    }
    let mut finished = Vec::new();
    while let Some(root) = successors.pop_first() {
        let mut path = vec![root];
        while let Some((state, unvisited)) = path.last_mut() {
            match unvisited.pop_first() {
                Some(next) => path.extend(successors.remove_entry(&next)),
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
    }
    finished.reverse();
    finished
}
