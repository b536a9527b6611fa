//! *Scanner states as code.* Where a match ends in code, the compiler knows its rule and goes
//! straight to the action. The code is a tree, so the tables take over where a walk comes back to
//! an earlier state, and where the tree would be too large.

use std::collections::BTreeSet;

use super::tables::{index, verdict};
use crate::emit::text::{Code, emit};
use crate::scanner::Scanner;

/// Among many words, such as keywords, code is no quicker than the tables.
const MOST_STATES: usize = 40;
const MOST_NODES: usize = 80;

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
        let (scanner, at) = (self.scanner, index(self.scanner, state));
        let stop = format!("return yyrt::Some((yyend, {}))", verdict(scanner, state as usize));
        let row = scanner.dfa.row(state as usize).iter().copied();
        let targets: BTreeSet<u32> = row.filter(|&target| target != 0).collect();
        self.nodes += 1;
        if targets.is_empty() {
            return emit!(self.code, "{stop};");
        } else if self.nodes > MOST_NODES || self.path.contains(&state) {
            return emit!(self.code, "break 'yytables {at};");
        }
        let next = format!("Self::TABLES.after({at}, *yybytes.get(yyend)?)");
        if targets.contains(&state) {
            emit!(self.code, "while {next} == {at} {{\nyyend += 1;\n}}");
        }
        self.path.push(state);
        emit!(self.code, "match {next} {{");
        for target in targets.into_iter().filter(|&target| target != state) {
            emit!(self.code, "{} => {{\nyyend += 1;", index(scanner, target));
            self.write_node(target);
            emit!(self.code, "}}");
        }
        emit!(self.code, "_ => {stop},\n}}");
        self.path.pop();
    }
}
