//! `switch`. Where no case falls into the next it is a `match`; otherwise the `match` only finds
//! the case to start from.

use super::code::Code;
use super::{Around, Writer};
use crate::port::c::{
    Assignment, ConstantOrigin, Expr, ExprKind, INT, Notation, Refusal, Statement, StatementKind,
    Type,
};
use crate::source::Span;

/// Labels that stand together, and the statements up to the next.
struct Arm<'s> {
    labels: &'s [Statement],
    body: &'s [Statement],
}

impl Arm<'_> {
    fn values(&self) -> impl Iterator<Item = Option<&Expr>> {
        self.labels.iter().map(|label| label.exprs().first().copied())
    }

    fn is_default(&self) -> bool {
        self.values().any(|value| value.is_none())
    }
}

impl Writer<'_> {
    pub(super) fn switch(&mut self, value: &Expr, list: &[Statement], span: Span) {
        let is_case = |statement: &Statement| matches!(statement.kind, StatementKind::Case(_));
        let (unreached, list) = list.split_at(list.iter().position(is_case).unwrap_or(list.len()));
        let arms: Vec<Arm<'_>> = (list.chunk_by(|one, next| is_case(one) || !is_case(next)))
            .map(|arm| arm.split_at(arm.iter().take_while(|one| is_case(one)).count()))
            .map(|(labels, body)| Arm { labels, body })
            .collect();
        let parts: Vec<&[Statement]> =
            [unreached].into_iter().chain(arms.iter().map(|arm| arm.body)).collect();
        self.hoist_shared(&parts);
        // Nothing before the first label runs, but what was refused there may have been that label.
        let all = unreached.iter().flat_map(Statement::descendants);
        all.filter(|one| matches!(one.kind, StatementKind::Refused(_)))
            .for_each(|one| self.statement(one));

        let is_character = |value: Option<&Expr>| {
            value.is_none_or(|value| {
                matches!(value.kind, ExprKind::Int(0..128, Notation::Character))
            })
        };
        let by_character =
            value.of_type == INT && arms.iter().flat_map(Arm::values).all(is_character);
        let mut subject = self.subject(value);
        if by_character {
            subject = Code::atom(format!("clib::to_char({subject})"));
        }
        let patterns: Vec<String> =
            arms.iter().map(|arm| self.pattern(arm, &value.of_type, by_character)).collect();
        let others = &arms[..arms.len().saturating_sub(1)];
        let is_match =
            others.iter().all(|arm| !arm.is_default() && !self.program.falls_through(arm.body));
        let bodies: Vec<Vec<Statement>> = arms
            .iter()
            .map(|arm| if is_match { without_last_break(arm.body) } else { arm.body.to_vec() })
            .collect();

        let label = bodies
            .iter()
            .flatten()
            .any(Statement::breaks)
            .then(|| format!("'switch{}", self.around.len()));
        let outer = label.as_ref().map(|label| self.page.open(&format!("{label}: {{")));
        self.around.extend(label.map(Around::Switch));
        let has_default = arms.iter().any(Arm::is_default);
        if is_match {
            let opening = self.page.open(&format!("match {subject} {{"));
            for ((arm, pattern), body) in arms.iter().zip(&patterns).zip(&bodies) {
                self.arm(&format!("{pattern} => {{"), arm, body);
            }
            self.page.comments_before(span.end);
            if !has_default {
                self.page.add(opening, "_ => {}");
            }
            self.page.close_at(opening, span.end, "}");
        } else {
            let mut starts: Vec<(usize, &str)> =
                patterns.iter().map(String::as_str).enumerate().collect();
            starts.extend(Some((arms.len(), "_")).filter(|_| !has_default));
            starts.sort_by_key(|start| start.1 == "_");
            let starts: Vec<String> =
                starts.iter().map(|(at, pattern)| format!("{pattern} => {at}")).collect();
            let name = format!("yycase{}", self.around.len());
            let opening = self
                .page
                .open(&format!("{{ let {name} = match {subject} {{ {} }};", starts.join(", ")));
            for (at, (arm, body)) in arms.iter().zip(&bodies).enumerate() {
                self.arm(&format!("if {name} <= {at} {{"), arm, body);
            }
            self.page.close_at(opening, span.end, "}");
        }
        if outer.is_some() {
            self.page.put("}");
            self.around.pop();
        }
    }

    /// What is matched. Its effects come before the `match`.
    fn subject(&mut self, value: &Expr) -> Code {
        if let ExprKind::Assign { target, kind: Assignment::Plain, .. } = &value.kind
            && target.variable().is_some_and(|id| self.plan.plain.contains(&id))
        {
            let assignment = self.effect(value);
            self.page.put(&assignment);
            return self.value(target);
        }
        self.value(value).exact()
    }

    fn arm(&mut self, head: &str, arm: &Arm<'_>, body: &[Statement]) {
        self.page.at(arm.labels[0].span.start);
        let opening = self.page.open(head);
        self.statements(if let [only] = body { self.contents(only) } else { body });
        self.page.close_at(opening, arm.body.last().unwrap_or(&arm.labels[0]).span.end, "}");
    }

    fn pattern(&mut self, arm: &Arm<'_>, of_type: &Type, by_character: bool) -> String {
        if arm.is_default() {
            return "_".to_owned();
        }
        let one = |value: &Expr| match (self.program.integer(value), &value.kind) {
            (None, _) => self.refuse(Refusal::new(value.span, "expected a constant integer")).text,
            (_, ExprKind::Constant(id))
                if value.of_type == *of_type
                    && self.program.constants[*id].origin != ConstantOrigin::Numbered =>
            {
                let name = self.names.constants[*id].clone();
                // rustc minds such a name in each pattern too.
                self.lints
                    .extend(name.contains(char::is_lowercase).then_some("non_upper_case_globals"));
                name
            }
            (Some(code @ 0..128), ExprKind::Int(_, Notation::Character)) => {
                let character = format!("{:?}", char::from(code as u8));
                if by_character { character } else { format!("{code} /* {character} */") }
            }
            (Some(number), _) => of_type.wrap(number).to_string(),
        };
        arm.values().flatten().map(one).collect::<Vec<_>>().join(" | ")
    }
}

fn without_last_break(body: &[Statement]) -> Vec<Statement> {
    let mut body = body.to_vec();
    while body.pop_if(|last| matches!(last.kind, StatementKind::Empty)).is_some() {}
    match body.last_mut().map(|last| &mut last.kind) {
        Some(StatementKind::Break) => drop(body.pop()),
        Some(StatementKind::Block(inner)) => *inner = without_last_break(inner),
        _ => {}
    }
    body
}
