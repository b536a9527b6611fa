//! The actions that build a lossless tree.
//!
//! Skipped text is added only when the token after it is shifted. By then every node before it is
//! closed, so it lies as near to the root as it can. What recovery drops stays where it is, and an
//! error node is put around it.

use crate::internal::*;

/// The nodes of a symbol on the parser's stack. A rule that leaves no node has several, or none.
#[derive(Clone, Copy, Default)]
struct NodeRun {
    first: u32,
    end: u32,
    has_text: bool,
}

pub struct CstBuilder<'n, O> {
    pub grammar: CstGrammar<'n>,
    nodes: Vec<CstData>,
    /// At the bottom is a run for what lies in the root before the parser's symbols.
    runs: Vec<NodeRun>,
    /// How much of the text is in nodes.
    position: usize,
    /// Skipped text with a name, which the scanner has passed and the parser has not.
    pub skipped_ahead: VecDeque<(u16, Range<usize>)>,
    /// The first of the last nodes, which were dropped and have no error node yet.
    dropped_from: Option<u32>,
    /// Nodes in error that wait for the next token, so that they stay out of the nodes that end
    /// before them.
    postponed: Vec<CstData>,
    /// The error node that a token has closed, and that token, which may be dropped as well.
    last_error: Option<(u32, u32)>,
    pub observer: O,
}

impl<'n, O> CstBuilder<'n, O> {
    pub fn new(grammar: CstGrammar<'n>, observer: O) -> Self {
        CstBuilder {
            grammar,
            nodes: Vec::new(),
            runs: vec![NodeRun::default()],
            position: 0,
            skipped_ahead: VecDeque::new(),
            dropped_from: None,
            postponed: Vec::new(),
            last_error: None,
            observer,
        }
    }

    /// The root is the start symbol's node, if the parse has left one, and else of `start_kind`.
    pub fn finish_nodes(&mut self, start_kind: u16, text_length: usize) -> Vec<CstData> {
        let kind = if self.runs.len() > 1 { self.leave_in_root() } else { start_kind };
        self.bring_back_postponed();
        self.close_error();
        self.add_skipped(text_length);
        self.add_node(kind, 0);
        link_nodes(&mut self.nodes);
        mem::take(&mut self.nodes)
    }

    /// Takes the start symbol off the stack, and gives its kind. Its children become the root's.
    pub fn leave_in_root(&mut self) -> u16 {
        let run = self.pop_run();
        self.runs[0] = NodeRun { first: run.end, end: run.end, has_text: false };
        self.take_out(run.end - 1)
    }

    /// Makes what was dropped the first item of a list, or the next of the list that is on top.
    pub fn add_error_item(&mut self, kind: u16, is_first: bool) {
        self.shift_error_node();
        let inner_list = Some(0).filter(|_| !is_first && kind != NO_NODE);
        let fields: &[u16] = if is_first { &[NO_FIELD] } else { &[NO_FIELD; 2] };
        self.apply_rule(CstRule { kind, inner_list, fields });
    }

    #[inline]
    fn node_count(&self) -> u32 {
        self.nodes.len() as u32
    }

    #[inline]
    fn top_run(&self) -> NodeRun {
        self.runs[self.runs.len() - 1]
    }

    fn pop_run(&mut self) -> NodeRun {
        self.runs.pop().expect("the parser holds a symbol")
    }

    #[inline]
    fn add_leaf(&mut self, kind: u16, end: usize) {
        self.nodes.push(CstData::new(kind, end as u32, 0));
        self.position = end;
    }

    /// Around all nodes from `first` on.
    #[inline]
    fn add_node(&mut self, kind: u16, first: u32) {
        let end = self.nodes.last().map_or(0, |last| last.end);
        let node = CstData::new(kind, end, self.node_count() - first);
        self.nodes.push(node);
    }

    /// Leaves the node's children in its place, and gives its kind.
    #[inline]
    fn take_out(&mut self, index: u32) -> u16 {
        let node = &mut self.nodes[index as usize];
        node.descendants = 0;
        mem::replace(&mut node.kind, NO_NODE)
    }

    #[inline]
    fn add_skipped(&mut self, end: usize) {
        if !self.skipped_ahead.is_empty() {
            self.add_named_skipped(end);
        }
        if self.position < end {
            self.add_leaf(self.grammar.first_skipped_kind, end);
        }
    }

    #[inline(never)]
    fn add_named_skipped(&mut self, end: usize) {
        while let Some((kind, span)) = self.skipped_ahead.front().cloned() {
            if span.end > end {
                break;
            }
            if self.position < span.start {
                self.add_leaf(self.grammar.first_skipped_kind, span.start);
            }
            if self.position < span.end {
                self.add_leaf(kind, span.end);
            }
            self.skipped_ahead.pop_front();
        }
    }

    #[inline]
    fn add_token(&mut self, token: usize, span: &Range<usize>) {
        if self.position < span.start {
            self.add_skipped(span.start);
        }
        let first = self.node_count();
        self.add_leaf(token as u16, span.end);
        self.runs.push(NodeRun { first, end: first + 1, has_text: true });
    }

