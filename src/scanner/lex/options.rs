//! Reads a Lex file's `%option` lines.

use crate::diagnostics::Diagnostics;
use crate::scanner::Unit;
use crate::syntax::host::{self, Dialect};
use crate::syntax::lex;

pub struct ScannerOptions {
    pub unit: Unit,
    pub ignores_case: bool,
    /// POSIX has `ab{2}` mean `(ab){2}`.
    pub counts_sequences: bool,
    pub counts_lines: bool,
    /// Whether the scanner sets `yylloc` to lines and columns itself, if an option says so.
    pub locates: Option<bool>,
    pub wraps: bool,
    /// Whether a byte that no rule matches is copied to the output.
    pub echoes: bool,
    pub allows_main: bool,
    /// Whether an action says `REJECT`.
    pub rejects: bool,
}

const SUPPORTED: &str = "case-insensitive case-sensitive caseful caseless default locations main \
    posix posix-compat unicode yylineno yywrap";

/// Flex's options that only shape its C code, or ask for what lalrgen always does.
const HARMLESS: &str = "7bit 8bit align always-interactive ansi-definitions ansi-prototypes array \
    backup batch bison-bridge bison-locations ecs extra-type fast full header header-file input \
    interactive line meta-ecs never-interactive outfile perf-report pointer prefix read reentrant \
    reject stack stdinit stdout unistd unput verbose warn yy_pop_state yy_push_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string yy_top_state yyalloc yyfree yyget_column yyget_debug yyget_extra \
    yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text yyinput yymore \
    yyrealloc yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval \
    yyset_out yyunput";

/// These would change what the scanner does.
const UNSUPPORTED: &str = "c++ debug lex-compat tables-file tables-verify yyclass";

impl ScannerOptions {
    pub const DEFAULT: ScannerOptions = ScannerOptions {
        unit: Unit::Byte,
        ignores_case: false,
        counts_sequences: false,
        counts_lines: false,
        locates: None,
        wraps: true,
        echoes: true,
        allows_main: true,
        rejects: false,
    };

    pub fn read(file: &lex::File, diagnostics: &mut Diagnostics) -> ScannerOptions {
        let rejects = file.rules.iter().filter_map(|rule| rule.action.as_ref()).any(|action| {
            host::tokens(&action.text, Dialect::Rust).any(|token| token.text == "REJECT")
        });
        let mut switches = ScannerOptions { rejects, ..ScannerOptions::DEFAULT };
        for lex::Setting { name, value } in &file.options {
            let word = name.text.strip_prefix("no").unwrap_or(&name.text);
            let is_on = word == name.text;
            let is_in = |list: &str| list.split(' ').any(|known| known == word);
            match word {
                _ if value.is_some() && is_in(SUPPORTED) => {
                    diagnostics.error(name.span, format!("`{}` takes no value", name.text));
                }
                "case-insensitive" | "caseless" => switches.ignores_case = is_on,
                "case-sensitive" | "caseful" => switches.ignores_case = !is_on,
                "posix" | "posix-compat" => switches.counts_sequences = is_on,
                "yylineno" => switches.counts_lines = is_on,
                "locations" => switches.locates = Some(is_on),
                "unicode" => switches.unit = if is_on { Unit::Character } else { Unit::Byte },
                "yywrap" => switches.wraps = is_on,
                "default" => switches.echoes = is_on,
                "main" => switches.allows_main = is_on,
                _ if is_in(HARMLESS) || (is_in(UNSUPPORTED) && !is_on) => {}
                _ if is_in(UNSUPPORTED) => {
                    diagnostics.error(name.span, format!("the option `{word}` is not supported"));
                }
                _ => {
                    let known = SUPPORTED.split(' ').chain(HARMLESS.split(' '));
                    let known: Vec<String> =
                        known.flat_map(|word| [word.to_owned(), format!("no{word}")]).collect();
                    diagnostics
                        .error(name.span, format!("unknown option `{}`", name.text))
                        .suggest(&name.text, known.iter().map(String::as_str));
                }
            }
        }
        switches
    }
}
