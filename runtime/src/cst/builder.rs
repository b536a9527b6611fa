//! The actions that build a lossless tree.
//!
//! Skipped text is added only when the token after it is shifted. By then every node before it is
//! closed, so it lies as near to the root as it can. What recovery drops stays where it is, and an
//! error node is put around it.

use crate::internal::*;

/// The nodes of a symbol on the parser's stack. A rule that leaves no node has several, or none.
#[derive(Clone, Copy, Default)]
struct NodeRun {
    first: usize,
    end: usize,
    has_text: bool,
}

pub type CstActions<'n, O> = Observed<CstBuilder<'n>, O>;

pub struct CstBuilder<'n> {
    pub grammar: CstGrammar<'n>,
    pub nodes: NodeStore,
    /// At the bottom is a run for what lies in the root before the parser's symbols.
    runs: Vec<NodeRun>,
    /// How much of the text is in nodes.
    position: usize,
    /// The kind of any text between tokens that is not in `skipped_ahead`.
    pub gap_kind: u16,
    /// Skipped text of other kinds, which the scanner has passed and the parser has not.
    pub skipped_ahead: VecDeque<(u16, Range<usize>)>,
    /// Whether anything was dropped since the last token with text.
    is_recovering: bool,
    /// The first of the last nodes, which were dropped and have no error node yet.
    dropped_from: Option<usize>,
    /// Nodes in error that wait for the next token, so that they stay out of the nodes that end
    /// before them.
    postponed: Vec<CstData>,
    /// The error node that a token has closed, and that token, which may be dropped as well.
    last_error: Option<(usize, usize)>,
}

impl<'n> CstBuilder<'n> {
    pub fn new(grammar: CstGrammar<'n>) -> Self {
        CstBuilder {
            grammar,
            nodes: NodeStore::default(),
            runs: vec![NodeRun::default()],
            position: 0,
            gap_kind: grammar.first_skipped_kind,
            skipped_ahead: VecDeque::new(),
            is_recovering: false,
            dropped_from: None,
            postponed: Vec::new(),
            last_error: None,
        }
    }

    /// Completes the tree. The root is the start symbol's node if the parse left one, and otherwise
    /// a new node of `start_kind`.
    pub fn finish_nodes(&mut self, start_kind: u16) -> NodeStore {
        let kind = if self.runs.len() > 1 { self.leave_in_root() } else { start_kind };
        self.bring_back_postponed();
        self.close_error();
        self.add_skipped(self.nodes.text_length);
        self.nodes.add_node(kind, 0);
        mem::take(&mut self.nodes).into_finished()
    }

    /// Takes the start symbol off the stack, and gives its kind. Its children become the root's.
    pub fn leave_in_root(&mut self) -> u16 {
        let run = self.pop_run();
        self.runs[0] = NodeRun { first: run.end, end: run.end, has_text: false };
        self.nodes.take_out(run.end - 1)
    }

    /// Makes what was dropped the first item of a list, or the next of the list that is on top.
    pub fn add_error_item(&mut self, kind: u16, is_first: bool) {
        self.shift_error_node();
        let inner_list = Some(0).filter(|_| !is_first && kind != NO_NODE);
        let length = if is_first { 1 } else { 2 };
        self.apply_rule(&CstRule { kind, length, inner_list, fields: &[] });
    }

    #[inline]
    fn top_run(&self) -> NodeRun {
        self.runs[self.runs.len() - 1]
    }

    fn pop_run(&mut self) -> NodeRun {
        self.runs.pop().expect("the parser holds a symbol")
    }

    fn add_text(&mut self, kind: u16, end: usize) {
        if self.position < end {
            self.nodes.add_leaf(kind, end);
            self.position = end;
        }
    }

    /// Adds the skipped text up to `end`.
    #[inline(never)]
    fn add_skipped(&mut self, end: usize) {
        while let Some((kind, span)) = self.skipped_ahead.front().cloned() {
            if span.end > end {
                break;
            }
            self.add_text(self.gap_kind, span.start);
            self.add_text(kind, span.end);
            self.skipped_ahead.pop_front();
        }
        self.add_text(self.gap_kind, end);
    }

    /// Adds a token, and the whitespace before it.
    #[inline(always)]
    fn add_token(&mut self, token: usize, span: &Range<usize>) {
        let blanks = CstData::leaf(self.gap_kind, span.start);
        let token = CstData::leaf(token as u16, span.end);
        let first = self.nodes.add_token_after(self.position < span.start, blanks, token);
        self.position = span.end;
        self.runs.push(NodeRun { first, end: first + 1, has_text: true });
    }

