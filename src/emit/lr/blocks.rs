//! Writes the code of each block of an LR parser whose states are code.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::handover::{self, Handovers};
use crate::analysis::TypeId;
use crate::emit::Context;
use crate::emit::switch::{Arm, switch};
use crate::emit::writer::{Code, comment, emit, joined};
use crate::grammar::SymbolId;
use crate::lr::moves::{Block, Choice, Goto, Move, Point, Sequence, Then};
use crate::lr::{StateId, Table, Transition};

/// The number of a point, in the encoding of `Run::point`.
pub fn number(point: Point) -> u32 {
    point.state.0 * 2 + u32::from(point.has_lookahead)
}

pub fn label(point: Point) -> String {
    format!("'{}_{}", if point.has_lookahead { "state" } else { "enter" }, point.state)
}

pub struct Writer<'a> {
    context: &'a Context<'a>,
    table: &'a Table,
    /// The points that a `break` can reach from the block that is being written.
    ahead: BTreeSet<Point>,
    /// The points that are reached through the `match` at the top of the loop.
    dispatched: BTreeSet<Point>,
    /// The nonterminals whose gotos are looked up while parsing.
    looked_up: BTreeSet<SymbolId>,
    /// The points with a lookahead that only their state's own read leads to. They need no label.
    after_read: BTreeSet<Point>,
    /// The states whose items have been shown in a comment.
    shown: BTreeSet<StateId>,
    pub handovers: Handovers,
}

impl<'a> Writer<'a> {
    pub fn new(context: &'a Context<'a>, table: &'a Table, blocks: &[Block]) -> Self {
        let (reading, others): (Vec<&Block>, _) =
            blocks.iter().partition(|block| block.only_reads());
        let mut after_read: BTreeSet<Point> =
            reading.iter().flat_map(|block| block.choice.exits()).collect();
        for point in others.iter().flat_map(|block| block.choice.exits()) {
            after_read.remove(&point);
        }
        let (ahead, dispatched, looked_up, shown, handovers) = Default::default();
        Writer { context, table, ahead, dispatched, looked_up, after_read, shown, handovers }
    }

    pub fn has_label(&self, point: Point) -> bool {
        !self.after_read.contains(&point)
    }

    pub fn is_dispatched(&self, point: Point) -> bool {
        self.dispatched.contains(&point)
    }

    /// Writes the blocks of one nest. A labelled block begins by closing the previous block and its
    /// own label. A block that only reads a token falls through to the next, which belongs to the
    /// same state.
    pub fn blocks(&mut self, nest: &[Block]) -> String {
        let mut code = Code::default();
        self.ahead = nest.iter().map(|block| block.point).collect();
        for block @ Block { point, choice } in nest {
            self.ahead.remove(point);
            if self.has_label(*point) {
                emit!(code, "}}}} /* {} */ {{{}", label(*point), self.kernel(point.state));
                let read = if block.only_reads() { " yy.read()?;" } else { "" };
                emit!(code, "yy.state = {};{read}", point.state);
            }
            if !block.only_reads() {
                emit!(code, "{}", self.choice(choice));
            }
        }
        code.finish()
    }

    /// Comments with the state's items, the first time only. Those of one nonterminal share a
    /// line while they fit.
    fn kernel(&mut self, state: StateId) -> String {
        const WIDTH: usize = 100;

        if !self.shown.insert(state) {
            return String::new();
        }
        let (grammar, mut lines) = (self.context.grammar, Vec::<(SymbolId, String)>::new());
        for &item in &self.table.rows[state].kernel {
            let rule = &grammar.rules[self.table.items.rule[item]];
            let (before, after) = rule.rhs.split_at(self.table.items.dot(item));
            let words = [grammar.spell(before), ".".to_owned(), grammar.spell(after)].join(" ");
            match lines.last_mut() {
                Some((left, line)) if *left == rule.lhs && line.len() + words.len() < WIDTH => {
                    line.extend([" | ", words.trim()]);
                }
                _ => {
                    lines.push((rule.lhs, format!("{}: {}", grammar.name(rule.lhs), words.trim())))
                }
            }
        }
        joined(lines.iter().map(|(_, line)| format!(" // {}", comment(line))), "\n")
    }

    fn choice(&mut self, choice: &Choice) -> String {
        let arm = |(sequence, tokens): (&Sequence, &Vec<SymbolId>)| Arm {
            remark: Some(comment(&self.context.grammar.spell(tokens))),
            numbers: tokens.iter().map(|token| token.0).collect(),
            guard: self.guard(sequence),
            body: self.sequence(sequence),
        };
        let mut arms: Vec<Arm> = choice.on_tokens.iter().map(arm).collect();
        // Names and literals are the commonest tokens, so they are tested first.
        arms.sort_by_key(|arm| (arm.guard.is_none(), Reverse(arm.numbers.len()), arm.numbers[0]));
        let otherwise = self.sequence(&choice.otherwise);
        if arms.is_empty() { otherwise } else { switch("yy.token", &arms, &otherwise) }
    }

