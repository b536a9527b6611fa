//! Writes LR states as code. Each block reads a token or has a `match` on it, and ends in a jump.
//!
//! The closest thing to `goto` in Rust is a `break` out of a labelled block. So the labels are
//! nested, each block follows the end of its label, and a `match` in the middle picks the first
//! block to run. A forward jump is a `break`. A backward jump goes round a loop to that `match`.

use super::automaton;
use super::blocks::{Writer, label, number};
use crate::analysis::may_skip;
use crate::emit::Context;
use crate::emit::switch::explanation;
use crate::emit::writer::{Code, emit};
use crate::lr::Table;
use crate::lr::moves::{self, Block, Observers, Planner};

/// rustc recurses on a nest of labels, so a large automaton gets several.
const DEEPEST_NEST: usize = 96;

pub fn write(code: &mut Code, context: &Context<'_>, table: &Table) {
    let stack_of = |token| context.input.semantics.map(|semantics| semantics.stack_of(token));
    let observers = Observers {
        of_lookahead: context.watches_recovery,
        of_stack: context.traces || context.input.options.main || context.may_loop(),
        of_rule: &|rule| {
            !may_skip(context.grammar, context.input.semantics, context.traces, rule)
                && !context.input.cst.is_some_and(|plan| plan.may_skip(rule))
        },
        of_token: &|token| {
            let mut tokens = context.grammar.tokens();
            tokens.find(|&other| stack_of(other) == stack_of(token)).unwrap_or(token)
        },
    };
    let blocks = moves::blocks(&Planner::new(context.grammar, table, observers));
    let mut writer = Writer::new(context, table, &blocks);
    let nests: Vec<(&[Block], String)> =
        nests(&blocks).into_iter().map(|nest| (nest, writer.blocks(nest))).collect();
    automaton(code, context, |code| {
        let texts: String = nests.iter().map(|(_, text)| text.as_str()).collect();
        emit!(
            code,
            "// The code of each state follows the end of the block that has its name, so `break` jumps
            // forward to it. `'enter_N` has no lookahead yet. A jump back goes round the loop, with
            // twice the state's number, and one more if there is a lookahead.
            {}let mut yypoint = yy.point();
            loop {{
                yypoint = 'back: {{",
            explanation(&texts)
        );
        for (nest, text) in &nests {
            open_nest(code, &writer, nest);
            emit!(code, "{text}}}\n}}");
        }
        emit!(code, "yy.state = yypoint / 2;\nreturn yyrt::leave(yyrt::Stop::Yield);\n}};\n}}");
    });
    writer.write_gotos(code);
    writer.handovers.write(code, context);
}

/// A block that only reads stays with the next one.
fn nests(mut blocks: &[Block]) -> Vec<&[Block]> {
    let mut nests = Vec::new();
    while !blocks.is_empty() {
        let length = blocks.len().min(DEEPEST_NEST);
        let (nest, rest) = blocks.split_at(length - usize::from(blocks[length - 1].only_reads()));
        nests.push(nest);
        blocks = rest;
    }
    nests
}

fn open_nest(code: &mut Code, writer: &Writer<'_>, nest: &[Block]) {
    let points = nest.iter().rev().map(|block| block.point);
    let labels: Vec<String> = points.filter(|&point| writer.has_label(point)).map(label).collect();
    let lines: Vec<String> = labels.chunks(6).map(|line| line.join(": { ")).collect();
    emit!(code, "'nest: {{\n{}: {{ {{\nmatch yypoint {{", lines.join(": { //\n"));
    let arm = |&Block { point, .. }: &Block| {
        let (number, label) = (number(point), label(point));
        // A push parser may resume at any block that has no lookahead.
        match point.has_lookahead {
            false => Some(format!("{number} => break {label}")),
            true => writer
                .is_dispatched(point)
                .then(|| format!("{number} => {{ yy.unpark(); break {label} }}")),
        }
    };
    code.list(nest.iter().filter_map(arm).chain(["_ => break 'nest".to_owned()]));
    emit!(code, "}}");
}
