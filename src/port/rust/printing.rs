//! The simplest Rust for stdio's calls: `println!` where that prints the same, and no `FILE` for
//! the standard streams.

use super::Writer;
use super::code::Code;
use crate::port::c::{Expr, ExprKind, Refusal, Storage};

impl Writer<'_> {
    pub(super) fn printing(
        &mut self,
        name: &str,
        arguments: &[Expr],
        is_used: bool,
    ) -> Option<Code> {
        if let Some(refusal) = unsupported_conversion(name, arguments) {
            return Some(self.refuse(refusal));
        }
        let stream = |expr: &Expr| {
            let variable = &self.program.variables[expr.variable()?];
            (variable.storage == Storage::Library).then_some(variable.name.as_str())
        };
        let (prefix, pattern, values) = match (name, arguments) {
            ("getc" | "fgetc", [from]) if stream(from) == Some("stdin") => {
                return Some(Code::atom("clib::getchar()"));
            }
            ("ungetc", [byte, to]) if stream(to) == Some("stdin") => {
                return Some(Code::atom(format!("clib::ungetchar({})", self.value(byte))));
            }
            ("freopen", [_, _, old]) if !matches!(stream(old), Some("stdin" | "stdout")) => {
                let what = "`freopen` of anything but `stdin` and `stdout`";
                return Some(self.refuse(Refusal::unsupported(old.span, what, "use `fopen`")));
            }
            ("printf" | "vprintf", [pattern, values @ ..]) => ("", pattern, values),
            ("fprintf" | "vfprintf", [to, pattern, values @ ..]) => match stream(to) {
                Some("stdout") => ("", pattern, values),
                Some("stderr") => ("e", pattern, values),
                _ if name == "fprintf" => return None,
                _ => {
                    let (to, pattern) = (self.value(to), self.text(pattern));
                    return Some(Code::atom(format!(
                        "clib::fprintf({to}, {pattern}, {})",
                        self.list(values, true)
                    )));
                }
            },
            ("vsprintf" | "vsnprintf" | "vasprintf", [to, size @ .., pattern, list]) => {
                let mut passed: Vec<String> =
                    [to].into_iter().chain(size).map(|one| self.value(one).text).collect();
                passed.extend([self.text(pattern).text, self.value(list).text]);
                return Some(Code::atom(format!("clib::{}({})", &name[1..], passed.join(", "))));
            }
            ("puts", [line]) if !is_used && self.plan.is_text(line) => {
                return self.print_macro("", "%s\n", std::slice::from_ref(line));
            }
            _ => return None,
        };
        let literal =
            literal(pattern).and_then(|bytes| str::from_utf8(bytes).ok()).filter(|_| !is_used);
        literal.and_then(|literal| self.print_macro(prefix, literal, values)).or_else(|| {
            let path = if name == "printf" { "" } else { "clib::" };
            Some(Code::atom(format!(
                "{path}{prefix}printf({}, {})",
                self.text(pattern),
                self.list(values, true)
            )))
        })
    }
}

pub fn literal(string: &Expr) -> Option<&[u8]> {
    if let ExprKind::String(bytes) = &string.pointed().kind { Some(bytes) } else { None }
}

fn unsupported_conversion(name: &str, arguments: &[Expr]) -> Option<Refusal> {
    let position = match name.trim_start_matches('v') {
        "printf" | "scanf" | "warn" | "warnx" => 0,
        "fprintf" | "dprintf" | "sprintf" | "asprintf" | "fscanf" | "sscanf" | "err" | "errx" => 1,
        "snprintf" => 2,
        _ => return None,
    };
    let pattern = arguments.get(position)?;
    let mut rest = literal(pattern)?.iter();
    while rest.any(|&byte| byte == b'%') {
        let flags = rest.as_slice();
        let letter = *rest.find(|byte| !b"-+ #'*.0123456789hlqjzZt".contains(byte))?;
        let is_wide =
            b"cs[".contains(&letter) && flags[..flags.len() - rest.len() - 1].ends_with(b"l");
        let refused: &[u8] = if name.ends_with("scanf") { b"LmpCS$" } else { b"LaAnmCSBI$" };
        if is_wide || refused.contains(&letter) {
            let size = if is_wide { "l" } else { "" };
            let what = format!("`{size}{}` in a conversion of `{name}`", char::from(letter));
            return Some(Refusal::unsupported(
                pattern.span,
                &what,
                "use the conversions of C89, and `double`",
            ));
        }
    }
    None
}
