//! What rustc's lints say of names and of constant operands. `tidy` sees to the rest.

use super::Writer;
use crate::port::c::Expr;

impl Writer<'_> {
    /// What stands before an item whose name is the author's, and is not as Rust would spell it.
    pub(super) fn allowance(&self, lints: &[(&str, bool)]) -> String {
        let drawn: Vec<&str> = lints.iter().filter(|lint| lint.1).map(|lint| lint.0).collect();
        match self.is_kept && !drawn.is_empty() {
            true => format!("#[allow({})] ", drawn.join(", ")),
            false => String::new(),
        }
    }

    pub(super) fn global_allowance(&self, name: &str) -> String {
        self.allowance(&[("non_upper_case_globals", name.contains(char::is_lowercase))])
    }

    /// In C any other file may use it. That also keeps rustc from calling it dead.
    pub(super) fn visibility(&self) -> &'static str {
        if self.is_kept { "pub " } else { "" }
    }

    /// Notes a divisor or an index that rustc may work out, and find to be a sure panic.
    pub(super) fn note_operand(&mut self, operand: &Expr, panics: impl Fn(i128) -> bool) {
        if self.plan.may_be_constant(self.program, operand, &panics) {
            self.lints.insert("unconditional_panic");
        }
    }

    /// Notes a comparison such as `size >= 0`, which the type decides.
    pub(super) fn note_comparison(&mut self, left: &Expr, operator: &str, right: &Expr) {
        // Each side, and whether the comparison asks what lies below it.
        let sides =
            [(right, matches!(operator, "<" | ">=")), (left, matches!(operator, ">" | "<="))];
        let is_decided = |(number, is_below): (&Expr, bool)| {
            let beyond = self
                .program
                .integer(number)
                .map(|bound| if is_below { bound - 1 } else { bound + 1 });
            number.of_type.is_integer()
                && beyond.is_some_and(|beyond| number.of_type.wrap(beyond) != beyond)
        };
        if !matches!(operator, "==" | "!=") && sides.into_iter().any(is_decided) {
            self.lints.insert("unused_comparisons");
        }
    }
}
