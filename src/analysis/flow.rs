//! What an action does with `$$` and `$1`, as far as its syntax shows. No type has a say in it.

use proc_macro2::{TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{BinOp, Expr, Stmt};

use super::action_syntax::{ActionSyntax, FIRST, RESULT, is_compound_assignment, name_of};
use super::ending::{Ending, Endings};
use crate::grammar::{Routine, Use};
use crate::limits::Limits;
use crate::syntax::host::{self, Token};

#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub ending: Ending,
    pub assignment: Assignment,
    /// Where the statement begins in which the action first uses `$$`.
    pub first_use: usize,
    /// Whether that use changes `$$` in place, as `$$.push(x);` and `$$ += 1;` do.
    pub builds_on_result: bool,
    /// Whether `$1` may be read after `$$` has changed, so that they cannot be one variable.
    pub needs_first_later: bool,
    /// Whether it assigns to `$1` or to a part of it, or borrows it mutably.
    pub changes_first: bool,
    /// Whether it ends in an expression that can only be there for its value.
    pub ends_in_pure_value: bool,
}

/// Whether `$$` is assigned before anything needs its value. Of several branches, the least decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assignment {
    /// The action may read `$$` first.
    AfterRead,
    /// Some way through the action does not assign it.
    Sometimes,
    /// Only rustc can tell, since a call may never return.
    Unknown,
    Always,
}

impl Flow {
    /// `accepts` is whether a `YYACCEPT` takes the value of `$$`.
    pub fn of(
        routine: &Routine,
        accepts: bool,
        endings: &mut Endings<'_>,
        limits: &Limits,
    ) -> Flow {
        let tokens = host::rust_tokens(&routine.code.text);
        let has_semicolon = tokens.last().is_none_or(|last| last.text == ";");
        let mut flow = Flow {
            ending: if has_semicolon { Ending::AfterCall } else { Ending::Value },
            assignment: Assignment::Unknown,
            first_use: 0,
            builds_on_result: false,
            needs_first_later: needs_first_later(routine, &tokens),
            changes_first: false,
            ends_in_pure_value: false,
        };
        // Most actions have one of two forms, and a large grammar has thousands of them.
        if !accepts && is_one_assignment(routine, &tokens) {
            return Flow { ending: Ending::Nothing, assignment: Assignment::Always, ..flow };
        } else if is_evident_value(routine, &tokens) {
            return flow;
        }
        let Some(syntax) = ActionSyntax::of(routine, limits) else { return flow };
        let statements = &syntax.statements;
        let mut walk = Walk { endings, accepts };
        flow.assignment = walk.block(statements);
        let first =
            statements.iter().find(|one| walk.uses(|uses| uses.visit_stmt(one)).of_result > 0);
        flow.first_use = first.map_or(routine.code.text.len(), |one| syntax.offset_of(one.span()));
        let uses = walk.uses(|uses| statements.iter().for_each(|one| uses.visit_stmt(one)));
        (flow.builds_on_result, flow.changes_first) = (uses.builds_on_result, uses.changes_first);
        flow.ending = endings.of_block(statements);
        flow.ends_in_pure_value = flow.ending == Ending::Value
            && matches!(statements.last(), Some(Stmt::Expr(last, None)) if is_pure_value(last));
        flow
    }
}

fn is_pure_value(expression: &Expr) -> bool {
    use Expr::{Array, Binary, Cast, Field, Index, Lit, Path, Struct, Tuple, Unary};

    match expression {
        Path(_) => name_of(expression).is_none_or(|name| name != RESULT),
        Tuple(tuple) => !tuple.elems.is_empty(),
        _ => matches!(
            expression,
            Array(_) | Binary(_) | Cast(_) | Field(_) | Index(_) | Lit(_) | Struct(_) | Unary(_)
        ),
    }
}

