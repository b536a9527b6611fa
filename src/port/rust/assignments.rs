//! Assignments, with their parts computed once each, and in gcc's order.

use super::Writer;
use super::code::Code;
use super::places::Place;
use crate::port::c::{Assignment, Expr, ExprKind, Refusal, Type};

impl Writer<'_> {
    /// Statements, and after them the value if it `is_used`.
    pub(super) fn assignment(
        &mut self,
        target: &Expr,
        value: &Expr,
        kind: Assignment,
        is_used: bool,
    ) -> String {
        if !is_used && let Some(statements) = self.short_assignment(target, value, kind) {
            return statements;
        }
        let mut text = String::new();
        let early = self.early_operand(target, value, kind, &mut text);
        let value = early.as_ref().unwrap_or(value);
        let place = self.target_place(target, value, kind, is_used, &mut text);
        let late = self.must_precede_write(&place, target, value).then(|| {
            text += &format!("let yyoperand = {}; ", self.value(value).exact());
            replaced(value, value, "yyoperand")
        });
        let value = late.as_ref().unwrap_or(value);

        let keeps_old = is_used && kind == Assignment::Postfix;
        if keeps_old {
            text += &format!("let yyvalue = {}; ", place.read());
        }
        self.current.push(if keeps_old { Code::atom("yyvalue") } else { place.read() });
        let mut new = self.value(value);
        self.current.pop();
        // `x = x;` is C's way to quiet a warning, and would draw one from rustc.
        if matches!(&place, Place::Rust(own) if own.text == new.text) && !self.has_effects(target) {
            return if is_used { text + &new.text } else { text };
        }
        if target.of_type.signature().is_some() && matches!(place, Place::Rust(_)) {
            new = new.exact();
        }
        let rereads = target.whole().variable().is_some() && !matches!(place, Place::Scanner(..));
        if is_used && !keeps_old && !rereads {
            text += &format!("let yyvalue = {}; ", new.exact());
            new = Code::atom("yyvalue");
        }
        text += &place.write(&new).unwrap_or_else(|| {
            self.refuse(Refusal::unsupported(
                target.span,
                "an assignment to this",
                "use a variable of your own",
            ))
            .text
        });
        match is_used {
            true if rereads && !keeps_old => format!("{text}; {}", place.read()),
            true => format!("{text}; yyvalue"),
            false => text + ";",
        }
    }

    fn has_effects(&self, expr: &Expr) -> bool {
        self.plan.has_effects(self.program, expr)
    }

    /// `b = c; a = c;` for `a = b = c`, and Rust's own `a += b`, where those do the same.
    fn short_assignment(
        &mut self,
        target: &Expr,
        value: &Expr,
        kind: Assignment,
    ) -> Option<String> {
        match &value.kind {
            ExprKind::Assign { value: shared, kind: Assignment::Plain, .. } => {
                let names_it = |part: &&Expr| {
                    part.variable().is_some() && part.variable() == shared.variable()
                };
                let is_plain = shared.children().is_empty()
                    && self.plan.is_inert(self.program, shared)
                    && value.descendants().filter(names_it).count() <= 1;
                (is_plain && kind == Assignment::Plain && target.whole().variable().is_some()).then(
                    || {
                        format!(
                            "{} {}",
                            self.effect(value),
                            self.assignment(target, shared, kind, false)
                        )
                    },
                )
            }
            ExprKind::Binary(operator, old, operand) => {
                let is_own = old.variable().is_some() && old.variable() == target.variable();
                let is_update = kind != Assignment::Plain || (is_own && !self.has_effects(operand));
                if !is_update
                    || self.has_effects(target)
                    || !self.has_compound_form(operator, &value.of_type, operand)
                {
                    return None;
                }
                let before = self.refusals.len();
                let Place::Rust(place) = self.place(target) else {
                    self.refusals.truncate(before);
                    return None;
                };
                if matches!(*operator, "/" | "%") && value.of_type.is_integer() {
                    self.note_operand(operand, |divisor| divisor == 0);
                }
                Some(format!("{place} {operator}= {};", self.value(operand)))
            }
            _ => None,
        }
    }

    /// gcc computes an operand that has effects before it looks at the target. Only a plain call
    /// comes after the target's address. In C++ the value always comes first. If that can matter, this
    /// adds the `let`, and gives the value with its variable.
    fn early_operand(
        &mut self,
        target: &Expr,
        value: &Expr,
        kind: Assignment,
        text: &mut String,
    ) -> Option<Expr> {
        let is_inert = |expr: &Expr| self.plan.is_inert(self.program, expr);
        let operand = operand_of(value).filter(|_| kind != Assignment::Plain).unwrap_or(value);
        let has_fixed_address = match &target.whole().kind {
            ExprKind::Deref(pointer) => is_inert(pointer),
            other => matches!(other, ExprKind::Variable(_)),
        };
        let is_early = match self.program.is_cpp {
            _ if is_inert(target) || (kind == Assignment::Plain && has_fixed_address) => false,
            false => self.has_effects(value) && value.pointed().direct_call().is_none(),
            true => (self.has_effects(operand) || self.has_effects(target)) && !is_inert(operand),
        };
        is_early.then(|| {
            *text += &format!("let yyoperand = {}; ", self.value(operand).exact());
            replaced(value, operand, "yyoperand")
        })
    }

    /// The target, with a `let` for each part of it that must be computed only once, or before the value.
    fn target_place(
        &mut self,
        target: &Expr,
        value: &Expr,
        kind: Assignment,
        is_used: bool,
        text: &mut String,
    ) -> Place {
        // `pointer.set(value)` computes the pointer first, and once. Rust's own `=` begins with the value.
        let is_pointer_only = matches!(&target.kind, ExprKind::Deref(pointer) if !matches!(pointer.kind, ExprKind::Binary(..)));
        let needs_lets = match self.has_effects(target) {
            true => kind != Assignment::Plain || !is_pointer_only,
            false if self.has_effects(value) && kind == Assignment::Plain => {
                let before = self.refusals.len();
                let is_set = matches!(self.place(target), Place::Cells(_) | Place::Memory(_));
                self.refusals.truncate(before);
                !is_set
            }
            false => false,
        };
        match needs_lets || (is_used && self.has_effects(value)) {
            true => {
                let settled = self.settled(target, text);
                self.place(&settled)
            }
            false => self.place(target),
        }
    }

    /// Whether the value must be in a variable before the write begins. `change` reads its cell before
    /// it runs the closure, and a `Ref` is borrowed while its cell is set.
    fn must_precede_write(&self, place: &Place, target: &Expr, value: &Expr) -> bool {
        let mut changed = value.descendants().filter_map(Expr::changed_variable);
        let is_borrowed = |id| {
            self.plan.plain.contains(&id)
                && target.descendants().any(|part| part.variable() == Some(id))
        };
        match place {
            Place::Inside(..) => self.has_effects(value),
            Place::Cells(_) | Place::Memory(_) => changed.any(is_borrowed),
            _ => false,
        }
    }

    /// Whether Rust's `operator=` does what C's does. Its integers do not wrap.
    fn has_compound_form(&self, operator: &str, of_type: &Type, operand: &Expr) -> bool {
        match (operator, self.program.integer(operand)) {
            ("+" | "-" | "*" | "/", _) if of_type.is_float() => true,
            ("/" | "%", Some(divisor)) => divisor > 0,
            ("/" | "%", None) => !self.plan.traps,
            _ => matches!(operator, "&" | "|" | "^"),
        }
    }

    /// The same place, with a variable for each index and pointer in it that could change.
    fn settled(&mut self, place: &Expr, text: &mut String) -> Expr {
        let kind = match (&place.kind, place.indexing()) {
            (ExprKind::Member(record, position), _) => {
                ExprKind::Member(self.settled(record, text).into(), *position)
            }
            (ExprKind::Deref(pointer), indexing) => {
                let address = match (&pointer.kind, indexing) {
                    (_, Some((array, index))) => {
                        let start = self.settled(array, text).to(&pointer.of_type);
                        ExprKind::Binary("+", start.into(), self.computed(index, text).into())
                    }
                    (ExprKind::Binary("+", start, index), _) => ExprKind::Binary(
                        "+",
                        self.computed(start, text).into(),
                        self.computed(index, text).into(),
                    ),
                    _ => self.computed(pointer, text).kind,
                };
                ExprKind::Deref(Expr::new(address, pointer.of_type.clone(), pointer.span).into())
            }
            (other, _) => other.clone(),
        };
        Expr::new(kind, place.of_type.clone(), place.span)
    }

    fn computed(&mut self, part: &Expr, text: &mut String) -> Expr {
        if self.plan.is_inert(self.program, part) {
            return part.clone();
        }
        let name = format!("yypart{}", text.matches("let yypart").count());
        *text += &format!("let {name} = {}; ", self.value(part).exact());
        Expr::new(ExprKind::Computed(name), part.of_type.clone(), part.span)
    }

    /// The step of a `for`. A counter needs no wrapping, since its overflow is undefined.
    pub(super) fn step(&mut self, step: &Expr) -> String {
        if let ExprKind::Assign { target, value, kind: Assignment::Update | Assignment::Postfix } =
            &step.kind
            && let ExprKind::Binary(operator @ ("+" | "-"), _, by) = &value.kind
            && matches!(target.of_type, Type::Int { is_signed: true, .. })
            && target.variable().is_some()
            && self.plan.is_inert(self.program, target)
            && self.program.integer(by) == Some(1)
        {
            return format!("{} {operator}= 1;", self.value(target));
        }
        self.effect(step)
    }
}

/// In `target += operand`, the operand.
fn operand_of(value: &Expr) -> Option<&Expr> {
    match &value.kind {
        ExprKind::Convert(inner) => operand_of(inner),
        ExprKind::Binary(_, _, operand) => Some(operand),
        _ => None,
    }
}

/// `value`, with a variable for its `operand`, which may be all of it.
fn replaced(value: &Expr, operand: &Expr, name: &'static str) -> Expr {
    let kind = match &value.kind {
        _ if std::ptr::eq(value, operand) => ExprKind::Computed(name.to_owned()),
        ExprKind::Convert(inner) => ExprKind::Convert(replaced(inner, operand, name).into()),
        ExprKind::Binary(operator, left, right) => {
            ExprKind::Binary(operator, left.clone(), replaced(right, operand, name).into())
        }
        other => other.clone(),
    };
    Expr::new(kind, value.of_type.clone(), value.span)
}