    #[cold]
    fn shift_unusual(&mut self, token: usize, span: &Range<usize>) {
        if token == END {
            let end = self.top_run().end;
            self.runs.push(NodeRun { first: end, end, has_text: false });
        } else if token == ERROR {
            self.shift_error_node();
        } else if span.end <= span.start.max(self.position) {
            self.shift_empty(token);
        } else {
            self.bring_back_postponed();
            let error = self.close_error();
            self.add_token(token, span);
            self.last_error = error.map(|error| (error, self.node_count() - 1));
        }
    }

    /// It lies right after the symbol before it.
    fn shift_empty(&mut self, token: usize) {
        self.postpone_dropped();
        let first = self.node_count();
        self.add_node(token as u16, first);
        self.runs.push(NodeRun { first, end: first + 1, has_text: false });
    }

    fn shift_error_node(&mut self) {
        let Some(first) = self.dropped_from else { return self.shift_empty(ERROR) };
        self.close_error();
        self.runs.push(NodeRun { first, end: self.node_count(), has_text: true });
    }

    /// Gives the index of the error node, if anything was dropped.
    fn close_error(&mut self) -> Option<u32> {
        let first = self.dropped_from.take()?;
        self.add_node(ERROR as u16, first);
        Some(self.node_count() - 1)
    }

    #[cold]
    fn postpone_dropped(&mut self) {
        self.close_error();
        let end = self.top_run().end as usize;
        self.postponed.splice(..0, self.nodes.drain(end..));
        self.last_error = None;
    }

    fn bring_back_postponed(&mut self) {
        self.nodes.append(&mut self.postponed);
    }

    #[inline]
    fn apply_rule(&mut self, rule: CstRule<'_>) {
        if self.top_run().end != self.node_count() {
            self.postpone_dropped();
        }
        let base = self.runs.len() - rule.fields.len();
        for (run, &field) in self.runs[base..].iter().zip(rule.fields) {
            let mut end = run.end;
            while field != NO_FIELD && end > run.first {
                let node = &mut self.nodes[end as usize - 1];
                node.field = field;
                end -= node.descendants + 1;
            }
        }
        if let Some(position) = rule.inner_list {
            self.take_out(self.runs[base + usize::from(position)].end - 1);
        }
        let (first, has_text) = match self.runs.get(base) {
            None => (self.node_count(), false),
            Some(run) if run.has_text => (run.first, true),
            Some(_) => self.begin_at_text(base),
        };
        if rule.kind != NO_NODE {
            self.add_node(rule.kind, first);
        }
        self.runs.truncate(base);
        self.runs.push(NodeRun { first, end: self.node_count(), has_text });
    }

    /// Moves the empty nodes that a rule begins with past the skipped text after them. Gives the
    /// rule's first node, and whether it has any text.
    #[inline(never)]
    fn begin_at_text(&mut self, base: usize) -> (u32, bool) {
        let runs = &self.runs[base..];
        let Some(with_text) = runs.iter().position(|run| run.has_text) else {
            return (runs[0].first, false);
        };
        let (first, text) = (runs[0].first as usize, runs[with_text].first as usize);
        let empty_count = runs[with_text - 1].end as usize - first;
        if empty_count > 0 {
            let start = self.nodes[text - 1].end;
            self.nodes[first..text].rotate_left(empty_count);
            self.nodes[text - empty_count..text].iter_mut().for_each(|node| node.end = start);
        }
        self.last_error = None;
        ((text - empty_count) as u32, true)
    }
}

impl<O: Observer> Actions for CstBuilder<'_, O> {
    type Value = ();
    type Span = Range<usize>;

    #[inline]
    fn shift(&mut self, token: usize, (): (), span: &Range<usize>) {
        let follows_error = self.dropped_from.is_some() || !self.postponed.is_empty();
        if token <= ERROR || span.end <= span.start.max(self.position) || follows_error {
            return self.shift_unusual(token, span);
        }
        self.add_token(token, span);
    }

    #[inline]
    fn reduce(&mut self, rule: usize, _: &mut Control) -> Result<(), Jump> {
        self.apply_rule(self.grammar.rules[rule]);
        self.observer.reduced(rule);
        Ok(())
    }

    fn discard(&mut self, symbol: usize) {
        let run = self.pop_run();
        if !run.has_text {
            for index in run.first..run.end {
                self.take_out(index);
            }
            return;
        }
        self.bring_back_postponed();
        self.dropped_from = Some(run.first);
        // One error node grows, where many would nest or follow each other.
        if symbol == ERROR {
            self.take_out(run.end - 1);
        }
        if let Some((error, _)) = self.last_error.take().filter(|last| last.1 == run.first) {
            self.dropped_from = Some(error - self.nodes[error as usize].descendants);
            self.take_out(error);
        }
    }

    fn is_tracing(&self) -> bool {
        self.observer.is_tracing()
    }

    fn trace(&mut self, step: &Step<'_>) {
        self.observer.trace(step);
    }
}

impl<O: Observer> RepairableActions for CstBuilder<'_, O> {
    fn fill_in_value(&mut self, _: usize) {
        if let Some(token) = self.nodes.last_mut() {
            token.kind |= KIND_LIMIT;
        }
    }
}