/// `$$ = ...;`, and nothing else of `$$`.
fn is_one_assignment(routine: &Routine, tokens: &[Token<'_>]) -> bool {
    let results = routine.mentions.iter().filter(|mention| mention.what == Use::Result);
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    [text(0), text(1), text(2)] == ["$", "$", "="]
        && text(3) != "="
        && results.count() == 1
        && statement_length(tokens).is_none_or(|length| length + 1 == tokens.len())
}

/// An expression that begins with a value and has no statement in it, as `$1 + $3`.
fn is_evident_value(routine: &Routine, tokens: &[Token<'_>]) -> bool {
    !routine.has(Use::Result)
        && tokens.first().is_some_and(|first| first.text == "$" || first.kind == host::Kind::Number)
        && tokens.iter().all(|token| !matches!(token.text, ";" | "="))
}

/// This goes by the order of the text, and so sees into macros too.
fn needs_first_later(routine: &Routine, tokens: &[Token<'_>]) -> bool {
    let Some(result) = routine.mentions.iter().find(|mention| mention.what == Use::Result) else {
        return false;
    };
    let after = &tokens[tokens.partition_point(|token| token.start < result.range.end)..];
    // An assignment changes `$$` only when its right side is done.
    let changed_at = match after {
        [equals, next, ..] if equals.text == "=" && next.text != "=" => {
            statement_length(after).map_or(usize::MAX, |length| after[length].start)
        }
        _ => result.range.end,
    };
    let may_repeat =
        tokens.iter().any(|token| matches!(token.text, "for" | "while" | "loop" | "|"));
    let mut firsts = routine.mentions.iter().filter(|mention| mention.what == Use::Value(1));
    firsts.any(|first| may_repeat || first.range.start >= changed_at)
}

/// Up to the `;`, `,` or closing bracket that ends what `tokens` begin in the middle of.
fn statement_length(tokens: &[Token<'_>]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += token.nesting();
        depth < 0 || (depth == 0 && matches!(token.text, ";" | ","))
    })
}

struct Walk<'w, 'e> {
    endings: &'w mut Endings<'e>,
    accepts: bool,
}

impl Walk<'_, '_> {
    fn uses(&self, visit: impl FnOnce(&mut Uses)) -> Uses {
        let mut uses = Uses { accepts: self.accepts, ..Uses::default() };
        visit(&mut uses);
        uses
    }

    fn block(&mut self, statements: &[Stmt]) -> Assignment {
        let mut so_far = Assignment::Sometimes;
        for statement in statements {
            let own = match statement {
                Stmt::Expr(expression, _) => self.expression(expression),
                _ => {
                    let ending = self.endings.of_statement(statement);
                    self.uses(|uses| uses.visit_stmt(statement)).assignment(ending)
                }
            };
            match own {
                Assignment::AfterRead | Assignment::Always => return own,
                _ => so_far = so_far.max(own),
            }
        }
        so_far
    }

    fn expression(&mut self, expression: &Expr) -> Assignment {
        let (first, then) = match expression {
            Expr::Assign(assign) if name_of(&assign.left).is_some_and(|name| name == RESULT) => {
                (&assign.right, Assignment::Always)
            }
            Expr::If(choice) => {
                let other = choice.else_branch.as_ref();
                let other = other.map_or(Assignment::Sometimes, |other| self.expression(&other.1));
                (&choice.cond, self.block(&choice.then_branch.stmts).min(other))
            }
            Expr::Match(choice) => {
                let arm = |arm: &syn::Arm| match self
                    .uses(|uses| uses.visit_pat(&arm.pat))
                    .reads_result
                {
                    true => Assignment::AfterRead,
                    false => self.expression(&arm.body),
                };
                (&choice.expr, choice.arms.iter().map(arm).min().unwrap_or(Assignment::Always))
            }
            Expr::Block(block) if block.label.is_none() => return self.block(&block.block.stmts),
            _ => {
                let ending = self.endings.of_expression(expression);
                return self.uses(|uses| uses.visit_expr(expression)).assignment(ending);
            }
        };
        let uses = self.uses(|uses| uses.visit_expr(first));
        match uses.assignment(Ending::Nothing) {
            Assignment::AfterRead => Assignment::AfterRead,
            Assignment::Unknown if then == Assignment::Sometimes => Assignment::Unknown,
            _ => then,
        }
    }
}

#[derive(Default)]
struct Uses {
    accepts: bool,
    of_result: usize,
    /// In any way but as the whole left side of `=`.
    reads_result: bool,
    builds_on_result: bool,
    changes_first: bool,
}

impl Uses {
    /// For code whose branches are not followed.
    fn assignment(&self, ending: Ending) -> Assignment {
        match ending {
            _ if self.reads_result => Assignment::AfterRead,
            Ending::Never => Assignment::Always,
            Ending::Nothing if self.of_result == 0 => Assignment::Sometimes,
            _ => Assignment::Unknown,
        }
    }

    /// The place is about to be changed, and with `builds` its old value is a part of the new.
    fn change(&mut self, mut place: &Expr, builds: bool) {
        while let Expr::Field(syn::ExprField { base: whole, .. })
        | Expr::Index(syn::ExprIndex { expr: whole, .. })
        | Expr::MethodCall(syn::ExprMethodCall { receiver: whole, .. }) = place
        {
            place = whole;
        }
        match name_of(place).as_deref() {
            Some(RESULT) => self.builds_on_result |= builds && self.of_result == 0,
            Some(FIRST) => self.changes_first = true,
            _ => {}
        }
    }
}

impl Visit<'_> for Uses {
    fn visit_ident(&mut self, name: &syn::Ident) {
        if name == RESULT || (self.accepts && name == "YYACCEPT") {
            self.of_result += 1;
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
            self.of_result += 1;
            return self.visit_expr(&assign.right);
        }
        self.change(&assign.left, true);
        visit::visit_expr_assign(self, assign);
    }

    fn visit_expr_binary(&mut self, binary: &syn::ExprBinary) {
        if is_compound_assignment(&binary.op) {
            // To multiply what is empty cannot be what was meant.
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
            writes && self.of_result == 0 && target.is_some_and(|name| name == RESULT);
        visit::visit_macro(self, call);
    }
}
