//! *Scanner states as code.* Where a match ends in code, the compiler knows its rule and goes
//! straight to the action.
//!
//! Each join of the `plan` is a loop that follows a labelled block, with a tree of the other states
//! in it. A jump forward is a `break`, and a jump to the root of the tree a `continue`. On any
//! other jump back, and on a character outside ASCII, the tables take over until the match ends.

use lalrgen_runtime::internal::{IS_SILENT, IS_UNUSUAL, VERDICT_BITS};

use super::plan::{Jump, Plan};
use crate::emit::writer::{Code, emit, joined};
use crate::scanner::Scanner;

/// Beyond these limits, the code would take rustc too much time or stack.
const MOST_STATES: usize = 400;
const MOST_JOINS: usize = 64;
const DEEPEST_TREE: usize = 24;
/// Up to this many ranges of bytes are compared directly. With more, the byte's class is looked up.
const MOST_RANGES: usize = 5;

const BYTE: &str = "*yybytes.get(yyend)?";
const CLASS: &str = "Self::TABLES.classes[usize::from(*yybytes.get(yyend)?)]";

/// The method `walk` of `yyrt::Matcher`, if it is worth having.
pub fn write(code: &mut Code, scanner: &Scanner, classes: &[u8; 256]) {
    if scanner.dfa.accepts.len() > MOST_STATES || scanner.switches.rejects {
        return;
    }
    let plan = &Plan::of(scanner);
    if plan.joins.len() > MOST_JOINS {
        return;
    }
    emit!(
        code,
        "
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn walk(yystate: usize, yybytes: &[u8], mut yyend: usize) -> yyrt::Option<yyrt::Walked> {{
            let yystate = 'tables: {{"
    );
    let labels: String = plan.joins.iter().rev().map(|join| format!("'to_{join}: {{ ")).collect();
    emit!(code, "{labels}match yystate {{");
    let mut writer = Writer { scanner, plan, classes, code, root: None, ahead: &plan.joins };
    let mut firsts = scanner.first_states().to_vec();
    firsts.sort_unstable();
    firsts.dedup();
    for first in firsts {
        emit!(writer.code, "{} => {{", scanner.row_index(first));
        writer.go_to(first, 0);
        emit!(writer.code, "}}");
    }
    emit!(writer.code, "_ => break 'tables yystate,");
    for (at, &join) in plan.joins.iter().enumerate() {
        (writer.root, writer.ahead) = (Some(join), &plan.joins[at + 1..]);
        emit!(writer.code, "}} }} 'in_{join}: loop {{");
        writer.state(join, 0);
    }
    emit!(code, "}}\n}};\nSelf::TABLES.walk(yystate, yybytes, yyend)\n}}");
}

struct Writer<'a> {
    scanner: &'a Scanner,
    plan: &'a Plan,
    classes: &'a [u8; 256],
    code: &'a mut Code,
    /// The join whose loop is being written, and those that come after it.
    root: Option<u32>,
    ahead: &'a [u32],
}

impl Writer<'_> {
    fn go_to(&mut self, state: u32, depth: usize) {
        if self.root == Some(state) {
            emit!(self.code, "continue 'in_{state};");
        } else if self.ahead.contains(&state) {
            emit!(self.code, "break 'to_{state};");
        } else if self.plan.joins.contains(&state) || depth > DEEPEST_TREE {
            emit!(self.code, "break 'tables {};", self.scanner.row_index(state));
        } else {
            self.state(state, depth);
        }
    }

    fn state(&mut self, number: u32, depth: usize) {
        let state = &self.plan.states[&number];
        let verdict = self.scanner.verdict(number as usize);
        let (rule, flags) = (verdict >> VERDICT_BITS, verdict % (1 << VERDICT_BITS));
        let stop = match flags & IS_UNUSUAL {
            0 => format!("return yyrt::Some((yyend, {rule}, {flags}))"),
            _ => "return yyrt::None".to_owned(),
        };
        if !state.run.is_empty() {
            self.run(&state.run, verdict & IS_SILENT != 0);
        }
        if state.jumps.keys().all(|&jump| jump == Jump::Stop) {
            return emit!(self.code, "{stop};");
        }
        let mut arms: Vec<(Jump, &[u8])> =
            state.jumps.iter().map(|(&jump, bytes)| (jump, &bytes[..])).collect();
        arms.sort_by_key(|arm| (ranges(arm.1).len(), arm.1.len()));
        let tested = &arms[..arms.len() - 1];
        let is_few = tested.iter().map(|arm| ranges(arm.1).len()).sum::<usize>() <= MOST_RANGES;
        // A start state is one jump through a table, which looking up the class would only delay.
        let is_first = self.scanner.first_states().contains(&number);
        emit!(self.code, "match {} {{", if is_few || is_first { BYTE } else { CLASS });
        for (at, &(jump, bytes)) in arms.iter().enumerate() {
            let case = match () {
                () if at == tested.len() => "_".to_owned(),
                () if is_few => byte_pattern(bytes),
                () if is_first => spelled_out(bytes),
                () => self.class_pattern(bytes),
            };
            match jump {
                Jump::Stop => emit!(self.code, "{case} => {stop},"),
                Jump::Decode => {
                    emit!(self.code, "{case} => break 'tables {},", self.scanner.row_index(number))
                }
                Jump::Take(target) | Jump::Leave(target) => {
                    let step = if jump == Jump::Take(target) { "\nyyend += 1;" } else { "" };
                    emit!(self.code, "{case} => {{{step}");
                    self.go_to(target, depth + 1);
                    emit!(self.code, "}}");
                }
            }
        }
        emit!(self.code, "}}");
    }

    /// Writes the loop over a run of bytes. Skipped text is usually a single space, so there one
    /// byte is tested before the loop.
    fn run(&mut self, bytes: &[u8], is_skipped: bool) {
        let Some(ends) = ends_of_run(bytes) else {
            let stays = self.class_pattern(bytes);
            return emit!(self.code, "while let {stays} = {CLASS} {{\nyyend += 1;\n}}");
        };
        let pass = format!("yyend = yyrt::end_of_run(yybytes, yyend, |yyword| {ends})?;");
        if is_skipped && bytes.contains(&b' ') && bytes.len() < 0x20 {
            emit!(self.code, "if let {} = {BYTE} {{\n{pass}\n}}", byte_pattern(bytes));
        } else {
            emit!(self.code, "{pass}");
        }
    }

    fn class_pattern(&self, bytes: &[u8]) -> String {
        let mut classes: Vec<u8> =
            bytes.iter().map(|&byte| self.classes[usize::from(byte)]).collect();
        classes.sort_unstable();
        classes.dedup();
        joined(classes, " | ")
    }
}

