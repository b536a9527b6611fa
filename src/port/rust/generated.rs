//! Lex's functions and variables, where they become something else than an item of `clib`.

use super::Writer;
use super::code::{Code, Level};
use super::places::Place;
use crate::port::c::{Expr, INT};

impl Writer<'_> {
    pub(super) fn generated_call(&mut self, name: &str, arguments: &[Expr]) -> Option<Code> {
        let scanner = |call: &str| format!("yyscanner::{call}");
        let text = match (name, arguments) {
            ("yylex" | "yyscan", _) => {
                let scan = format!("yyscan({})", self.plan.scan_arguments);
                if self.plan.glue.keeps_yytext {
                    format!("{{ let yytoken = {scan}; clib::yytext(); yytoken }}")
                } else {
                    scan
                }
            }
            ("yywrap", _) => "1".to_owned(),
            ("yyget_leng", _) => format!("({} as i32)", scanner("length()")),
            ("yyget_lineno", _) => scanner("line()"),
            ("yyset_lineno", [line, ..]) => {
                scanner(&format!("set_line({})", self.converted(line, &INT)))
            }
            ("yyecho", _) => scanner("echo()"),
            ("yymore", _) => scanner("more()"),
            ("yyflush", _) => scanner("restart()"),
            ("input", _) => scanner("input().map_or(0, i32::from)"),
            ("yy_pop_state", _) => scanner("pop_condition()"),
            ("yy_top_state", _) => scanner("top_condition()"),
            ("yy_push_state", [state, ..]) => {
                scanner(&format!("push_condition({})", self.value(state)))
            }
            ("unput", [byte]) => scanner(&format!("unput({})", self.value(byte).cast("u8"))),
            ("yyless", [count]) => scanner(&format!("less({})", self.value(count).cast("usize"))),
            _ => return None,
        };
        Some(if text.starts_with('{') { Code::new(text, Level::Block) } else { Code::atom(text) })
    }
}

pub fn generated_variable(name: &str) -> Option<Place> {
    let scanner = |read: &str, setter| Place::Scanner(Code::atom(read), setter);
    Some(match name {
        "yytext" => scanner("clib::yytext()", None),
        "yyleng" => Place::Scanner(Code::atom("yyscanner::length()").cast("i32"), None),
        "yylineno" => scanner("yyscanner::line()", Some("yyscanner::set_line")),
        "YY_START" => scanner("yyscanner::condition()", Some("yyscanner::begin")),
        "yyscanner" => scanner("Ptr::<()>::from_address(1)", None),
        _ => return None,
    })
}
