//! `yyrt`: the parts of the runtime that this parser uses, or an import of the crate.

use lalrgen_runtime::source;

use super::Context;
use super::text::{Code, emit};
use crate::machine::Machine;
use crate::options::{Options, Runtime};

pub fn write(code: &mut Code, context: &Context<'_>) {
    let (is_tree, has_main) = (context.input.semantics.is_none(), context.input.options.main);
    let is_lr = matches!(context.machine, Machine::Lr { .. });
    let parts = [
        (source::CORE, true),
        (source::LR, is_lr),
        (source::LR_BY_TABLES, super::lr::runs_by_tables(context)),
        (source::REPAIR, context.input.advice.repairs),
        (source::LL, !is_lr),
        (source::BACKTRACK, context.backtracks()),
        (source::YACC_INTERFACE, context.yylex.is_some()),
        (source::LINES, context.uses_lines()),
        (source::SPANS, context.keeps_spans || is_tree),
        (source::TREE, is_tree),
        (source::TRACE, context.traces || has_main),
        (source::SENTENCES, has_main),
        (source::SCANNER, context.input.scanner.is_some()),
    ];
    write_parts(
        code,
        context.input.options,
        parts.into_iter().filter(|part| part.1).map(|part| part.0),
    );
}

pub fn write_parts(
    code: &mut Code,
    options: &Options,
    parts: impl IntoIterator<Item = source::Part>,
) {
    if options.runtime == Runtime::Crate {
        return emit!(code, "\nuse lalrgen_runtime::internal as yyrt;");
    }
    emit!(
        code,
        "\n/// From lalrgen-runtime. It may be used, changed and passed on without any condition."
    );
    emit!(
        code,
        "#[allow(dead_code, missing_docs, unused_extern_crates, unused_imports)]\nmod yyrt {{"
    );
    let texts = [source::PRELUDE].into_iter().chain(parts).flatten();
    let mut is_after_blank = true;
    for line in
        texts.flat_map(|text| text.lines().chain([""])).filter(|line| !line.starts_with("use "))
    {
        let is_repeat = std::mem::replace(&mut is_after_blank, line.is_empty()) && line.is_empty();
        match line.strip_prefix("//!") {
            _ if is_repeat => {}
            _ if line.is_empty() => code.verbatim("\n"),
            Some(heading) => ["    //", heading, "\n"].iter().for_each(|text| code.verbatim(text)),
            None => ["    ", line, "\n"].iter().for_each(|text| code.verbatim(text)),
        }
    }
    emit!(code, "}}");
}
