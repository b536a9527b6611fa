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
        let (program, plan, mut text) = (self.program, self.plan, String::new());
        // In `a = b = c`, a plain `c` can be named twice.
        if let ExprKind::Assign { value: shared, kind: Assignment::Plain, .. } = &value.kind
            && (kind, is_used) == (Assignment::Plain, false)
            && target.whole().variable().is_some()
            && shared.children().is_empty()
            && plan.is_inert(program, shared)
            && value
                .descendants()
                .filter(|part| part.variable().is_some() && part.variable() == shared.variable())
                .count()
                <= 1
        {
            return format!(
                "{} {}",
                self.effect(value),
                self.assignment(target, shared, kind, false)
            );
        }
        let operand = operand_of(value).filter(|_| kind != Assignment::Plain);
        if let ExprKind::Binary(operator, old, operand) = &value.kind
            && !is_used
            && (kind != Assignment::Plain
                || (old.variable().is_some()
                    && old.variable() == target.variable()
                    && !plan.has_effects(program, operand)))
            && self.has_compound_form(operator, &value.of_type, operand)
            && !plan.has_effects(program, target)
            && let Place::Rust(place) = self.place(target)
        {
            if matches!(*operator, "/" | "%") && value.of_type.is_integer() {
                self.note_operand(operand, |divisor| divisor == 0);
            }
            return format!("{place} {operator}= {};", self.value(operand));
        }

        // gcc computes an operand that has effects before it looks at the target. Only a plain
        // call comes after the target's address. In C++ the value always comes first.
        let is_fixed = plan.is_inert(program, target)
            || (kind == Assignment::Plain && target.whole().variable().is_some());
        let is_early = !is_fixed
            && match program.is_cpp {
                false => {
                    plan.has_effects(program, value) && value.pointed().direct_call().is_none()
                }
                true => {
                    let first = operand.map_or(value, |operand| operand.1);
                    let has_effects =
                        [first, target].iter().any(|one| plan.has_effects(program, one));
                    has_effects && !plan.is_inert(program, first)
                }
            };
        let mut early = None;
        if is_early {
            let first = operand.map_or(value, |operand| operand.1);
            let is_address_inert = matches!(&target.whole().kind, ExprKind::Deref(pointer) if plan.is_inert(program, pointer));
            if kind != Assignment::Plain || !is_address_inert {
                text += &format!("let yyoperand = {}; ", self.value(first).exact());
                early = Some(replaced(value, first, "yyoperand"));
            }
        }
        let mut value = early.as_ref().unwrap_or(value);
        let acts = |expr: &Expr| plan.has_effects(program, expr);
        // Rust computes the value before a place of its own, and a closure runs after its cell is read.
        let before = self.refusals.len();
        let mut place = self.place(target);
        let is_ordered = matches!(place, Place::Cells(_) | Place::Memory(_));
        let settles = match &place {
            Place::Memory(_) if is_used && acts(value) => true,
            _ if kind != Assignment::Plain => acts(target),
            _ => !is_ordered && (acts(value) || acts(target)),
        };
        if let (true, Place::Memory(pointer)) = (settles, &place) {
            text += &format!("let yyplace = {pointer}; ");
            place = Place::Memory(Code::atom("yyplace"));
        } else if settles {
            self.refusals.truncate(before);
            let settled = self.settled(target, &mut text);
            place = self.place(&settled);
        }
        // A `Ref` is borrowed while its cell is set, so the value must not change that variable.
        let changes_target = || {
            let changed = value.descendants().filter_map(|part| match &part.kind {
                ExprKind::Assign { target, .. } | ExprKind::Address(target) => {
                    target.root().variable()
                }
                _ => None,
            });
            let mut plain = changed.filter(|id| plan.plain.contains(id));
            plain.any(|id| target.descendants().any(|part| part.variable() == Some(id)))
        };
        let late;
        if acts(value) && (matches!(place, Place::Inside(..)) || (is_ordered && changes_target())) {
            text += &format!("let yyoperand = {}; ", self.value(value).exact());
            late = replaced(value, value, "yyoperand");
            value = &late;
        }

        let keeps_old = is_used && kind == Assignment::Postfix;
        if keeps_old {
            text += &format!("let yyvalue = {}; ", place.read());
        }
        self.current.push(if keeps_old { Code::atom("yyvalue") } else { place.read() });
        let mut new = self.value(value);
        self.current.pop();
        // `x = x;` is C's way to quiet a warning, and would draw one from rustc.
        if matches!(&place, Place::Rust(own) if own.text == new.text) && !acts(target) {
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
        let mut settle = |writer: &mut Self, part: &Expr| {
            if writer.plan.is_inert(writer.program, part) {
                return part.clone();
            }
            let name = format!("yypart{}", text.matches("let yypart").count());
            *text += &format!("let {name} = {}; ", writer.value(part).exact());
            Expr::new(ExprKind::Computed(name), part.of_type.clone(), part.span)
        };
        let kind = match (&place.kind, place.indexing()) {
            (ExprKind::Member(record, position), _) => {
                ExprKind::Member(self.settled(record, text).into(), *position)
            }
            (ExprKind::Deref(pointer), indexing) => {
                let address = match (&pointer.kind, indexing) {
                    (_, Some((array, index))) => {
                        let index = settle(self, index).into();
                        ExprKind::Binary(
                            "+",
                            self.settled(array, text).to(&pointer.of_type).into(),
                            index,
                        )
                    }
                    (ExprKind::Binary("+", start, index), _) => ExprKind::Binary(
                        "+",
                        settle(self, start).into(),
                        settle(self, index).into(),
                    ),
                    _ => settle(self, pointer).kind,
                };
                ExprKind::Deref(Expr::new(address, pointer.of_type.clone(), pointer.span).into())
            }
            (other, _) => other.clone(),
        };
        Expr::new(kind, place.of_type.clone(), place.span)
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

/// In `target += operand`, the operator and the operand.
fn operand_of(value: &Expr) -> Option<(&'static str, &Expr)> {
    match &value.kind {
        ExprKind::Convert(inner) => operand_of(inner),
        ExprKind::Binary(operator, _, operand) => Some((operator, operand)),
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
