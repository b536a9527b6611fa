//! Writes a scanner's automaton as the type `YYLexicon`, which implements `yyrt::Matcher`.

use lalrgen_runtime::internal::Trailing;

use crate::emit::writer::{ALLOW, Code, emit};
use crate::scanner::{Scanner, Tables};

pub fn write(code: &mut Code, scanner: &Scanner) {
    let owned = Tables::of(scanner);
    let tables = owned.borrowed();
    let largest = tables.rows.iter().map(|&cell| cell as usize).fold(tables.rows.len(), usize::max);
    let trail =
        |(rule, trailing): &(usize, Trailing)| format!("({rule}, yyrt::Trailing::{trailing:?})");

    emit!(code, "\n/// The scanner's automaton.\n#[doc(hidden)]\n{ALLOW}\npub struct YYLexicon;");
    emit!(code, "\n{ALLOW}\nimpl yyrt::Matcher for YYLexicon {{");
    emit!(code, "type Cell = {};", if largest <= u16::MAX.into() { "u16" } else { "u32" });
    emit!(code, "const TABLES: yyrt::ScanTables<'static, Self::Cell> = yyrt::ScanTables {{");
    code.field("classes", tables.classes);
    code.field("range_starts", tables.range_starts);
    code.field("range_classes", tables.range_classes);
    code.field("rows", tables.rows);
    code.field("starts", tables.starts.iter().map(|pair| format!("{pair:?}")));
    code.field("end_rules", tables.end_rules);
    code.field("trails", tables.trails.iter().map(trail));
    code.field("matches", tables.matches.iter().map(|pair| format!("{pair:?}")));
    emit!(
        code,
        "row_length: {},
        has_anchors: {},
        counts_lines: {},
        }};",
        tables.row_length,
        tables.has_anchors,
        tables.counts_lines,
    );
    super::walk::write(code, scanner, tables.classes);
    emit!(code, "}}");
}
