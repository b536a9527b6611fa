//! Parses an action with syn, after replacing each `$` and `@` reference with a Rust name.

use syn::{Block, Stmt};

use super::parse::parse;
use crate::grammar::{Routine, Use};
use crate::limits::Limits;

/// The names that replace `$$` and `$1`.
pub const RESULT: &str = "yyresult";
pub const FIRST: &str = "yyfirst";

pub struct ActionSyntax {
    pub statements: Vec<Stmt>,
    /// Pairs of offsets, in the text that syn read and in the action, at each end of a replaced
    /// name.
    offsets: Vec<(usize, usize)>,
}

impl ActionSyntax {
    /// `None` if the action is not Rust, which rustc will explain, or nests too deeply.
    pub fn of(routine: &Routine, limits: &Limits) -> Option<ActionSyntax> {
        let code = &routine.code.text;
        let (mut text, mut offsets, mut copied) = (String::new(), vec![(0, 0)], 0);
        for mention in &routine.mentions {
            let name = match mention.what {
                Use::Keyword(_) => continue,
                Use::Result => RESULT,
                Use::Value(1) => FIRST,
                _ => "yyother",
            };
            text += &code[copied..mention.range.start];
            text += " ";
            offsets.push((text.len(), mention.range.start));
            text += name;
            text += " ";
            copied = mention.range.end;
            offsets.push((text.len(), copied));
        }
        text += &code[copied..];
        let statements = parse(Block::parse_within, &text, limits).ok()?;
        Some(ActionSyntax { statements, offsets })
    }

    /// The offset in the action at which a span of syn's starts.
    pub fn offset_of(&self, span: proc_macro2::Span) -> usize {
        let start = span.byte_range().start;
        let (read, written) = self.offsets[self.offsets.partition_point(|one| one.0 <= start) - 1];
        written + (start - read)
    }
}

/// The name, if the expression is one.
pub fn name_of(expression: &syn::Expr) -> Option<String> {
    match expression {
        syn::Expr::Path(path) => path.path.get_ident().map(ToString::to_string),
        syn::Expr::Paren(inner) => name_of(&inner.expr),
        _ => None,
    }
}

/// Whether it is `+=` or the like.
pub fn is_compound_assignment(operator: &syn::BinOp) -> bool {
    use syn::BinOp::*;

    matches!(
        operator,
        AddAssign(_)
            | SubAssign(_)
            | MulAssign(_)
            | DivAssign(_)
            | RemAssign(_)
            | BitXorAssign(_)
            | BitAndAssign(_)
            | BitOrAssign(_)
            | ShlAssign(_)
            | ShrAssign(_)
    )
}