    #[inline(never)]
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
            self.is_recovering = false;
            self.add_skipped(span.start);
            self.nodes.make_room();
            self.add_token(token, span);
            self.last_error = error.map(|error| (error, self.nodes.next_index() - 1));
        }
    }

    /// Adds a token without text, directly after the previous symbol.
    fn shift_empty(&mut self, token: usize) {
        self.postpone_dropped();
        let first = self.nodes.next_index();
        self.nodes.add_node(token as u16, first);
        self.runs.push(NodeRun { first, end: first + 1, has_text: false });
    }

    fn shift_error_node(&mut self) {
        let Some(first) = self.dropped_from else { return self.shift_empty(ERROR) };
        self.close_error();
        self.runs.push(NodeRun { first, end: self.nodes.next_index(), has_text: true });
    }

    /// Wraps what was dropped in an error node, and returns its index, if anything was dropped.
    fn close_error(&mut self) -> Option<usize> {
        let first = self.dropped_from.take()?;
        self.nodes.add_node(ERROR as u16, first);
        Some(self.nodes.next_index() - 1)
    }

    #[cold]
    fn postpone_dropped(&mut self) {
        self.close_error();
        let end = self.top_run().end;
        self.nodes.move_out(end, &mut self.postponed);
        self.last_error = None;
    }

    fn bring_back_postponed(&mut self) {
        self.nodes.slots.append(&mut self.postponed);
    }

    /// The fast path of a reduction. It does nothing and returns `false` unless the rule begins
    /// with text and no error is near.
    #[inline(always)]
    fn apply_plain_rule(&mut self, rule: &CstRule<'_>) -> bool {
        let base = self.runs.len().wrapping_sub(usize::from(rule.length));
        let first = match self.runs.get(base) {
            Some(run) if run.has_text && !self.is_recovering && self.nodes.has_room_for(1) => {
                run.first
            }
            _ => return false,
        };
        if rule.inner_list.is_some() | !rule.fields.is_empty() {
            self.adjust_children(rule, base);
        }
        if rule.kind != NO_NODE {
            self.nodes.add_parent(rule.kind, first, self.position);
        }
        self.runs[base].end = self.nodes.next_index();
        self.runs.truncate(base + 1);
        true
    }

    #[inline(always)]
    fn adjust_children(&mut self, rule: &CstRule<'_>, base: usize) {
        for &(position, field) in rule.fields {
            let run = self.runs[base + usize::from(position)];
            self.nodes.set_field(run.first..run.end, field);
        }
        if let Some(position) = rule.inner_list {
            self.nodes.take_out_list(self.runs[base + usize::from(position)].end - 1);
        }
    }

    #[inline(never)]
    fn apply_rule(&mut self, rule: &CstRule<'_>) {
        if self.is_recovering && self.top_run().end != self.nodes.next_index() {
            self.postpone_dropped();
        }
        let base = self.runs.len() - usize::from(rule.length);
        self.adjust_children(rule, base);
        let (first, has_text) = match self.runs.get(base) {
            None => (self.nodes.next_index(), false),
            Some(run) if run.has_text => (run.first, true),
            Some(_) => self.begin_at_text(base),
        };
        if rule.kind != NO_NODE {
            self.nodes.add_node(rule.kind, first);
        }
        self.runs.truncate(base);
        self.runs.push(NodeRun { first, end: self.nodes.next_index(), has_text });
    }

    /// Moves the empty nodes that a rule begins with past the skipped text after them.
    fn begin_at_text(&mut self, base: usize) -> (usize, bool) {
        let runs = &self.runs[base..];
        let Some(with_text) = runs.iter().position(|run| run.has_text) else {
            return (runs[0].first, false);
        };
        let (first, text) = (runs[0].first, runs[with_text].first);
        let empty_count = runs[with_text - 1].end - first;
        if empty_count > 0 {
            self.nodes.move_past(first..text, empty_count);
        }
        self.last_error = None;
        (text - empty_count, true)
    }
}

impl Actions for CstBuilder<'_> {
    type Value = ();
    type Span = Range<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, token: usize, (): (), span: &Range<usize>) {
        let has_text = token > ERROR && span.start.max(self.position) < span.end;
        if !has_text
            || self.is_recovering
            || !self.skipped_ahead.is_empty()
            || !self.nodes.has_room_for(2)
        {
            return self.shift_unusual(token, span);
        }
        self.add_token(token, span);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, rule: usize, _: &mut Control) -> Result<(), Jump> {
        let plan = &self.grammar.rules[rule];
        if !self.apply_plain_rule(plan) {
            self.apply_rule(plan);
        }
        Ok(())
    }

    fn discard(&mut self, symbol: usize) {
        let run = self.pop_run();
        self.is_recovering = true;
        if !run.has_text {
            for index in (run.first..run.end).rev() {
                self.nodes.take_out(index);
            }
            return;
        }
        self.bring_back_postponed();
        self.dropped_from = Some(run.first);
        // Extend one error node, instead of nesting or repeating many.
        if symbol == ERROR {
            self.nodes.take_out(run.end - 1);
        }
        if let Some((error, _)) = self.last_error.take().filter(|last| last.1 == run.first) {
            self.dropped_from = Some(error - self.nodes.slots[error].descendants as usize);
            self.nodes.take_out(error);
        }
    }
}

impl RepairableActions for CstBuilder<'_> {
    fn fill_in_value(&mut self, _: usize) {
        if let Some(token) = self.nodes.slots.last_mut() {
            token.kind |= KIND_LIMIT;
        }
    }
}
