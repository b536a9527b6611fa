//! Statements.

use super::{Parsed, Parser};
use crate::limits::Limit;
use crate::port::c::token::{Kind, Token};
use crate::port::c::{Expr, ExprKind, INT, Notation, Refusal, Statement, StatementKind, Type};
use crate::source::Span;

impl Parser<'_> {
    /// The statements up to the next marker, as a block of the generated function `host`. What
    /// they declare stays in scope.
    pub fn fragment(&mut self, host: &str, span: Span) -> Statement {
        (self.function, self.jumps) = ((host.into(), INT), 0);
        let mut list = self.statements();
        while !self.at_end() {
            let refusal = self.expected("a statement");
            list.push(Statement { kind: StatementKind::Refused(refusal), span: self.bump().span });
            list.extend(self.statements());
        }
        Statement { kind: StatementKind::Block(list), span }.lifted()
    }

    pub(super) fn block(&mut self) -> Parsed<Statement> {
        let start = self.span();
        self.expect("{")?;
        let list = self.scoped(Self::statements);
        self.expect("}")?;
        Ok(Statement { kind: StatementKind::Block(list), span: self.since(start) })
    }

    fn statements(&mut self) -> Vec<Statement> {
        let mut list = Vec::new();
        while !self.at_end() && !self.is("}") {
            let start = self.at;
            match self.nested(Self::item) {
                Ok(statements) => list.extend(statements),
                Err(refusal) => {
                    let span = self.skip_from(start);
                    list.push(Statement { kind: StatementKind::Refused(refusal), span });
                }
            }
        }
        list
    }

    fn at_label(&self) -> bool {
        self.is("case") || (self.kind() == Kind::Word && self.peek(1).is(":"))
    }

    fn label(&mut self, name: &Token) -> Parsed<String> {
        self.jumps += 1;
        let check = self.program.limits.check(Limit::Jumps, self.jumps);
        check.map_err(|limit| Refusal::over(limit, "this function", name.span))?;
        Ok(name.text.to_string())
    }

    /// GNU's `case 'a' ... 'z':`, after the dots.
    fn cases(&mut self, first: &Expr) -> Parsed<Vec<Statement>> {
        let last = self.constant()?;
        self.expect(":")?;
        let span = self.since(first.span);
        let start = self.program.integer(first).filter(|start| last - start < 256);
        let start =
            start.ok_or_else(|| Refusal::unsupported(span, "so wide a range", "use `if`"))?;
        let notation = match first.kind {
            ExprKind::Int(_, notation) => notation,
            _ => Notation::Decimal,
        };
        let case = |value| Expr::new(ExprKind::Int(value, notation), first.of_type.clone(), span);
        let label = |value| Statement { kind: StatementKind::Case(Some(case(value))), span };
        Ok((start..=last).map(label).collect())
    }

    /// A label, a declaration or a statement.
    fn item(&mut self) -> Parsed<Vec<Statement>> {
        let start = self.span();
        let kind = if self.at_label() {
            let word = self.bump();
            let kind = match &*word.text {
                "case" => StatementKind::Case(Some(self.conditional()?)),
                "default" => StatementKind::Case(None),
                _ => StatementKind::Label(self.label(&word)?),
            };
            match kind {
                StatementKind::Case(Some(first)) if self.eat("...") => return self.cases(&first),
                kind => self.expect(":").map(|()| kind)?,
            }
        } else if self.starts_type(0) || self.is("_Static_assert") || self.is_at_using() {
            return self.declaration();
        } else if self.is("{") {
            return Ok(vec![self.block()?]);
        } else if self.eat("for") {
            return self.scoped(|parser| parser.for_loop(start)).map(|one| vec![one]);
        } else {
            self.statement()?
        };
        Ok(vec![Statement { kind, span: self.since(start) }])
    }

    /// What an `if` or a loop governs.
    pub(super) fn body(&mut self) -> Parsed<Box<Statement>> {
        let (start, mut list) = (self.span(), Vec::new());
        while self.at_label() {
            list.extend(self.item()?);
        }
        list.extend(self.nested(Self::item)?);
        let block = |list| Statement { kind: StatementKind::Block(list), span: self.since(start) };
        Ok(Box::new(<[Statement; 1]>::try_from(list).map_or_else(block, |[only]| only)))
    }

    fn statement(&mut self) -> Parsed<StatementKind> {
        let kind = if self.eat("if") {
            let (condition, then) = (self.bracketed()?, self.body()?);
            let otherwise = if self.eat("else") { Some(self.body()?) } else { None };
            return Ok(StatementKind::If(condition, then, otherwise));
        } else if self.eat("while") {
            let condition = Some(self.bracketed()?);
            return Ok(StatementKind::Loop { condition, step: None, body: self.body()? });
        } else if self.eat("switch") {
            let value = self.bracketed()?;
            let promoted = value.of_type.promoted();
            if !promoted.is_integer() {
                return Err(Refusal::new(value.span, "expected an integer"));
            }
            return Ok(StatementKind::Switch(value.to(&promoted), self.body()?.list().to_vec()));
        } else if self.eat("do") {
            let body = self.body()?;
            self.expect("while")?;
            StatementKind::Do(body, self.bracketed()?)
        } else if self.eat("goto") {
            let name = self.word()?;
            StatementKind::Goto(self.label(&name)?)
        } else if self.eat("break") {
            StatementKind::Break
        } else if self.eat("continue") {
            StatementKind::Continue
        } else if self.eat("return") {
            let result = |value: Expr, parser: &Self| match value.of_type {
                Type::Void => Ok(value),
                _ => parser.convert(value, &parser.function.1),
            };
            let of_type = self.function.1.clone();
            let value =
                if self.is("{") { Some(self.value_for(&of_type)?) } else { self.up_to(";")? };
            StatementKind::Return(value.map(|value| result(value, self)).transpose()?)
        } else if self.is("asm") || self.is("__asm__") {
            return Err(Refusal::unsupported(self.span(), "assembly", "write it in C"));
        } else {
            self.up_to(";")?.map_or(StatementKind::Empty, StatementKind::Expr)
        };
        self.expect(";").map(|()| kind)
    }

    /// `(int i = 0; i < n; i++) body`
    fn for_loop(&mut self, start: Span) -> Parsed<Statement> {
        self.expect("(")?;
        if self.is_at_range() {
            return self.range_loop(start);
        }
        let mut list = if self.eat(";") { Vec::new() } else { self.nested(Self::item)? };
        let condition = self.up_to(";")?.map(|condition| self.scalar(condition)).transpose()?;
        self.expect(";")?;
        let step = self.up_to(")")?;
        self.expect(")")?;
        let kind = StatementKind::Loop { condition, step, body: self.body()? };
        let span = self.since(start);
        if list.is_empty() {
            return Ok(Statement { kind, span });
        }
        list.push(Statement { kind, span });
        Ok(Statement { kind: StatementKind::Block(list), span })
    }

    fn up_to(&mut self, end: &str) -> Parsed<Option<Expr>> {
        if self.is(end) { Ok(None) } else { self.expression().map(Some) }
    }

    fn bracketed(&mut self) -> Parsed<Expr> {
        self.expect("(")?;
        let value = self.expression()?;
        self.expect(")")?;
        self.scalar(value)
    }
}
