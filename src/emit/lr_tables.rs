//! The LR tables. Where the states are code, only errors and recovery read them.

use lalrgen_runtime::internal::Tables;

use super::Context;
use super::text::{ALLOW, Code, emit};

pub fn write(code: &mut Code, context: &Context<'_>, tables: &Tables<'_>, runs_by_tables: bool) {
    if runs_by_tables {
        automaton(code, context, |code| emit!(code, "yy.by_tables()"));
    }
    emit!(code, "\nconst YYTABLES: yyrt::Tables<'static> = yyrt::Tables {{\nstates: &[");
    code.list(tables.states.iter().map(|state| format!("{state:?}")));
    for (name, numbers) in [
        ("entries", tables.entries),
        ("default_gotos", tables.default_gotos),
        ("symbols", tables.symbols),
    ] {
        emit!(code, "],\n{name}: &[");
        code.list(numbers);
    }
    let Tables { symbol_bits, token_count, has_templates, may_loop, .. } = tables;
    emit!(
        code,
        "],\nrules: YYRULES,\nsymbol_bits: {symbol_bits},\ntoken_count: {token_count},\nhas_templates: {has_templates},\nmay_loop: {may_loop},\n}};"
    );
}

/// Implements `yyrt::Automaton` around the body of its loop.
pub fn automaton(code: &mut Code, context: &Context<'_>, body: impl FnOnce(&mut Code)) {
    let (head, actions) = context.impl_for_actions("Automaton", "YYAutomaton");
    emit!(
        code,
        "
        struct YYAutomaton;

        {ALLOW}
        {head} {{
            #[inline]
            fn tables(&self) -> &yyrt::Tables<'_> {{
                &YYTABLES
            }}

            #[inline(always)]
            fn run<YYLexer: yyrt::Lexer<{actions}>>(yy: &mut yyrt::Run<'_, Self, {actions}, YYLexer>) -> yyrt::Result<yyrt::Infallible, yyrt::Stop> {{"
    );
    body(code);
    emit!(code, "}}\n}}");
}
