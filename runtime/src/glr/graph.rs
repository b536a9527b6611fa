//! The graph-structured stack. Stacks share their bottoms, and those with the same state at one
//! position share their tops. The parser's own stack is the *base*, and is copied only as far as a
//! rule reaches into it. The vertices at the last position are the *level*.

use crate::internal::*;

#[derive(Clone, Copy)]
pub struct StackVertex {
    pub state: u32,
    pub position: u32,
    /// The newest edge that leads down from it, and the newest that leads down to it.
    pub down: u32,
    pub up: u32,
    /// Whether just one path leads from it to the base. It is set when its level is over.
    pub is_linear: bool,
    /// While it is in the level: where its reductions begin and end among the level's.
    pub reductions: (u32, u32),
}

#[derive(Clone, Copy)]
pub struct StackEdge {
    pub upper: u32,
    pub lower: u32,
    /// The edges before it with the same upper vertex, and with the same lower one.
    pub next_down: u32,
    pub next_up: u32,
    /// The symbol, in the forest.
    pub node: u32,
}

#[derive(Default)]
pub struct StackGraph {
    pub forest: Forest,
    pub vertices: Vec<StackVertex>,
    pub edges: Vec<StackEdge>,
    pub position: u32,
    pub level: Vec<u32>,
    /// The first edge of the level.
    pub first_edge: u32,
}

impl StackGraph {
    /// Begins again, with the base as the only stack.
    pub fn start_from(&mut self, forks: &Forks<'_>, base: &ScratchStack<'_>) {
        self.forest.clear_all();
        self.vertices.clear();
        self.edges.clear();
        self.level.clear();
        (self.position, self.first_edge) = (base.depth() as u32, 0);
        let top = self.vertex_in_level(base.top);
        self.edges_down(top, forks, base);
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

    /// The newest edge down from the vertex. A vertex of the base gets its edge on first use.
    #[inline]
    pub fn edges_down(&mut self, vertex: u32, forks: &Forks<'_>, base: &ScratchStack<'_>) -> u32 {
        let StackVertex { state, position, down, .. } = self.vertex(vertex);
        if down == NO_INDEX && position > 0 {
            let lower = self.add_vertex(base.state_at(position as usize - 1), position - 1);
            let leaf = self.forest.add_leaf(forks.tables.symbols[state as usize], position - 1);
            self.forest.stacked.push(leaf);
            self.add_edge(vertex, lower, leaf);
        }
        self.vertex(vertex).down
    }

    pub fn end_level(&mut self) {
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
    pub fn vertex(&self, vertex: u32) -> StackVertex {
        self.vertices[vertex as usize]
    }

    #[inline]
    pub fn edge(&self, edge: u32) -> StackEdge {
        self.edges[edge as usize]
    }

    #[inline]
    pub fn vertex_in_level(&mut self, state: u32) -> u32 {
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
    pub fn add_edge(&mut self, upper: u32, lower: u32, node: u32) {
        let edge = self.edges.len() as u32;
        let next_down = mem::replace(&mut self.vertices[upper as usize].down, edge);
        let next_up = mem::replace(&mut self.vertices[lower as usize].up, edge);
        self.edges.push(StackEdge { upper, lower, next_down, next_up, node });
    }

    pub fn sizes(&self) -> GraphSizes {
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

    /// Undoes the reductions on a token.
    pub fn roll_back(&mut self, sizes: GraphSizes) {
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

/// What `roll_back` returns to.
pub struct GraphSizes {
    vertices: usize,
    edges: usize,
    level: usize,
    nodes: usize,
    derivations: usize,
    children: usize,
    stacked: usize,
}
