//! Visiting the parts of statements and expressions.

use super::tree::{Expr, ExprKind, Statement, StatementKind};

impl Expr {
    pub fn children(&self) -> Vec<&Expr> {
        use ExprKind::*;
        match &self.kind {
            Unary(_, one) | Convert(one) | Address(one) | Deref(one) | Member(one, _) => vec![one],
            NextArgument(list) => vec![list],
            Binary(_, left, right) | Comma(left, right) => vec![left, right],
            Assign { target, value, .. } => vec![target, value],
            Conditional(parts) => parts.iter().collect(),
            Call(callee, arguments) => std::iter::once(&**callee).chain(arguments).collect(),
            Standard(_, arguments) => arguments.iter().collect(),
            List(items) => items.iter().map(|item| &item.1).collect(),
            Block(statements) => {
                let all = statements.iter().flat_map(Statement::descendants);
                all.flat_map(Statement::exprs).collect()
            }
            Int(..) | Float(_) | String(_) | Variable(_) | Function(_) | Constant(_) => vec![],
            SizeOf(_) | Current | Computed(_) | Keyword(_) => vec![],
        }
    }

    /// Puts what `replacement` gives in the place of each part that it gives something for.
    pub fn replace(&mut self, replacement: &impl Fn(&Expr) -> Option<Expr>) {
        use ExprKind::*;
        if let Some(new) = replacement(self) {
            return *self = new;
        }
        let parts: Vec<&mut Expr> = match &mut self.kind {
            Unary(_, one) | Convert(one) | Address(one) | Deref(one) | Member(one, _) => vec![one],
            Binary(_, left, right) | Comma(left, right) => vec![left, right],
            Assign { target, value, .. } => vec![target, value],
            Conditional(parts) => parts.iter_mut().collect(),
            Call(_, arguments) | Standard(_, arguments) => arguments.iter_mut().collect(),
            _ => vec![],
        };
        parts.into_iter().for_each(|part| part.replace(replacement));
    }

    /// Itself and all that is in it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Expr> {
        preorder(self, Expr::children)
    }
}

impl Statement {
    pub fn children(&self) -> Vec<&Statement> {
        use StatementKind::*;
        match &self.kind {
            Block(list) | Switch(_, list) => list.iter().collect(),
            If(_, then, otherwise) => {
                std::iter::once(&**then).chain(otherwise.as_deref()).collect()
            }
            Loop { body, .. } | Do(body, _) => vec![body],
            _ => vec![],
        }
    }

    /// Those that are its own, not a child's.
    pub fn exprs(&self) -> Vec<&Expr> {
        use StatementKind::*;
        match &self.kind {
            Expr(one) | If(one, ..) | Do(_, one) | Switch(one, _) | DeclareSized(_, one) => {
                vec![one]
            }
            Declare(_, maybe) | Return(maybe) | Case(maybe) => maybe.iter().collect(),
            Loop { condition, step, .. } => condition.iter().chain(step).collect(),
            _ => vec![],
        }
    }

    pub fn descendants(&self) -> impl Iterator<Item = &Statement> {
        preorder(self, Statement::children)
    }

    /// As [`Expr::replace`], in its blocks, conditions and plain statements. The function is also
    /// told whether the expression is all of a statement.
    pub fn replace(&mut self, replacement: &impl Fn(&Expr, bool) -> Option<Expr>) {
        use StatementKind::*;
        let in_value = |part: &super::Expr| replacement(part, false);
        match &mut self.kind {
            Expr(expr) => match replacement(expr, true) {
                Some(new) => *expr = new,
                None => expr.replace(&in_value),
            },
            Declare(_, Some(value)) | Return(Some(value)) => value.replace(&in_value),
            Block(list) => list.iter_mut().for_each(|one| one.replace(replacement)),
            If(condition, then, otherwise) => {
                condition.replace(&in_value);
                [then].into_iter().chain(otherwise).for_each(|one| one.replace(replacement));
            }
            _ => {}
        }
    }

    /// Every expression in it, however deep.
    pub fn all_exprs(&self) -> impl Iterator<Item = &Expr> {
        self.descendants().flat_map(Statement::exprs).flat_map(Expr::descendants)
    }

    /// The statements of a block, or else itself.
    pub fn list(&self) -> &[Statement] {
        if let StatementKind::Block(list) = &self.kind { list } else { std::slice::from_ref(self) }
    }

    /// Whether it has a `break` for a loop or `switch` around it.
    pub fn breaks(&self) -> bool {
        use StatementKind::*;
        match self.kind {
            Break => true,
            Loop { .. } | Do(..) | Switch(..) => false,
            _ => self.children().into_iter().any(Statement::breaks),
        }
    }

    /// Whether it has a `continue` for a loop around it.
    pub fn continues(&self) -> bool {
        use StatementKind::*;
        match self.kind {
            Continue => true,
            Loop { .. } | Do(..) => false,
            _ => self.children().into_iter().any(Statement::continues),
        }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.kind, StatementKind::Loop { .. } | StatementKind::Do(..))
    }

    pub fn goes_to(&self, label: &str) -> bool {
        self.descendants().any(|one| matches!(&one.kind, StatementKind::Goto(to) if to == label))
    }
}

fn preorder<'t, T>(root: &'t T, children: fn(&'t T) -> Vec<&'t T>) -> impl Iterator<Item = &'t T> {
    let mut waiting = vec![root];
    std::iter::from_fn(move || {
        let next = waiting.pop()?;
        waiting.extend(children(next).into_iter().rev());
        Some(next)
    })
}
