//! The LR tables. Where the states are code, only errors and recovery read them.

use lalrgen_runtime::internal::Tables;

use crate::emit::text::{Code, emit};

pub fn write(code: &mut Code, name: &str, tables: &Tables<'_>) {
    emit!(code, "\nconst {name}: yyrt::Tables<'static> = yyrt::Tables {{");
    for (name, records) in [("states", tables.states), ("rules", tables.rules)] {
        let record = |[a, b, c, d]: &[u16; 4]| format!("[{a}, {b}, {c}, {d}]");
        emit!(code, "{name}: yyrt::Records {{");
        code.field("low_halves", records.low_halves.iter().map(record));
        code.field("high_halves", records.high_halves.iter().map(record));
        emit!(code, "}},");
    }
    code.field("entries", tables.entries);
    code.field("reducing_states", tables.reducing_states);
    code.field("symbols", tables.symbols);
    let Tables { rule_count, symbol_bits, token_count, has_templates, may_loop, .. } = tables;
    emit!(
        code,
        "rule_count: {rule_count},
        symbol_bits: {symbol_bits},
        token_count: {token_count},
        has_templates: {has_templates},
        may_loop: {may_loop},
        }};"
    );
}
