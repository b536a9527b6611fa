//! Writes an LR parser. It always has tables. If it is small, its states are also written as code.

mod blocks;
mod code;
mod handover;
mod tables;

use lalrgen_runtime::internal::Tables;

use super::Context;
use super::writer::{Code, emit};
use crate::lr::Table;
use crate::machine::Machine;
use crate::options::Engine;

pub use tables::write as write_tables;

/// Up to this many shifts and reductions, the speed of code is worth its compile time.
const MOST_ACTIONS: usize = 400;

pub fn runs_by_tables(context: &Context<'_>) -> bool {
    let Machine::Lr { table, .. } = context.machine else { return false };
    let actions: usize = table.rows.iter().map(|row| row.shifts.len() + row.reductions.len()).sum();
    let engine = context.input.options.engine;
    engine == Engine::Table || (engine == Engine::Auto && actions > MOST_ACTIONS)
}

pub fn write(code: &mut Code, context: &Context<'_>, table: &Table, tables: &Tables<'_>) {
    if runs_by_tables(context) {
        automaton(code, context, |code| emit!(code, "yy.by_tables()"));
    } else {
        code::write(code, context, table);
    }
    tables::write_for(code, "YYTABLES", tables, &|part| context.has(part));
}

/// Implements `yyrt::Automaton` around the body of its loop.
fn automaton(code: &mut Code, context: &Context<'_>, body: impl FnOnce(&mut Code)) {
    let (head, actions) = context.impl_for_actions("Automaton", "YYAutomaton");
    emit!(code, "\nstruct YYAutomaton;");
    let code = code.private_impls();
    emit!(
        code,
        "
        {head} {{
            #[inline] fn tables(&self) -> &yyrt::Tables<'_> {{ &YYTABLES }}

            #[inline(always)]
            fn run<YYLexer: yyrt::Lexer<{actions}>>(yy: &mut yyrt::Run<'_, Self, {actions}, YYLexer>) -> yyrt::Result<yyrt::Infallible, yyrt::Stop> {{"
    );
    body(code);
    emit!(code, "}}\n}}");
}
