//! The start conditions, and the module `yyscanner`.

use crate::emit::names;
use crate::emit::text::{ALLOW, Code, emit};
use crate::syntax::lex;

/// Each function's doc, signature and body.
const FUNCTIONS: [[&str; 3]; 22] = [
    [
        "The last match, byte for byte.",
        "text() -> yyrt::Vec<u8>",
        "YY::with(|yy| yy.text().to_vec())",
    ],
    ["`yyleng`, in bytes.", "length() -> usize", "YY::with(|yy| yy.text().len())"],
    [
        "Where the last match is in its input, in bytes.",
        "span() -> yyrt::Range<usize>",
        "YY::with(|yy| yy.span())",
    ],
    ["`yylineno`", "line() -> i32", "YY::with(|yy| yy.line)"],
    ["Sets `yylineno`.", "set_line(line: i32)", "YY::with(|yy| yy.line = line)"],
    ["`BEGIN`", "begin(condition: i32)", "YY::begin(condition)"],
    ["`YY_START`", "condition() -> i32", "YY::with(|yy| yy.condition as i32)"],
    ["`yy_push_state`", "push_condition(condition: i32)", "YY::push_condition(condition)"],
    ["`yy_pop_state`", "pop_condition()", "YY::pop_condition()"],
    ["`yy_top_state`", "top_condition() -> i32", "YY::top_condition()"],
    ["`yyless`", "less(length: usize)", "YY::less(length)"],
    ["`yymore`", "more()", "YY::with(|yy| yy.more())"],
    ["Has `byte` be read next.", "unput(byte: u8)", "YY::unput(byte)"],
    ["Reads a byte.", "input() -> yyrt::Option<u8>", "YY::input()"],
    ["`ECHO`", "echo()", "YY::echo()"],
    [
        "Sets `yyin`. What is buffered is scanned first.",
        "set_input(reader: impl std::io::Read + 'static)",
        "YY::set_input(yyrt::Box::new(reader))",
    ],
    [
        "Sets `yyout`, which is flushed at the end of an input.",
        "set_output(writer: impl std::io::Write + 'static)",
        "YY::set_output(yyrt::Box::new(writer))",
    ],
    ["Drops what is buffered.", "restart()", "YY::restart(yyrt::None)"],
    [
        "Scans `text`, and then ends the input.",
        "scan_bytes(text: &[u8])",
        "YY::restart(yyrt::Some(text))",
    ],
    ["Goes back from `scan_bytes` to the input.", "end_buffer()", "YY::restart(yyrt::None)"],
    [
        "Puts the input aside for another.",
        "push_input(reader: impl std::io::Read + 'static)",
        "YY::push_input(yyrt::Box::new(reader))",
    ],
    [
        "Goes back to the input that was put aside, if one was.",
        "pop_input() -> bool",
        "YY::pop_input()",
    ],
];

pub fn write(code: &mut Code, file: &lex::File) {
    for (number, name) in names::conditions(file).into_iter().enumerate() {
        emit!(code, "\n/// A start condition.\n{ALLOW}\npub const {name}: i32 = {number};");
    }
    emit!(code, "\n/// This thread's scanner.\n{ALLOW}\npub mod yyscanner {{");
    emit!(code, "use super::yyrt::{{self, Lexicon}};\nuse super::YYLexicon as YY;");
    for [doc, signature, body] in FUNCTIONS {
        emit!(code, "\n/// {doc}\npub fn {signature} {{\n{body}\n}}");
    }
    emit!(
        code,
        "
        /// For ported C: the buffer, the last match in it, and how much came before the buffer.
        #[doc(hidden)]
        pub fn inspect<R>(look: impl FnOnce(&[u8], yyrt::Range<usize>, usize) -> R) -> R {{
            YY::with(|yy| yy.inspect(look))
        }}
        }}"
    );
}
