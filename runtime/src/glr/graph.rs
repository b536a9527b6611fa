//! The graph-structured stack. Stacks share their bottoms, and those with the same state at one
//! position share their tops. The parser's own stack is the *base*, and is copied only as far as a
//! rule reaches into it.
//!
//! The vertices at the last position are the *level*. Each path that a reduction pops is followed
//! once, when the newest of its edges comes up. That holds with empty rules and cycles too, so the
//! work on a token always ends.

use crate::internal::*;

#[derive(Clone, Copy)]
struct StackVertex {
    state: u32,
    position: u32,
    /// The newest edge that leads down from it, and the newest that leads down to it.
    down: u32,
    up: u32,
    /// Whether just one path leads from it to the base. It is set when its level is over.
    is_linear: bool,
    /// While it is in the level: where its reductions begin and end among the level's.
    reductions: (u32, u32),
}

#[derive(Clone, Copy)]
struct StackReduction {
    rule: u32,
    left: u32,
    length: u32,
}

#[derive(Clone, Copy)]
struct StackEdge {
    upper: u32,
    lower: u32,
    /// The edges before it with the same upper vertex, and with the same lower one.
    next_down: u32,
    next_up: u32,
    /// The symbol, in the forest.
    node: u32,
}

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

#[derive(Default)]
pub struct StackGraph {
    pub forest: Forest,
    pub steps: StepsLeft,
    vertices: Vec<StackVertex>,
    edges: Vec<StackEdge>,
    position: u32,
    level: Vec<u32>,
    /// The first edge of the level.
    first_edge: u32,
    /// The vertices that shift the lookahead, each with where that leads.
    shifts: Vec<(u32, u32)>,
    accepting: Option<u32>,
    /// Those of the level on the lookahead, by rules that are not empty.
    reductions: Vec<StackReduction>,
    /// The nodes on the path that is being followed, from its top down.
    path: Vec<u32>,
}

impl StackGraph {
    /// Begins again, with the base as the only stack.
    pub fn begin_at(&mut self, forks: &Forks<'_>, base: &ScratchStack<'_>, steps: StepsLeft) {
        self.forest.empty_out();
        self.vertices.clear();
        self.edges.clear();
        self.level.clear();
        (self.position, self.first_edge, self.steps) = (base.depth() as u32, 0, steps);
        let top = self.vertex_in_level(base.top);
        self.edges_down(top, forks, base);
    }

    /// Makes every move that the lookahead allows. If no stack takes it, nothing changes.
    pub fn take_token(&mut self, input: &GraphInput<'_>) -> Result<Taken, Stop> {
        let before = self.sizes();
        self.reduce_all(input)?;
        if let Some(vertex) = self.accepting {
            return Ok(Taken::AsEnd(vertex));
        } else if self.shifts.is_empty() {
            self.roll_back(before);
            return Ok(Taken::ByNone);
        }
        self.end_level();
        let leaf = self.forest.add_leaf(input.token as u32, self.position - 1);
        for index in 0..self.shifts.len() {
            let (lower, state) = self.shifts[index];
            let upper = self.vertex_in_level(state);
            self.add_edge(upper, lower, leaf);
        }
        Ok(match self.shifts[..] {
            [(lower, _)] if self.vertex(lower).is_linear => Taken::ByOne(self.level[0]),
            _ => Taken::BySeveral,
        })
    }

    /// Tells whether some stack would take the token, and adds the states in which it would.
    pub fn would_take(&mut self, input: &GraphInput<'_>, states: &mut Vec<u32>) -> bool {
        let (before, steps) = (self.sizes(), self.steps);
        let _ = self.reduce_all(input);
        let count = states.len();
        let takers = self.shifts.iter().map(|shift| shift.0).chain(self.accepting);
        states.extend(takers.map(|vertex| self.vertex(vertex).state));
        self.roll_back(before);
        self.steps = steps;
        states.len() > count
    }

    /// The top of the stack that was first to shift the last token.
    pub fn first_top(&self) -> u32 {
        self.level[0]
    }

    /// The nodes of the oldest stack under `vertex`, from its top down to the base.
    pub fn nodes_under(&self, mut vertex: u32, base_depth: usize, nodes: &mut Vec<u32>) {
        nodes.clear();
        while self.vertex(vertex).down != NO_INDEX {
            let mut edge = self.edge(self.vertex(vertex).down);
            while edge.next_down != NO_INDEX {
                edge = self.edge(edge.next_down);
            }
            nodes.push(edge.node);
            let node = self.forest.node_at(edge.node);
            if node.is_leaf() && (node.start as usize) < base_depth {
                break;
            }
            vertex = edge.lower;
        }
    }

