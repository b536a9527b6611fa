//! The moves of all stacks on one token.
//!
//! Each path that a reduction pops is followed once, when the newest of its edges comes up. That
//! holds with empty rules and cycles too, so the work on a token always ends.

use crate::internal::*;

/// What the stacks have done with a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Taken {
    ByNone,
    BySeveral,
    /// One stack is left, with this vertex on top.
    ByOne(u32),
    /// This vertex accepts.
    AsEnd(u32),
}

/// The automaton, the base and the lookahead.
pub struct GraphInput<'a> {
    pub forks: &'a Forks<'a>,
    pub base: &'a ScratchStack<'a>,
    pub token: usize,
}

#[derive(Clone, Copy)]
struct StackReduction {
    rule: u32,
    left: u32,
    length: u32,
}

#[derive(Default)]
pub struct SplitStacks {
    pub graph: StackGraph,
    pub steps: StepsLeft,
    /// The vertices that shift the lookahead, each with where that leads.
    shifts: Vec<(u32, u32)>,
    accepting: Option<u32>,
    /// The reductions by non-empty rules that the vertices of the level make on the lookahead.
    reductions: Vec<StackReduction>,
    /// The nodes on the path that is being followed, from its top down.
    path: Vec<u32>,
}

impl SplitStacks {
    /// Begins again, with the base as the only stack.
    pub fn begin_at(&mut self, forks: &Forks<'_>, base: &ScratchStack<'_>, steps: StepsLeft) {
        self.graph.start_from(forks, base);
        self.steps = steps;
    }

    /// Makes every move that the lookahead allows. If no stack takes it, nothing changes.
    pub fn take_token(&mut self, input: &GraphInput<'_>) -> Result<Taken, Stop> {
        let before = self.graph.sizes();
        self.reduce_all(input)?;
        if let Some(vertex) = self.accepting {
            return Ok(Taken::AsEnd(vertex));
        } else if self.shifts.is_empty() {
            self.graph.roll_back(before);
            return Ok(Taken::ByNone);
        }
        self.graph.end_level();
        let leaf = self.graph.forest.add_leaf(input.token as u32, self.graph.position - 1);
        for index in 0..self.shifts.len() {
            let (lower, state) = self.shifts[index];
            let upper = self.graph.vertex_in_level(state);
            self.graph.add_edge(upper, lower, leaf);
        }
        Ok(match self.shifts[..] {
            [(lower, _)] if self.graph.vertex(lower).is_linear => Taken::ByOne(self.graph.level[0]),
            _ => Taken::BySeveral,
        })
    }

    /// Tells whether some stack would take the token, and adds the states in which it would.
    pub fn would_take(&mut self, input: &GraphInput<'_>, states: &mut Vec<u32>) -> bool {
        let (before, steps) = (self.graph.sizes(), self.steps);
        let _ = self.reduce_all(input);
        let count = states.len();
        let takers = self.shifts.iter().map(|shift| shift.0).chain(self.accepting);
        states.extend(takers.map(|vertex| self.graph.vertex(vertex).state));
        self.graph.roll_back(before);
        self.steps = steps;
        states.len() > count
    }

    fn reduce_all(&mut self, input: &GraphInput<'_>) -> Result<(), Stop> {
        self.shifts.clear();
        self.reductions.clear();
        self.accepting = None;
        let (mut vertices_done, mut edge) = (0, self.graph.first_edge);
        loop {
            self.path.clear();
            if let Some(&vertex) = self.graph.level.get(vertices_done) {
                vertices_done += 1;
                self.visit_vertex(vertex, input)?;
            } else if (edge as usize) < self.graph.edges.len() {
                let StackEdge { upper, node, .. } = self.graph.edge(edge);
                if self.graph.vertex(upper).position == self.graph.position {
                    self.path.push(node);
                    self.reduce_through(edge, upper, input)?;
                }
                edge += 1;
            } else {
                return Ok(());
            }
        }
    }

