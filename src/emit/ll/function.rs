//! Writes the body of one recursive-descent function.
//!
//! A part that only one branch leads to is written inside that branch. A part that several lead to
//! is a *header*. It is written after them, in a loop if it can be reached again.

use std::collections::{BTreeMap, BTreeSet};

use crate::emit::Context;
use crate::emit::writer::{Code, comment, emit, joined};
use crate::grammar::SymbolId;
use crate::index::IndexVec;
use crate::ll::{Branch, Layout, Part, PartId, Rewritten, Selection, Step};

/// The limit on the nesting of blocks. A part that would be deeper becomes a header.
const DEEPEST_NESTING: usize = 12;

/// The data that all the functions of a parser share.
pub struct Shared<'a> {
    pub context: &'a Context<'a>,
    pub layout: &'a Layout,
    pub names: &'a BTreeMap<PartId, String>,
    pub tokens: &'a IndexVec<SymbolId, String>,
}

pub struct Function<'a> {
    shared: &'a Shared<'a>,
    rewritten: &'a Rewritten,
    entry: PartId,
    headers: BTreeSet<PartId>,
    /// Whether some branch ends with a recursive call, which is turned into a loop.
    defers: bool,
}

/// The part of the function that code is being written into.
#[derive(Clone, Copy, PartialEq)]
enum Region {
    /// Before the only header, which is reached by leaving the block.
    Before,
    /// In the loop of the only header.
    Loop,
    /// In the loop that chooses among several headers.
    Switch,
}

