//! Finds out what an action does with `$$` and `$1`. This uses only the action's syntax, not its
//! types.

use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Expr, Stmt};

use super::action_syntax::{ActionSyntax, RESULT, name_of};
use super::ending::{Ending, Endings};
use super::uses::Uses;
use crate::grammar::{Routine, Use};
use crate::limits::Limits;
use crate::syntax::host::{self, Token};

#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub ending: Ending,
    pub assignment: Assignment,
    /// The offset of the statement in which the action first uses `$$`.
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

/// Whether `$$` is assigned before anything needs its value. The result for several branches is the
/// minimum of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assignment {
    /// The action may read `$$` first.
    AfterRead,
    /// Some path through the action does not assign it.
    Sometimes,
    /// Only rustc can tell, since a call may never return.
    Unknown,
    Always,
}

impl Flow {
    /// `accept_reads_result` is whether a `YYACCEPT` takes the value of `$$`.
    pub fn of(
        routine: &Routine,
        accept_reads_result: bool,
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
        if !accept_reads_result && is_one_assignment(routine, &tokens) {
            return Flow { ending: Ending::Nothing, assignment: Assignment::Always, ..flow };
        } else if is_evident_value(routine, &tokens) {
            return flow;
        }
        let Some(syntax) = ActionSyntax::of(routine, limits) else { return flow };
        let statements = &syntax.statements;
        let mut walk = Walk { endings, accept_reads_result };
        flow.assignment = walk.block(statements);
        let first =
            statements.iter().find(|one| walk.uses(|uses| uses.visit_stmt(one)).result_uses > 0);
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

/// Whether the action is a single `$$ = ...;` that does not otherwise use `$$`.
fn is_one_assignment(routine: &Routine, tokens: &[Token<'_>]) -> bool {
    let results = routine.mentions.iter().filter(|mention| mention.what == Use::Result);
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    [text(0), text(1), text(2)] == ["$", "$", "="]
        && text(3) != "="
        && results.count() == 1
        && statement_length(tokens).is_none_or(|length| length + 1 == tokens.len())
}

/// Whether the action is an expression that starts with a value and contains no statement, such as
/// `$1 + $3`.
fn is_evident_value(routine: &Routine, tokens: &[Token<'_>]) -> bool {
    !routine.has(Use::Result)
        && tokens.first().is_some_and(|first| first.text == "$" || first.kind == host::Kind::Number)
        && tokens.iter().all(|token| !matches!(token.text, ";" | "="))
}

/// Whether `$1` may be read after `$$` has changed. This compares positions in the text, so it also
/// works inside macro calls.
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

/// The number of tokens before the `;`, `,` or closing bracket that ends the current statement.
fn statement_length(tokens: &[Token<'_>]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += token.nesting();
        depth < 0 || (depth == 0 && matches!(token.text, ";" | ","))
    })
}

/// Follows the branches of an action to see whether each assigns `$$`.
struct Walk<'w, 'e> {
    endings: &'w mut Endings<'e>,
    accept_reads_result: bool,
}

impl Walk<'_, '_> {
    fn uses(&self, visit: impl FnOnce(&mut Uses)) -> Uses {
        let mut uses = Uses { accept_reads_result: self.accept_reads_result, ..Uses::default() };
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
