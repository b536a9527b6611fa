//! Counts and classifies the uses of `$$` and `$1` in a piece of an action.

use super::action_syntax::{FIRST, RESULT, is_compound_assignment, name_of};
use super::ending::Ending;
use super::flow::Assignment;
use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Stmt};

/// How a piece of code uses `$$` and `$1`.
#[derive(Default)]
pub struct Uses {
    pub accept_reads_result: bool,
    pub result_uses: usize,
    /// Whether `$$` is used in any way except as the whole left side of `=`.
    pub reads_result: bool,
    pub builds_on_result: bool,
    pub changes_first: bool,
}

impl Uses {
    /// The conservative answer for code whose branches are not analysed.
    pub fn assignment(&self, ending: Ending) -> Assignment {
        match ending {
            _ if self.reads_result => Assignment::AfterRead,
            Ending::Never => Assignment::Always,
            Ending::Nothing if self.result_uses == 0 => Assignment::Sometimes,
            _ => Assignment::Unknown,
        }
    }

    /// Records that `place` is modified. `builds` says that its new value is built from its old
    /// one.
    fn change(&mut self, mut place: &Expr, builds: bool) {
        while let Expr::Field(syn::ExprField { base: whole, .. })
        | Expr::Index(syn::ExprIndex { expr: whole, .. })
        | Expr::MethodCall(syn::ExprMethodCall { receiver: whole, .. }) = place
        {
            place = whole;
        }
        match name_of(place).as_deref() {
            Some(RESULT) => self.builds_on_result |= builds && self.result_uses == 0,
            Some(FIRST) => self.changes_first = true,
            _ => {}
        }
    }
}

impl Visit<'_> for Uses {
    fn visit_ident(&mut self, name: &syn::Ident) {
        if name == RESULT || (self.accept_reads_result && name == "YYACCEPT") {
            self.result_uses += 1;
            self.reads_result = true;
        }
    }

    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        for tree in tokens.clone() {
            match tree {
                TokenTree::Ident(name) => self.visit_ident(&name),
                TokenTree::Group(group) => self.visit_token_stream(&group.stream()),
                _ => {}
            }
        }
    }

    fn visit_expr_assign(&mut self, assign: &syn::ExprAssign) {
        if name_of(&assign.left).is_some_and(|name| name == RESULT) {
            self.result_uses += 1;
            return self.visit_expr(&assign.right);
        }
        self.change(&assign.left, true);
        visit::visit_expr_assign(self, assign);
    }

    fn visit_expr_binary(&mut self, binary: &syn::ExprBinary) {
        if is_compound_assignment(&binary.op) {
            // Starting from a default value makes sense for adding, but not for multiplying.
            let adds = matches!(
                binary.op,
                BinOp::AddAssign(_)
                    | BinOp::SubAssign(_)
                    | BinOp::BitOrAssign(_)
                    | BinOp::BitXorAssign(_)
            );
            self.change(&binary.left, adds);
        }
        visit::visit_expr_binary(self, binary);
    }

    fn visit_expr_reference(&mut self, reference: &syn::ExprReference) {
        if reference.mutability.is_some() {
            self.change(&reference.expr, true);
        }
        visit::visit_expr_reference(self, reference);
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        // A method that is called as a statement is called for its effect.
        if let Stmt::Expr(call @ Expr::MethodCall(_), _) = statement {
            let changes_first = self.changes_first;
            self.change(call, true);
            self.changes_first = changes_first;
        }
        visit::visit_stmt(self, statement);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let writes = call.path.is_ident("write") || call.path.is_ident("writeln");
        let target = call.tokens.clone().into_iter().find_map(|tree| match tree {
            TokenTree::Ident(name) if name != "mut" => Some(name),
            _ => None,
        });
        self.builds_on_result |=
            writes && self.result_uses == 0 && target.is_some_and(|name| name == RESULT);
        visit::visit_macro(self, call);
    }
}
