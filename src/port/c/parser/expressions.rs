//! The syntax of expressions. `typing` gives each its type.

use std::rc::Rc;

use super::{Entity, FILE_SCOPE, Parsed, Parser, literals};
use crate::port::c::token::{Kind, Token};
use crate::port::c::{
    Assignment, ConstantOrigin, Expr, ExprKind, INT, Refusal, SIZE, Signature, StatementKind, Type,
};
use crate::source::Span;

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

fn operator(text: &str) -> Option<(&'static str, usize)> {
    let on_level = |(level, operators): (usize, &&[&'static str])| {
        Some((*operators.iter().find(|operator| **operator == text)?, level))
    };
    LEVELS.iter().enumerate().find_map(on_level)
}

impl Parser<'_> {
    /// A chain such as `a + b + c` is read in a loop, but makes a tall tree all the same.
    fn bounded(&self, expr: Expr) -> Parsed<Expr> {
        self.check_depth(expr.height, expr.span).map(|()| expr)
    }

    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        let mut left = self.assignment()?;
        while self.eat(",") {
            let right = self.assignment()?.decayed();
            let (of_type, span) = (right.of_type.clone(), left.span.to(right.span));
            left =
                self.bounded(Expr::new(ExprKind::Comma(left.into(), right.into()), of_type, span))?;
        }
        Ok(left)
    }

    pub(super) fn constant(&mut self) -> Parsed<i128> {
        let expr = self.conditional()?;
        self.program
            .integer(&expr)
            .ok_or_else(|| Refusal::new(expr.span, "expected a constant integer"))
    }

    pub(super) fn assignment(&mut self) -> Parsed<Expr> {
        let target = self.conditional()?;
        let text = self.peek(0).text.clone();
        let update =
            text.strip_suffix('=').and_then(operator).filter(|_| operator(&text).is_none());
        if !self.is("=") && update.is_none() {
            return Ok(target);
        }
        self.bump();
        let value = self.nested(|parser| parser.value_for(&target.of_type))?;
        match update {
            Some((operator, _)) if self.program.is_handle(&target.of_type) => {
                self.update_object(target, operator, value)
            }
            Some((operator, _)) => self.update(target, operator, value, Assignment::Update),
            None => self.assign(target, value, Assignment::Plain),
        }
    }

    /// In C++ it may be a list in braces.
    pub(super) fn value_for(&mut self, of_type: &Type) -> Parsed<Expr> {
        if self.program.is_cpp && self.is("{") {
            self.initializer(of_type)
        } else {
            self.assignment()
        }
    }

    /// After the `(` of a call. One in braces is of the type that is `listed`.
    pub(super) fn arguments(&mut self, listed: Option<&Type>) -> Parsed<Vec<Expr>> {
        let mut arguments = Vec::new();
        while !self.eat(")") {
            if !arguments.is_empty() && !self.eat(",") {
                return Err(self.expected("`,` or `)`"));
            }
            arguments.push(match listed {
                Some(of_type) => self.value_for(of_type)?,
                None => self.assignment()?,
            });
        }
        Ok(arguments)
    }

    pub(super) fn conditional(&mut self) -> Parsed<Expr> {
        let condition = self.operation(0)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let then = self.nested(Self::expression)?;
        self.expect(":")?;
        let otherwise = self.nested(Self::conditional)?;
        self.choice(condition, then, otherwise)
    }

    fn operation(&mut self, loosest: usize) -> Parsed<Expr> {
        let mut left = self.operand()?;
        while let Some((operator, level)) =
            operator(&self.peek(0).text).filter(|found| found.1 >= loosest)
        {
            self.bump();
            let right = self.operation(level + 1)?;
            left = self.operate(operator, left, right).and_then(|made| self.bounded(made))?;
        }
        Ok(left)
    }

    /// A unary expression. One that is all of a macro, and a number, keeps the macro's name.
    pub(super) fn operand(&mut self) -> Parsed<Expr> {
        let (start, expansion) = (self.at, self.peek(0).expansion.clone());
        let expr = self.nested(Self::unary).and_then(|expr| self.bounded(expr))?;
        let is_whole = expansion.as_ref().is_some_and(|one| one.length == self.at - start);
        let is_named = matches!(expr.kind, ExprKind::Constant(_));
        match expansion.filter(|_| is_whole && !is_named && self.program.is_constant(&expr)) {
            Some(one) if one.name.starts_with(char::is_uppercase) => {
                let (of_type, span) = (expr.of_type.clone(), expr.span);
                let id =
                    self.define_constant(&one.name, one.definition, expr, ConstantOrigin::Macro);
                Ok(Expr::new(ExprKind::Constant(id), of_type, span))
            }
            _ => Ok(expr),
        }
    }

    fn unary(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let expr = if self.is_at_bracketed_type() {
            self.bump();
            let of_type = self.type_name()?;
            self.expect(")")?;
            if self.is("{") {
                let literal = self.initializer(&of_type)?;
                self.postfix(literal)?
            } else {
                let operand = self.operand()?;
                let converted = self.convert(operand, &of_type)?;
                if let Type::Reference(_) = of_type { self.deref(converted)? } else { converted }
            }
        } else if self.eat("sizeof") {
            let of_type = self.type_of_operand()?;
            self.layout(&of_type, self.since(start))?;
            Expr::new(ExprKind::SizeOf(of_type), SIZE, start)
        } else if ["++", "--", "&", "*", "+", "-", "~", "!"].iter().any(|text| self.is(text)) {
            let (operator, operand) = (self.bump(), self.operand()?);
            match &*operator.text {
                "++" | "--" => self.step(operand, &operator, Assignment::Update)?,
                "&" => self.address(operand)?,
                "*" => self.deref(operand)?,
                sign => self.signed(sign, operand)?,
            }
        } else {
            let primary = self.primary()?;
            self.postfix(primary)?
        };
        Ok(Expr { span: self.since(start), ..expr })
    }

    fn is_at_bracketed_type(&self) -> bool {
        self.is("(") && self.starts_type(1) && !self.is_type_in_expression(1)
    }

    /// What follows `sizeof` or `typeof`.
    pub(super) fn type_of_operand(&mut self) -> Parsed<Type> {
        if !self.is_at_bracketed_type() {
            return Ok(self.operand()?.of_type);
        }
        self.bump();
        let of_type = self.type_name()?;
        self.expect(")").map(|()| of_type)
    }

    fn postfix(&mut self, mut expr: Expr) -> Parsed<Expr> {
        let start = expr.span;
        while ["[", "(", ".", "->", "++", "--"].iter().any(|text| self.is(text)) {
            let operator = self.bump();
            let made = match &*operator.text {
                "[" => {
                    let index = self.expression()?;
                    self.expect("]")?;
                    self.subscript(expr, index)?
                }
                "(" => {
                    let arguments = self.arguments(None)?;
                    self.call(expr, arguments)?
                }
                "." | "->" => {
                    let record = if operator.is("->") { self.deref(expr)? } else { expr };
                    let name = self.word()?;
                    match self.program.is_handle(&record.of_type) {
                        true => self.method_call(record, &name)?,
                        false => self.member(record, &name)?,
                    }
                }
                _ => self.step(expr, &operator, Assignment::Postfix)?,
            };
            expr = self.bounded(Expr { span: self.since(start), ..made })?;
        }
        Ok(expr)
    }

    fn primary(&mut self) -> Parsed<Expr> {
        if let Some(expr) = self.cpp_primary()? {
            return Ok(expr);
        }
        let is_value = !matches!(self.kind(), Kind::Punctuation | Kind::End | Kind::Marker(_));
        if (!is_value && !self.is("(")) || self.starts_type(0) {
            return Err(self.expected("an expression"));
        }
        let token = self.bump();
        match token.kind {
            Kind::Number => literals::number(&token),
            Kind::Char => self.character(&token),
            Kind::String => Ok(self.strings(&token)),
            Kind::Reference => {
                let meaning = self.references.get(&token.span.start).cloned();
                meaning.ok_or_else(|| {
                    Refusal::new(token.span, format!("`{}` has no value here", token.text))
                })
            }
            Kind::Word => self.named(&token),
            _ => {
                let inner =
                    if self.is("{") { self.block_with_value()? } else { self.expression()? };
                self.expect(")").map(|()| inner)
            }
        }
    }

    fn block_with_value(&mut self) -> Parsed<Expr> {
        let block = self.block()?;
        let of_type = match block.list().last().map(|last| &last.kind) {
            Some(StatementKind::Expr(last)) => last.of_type.decayed(),
            _ => Type::Void,
        };
        Ok(Expr::new(ExprKind::Block(block.list().to_vec()), of_type, block.span))
    }

    pub(super) fn named(&mut self, name: &Token) -> Parsed<Expr> {
        let (kind, of_type) = match self.look_up(&name.text).cloned() {
            Some(Entity::Variable(id, _)) if self.program.variables[id].is_reference => {
                let pointer = self.program.variables[id].of_type.clone();
                return self.deref(Expr::new(ExprKind::Variable(id), pointer, name.span));
            }
            Some(Entity::Variable(id, of_type)) => (ExprKind::Variable(id), of_type),
            Some(Entity::Function(id, of_type)) => (ExprKind::Function(id), of_type),
            Some(Entity::Constant(id)) => {
                (ExprKind::Constant(id), self.program.constants[id].value.of_type.clone())
            }
            Some(Entity::Keyword(word)) => (ExprKind::Keyword(word), INT),
            _ => return self.undeclared(name),
        };
        Ok(Expr::new(kind, of_type, name.span))
    }

    fn undeclared(&mut self, name: &Token) -> Parsed<Expr> {
        let span = name.span;
        match &*name.text {
            "__func__" | "__FUNCTION__" => {
                Ok(literals::string(self.function.0.as_bytes().to_vec(), span))
            }
            "_Generic" => self.selection(span),
            "va_arg" => self.next_argument(span),
            "true" | "false" => Ok(Expr::int(name.is("true").into(), Type::Bool, span)),
            "nullptr" => Ok(Expr::int(0, INT, span).to(&Type::Void.pointer())),
            _ if self.is("(") => {
                let (result, parameters) = (INT, Vec::new());
                let implicit =
                    Signature { result, parameters, is_variadic: false, is_prototype: false };
                self.declare_function(name, &Rc::new(implicit), false);
                if let Some(entity) = self.scope().names.remove(&name.text) {
                    self.scopes[FILE_SCOPE].names.insert(name.text.clone(), entity);
                }
                self.named(name)
            }
            text => {
                let refusal = Refusal::new(span, format!("`{text}` is not declared"));
                let refusal = refusal.help("declare it, or put its header beside this file");
                Err(crate::port::support::explain(text, refusal))
            }
        }
    }

    /// `(x, long: one, default: other)`, after `_Generic`.
    fn selection(&mut self, start: Span) -> Parsed<Expr> {
        self.expect("(")?;
        let of_type = self.assignment()?.of_type.decayed();
        let (mut fitting, mut otherwise) = (Vec::new(), Vec::new());
        while self.eat(",") {
            let listed = if self.eat("default") { None } else { Some(self.type_name()?) };
            self.expect(":")?;
            let value = self.assignment()?;
            match listed {
                None => otherwise.push(value),
                Some(listed) if listed == of_type => fitting.push(value),
                Some(_) => {}
            }
        }
        self.expect(")")?;
        // Types that differ only in name or in `const` are one here.
        let chosen = <[Expr; 1]>::try_from(if fitting.is_empty() { otherwise } else { fitting });
        let instead = "write the choice that is meant";
        let refusal = |_| Refusal::unsupported(self.since(start), "this `_Generic`", instead);
        chosen.map(|[only]| only).map_err(refusal)
    }

    /// `(list, double)`
    fn next_argument(&mut self, start: Span) -> Parsed<Expr> {
        self.expect("(")?;
        let list = self.assignment()?;
        self.expect(",")?;
        let of_type = self.type_name()?;
        self.expect(")")?;
        let list = self.convert(list, &Type::VaList)?;
        Ok(Expr::new(ExprKind::NextArgument(list.into()), of_type, self.since(start)))
    }
}
