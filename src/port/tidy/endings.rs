//! How functions end: no `return` where the value will do, and nothing after what never returns.

use std::ops::Range;

use syn::{Expr, Stmt};

use super::flow::Flow;
use super::{Changes, extent};

/// Drops what only C's compiler or the writer wanted, such as `return 0;` after `exit(1);`.
pub fn drop_unreachable_end(flow: &Flow<'_>, changes: &mut Changes<'_>) {
    let is_constant = |expr: &Expr| match expr {
        Expr::Unary(signed) => matches!(*signed.expr, Expr::Lit(_)),
        Expr::Path(path) => path.path.segments.len() > 1 || path.path.is_ident("None"),
        _ => matches!(expr, Expr::Lit(_)),
    };
    for (statement, _) in flow.unreachable.iter().filter(|one| one.1 && !flow.is_obscure) {
        let text = &changes.text[extent(statement)];
        let is_filler = match statement {
            Stmt::Expr(Expr::Return(leave), _) => leave.expr.as_deref().is_none_or(is_constant),
            Stmt::Expr(value, None) if is_constant(value) => true,
            _ => text == "break;" || text == "clib::exit(0);" || text.starts_with("panic!("),
        };
        if is_filler {
            changes.remove_statement(extent(statement));
        }
    }
}

pub fn drop_last_returns(function: &syn::ItemFn, changes: &mut Changes<'_>) {
    end_block(&function.block, changes);
    // A function that is all one block needs no second pair of braces.
    if let [Stmt::Expr(Expr::Block(inner), None)] = &function.block.stmts[..]
        && let (None, Range { start, end }) = (&inner.label, extent(inner))
        && !changes.text[start..end].contains('\n')
        && end - start > 3
    {
        changes.replace(start..start + 2, "");
        changes.replace(end - 2..end, "");
    }
}

fn end_block(block: &syn::Block, changes: &mut Changes<'_>) {
    match block.stmts.last() {
        Some(last @ Stmt::Expr(Expr::Return(leave), _)) => {
            match leave.expr.as_deref().map(extent) {
                Some(value) => {
                    changes.replace(extent(last).start..value.start, "");
                    changes.replace(value.end..extent(last).end, "");
                }
                None => changes.remove_statement(extent(last)),
            }
        }
        Some(Stmt::Expr(last, None)) => end_expression(last, changes),
        _ => {}
    }
}

fn end_expression(expr: &Expr, changes: &mut Changes<'_>) {
    match expr {
        // A `break` out of a labelled block brings no value.
        Expr::Block(block) if block.label.is_none() => end_block(&block.block, changes),
        Expr::If(choice) => {
            end_block(&choice.then_branch, changes);
            choice.else_branch.iter().for_each(|otherwise| end_expression(&otherwise.1, changes));
        }
        Expr::Match(choice) => {
            choice.arms.iter().for_each(|arm| end_expression(&arm.body, changes))
        }
        _ => {}
    }
}
