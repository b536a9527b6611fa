//! `for (item : range)`, as a loop over iterators.

use super::cpp_refusal;
use crate::port::c::parser::{Parsed, Parser};
use crate::port::c::token::{Kind, Token};
use crate::port::c::{Assignment, Expr, ExprKind, LONG, Refusal, Statement, StatementKind, Type};
use crate::source::Span;

impl Parser<'_> {
    /// After the `(` of a `for`.
    pub(in super::super) fn is_at_range(&self) -> bool {
        let mut tokens = self.tokens[self.at..].iter();
        let first = tokens.find(|token| [":", ";", "=", ")", ""].iter().any(|text| token.is(text)));
        self.program.is_cpp && self.starts_type(0) && first.is_some_and(|token| token.is(":"))
    }

    /// `auto &pair : table) body`
    pub(in super::super) fn range_loop(&mut self, start: Span) -> Parsed<Statement> {
        let specifiers = self.specifiers()?;
        let is_reference = self.is("&") && self.peek(1).is("[");
        self.at += usize::from(is_reference);
        let parts =
            if specifiers.is_auto && self.eat("[") { self.bound_names()? } else { Vec::new() };
        let mut declarator = self.declarator(&specifiers.of_type)?;
        if is_reference {
            declarator.of_type = Type::Reference(declarator.of_type.into());
        }
        let whole = (!parts.is_empty()).then(|| Token::new(Kind::Word, "yyitem", start));
        let name = whole.or(declarator.name.clone()).ok_or_else(|| self.expected("a name"))?;
        self.expect(":")?;
        let range = self.expression()?;
        self.expect(")")?;

        let mut list = Vec::new();
        let [first, end] = self.ends_of(range, &mut list)?;
        let (next, end) =
            (self.hidden("yynext", first, &mut list), self.hidden("yyend", end, &mut list));
        let (declarator, item) =
            self.declared_as(declarator, &specifiers, self.deref(next.clone())?)?;
        let kind = StatementKind::Declare(self.local(&name, declarator.of_type), Some(item));
        let mut statements = vec![Statement { kind, span: name.span }];
        for (position, part) in parts.iter().enumerate() {
            let whole = self.named(&name)?;
            if !matches!(whole.of_type, Type::Record(id) if self.program.records[id].fields().len() == parts.len())
            {
                return Err(Refusal::new(part.span, "there must be one name for each member"));
            }
            let member = self.program.member(whole, position);
            let id = self.local(part, Type::Reference(member.of_type.clone().into()));
            let kind = StatementKind::Declare(id, Some(self.address(member)?));
            statements.push(Statement { kind, span: part.span });
        }
        let body = self.body()?;
        statements.extend_from_slice(body.list());

        let span = self.since(start);
        let step = self.step(
            next.clone(),
            &Token::new(Kind::Punctuation, "++", start),
            Assignment::Update,
        )?;
        let kind = StatementKind::Loop {
            condition: Some(self.binary("!=", next, end)?),
            step: Some(step),
            body: Statement { kind: StatementKind::Block(statements), span: body.span }.into(),
        };
        list.push(Statement { kind, span });
        Ok(Statement { kind: StatementKind::Block(list), span })
    }

    /// `key, value]`
    fn bound_names(&mut self) -> Parsed<Vec<Token>> {
        let mut names = vec![self.word()?];
        while self.eat(",") {
            names.push(self.word()?);
        }
        self.expect("]").map(|()| names)
    }

    /// Where the range begins and ends. It is computed once, by statements that go in `list`.
    fn ends_of(&mut self, range: Expr, list: &mut Vec<Statement>) -> Parsed<[Expr; 2]> {
        let span = range.span;
        let range = match () {
            _ if range.whole().variable().is_some() => range,
            _ if range.is_place() => {
                let pointer = self.hidden("yyrange", self.address(range)?, list);
                self.deref(pointer)?
            }
            _ => self.hidden("yyrange", range, list),
        };
        match range.of_type {
            Type::Array(_, Some(length)) => {
                let end = self.binary("+", range.clone(), Expr::int(length as i128, LONG, span))?;
                Ok([range.decayed(), end])
            }
            _ if self.program.is_handle(&range.of_type) => Ok([
                self.method(range.clone(), "begin", Vec::new(), span)?,
                self.method(range, "end", Vec::new(), span)?,
            ]),
            _ => Err(cpp_refusal(span, "a loop over this", "use an index")),
        }
    }

    /// A variable that the program does not name.
    fn hidden(&mut self, name: &str, value: Expr, list: &mut Vec<Statement>) -> Expr {
        let (of_type, span) = (value.of_type.clone(), value.span);
        let id = self.local(&Token::new(Kind::Word, name, span), of_type.clone());
        list.push(Statement { kind: StatementKind::Declare(id, Some(value)), span });
        Expr::new(ExprKind::Variable(id), of_type, span)
    }
}
