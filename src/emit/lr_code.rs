//! LR states as code: a loop that reads a token, around one that works it off with a `match`
//! on the state and, in each state, a `match` on the token.

use std::collections::BTreeSet;

use super::text::{Code, comment, emit, joined, pattern};
use super::{Context, lr_tables};
use crate::grammar::SymbolId;
use crate::lr::moves::{Move, Planner, Sequence, Then};
use crate::lr::{StateId, Table, Transition};
use crate::options::Engine;

/// Up to this many shifts and reductions, code is worth its time in rustc.
const MOST_ACTIONS: usize = 400;

const MOST_COMPARED_STATES: usize = 40;
const MOST_COMPARED_TOKENS: usize = 8;

pub fn is_chosen(context: &Context<'_>, table: &Table) -> bool {
    let actions: usize = table.rows.iter().map(|row| row.shifts.len() + row.reductions.len()).sum();
    context.input.options.engine == Engine::Code
        || (context.input.options.engine == Engine::Auto && actions <= MOST_ACTIONS)
}

pub fn write(code: &mut Code, context: &Context<'_>, table: &Table) {
    let planner = Planner::new(context.grammar, table, context.watches_recovery);
    let mut states = States { context, table, planner, looked_up: BTreeSet::new() };
    lr_tables::automaton(code, context, |code| {
        emit!(
            code,
            "let mut yyread = yy.must_read();\nloop {{\nif yyread {{\nyy.read()?;\n}}\nyyread = loop {{"
        );
        let switch = Switch::open(code, "", "yy.state", table.rows.len() <= MOST_COMPARED_STATES);
        table.rows.ids().for_each(|state| states.write(code, state, &switch.pattern([state.0])));
        emit!(code, "_ => return yyrt::Err(yyrt::Stop::Syntax),\n}}\n}};\n}}");
    });
    states.write_gotos(code);
}

struct States<'a> {
    context: &'a Context<'a>,
    table: &'a Table,
    planner: Planner<'a>,
    /// The nonterminals whose gotos are looked up while parsing.
    looked_up: BTreeSet<SymbolId>,
}

impl States<'_> {
    fn write(&mut self, code: &mut Code, state: StateId, label: &str) {
        let (grammar, row) = (self.context.grammar, &self.table.rows[state]);
        if row.default.is_some_and(|rule| grammar.is_accept(rule)) {
            return;
        }
        for &item in &row.kernel {
            let rule = &grammar.rules[self.table.items.rule[item]];
            let (before, after) = rule.rhs.split_at(self.table.items.dot(item));
            let words = [grammar.spell(before), ".".to_owned(), grammar.spell(after)];
            emit!(
                code,
                "// {}",
                comment(&format!("{}: {}", grammar.name(rule.lhs), words.join(" ").trim()))
            );
        }
        let choice = self.planner.choice(state);
        if choice.on_tokens.is_empty() {
            return self.arm(code, label, &choice.otherwise);
        }
        let token_count: usize = choice.on_tokens.values().map(Vec::len).sum();
        let switch = Switch::open(
            code,
            &format!("{label} => "),
            "yy.ahead.token",
            (4..=MOST_COMPARED_TOKENS).contains(&token_count),
        );
        for (sequence, tokens) in &choice.on_tokens {
            emit!(code, "// {}", comment(&grammar.spell(tokens)));
            self.arm(code, &switch.pattern(tokens.iter().map(|token| token.0)), sequence);
        }
        self.arm(code, "_", &choice.otherwise);
        emit!(code, "}},");
    }

    fn arm(&mut self, code: &mut Code, pattern: &str, sequence: &Sequence) {
        let then = match sequence.then {
            Then::Read => "break true",
            Then::Keep => "continue",
            Then::Ask => "break yy.must_read()",
            Then::Accept => "return yyrt::Err(yyrt::Stop::Accept)",
            Then::Fail => "return yyrt::Err(yyrt::Stop::Syntax)",
        };
        if sequence.moves.is_empty() {
            return emit!(code, "{pattern} => {then},");
        }
        emit!(code, "{pattern} => {{");
        sequence.moves.iter().for_each(|&step| self.write_move(code, step));
        emit!(code, "{then};\n}}");
    }

    fn write_move(&mut self, code: &mut Code, step: Move) {
        let context = self.context;
        match step {
            Move::Shift(token, target) => {
                emit!(
                    code,
                    "yy.{}({target})?;",
                    if context.is_bare(token) { "shift_bare" } else { "shift" }
                );
            }
            Move::Reduce(id, target) => {
                let rule = &context.grammar.rules[id];
                emit!(code, "yy.reduce({id}, {}, {})?;", rule.rhs.len(), context.reducer(id));
                match target {
                    Some(target) => emit!(code, "yy.state = {target};"),
                    // A load, where a `match` would be one more branch to mispredict.
                    None => {
                        self.looked_up.insert(rule.lhs);
                        emit!(code, "yy.goto(YYGOTO_{});", rule.lhs);
                    }
                }
            }
        }
    }

    fn write_gotos(&self, code: &mut Code) {
        let width = ["u8", "u16", "u32", "u32"][self.table.rows.len().ilog2() as usize / 8];
        for &symbol in &self.looked_up {
            emit!(code, "\n// From each state, on {}", comment(self.context.grammar.name(symbol)));
            emit!(code, "const YYGOTO_{symbol}: &[{width}] = &[");
            code.list(
                self.table
                    .rows
                    .iter()
                    .map(|row| Transition::find(&row.gotos, symbol).unwrap_or(StateId(0))),
            );
            emit!(code, "];");
        }
    }
}

/// A `match` on a number. LLVM makes a dense one an indirect jump, which for a few cases is
/// slower than comparing; times 100, the cases are too sparse for that.
struct Switch {
    is_spread: bool,
}

impl Switch {
    fn open(code: &mut Code, before: &str, number: &str, is_spread: bool) -> Switch {
        emit!(code, "{before}match {number}{} {{", if is_spread { " * 100" } else { "" });
        Switch { is_spread }
    }

    fn pattern(&self, numbers: impl IntoIterator<Item = u32>) -> String {
        if self.is_spread {
            joined(numbers.into_iter().map(|number| format!("{number}_00")), " | ")
        } else {
            pattern(numbers)
        }
    }
}
