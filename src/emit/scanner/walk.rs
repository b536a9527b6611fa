//! *Scanner states as code.* Where a match ends in code, the compiler knows its rule and goes
//! straight to the action. The code is a tree, so the tables take over where a walk comes back to
//! an earlier state, and where the tree would be too large.

use std::collections::{BTreeMap, BTreeSet};

use super::tables::{index, verdict};
use crate::emit::text::{Code, emit, pattern};
use crate::scanner::Scanner;

/// Among many words, such as keywords, code is no quicker than the tables.
const MOST_STATES: usize = 40;
const MOST_NODES: usize = 80;
/// Up to so many ranges of bytes are compared. For more, the byte's target is looked up.
const MOST_RANGES: usize = 5;
const MOST_RANGES_OF_A_RUN: usize = 2;

const DEAD: u32 = 0;
const BYTE: &str = "*yybytes.get(yyend)?";

/// The method `walk` of `yyrt::Lexicon`, if it is worth having.
pub fn write(code: &mut Code, scanner: &Scanner, first_states: &[u32]) {
    if scanner.dfa.accepts.len() > MOST_STATES || scanner.rejects {
        return;
    }
    emit!(
        code,
        "
        #[inline(always)]
        fn walk(yystate: usize, yybytes: &[u8], mut yyend: usize) -> yyrt::Option<(usize, u32)> {{
            let yystate = 'yytables: {{
                match yystate {{"
    );
    let mut tree = Tree { scanner, code, path: Vec::new(), nodes: 0 };
    for &state in first_states.iter().collect::<BTreeSet<_>>() {
        emit!(tree.code, "{} => {{", index(scanner, state));
        tree.write_node(state);
        emit!(tree.code, "}}");
    }
    emit!(code, "_ => yystate,\n}}\n}};\nSelf::TABLES.walk(yystate, yybytes, yyend)\n}}");
}

struct Tree<'a> {
    scanner: &'a Scanner,
    code: &'a mut Code,
    path: Vec<u32>,
    nodes: usize,
}

impl Tree<'_> {
    fn write_node(&mut self, state: u32) {
        let (dfa, at) = (&self.scanner.dfa, index(self.scanner, state));
        let stop = format!("return yyrt::Some((yyend, {}))", verdict(self.scanner, state as usize));
        let mut bytes_to: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        for (byte, &class) in (0..).zip(&dfa.classes) {
            bytes_to.entry(dfa.row(state as usize)[usize::from(class)]).or_default().push(byte);
        }
        self.nodes += 1;
        if bytes_to.keys().eq([&DEAD]) {
            return emit!(self.code, "{stop};");
        } else if self.nodes > MOST_NODES || self.path.contains(&state) {
            return emit!(self.code, "break 'yytables {at};");
        }
        let target = format!("Self::TABLES.after({at}, {BYTE})");
        match bytes_to.remove(&state) {
            None => {}
            Some(bytes) if ranges(&bytes) <= MOST_RANGES_OF_A_RUN => {
                emit!(self.code, "while matches!({BYTE}, {}) {{\nyyend += 1;\n}}", pattern(bytes))
            }
            Some(_) => emit!(self.code, "while {target} == {at} {{\nyyend += 1;\n}}"),
        }

        let mut arms: Vec<(u32, Vec<u32>)> = bytes_to.into_iter().collect();
        arms.sort_by_key(|arm| ranges(&arm.1));
        let last = arms.pop().map_or(DEAD, |arm| arm.0);
        let is_direct = arms.iter().map(|arm| ranges(&arm.1)).sum::<usize>() <= MOST_RANGES;
        emit!(self.code, "match {} {{", if is_direct { BYTE } else { &target });
        self.path.push(state);
        let scanner = self.scanner;
        let case = |(target, bytes)| {
            (if is_direct { pattern(bytes) } else { index(scanner, target).to_string() }, target)
        };
        for (case, target) in arms.into_iter().map(case).chain([("_".to_owned(), last)]) {
            if target == DEAD {
                emit!(self.code, "{case} => {stop},");
            } else {
                emit!(self.code, "{case} => {{\nyyend += 1;");
                self.write_node(target);
                emit!(self.code, "}}");
            }
        }
        self.path.pop();
        emit!(self.code, "}}");
    }
}

fn ranges(bytes: &[u32]) -> usize {
    bytes.chunk_by(|a, b| a + 1 == *b).count()
}