/// An expression that marks the bytes of `yyword` that are not in the run, if that takes few tests.
pub fn ends_of_run(run: &[u8]) -> Option<String> {
    let (ascii, high) = run.split_at(run.partition_point(u8::is_ascii));
    let takes_high = match high.len() {
        0 => false,
        0x80 => true,
        _ => return None,
    };
    let others: Vec<u8> = (0..0x80).filter(|byte| !ascii.contains(byte)).collect();
    let test = |bytes: &[u8], with_high: bool| {
        let within = |(low, high)| {
            format!("yyrt::bytes_within(yyword, {}, {})", literal(low), literal(high))
        };
        let tests =
            ranges(bytes).into_iter().map(within).chain(with_high.then(|| "yyword".to_owned()));
        Some(joined(tests, " | ")).filter(|tests| !tests.is_empty()).unwrap_or("0".to_owned())
    };
    let (inside, outside) = (ranges(ascii).len(), ranges(&others).len());
    (inside.min(outside) <= MOST_RANGES).then(|| match inside < outside {
        true => format!("!({})", test(ascii, takes_high)),
        false => test(&others, !takes_high),
    })
}

fn ranges(bytes: &[u8]) -> Vec<(u8, u8)> {
    let runs = bytes.chunk_by(|a, b| a.checked_add(1) == Some(*b));
    runs.map(|run| (run[0], run[run.len() - 1])).collect()
}

/// `b'0'..=b'9' | b'_'`
fn byte_pattern(bytes: &[u8]) -> String {
    let range = |(low, high)| match low == high {
        true => literal(low),
        false => format!("{}..={}", literal(low), literal(high)),
    };
    joined(ranges(bytes).into_iter().map(range), " | ")
}

/// A pattern that lists each byte. rustc tests ranges one after another, but compiles single bytes
/// to a jump table.
fn spelled_out(bytes: &[u8]) -> String {
    let (ascii, high) = bytes.split_at(bytes.partition_point(u8::is_ascii));
    let high = (!high.is_empty()).then(|| byte_pattern(high));
    joined(ascii.iter().map(|&byte| literal(byte)).chain(high), " | ")
}

fn literal(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}