impl<'a> Function<'a> {
    pub fn new(shared: &'a Shared<'a>, rewritten: &'a Rewritten, entry: PartId) -> Self {
        let mut function =
            Function { shared, rewritten, entry, headers: BTreeSet::new(), defers: false };
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![(entry, 0)]);
        while let Some((part, depth)) = waiting.pop() {
            let is_new = seen.insert(part);
            if !is_new || depth > DEEPEST_NESTING {
                function.headers.insert(part);
            }
            for (_, branch) in arms(&rewritten.parts[part]).into_iter().filter(|_| is_new) {
                let branch = &rewritten.parts[part].branches[branch];
                let again = function.deferred_call(branch).map(|_| entry);
                function.defers |= again.is_some();
                let goto = branch.steps.iter().find_map(|step| {
                    if let Step::Goto(target) = step.0 { Some(target) } else { None }
                });
                waiting.extend(
                    again.or(goto).map(|target| {
                        (target, if depth > DEEPEST_NESTING { 1 } else { depth + 1 })
                    }),
                );
            }
        }
        function
    }

    /// The step at which a branch calls this function, with only reductions left to do.
    fn deferred_call(&self, branch: &Branch) -> Option<usize> {
        (0..branch.steps.len()).find(|&index| {
            branch.steps[index].0 == Step::Call(self.entry) && branch.is_last_call(index)
        })
    }

    pub fn write(&self, code: &mut Code) {
        if self.defers {
            emit!(code, "let yydepth = yy.depth();");
        }
        match self.headers.iter().copied().collect::<Vec<_>>()[..] {
            [] => self.part(code, self.entry, Region::Before),
            [header] => {
                if header != self.entry {
                    self.part(code, self.entry, Region::Before);
                }
                let repeats = self.leads_to(header, header);
                if repeats {
                    emit!(code, "loop {{");
                }
                self.part(code, header, Region::Loop);
                if repeats {
                    emit!(code, "}}");
                }
            }
            ref headers => {
                emit!(
                    code,
                    "let mut yypart = {};\nloop {{\nmatch yypart {{",
                    self.rewritten.parts[self.entry].number
                );
                for &header in headers.iter().filter(|&&header| header != self.entry) {
                    emit!(code, "{} => {{", self.rewritten.parts[header].number);
                    self.part(code, header, Region::Switch);
                    emit!(code, "}}");
                }
                emit!(code, "_ => {{");
                self.part(code, self.entry, Region::Switch);
                emit!(code, "}}\n}}\n}}");
            }
        }
    }

    /// Whether `from`, or a part that is written inside it, goes on to `header`.
    fn leads_to(&self, from: PartId, header: PartId) -> bool {
        let part = &self.rewritten.parts[from];
        arms(part).into_iter().map(|arm| &part.branches[arm.1]).any(|branch| {
            match branch.steps[branch.steps.len() - 1].0 {
                Step::Goto(target) => target == header || self.leads_to(target, header),
                _ => header == self.entry && self.deferred_call(branch).is_some(),
            }
        })
    }

    fn part(&self, code: &mut Code, id: PartId, region: Region) {
        let (part, (position, starts)) =
            (&self.rewritten.parts[id], &self.shared.layout.positions[id]);
        match part.selection {
            Selection::Only => {
                return self.branch(code, &part.branches[0], starts[0], false, region);
            }
            Selection::Search => return emit!(code, "return yy.hand_over({position});"),
            Selection::Predict(_) => emit!(code, "match yy.peek({position})? {{"),
        }
        let pattern = |tokens: &[SymbolId]| {
            joined(tokens.iter().map(|&token| &self.shared.tokens[token]), " | ")
        };
        let contested = part.contested();
        if !contested.is_empty() {
            emit!(
                code,
                "// Several rules could take these: backtrack.\n{} => return yy.hand_over({position}),",
                pattern(&contested)
            );
        }
        let arms = arms(part);
        for (tokens, index) in &arms {
            let branch = &part.branches[*index];
            let label = tokens.as_deref().map_or("_".to_owned(), pattern);
            match branch.steps[..] {
                [(Step::Return, _)] => emit!(code, "{label} => {},", self.exit()),
                [(Step::Fail, _)] => emit!(code, "{label} => return yy.fail({}),", starts[*index]),
                _ => {
                    emit!(code, "{label} => {{");
                    self.branch(code, branch, starts[*index], tokens.is_some(), region);
                    emit!(code, "}}");
                }
            }
        }
        if arms.iter().all(|arm| arm.0.is_some()) {
            emit!(code, "_ => return yy.fail({position}),");
        }
        emit!(code, "}}");
    }

    /// With `is_checked`, the lookahead is known to be one of the branch's tokens.
    fn branch(
        &self,
        code: &mut Code,
        branch: &Branch,
        start: u32,
        mut is_checked: bool,
        region: Region,
    ) {
        let context = self.shared.context;
        is_checked &= branch.tokens.len() == 1;
        for (index, &(step, _)) in branch.steps.iter().enumerate() {
            let position = start + index as u32;
            match step {
                // The table-driven loop guards against matching the end of input forever.
                Step::Match(SymbolId::END) | Step::Accept => {
                    return emit!(code, "return yy.hand_over({position});");
                }
                Step::Match(token) => {
                    let parser = match is_checked && branch.tokens.contains(token) {
                        true => "yy".to_owned(),
                        false => format!("yy.expect({}, {position})?", self.shared.tokens[token]),
                    };
                    emit!(
                        code,
                        "{parser}.{}();",
                        if context.stores_nothing_for(token) { "pass" } else { "take" }
                    );
                }
                Step::Call(callee) if callee == self.entry && branch.is_last_call(index) => {
                    emit!(code, "yy.defer({position})?;");
                    return self.goto(code, self.entry, region);
                }
                Step::Call(callee) => {
                    emit!(code, "yy.call(Self::{}, {position})?;", self.shared.names[&callee])
                }
                Step::Reduce(rule) if context.is_no_op(rule) => {}
                Step::Reduce(rule) => {
                    emit!(
                        code,
                        "yy.reduce({}, {position})?; // {}",
                        context.reducer(rule),
                        comment(&context.grammar.show_rule(rule))
                    );
                }
                Step::Goto(target) => self.goto(code, target, region),
                Step::Return => emit!(code, "{};", self.exit()),
                Step::Fail => emit!(code, "return yy.fail({position});"),
            }
            is_checked &= matches!(step, Step::Reduce(_)) && !context.watches_recovery;
        }
    }

    /// Nothing follows a `goto` in its block, so control falls through to a header without any
    /// jump.
    fn goto(&self, code: &mut Code, target: PartId, region: Region) {
        if !self.headers.contains(&target) {
            self.part(code, target, region);
        } else if region == Region::Switch {
            emit!(code, "yypart = {};", self.rewritten.parts[target].number);
        }
    }

    fn exit(&self) -> &'static str {
        if self.defers { "return yy.catch_up(yydepth)" } else { "return yyrt::Ok(())" }
    }
}

/// The branches that one token selects without backtracking, each with its tokens. The default
/// branch has none, and comes last.
fn arms(part: &Part) -> Vec<(Option<Vec<SymbolId>>, usize)> {
    let default = match part.selection {
        Selection::Only => return vec![(None, 0)],
        Selection::Search => return Vec::new(),
        Selection::Predict(default) => default,
    };
    let contested = part.contested();
    let own = |index: usize| {
        let tokens = part.branches[index]
            .tokens
            .iter()
            .filter(|token| *token != SymbolId::ERROR && !contested.contains(token));
        Some(tokens.collect::<Vec<_>>())
            .filter(|tokens| !tokens.is_empty() && default != Some(index))
            .map(|tokens| (Some(tokens), index))
    };
    (0..part.branches.len()).filter_map(own).chain(default.map(|index| (None, index))).collect()
}
