//! How much of Flex's interface a program uses. The scanner gets only the hooks that this needs.

use super::hooks::Named;
use crate::options::Recover;
use crate::port::c::{Expr, ExprKind, Statement};
use crate::port::read::{Reading, hook};
use crate::port::setup::Setup;

#[derive(Default)]
pub struct LexUse {
    /// Whether the program looks at the match, which must then be copied to C's memory.
    pub sees_text: bool,
    /// Whether `yyerror` must see an earlier match than the last, as it does after a repair.
    pub shows_restored_match: bool,
    pub sees_rule: bool,
    /// Whether the scanner counts lines, and the program looks at them.
    pub sees_lines: bool,
    pub sees_column: bool,
    /// Whether it has handles for buffers, or anything else that depends on the current one.
    pub has_buffers: bool,
    /// Whether the scanner must read through `yyin`, and if so, whether in blocks.
    pub reads_yyin: Option<bool>,
    pub writes_yyout: bool,
    pub calls_yymore: bool,
    pub sees_debug: bool,
    pub is_destroyed: bool,
    pub is_reentrant: bool,
    /// `%option stdinit`
    pub has_streams_at_once: bool,
}

const BUFFER_FUNCTIONS: &str = "yycurrent yy_create_buffer yy_switch_to_buffer yy_delete_buffer \
    yy_flush_buffer yy_init_buffer yy_load_buffer_state yypush_buffer_state yypop_buffer_state \
    yy_scan_string yy_scan_bytes yy_scan_buffer yyrestart yylex_destroy";

/// With these a program can tell how much of its input the scanner has taken.
const READERS: &str = "feof fgetc fgets fread fscanf getc getchar getline gets scanf ungetc \
    freopen fseek ftell rewind";

impl LexUse {
    pub fn new(setup: &Setup<'_>, reading: &Reading, named: &Named<'_>) -> LexUse {
        if setup.scanner.is_none() {
            return LexUse::default();
        }
        let has = |option: &str| setup.option(option).is_some();
        let (is_reentrant, traces) = (setup.is_reentrant(), has("debug"));
        let has_buffers = is_reentrant || named.any(BUFFER_FUNCTIONS);
        let in_blocks = named.any(READERS)
            || named.any(BUFFER_FUNCTIONS)
            || changes_yyin_midway(reading)
            || has("never-interactive")
            || traces;
        let has_own_input = reading.hook(hook::INPUT).is_some();
        let reads_yyin =
            in_blocks || has_buffers || has_own_input || named.any("yyin yyset_in yyget_in");
        let sees_lines = has("yylineno") && named.any("yylineno yyget_lineno");
        let rejects =
            || reading.exprs_except(&[]).any(|one| matches!(one.kind, ExprKind::Keyword("REJECT")));
        let sees_text = (sees_lines && rejects())
            || traces
            || has("array")
            || named.any("yytext yyleng yyget_text yyget_leng");
        LexUse {
            sees_text,
            shows_restored_match: sees_text && setup.options.recover == Recover::Repair,
            sees_rule: named.any("yy_act"),
            sees_lines,
            sees_column: has("yylineno") && named.any("yycolumn yyget_column"),
            has_buffers,
            reads_yyin: reads_yyin.then_some(in_blocks && !has("always-interactive")),
            writes_yyout: named.any("yyout yyset_out yyget_out"),
            calls_yymore: named.any("yymore"),
            sees_debug: traces || named.any("yy_flex_debug yyget_debug"),
            is_destroyed: named.any("yylex_destroy"),
            is_reentrant,
            has_streams_at_once: has("stdinit"),
        }
    }
}

/// Whether `yyin` may get another file while the scanner still holds some of the last.
fn changes_yyin_midway(reading: &Reading) -> bool {
    let program = &reading.program;
    let yyin = program.linked_variables.get("yyin").copied();
    let changes = |expr: &Expr| match &expr.kind {
        ExprKind::Assign { target, .. } => target.variable() == yyin,
        _ => matches!(program.library_call(expr), Some(("yyset_in", _))),
    };
    let functions =
        program.functions.iter().filter(|one| !["main", "yywrap"].contains(&&*one.name));
    let bodies = functions.filter_map(|function| function.body.as_ref());
    let bodies = bodies.chain(reading.fragments.iter().map(|fragment| &fragment.body));
    bodies.flat_map(Statement::all_exprs).any(changes)
}