    /// Makes the moves that pop nothing, and notes the others.
    fn visit_vertex(&mut self, vertex: u32, input: &GraphInput<'_>) -> Result<(), Stop> {
        let (tables, state) = (&input.forks.tables, self.graph.vertex(vertex).state);
        let action = tables.action(state, input.token);
        match action {
            Action::Shift(target) => self.shifts.push((vertex, target)),
            Action::Accept => self.accepting = Some(vertex),
            Action::Reduce(_) | Action::Error => {}
        }
        let first = self.reductions.len() as u32;
        // Yacc's choice comes first.
        if let Action::Reduce(rule) = action {
            self.note_reduction(vertex, rule, input)?;
        }
        for loser in input.forks.losers_on(state, input.token) {
            self.note_reduction(vertex, loser[1], input)?;
        }
        self.graph.vertices[vertex as usize].reductions = (first, self.reductions.len() as u32);
        self.steps.spend(1)
    }

    #[inline(always)]
    fn note_reduction(
        &mut self,
        vertex: u32,
        rule: u32,
        input: &GraphInput<'_>,
    ) -> Result<(), Stop> {
        let [left, length, ..] = input.forks.tables.rules.get(rule as usize);
        let reduction = StackReduction { rule, left, length };
        if length == 0 {
            return self.reduce_onto(vertex, reduction, input);
        }
        self.reductions.push(reduction);
        Ok(())
    }

    /// Follows the paths whose newest edge is `newest`. They begin at `top`, from which `path` leads
    /// to the end of that edge, or else further up, over symbols that are empty.
    fn reduce_through(
        &mut self,
        newest: u32,
        top: u32,
        input: &GraphInput<'_>,
    ) -> Result<(), Stop> {
        let StackVertex { reductions: (first, end), up: mut above, .. } = self.graph.vertex(top);
        for index in first..end {
            let (reduction, lower) =
                (self.reductions[index as usize], self.graph.edge(newest).lower);
            match (reduction.length as usize).checked_sub(self.path.len()) {
                Some(0) => self.reduce_onto(lower, reduction, input)?,
                Some(more) => self.pop_paths(lower, more, newest, reduction, input)?,
                None => {}
            }
        }
        while above != NO_INDEX && self.path.len() < input.forks.longest_rule {
            let edge = self.graph.edge(above);
            if above < newest {
                self.steps.spend(1)?;
                self.path.insert(0, edge.node);
                self.reduce_through(newest, edge.upper, input)?;
                self.path.remove(0);
            }
            above = edge.next_up;
        }
        Ok(())
    }

    /// Goes down `count` more edges in every way, and reduces where that ends.
    fn pop_paths(
        &mut self,
        mut vertex: u32,
        count: usize,
        newest: u32,
        reduction: StackReduction,
        input: &GraphInput<'_>,
    ) -> Result<(), Stop> {
        let length = self.path.len();
        // It only recurses where paths branch, so a long rule needs no deep recursion.
        for left in (0..count).rev() {
            let mut below = self.graph.edges_down(vertex, input.forks, input.base);
            while below > newest && self.graph.vertex(vertex).position == self.graph.position {
                below = self.graph.edge(below).next_down;
            }
            let mut edge = self.graph.edge(below);
            while edge.next_down != NO_INDEX {
                self.path.push(edge.node);
                self.pop_paths(edge.lower, left, newest, reduction, input)?;
                self.path.pop();
                edge = self.graph.edge(edge.next_down);
            }
            self.path.push(edge.node);
            vertex = edge.lower;
        }
        self.reduce_onto(vertex, reduction, input)?;
        self.path.truncate(length);
        Ok(())
    }

    /// Puts the rule's left side on `lower`, with `path` for its children.
    fn reduce_onto(
        &mut self,
        lower: u32,
        StackReduction { rule, left, .. }: StackReduction,
        input: &GraphInput<'_>,
    ) -> Result<(), Stop> {
        self.steps.spend(self.path.len() + 1)?;
        let (tables, under) = (&input.forks.tables, self.graph.vertex(lower));
        let state = tables.goto(under.state, left as usize);
        let mut known = under.up;
        while known != NO_INDEX {
            let edge = self.graph.edge(known);
            let upper = self.graph.vertex(edge.upper);
            if upper.position != self.graph.position {
                break;
            } else if upper.state == state {
                self.graph.forest.pack(edge.node, rule, &self.path);
                return Ok(());
            }
            known = edge.next_up;
        }
        let covers = under.position..self.graph.position;
        let node = self.graph.forest.add_node(left, covers, rule, &self.path);
        let upper = self.graph.vertex_in_level(state);
        self.graph.add_edge(upper, lower, node);
        Ok(())
    }
}