    /// A guard that is always true. It lets the compiler jump from the lexer's branch straight to
    /// this arm.
    fn guard(&self, sequence: &Sequence) -> Option<String> {
        let &(Move::Shift(token, _) | Move::ShiftWithoutPush(token)) = sequence.moves.first()?
        else {
            return None;
        };
        let stack = self.context.input.semantics?.stack_of(token)?;
        Some(format!("yyrt::matches!(yy.value, YYValue::For{stack}(_))"))
    }

    fn sequence(&mut self, sequence: &Sequence) -> String {
        let (mut text, mut takes) = (String::new(), false);
        for (at, &step) in sequence.moves.iter().enumerate() {
            let next = sequence.moves.get(at + 1);
            let gives = next.and_then(|&next| handover::between(self.context, step, next));
            // A block sets its own state, so a jump to it need not.
            let step = match (step, next, &sequence.then) {
                (Move::Reduce(rule, Goto::Known(_)), None, Then::Go(points))
                    if points.len() == 1 =>
                {
                    Move::Reduce(rule, Goto::Branched)
                }
                _ => step,
            };
            text += &(self.step(step, takes, gives) + "\n");
            takes = gives.is_some();
        }
        text += &match &sequence.then {
            Then::Go(points) => self.jump(points),
            Then::Uncover(points) => self.uncover(points),
            Then::Accept => "return yyrt::leave(yyrt::Stop::Accept);".to_owned(),
            Then::UseTables => "return yyrt::leave(yyrt::Stop::Yield);".to_owned(),
        };
        text
    }

    /// Writes one move. If it `takes`, its last value is in `yyheld`. If it `gives`, it puts its
    /// result there instead of on a stack.
    fn step(&mut self, step: Move, takes: bool, gives: Option<TypeId>) -> String {
        let context = self.context;
        let bare = |token| if context.stores_nothing_for(token) { "_bare" } else { "" };
        let hold = |stack, call: &str| {
            format!("let YYValue::For{stack}(yyheld) = {call} else {{ yyrt::lost_value() }};")
        };
        match (step, gives) {
            (Move::Read, _) => "yy.read()?;".to_owned(),
            (Move::Shift(_, target), Some(stack)) => {
                hold(stack, &format!("yy.shift({target})?.hold()"))
            }
            (Move::ShiftWithoutPush(_), Some(stack)) => hold(stack, "yy.pass_over().hold()"),
            (Move::Shift(token, target), None) => {
                format!("yy.shift({target})?.take{}();", bare(token))
            }
            (Move::ShiftWithoutPush(token), None) => {
                format!("yy.pass_over().take{}();", bare(token))
            }
            (Move::Reduce(id, goto), _) => {
                let rule = &context.grammar.rules[id];
                let reducer = match takes || gives.is_some() {
                    true => self.handovers.reducer(context, id, takes, gives.is_some()),
                    false => context.reducer(id),
                };
                let binding = if gives.is_some() { "let yyheld = " } else { "" };
                let reduce = format!("{binding}yy.reduce({id}, {}, {reducer})?;", rule.rhs.len());
                match goto {
                    Goto::Known(target) => format!("{reduce}\nyy.state = {target};"),
                    Goto::LookedUp => {
                        self.looked_up.insert(rule.lhs);
                        format!("{reduce}\nyy.goto(YYGOTO_{});", rule.lhs)
                    }
                    Goto::Branched => reduce,
                }
            }
        }
    }

    /// Jumps to whichever of `points` the parser is at.
    fn jump(&mut self, points: &BTreeSet<Point>) -> String {
        let only = points.first().filter(|_| points.len() == 1);
        if let Some(&point) = only.filter(|point| self.ahead.contains(point)) {
            return format!("break {};", label(point));
        }
        self.dispatched.extend(points);
        let park = if points.iter().any(|point| point.has_lookahead) { "yy.park();\n" } else { "" };
        let number = only.map_or("yy.point()".to_owned(), |&point| number(point).to_string());
        format!("{park}break 'back {number};")
    }

    fn uncover(&mut self, points: &BTreeMap<Point, Vec<StateId>>) -> String {
        let arm = |(&point, states): (&Point, &Vec<StateId>)| Arm {
            remark: None,
            numbers: states.iter().map(|state| state.0).collect(),
            guard: None,
            body: self.jump(&[point].into()),
        };
        let mut arms: Vec<Arm> = points.iter().map(arm).collect();
        arms.sort_by_key(|arm| arm.numbers.len());
        let commonest = arms.pop().expect("a goto has a target");
        switch("yy.uncovered()", &arms, &commonest.body)
    }

    pub fn write_gotos(&self, code: &mut Code) {
        let rows = &self.table.rows;
        let width = ["u8", "u16", "u32", "u32"][rows.len().ilog2() as usize / 8];
        for &symbol in &self.looked_up {
            emit!(code, "\n// From each state, on {}", comment(self.context.grammar.name(symbol)));
            let targets =
                rows.iter().map(|row| Transition::find(&row.gotos, symbol).unwrap_or(StateId(0)));
            code.enclosed(&format!("const YYGOTO_{symbol}: &[{width}] = &["), targets, "];");
        }
    }
}
