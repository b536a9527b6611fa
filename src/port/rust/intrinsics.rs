//! Calls of the library that become something else than a call of `clib`, or need a warning.

use super::code::{self, Code};
use super::printing::literal;
use super::{Around, Writer};
use crate::port::c::{Expr, ExprKind, Refusal};
use crate::port::support::{self, Kind, Verdict};
use crate::source::Span;

impl Writer<'_> {
    /// None for a plain call.
    pub(super) fn special(
        &mut self,
        name: &str,
        arguments: &[Expr],
        at: Span,
        is_used: bool,
    ) -> Option<Code> {
        if let Some(code) = self.generated_call(name, arguments, at) {
            return Some(code);
        }
        if let Some(row) =
            support::find(Kind::Library, name).filter(|row| row.verdict == Verdict::Warning)
        {
            self.warnings
                .push(Refusal::new(at, format!("`{name}` will differ from C's")).help(row.help()));
        }
        let text = match (name, arguments) {
            ("va_start", [list, ..]) => self.place(list).write(&Code::atom("yyrest.clone()"))?,
            ("va_copy", [list, from]) => self.place(list).write(&self.value(from))?,
            ("va_end", _) => "()".to_owned(),
            ("assert", [holds]) => format!("assert({})", self.condition(holds)),
            ("setjmp", _) if self.around.iter().any(Around::is_closure) => {
                if is_used { "yyjumped" } else { "()" }.to_owned()
            }
            ("setjmp", _) => {
                let instead = "call it in a statement of its own, or in an `if`";
                return Some(self.refuse(Refusal::unsupported(
                    at,
                    "`setjmp` in this place",
                    instead,
                )));
            }
            ("signal", [number, _]) if !self.plan.is_heard(self.program, number) => {
                let warning = Refusal::new(
                    at,
                    "safe Rust cannot catch this signal, so its handler never runs",
                );
                self.warnings
                    .push(warning.help("the crate signal-hook can, once the grammar is ported"));
                return None;
            }
            ("malloc", [size]) if self.is_bare_length(size) => {
                let warning =
                    Refusal::new(size.span, "this leaves no room for a string's closing zero");
                self.warnings.push(warning.help("add 1; a write past the end stops the program"));
                return None;
            }
            ("setlocale", [_, name]) if !is_locale_of_c(name) && !self.program.is_zero(name) => {
                let warning = Refusal::new(at, "the locale will stay \"C\"");
                self.warnings
                    .push(warning.help("numbers keep their point, and messages their language"));
                return None;
            }
            ("fmemopen", [.., mode]) if !matches!(literal(mode), Some(b"r" | b"rb")) => {
                let what = "`fmemopen` in any mode but \"r\"";
                return Some(self.refuse(Refusal::unsupported(mode.span, what, "use `snprintf`")));
            }
            ("access", [_, mode]) if !matches!(self.program.integer(mode), Some(0 | 4)) => {
                let what = "`access` for anything but `F_OK` and `R_OK`";
                return Some(self.refuse(Refusal::unsupported(mode.span, what, "try `fopen`")));
            }
            _ => {
                let method = is_used.then(|| self.math_method(name, arguments)).flatten();
                return method.or_else(|| self.printing(name, arguments, is_used));
            }
        };
        Some(if text.starts_with('{') {
            Code::new(text, code::Level::Block)
        } else {
            Code::atom(text)
        })
    }

    /// Whether it is a `strlen` with nothing added, which C's own `malloc` mostly forgives.
    fn is_bare_length(&self, size: &Expr) -> bool {
        let is_length = |one: &Expr| matches!(self.program.library_call(one), Some(("strlen", _)));
        let is_sum = |one: &Expr| matches!(one.kind, ExprKind::Binary("+" | "-", ..));
        size.descendants().any(is_length) && !size.descendants().any(is_sum)
    }
}

fn is_locale_of_c(name: &Expr) -> bool {
    matches!(literal(name), Some(b"C" | b"POSIX"))
}