    fn reduce_all(&mut self, input: &GraphInput<'_>) -> Result<(), Stop> {
        self.shifts.clear();
        self.reductions.clear();
        self.accepting = None;
        let (mut vertices_done, mut edge) = (0, self.first_edge);
        loop {
            self.path.clear();
            if let Some(&vertex) = self.level.get(vertices_done) {
                vertices_done += 1;
                self.visit_vertex(vertex, input)?;
            } else if (edge as usize) < self.edges.len() {
                let StackEdge { upper, node, .. } = self.edge(edge);
                if self.vertex(upper).position == self.position {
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
        let (tables, state) = (&input.forks.tables, self.vertex(vertex).state);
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
        self.vertices[vertex as usize].reductions = (first, self.reductions.len() as u32);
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
        let StackVertex { reductions: (first, end), up: mut above, .. } = self.vertex(top);
        for index in first..end {
            let (reduction, lower) = (self.reductions[index as usize], self.edge(newest).lower);
            match (reduction.length as usize).checked_sub(self.path.len()) {
                Some(0) => self.reduce_onto(lower, reduction, input)?,
                Some(more) => self.pop_paths(lower, more, newest, reduction, input)?,
                None => {}
            }
        }
        while above != NO_INDEX && self.path.len() < input.forks.longest_rule {
            let edge = self.edge(above);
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
        // Only where paths part is there a call, so a long rule needs no deep recursion.
        for left in (0..count).rev() {
            let mut below = self.edges_down(vertex, input.forks, input.base);
            while below > newest && self.vertex(vertex).position == self.position {
                below = self.edge(below).next_down;
            }
            let mut edge = self.edge(below);
            while edge.next_down != NO_INDEX {
                self.path.push(edge.node);
                self.pop_paths(edge.lower, left, newest, reduction, input)?;
                self.path.pop();
                edge = self.edge(edge.next_down);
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
        let (tables, under) = (&input.forks.tables, self.vertex(lower));
        let state = tables.goto(under.state, left as usize);
        let mut known = under.up;
        while known != NO_INDEX {
            let edge = self.edge(known);
            let upper = self.vertex(edge.upper);
            if upper.position != self.position {
                break;
            } else if upper.state == state {
                self.forest.pack(edge.node, rule, &self.path);
                return Ok(());
            }
            known = edge.next_up;
        }
        let covers = under.position..self.position;
        let node = self.forest.add_node(left, covers, rule, &self.path);
        let upper = self.vertex_in_level(state);
        self.add_edge(upper, lower, node);
        Ok(())
    }

    /// The newest edge down from the vertex. One of the base gets its edge now.
    #[inline]
    fn edges_down(&mut self, vertex: u32, forks: &Forks<'_>, base: &ScratchStack<'_>) -> u32 {
        let StackVertex { state, position, down, .. } = self.vertex(vertex);
        if down == NO_INDEX && position > 0 {
            let lower = self.add_vertex(base.state_at(position as usize - 1), position - 1);
            let leaf = self.forest.add_leaf(forks.tables.symbols[state as usize], position - 1);
            self.forest.stacked.push(leaf);
            self.add_edge(vertex, lower, leaf);
        }
        self.vertex(vertex).down
    }

    fn end_level(&mut self) {
        // The first edge of a vertex leads to an older one, which is thus decided already.
        for &vertex in &self.level {
            if let Some(edge) = self.edges.get(self.vertices[vertex as usize].down as usize) {
                self.vertices[vertex as usize].is_linear =
                    edge.next_down == NO_INDEX && self.vertices[edge.lower as usize].is_linear;
            }
        }
        self.level.clear();
        self.position += 1;
        self.first_edge = self.edges.len() as u32;
    }

    #[inline]
    fn vertex(&self, vertex: u32) -> StackVertex {
        self.vertices[vertex as usize]
    }

    #[inline]
    fn edge(&self, edge: u32) -> StackEdge {
        self.edges[edge as usize]
    }

    #[inline]
    fn vertex_in_level(&mut self, state: u32) -> u32 {
        let known = self.level.iter().copied().find(|&vertex| self.vertex(vertex).state == state);
        known.unwrap_or_else(|| {
            let vertex = self.add_vertex(state, self.position);
            self.level.push(vertex);
            vertex
        })
    }

    #[inline]
    fn add_vertex(&mut self, state: u32, position: u32) -> u32 {
        let (down, up) = (NO_INDEX, NO_INDEX);
        self.vertices.push(StackVertex {
            state,
            position,
            down,
            up,
            is_linear: true,
            reductions: (0, 0),
        });
        self.vertices.len() as u32 - 1
    }

    #[inline]
    fn add_edge(&mut self, upper: u32, lower: u32, node: u32) {
        let edge = self.edges.len() as u32;
        let next_down = mem::replace(&mut self.vertices[upper as usize].down, edge);
        let next_up = mem::replace(&mut self.vertices[lower as usize].up, edge);
        self.edges.push(StackEdge { upper, lower, next_down, next_up, node });
    }

    fn sizes(&self) -> GraphSizes {
        GraphSizes {
            vertices: self.vertices.len(),
            edges: self.edges.len(),
            level: self.level.len(),
            nodes: self.forest.nodes.len(),
            derivations: self.forest.derivations.len(),
            children: self.forest.children.len(),
            stacked: self.forest.stacked.len(),
        }
    }

    /// Takes back the reductions on a token.
    fn roll_back(&mut self, sizes: GraphSizes) {
        for edge in self.edges.drain(sizes.edges..).rev() {
            self.vertices[edge.upper as usize].down = edge.next_down;
            self.vertices[edge.lower as usize].up = edge.next_up;
        }
        self.vertices.truncate(sizes.vertices);
        self.level.truncate(sizes.level);
        self.forest.nodes.truncate(sizes.nodes);
        self.forest.derivations.truncate(sizes.derivations);
        self.forest.children.truncate(sizes.children);
        self.forest.stacked.truncate(sizes.stacked);
    }
}

struct GraphSizes {
    vertices: usize,
    edges: usize,
    level: usize,
    nodes: usize,
    derivations: usize,
    children: usize,
    stacked: usize,
}
