//! Writes the LR tables. If the states are code, the tables are only used for errors and recovery.

use lalrgen_runtime::internal::Tables;

use crate::emit::parts::Part;
use crate::emit::writer::{Code, emit};

/// Writes the tables with the fields of every optional part of the runtime.
pub fn write(code: &mut Code, name: &str, tables: &Tables<'_>) {
    write_for(code, name, tables, &|_| true);
}

/// Writes the tables with the fields of only those parts that the runtime `has`.
pub fn write_for(code: &mut Code, name: &str, tables: &Tables<'_>, has: &dyn Fn(Part) -> bool) {
    emit!(code, "\nconst {name}: yyrt::Tables<'static> = yyrt::Tables {{");
    for (name, records) in [("states", tables.states), ("rules", tables.rules)] {
        let record = |[a, b, c, d]: &[u16; 4]| format!("[{a}, {b}, {c}, {d}]");
        let (opener, low) =
            (format!("{name}: yyrt::Records {{"), records.low_halves.iter().map(record));
        if has(Part::WideTables) {
            emit!(code, "{opener}");
            code.field("low_halves", low);
            code.field("high_halves", records.high_halves.iter().map(record));
            emit!(code, "}},");
        } else {
            code.enclosed(&format!("{opener} low_halves: &["), low, "] },");
        }
    }
    code.field("entries", tables.entries);
    code.field("reducing_states", tables.reducing_states);
    code.field("symbols", tables.symbols);
    let Tables { rule_count, symbol_bits, token_count, has_templates, may_loop, .. } = tables;
    emit!(
        code,
        "rule_count: {rule_count}, symbol_bits: {symbol_bits}, token_count: {token_count},"
    );
    if has(Part::Templates) {
        emit!(code, "has_templates: {has_templates},");
    }
    if has(Part::Loops) {
        emit!(code, "may_loop: {may_loop},");
    }
    emit!(code, "}};");
}
