//! Writes the start conditions, the module `yyscanner`, and the calls of the hooks that a Lex file
//! defines.

use crate::analysis::Outline;
use crate::emit::names;
use crate::emit::writer::{ALLOW, Code, emit};
use crate::scanner::Scanner;
use crate::syntax::lex;

/// Each function's doc, signature and body.
const FUNCTIONS: &[[&str; 3]] = &[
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
        "YY::push_buffer(Buffer::from_reader(reader))",
    ],
    [
        "Goes back to the input that was put aside, if one was.",
        "pop_input() -> bool",
        "YY::pop_buffer().is_some()",
    ],
    [
        "Goes on in `buffer`. Gives the buffer that was current, which can be gone back to.",
        "switch_to_buffer(buffer: Buffer) -> Buffer",
        "YY::with(|yy| yy.switch_to(buffer))",
    ],
    [
        "Puts the current buffer aside for another.",
        "push_buffer(buffer: Buffer)",
        "YY::push_buffer(buffer)",
    ],
    [
        "Goes back to the buffer that was put aside, if one was, and gives the one that was current.",
        "pop_buffer() -> yyrt::Option<Buffer>",
        "YY::pop_buffer()",
    ],
    ["Drops what the current buffer holds.", "flush_buffer()", "YY::flush_buffer()"],
    [
        "Whether a pattern that begins with `^` may match next.",
        "is_at_line_start() -> bool",
        "YY::with(|yy| yy.is_at_line_start())",
    ],
    [
        "`yy_set_bol`",
        "set_at_line_start(is_there: bool)",
        "YY::with(|yy| yy.set_at_line_start(is_there))",
    ],
    [
        "Gives each buffer a `yylineno` of its own, as Flex's reentrant scanners do.",
        "keep_lines_by_buffer(is_on: bool)",
        "YY::with(|yy| yy.keeps_lines_by_buffer = is_on)",
    ],
    [
        "Writes over the last match from its byte `at` on, as far as the match reaches.",
        "write_text(at: usize, bytes: &[u8])",
        "YY::with(|yy| yy.write_text(at, bytes))",
    ],
];

/// The user's function, and the method that calls it.
const HOOKS: [(&str, &str); 5] = [
    ("yywrap", "fn wrap() -> i32 {\nyywrap()\n}"),
    ("yyread", "fn read(yyspace: &mut [u8]) -> usize {\nyyread(yyspace)\n}"),
    ("yywrite", "fn write(yybytes: &[u8]) {\nyywrite(yybytes)\n}"),
    ("yymatched", "#[inline]\nfn matched(yyrule: usize) {\nyymatched(yyrule)\n}"),
    ("yyfatal", "fn fatal(yymessage: &str) {\nyyfatal(yymessage)\n}"),
];

pub fn lexicon(code: &mut Code, scanner: &Scanner, outline: &Outline, counts_columns: bool) {
    emit!(
        code,
        "
        {ALLOW}
        impl yyrt::Lexicon for YYLexicon {{
            const HEARS_EVERY_MATCH: bool = {};
            const COUNTS_COLUMNS: bool = {counts_columns};

            #[inline(always)]
            fn with<T>(yyvisit: impl yyrt::FnOnce(&mut yyrt::ScanState) -> T) -> T {{
                std::thread_local! {{
                    static YYSTATE: std::cell::RefCell<yyrt::ScanState> = const {{ std::cell::RefCell::new(yyrt::ScanState::initial()) }};
                }}
                // `with` would not be inlined.
                YYSTATE.try_with(#[inline(always)] |yystate| yyvisit(&mut yystate.borrow_mut())).expect(\"the thread has not ended\")
            }}",
        outline.has("yymatched")
    );
    for (name, method) in HOOKS {
        if outline.has(name) && (name != "yywrap" || scanner.switches.wraps) {
            emit!(code, "\n{method}");
        }
    }
    emit!(code, "}}");
}

pub fn write(code: &mut Code, file: &lex::File) {
    for (number, name) in names::conditions(file).into_iter().enumerate() {
        emit!(code, "\n/// A start condition.\n{ALLOW}\npub const {name}: i32 = {number};");
    }
    emit!(code, "\n/// This thread's current scanner.\n{ALLOW}\npub mod yyscanner {{");
    emit!(code, "use super::yyrt::{{self, Lexicon}};\nuse super::YYLexicon as YY;");
    emit!(
        code,
        "
        /// A scanner with its own input, start conditions and line number.
        pub type Scanner = yyrt::LexScanner<YY>;

        /// An input, and how far it has been scanned.
        pub type Buffer = yyrt::Buffer;"
    );
    for [doc, signature, body] in FUNCTIONS {
        emit!(code, "\n/// {doc}\n#[inline]\npub fn {signature} {{\n{body}\n}}");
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
