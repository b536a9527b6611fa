//! Rust cannot jump into a block. So a statement that is jumped into is spelled out with `goto`,
//! until every label is in a list that holds all its jumps, and every case is in its `switch`'s.

use super::tree::{Expr, ExprKind, Statement, StatementKind};
use super::types::INT;

struct Lifter {
    /// Where each `goto` of the function goes.
    targets: Vec<String>,
    labels: usize,
}

impl Statement {
    /// For the body of a function.
    pub fn lifted(self) -> Statement {
        let mut lifter = Lifter { targets: gotos(&self).cloned().collect(), labels: 0 };
        Statement { span: self.span, kind: StatementKind::Block(lifter.list(self.into_list())) }
    }

    fn into_list(self) -> Vec<Statement> {
        if let StatementKind::Block(list) = self.kind { list } else { vec![self] }
    }

    /// Whether it has a case of a `switch` around it.
    fn has_case(&self) -> bool {
        match self.kind {
            StatementKind::Case(_) => true,
            StatementKind::Switch(..) => false,
            _ => self.children().into_iter().any(Statement::has_case),
        }
    }

    fn children_mut(&mut self) -> Vec<&mut Statement> {
        use StatementKind::*;
        match &mut self.kind {
            Block(list) | Switch(_, list) => list.iter_mut().collect(),
            If(_, then, otherwise) => {
                std::iter::once(&mut **then).chain(otherwise.as_deref_mut()).collect()
            }
            Loop { body, .. } | Do(body, _) => vec![body],
            _ => vec![],
        }
    }
}

fn gotos(statement: &Statement) -> impl Iterator<Item = &String> {
    statement
        .descendants()
        .filter_map(|one| if let StatementKind::Goto(to) = &one.kind { Some(to) } else { None })
}

/// Those inside the statement.
fn labels(statement: &Statement) -> impl Iterator<Item = &String> {
    let inside = statement.descendants().skip(1);
    inside.filter_map(
        |one| if let StatementKind::Label(name) = &one.kind { Some(name) } else { None },
    )
}

impl Lifter {
    fn list(&mut self, mut waiting: Vec<Statement>) -> Vec<Statement> {
        let mut done = Vec::new();
        waiting.reverse();
        while let Some(mut statement) = waiting.pop() {
            if self.must_open(&statement) {
                waiting.extend(self.open(statement).into_iter().rev());
                continue;
            }
            if let StatementKind::Block(list) | StatementKind::Switch(_, list) = &mut statement.kind
            {
                *list = self.list(std::mem::take(list));
            } else {
                for child in statement.children_mut() {
                    let (span, is_block) =
                        (child.span, matches!(child.kind, StatementKind::Block(_)));
                    let old =
                        std::mem::replace(child, Statement { kind: StatementKind::Empty, span });
                    *child = match <[Statement; 1]>::try_from(self.list(old.into_list())) {
                        Ok([only]) if !is_block => only,
                        list => Statement {
                            kind: StatementKind::Block(list.map_or_else(|list| list, Vec::from)),
                            span,
                        },
                    };
                }
            }
            done.push(statement);
        }
        done
    }

    fn must_open(&self, statement: &Statement) -> bool {
        match &statement.kind {
            // Its arms become blocks of their own.
            StatementKind::Switch(_, list) => {
                labels(statement).any(|name| self.targets.contains(name))
                    || list
                        .iter()
                        .any(|one| one.has_case() && !matches!(one.kind, StatementKind::Case(_)))
            }
            // One branch may jump into the other.
            StatementKind::If(..) => {
                statement.children().into_iter().any(|one| self.is_entered(one))
            }
            _ => self.is_entered(statement),
        }
    }

    fn is_entered(&self, statement: &Statement) -> bool {
        labels(statement).any(|name| {
            self.targets.iter().filter(|to| *to == name).count()
                > gotos(statement).filter(|to| *to == name).count()
        })
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("yy{}", self.labels)
    }

    fn goto(&mut self, label: &str) -> StatementKind {
        self.targets.push(label.to_owned());
        StatementKind::Goto(label.to_owned())
    }

    fn open(&mut self, statement: Statement) -> Vec<Statement> {
        use StatementKind::*;
        let span = statement.span;
        let made = |kind: StatementKind| Statement { kind, span };
        let not = |condition: super::Expr| {
            super::Expr::new(ExprKind::Unary('!', condition.into()), INT, span)
        };
        let (top, next, end) = (self.label(), self.label(), self.label());
        let mut list = match statement.kind {
            If(condition, then, otherwise) => {
                let skip = made(If(not(condition), made(self.goto(&next)).into(), None));
                [skip, *then, made(self.goto(&end)), made(Label(next))]
                    .into_iter()
                    .chain(otherwise.map(|one| *one))
                    .collect()
            }
            Loop { condition, step, mut body } => {
                self.redirect(&mut body, Some(&end), Some(&next));
                let test = condition
                    .map(|condition| made(If(not(condition), made(self.goto(&end)).into(), None)));
                let step = step.map(|step| made(Expr(step)));
                let parts = [
                    Some(made(Label(top.clone()))),
                    test,
                    Some(*body),
                    Some(made(Label(next))),
                    step,
                ];
                parts.into_iter().flatten().chain([made(self.goto(&top))]).collect()
            }
            Do(mut body, condition) => {
                self.redirect(&mut body, Some(&end), Some(&next));
                let again = made(If(condition, made(self.goto(&top)).into(), None));
                vec![made(Label(top)), *body, made(Label(next)), again]
            }
            Switch(value, list) => self.open_switch(value, made(Block(list)), &end),
            kind => return made(kind).into_list(),
        };
        list.push(made(Label(end)));
        list
    }

    fn open_switch(&mut self, value: Expr, mut body: Statement, end: &str) -> Vec<Statement> {
        let span = body.span;
        self.redirect(&mut body, Some(end), None);
        let (mut dispatch, mut waiting) = (Vec::new(), vec![&mut body]);
        while let Some(statement) = waiting.pop() {
            if let StatementKind::Case(_) = statement.kind {
                let label = self.label();
                dispatch.push(Statement { kind: self.goto(&label), span });
                dispatch.push(Statement {
                    kind: std::mem::replace(&mut statement.kind, StatementKind::Label(label)),
                    span,
                });
            } else if !matches!(statement.kind, StatementKind::Switch(..)) {
                waiting.extend(statement.children_mut());
            }
        }
        dispatch.reverse();
        vec![
            Statement { kind: StatementKind::Switch(value, dispatch), span },
            Statement { kind: self.goto(end), span },
            body,
        ]
    }

    /// Turns the `break`s and `continue`s that leave the statement into `goto`s.
    fn redirect(&mut self, statement: &mut Statement, end: Option<&str>, next: Option<&str>) {
        match (&statement.kind, end, next) {
            (StatementKind::Break, Some(label), _) | (StatementKind::Continue, _, Some(label)) => {
                statement.kind = self.goto(label);
            }
            _ if statement.is_loop() => {}
            (kind, ..) => {
                let end = end.filter(|_| !matches!(kind, StatementKind::Switch(..)));
                statement
                    .children_mut()
                    .into_iter()
                    .for_each(|child| self.redirect(child, end, next));
            }
        }
    }
}
