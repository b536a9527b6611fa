//! The expressions that C++ adds: the library's names, constructions, casts, `new` and `delete`.

use super::methods::{is_function, operation, query};
use super::streams::stream_constant;
use super::{cpp_refusal, not_offered};
use crate::port::c::parser::{Entity, Parsed, Parser};
use crate::port::c::token::{Kind, Token};
use crate::port::c::{Class, Expr, ExprKind, Form, INT, Refusal, SIZE, Type};
use crate::source::Span;

impl Parser<'_> {
    /// None if what comes is C.
    pub(in super::super) fn cpp_primary(&mut self) -> Parsed<Option<Expr>> {
        let name = self.peek(0).clone();
        if !self.program.is_cpp {
            return Ok(None);
        } else if self.is("[") {
            return Err(cpp_refusal(name.span, "a lambda", "make it a function"));
        } else if let Some(refusal) = self.refused_word() {
            return Err(refusal);
        } else if self.starts_type(0) && self.is_type_in_expression(0) {
            return self.after_type().map(Some);
        }
        let word = self.standard_word(&name);
        if self.has_several(&name.text) && !self.peek(1).is("(") {
            return Err(cpp_refusal(name.span, "a pointer to an overloaded function", "rename it"));
        } else if self.peek(1).is("(")
            && (self.is_overloadable(&name.text) || word.is_some_and(is_function))
        {
            self.at += 2;
            let arguments = self.arguments(None)?;
            return self.call_by_name(&name, arguments).map(Some);
        }
        let (Some(word), start) = (word, self.at) else { return Ok(None) };
        self.bump();
        let found = self.standard_primary(word, name.span)?;
        if found.is_none()
            && self.look_up(&name.text).is_none()
            && (name.text.starts_with("std::") || self.is("::"))
        {
            return Err(not_offered(name.span, &name.text));
        } else if found.is_none() {
            self.at = start;
        }
        Ok(found)
    }

    fn standard_primary(&mut self, word: &str, span: Span) -> Parsed<Option<Expr>> {
        Ok(Some(match word {
            "new" => self.allocation(span)?,
            "delete" => {
                if self.eat("[") {
                    self.expect("]")?;
                }
                let pointer = self.operand()?;
                let pointer =
                    self.convert(pointer, &Type::Void.pointer())?.pointed().clone().decayed();
                operation("free", Form::Function, vec![pointer], Type::Void, span)
            }
            "static_cast" | "const_cast" | "reinterpret_cast" => {
                let to = self.type_arguments()?.swap_remove(0);
                self.expect("(")?;
                let value = self.expression()?;
                self.expect(")")?;
                self.convert(value, &to)?
            }
            "make_pair" if self.eat("(") => {
                let parts: Vec<Expr> =
                    self.arguments(None)?.into_iter().map(Expr::decayed).collect();
                let [first, second] = &parts[..] else {
                    return Err(Refusal::new(span, "this function takes 2 arguments"));
                };
                let of_type = self.pair(&first.of_type, &second.of_type, span)?;
                Expr::new(ExprKind::List(parts.into_iter().enumerate().collect()), of_type, span)
            }
            "numeric_limits" => self.numeric_limit()?,
            "ios" | "ios_base" if self.eat("::") => self.static_member(None)?,
            _ => return self.stream_word(word, span),
        }))
    }

    /// `double(n)`, `string{}` or `string::npos`
    fn after_type(&mut self) -> Parsed<Expr> {
        let (start, of_type) = (self.span(), self.specifiers()?.of_type);
        if self.eat("::") {
            return self.static_member(Some(&of_type));
        }
        let made = self.construction(&of_type)?;
        made.ok_or_else(|| Refusal::new(start, "expected an expression, not a type"))
    }

    /// What follows the `::` of a class, or of `ios`.
    fn static_member(&mut self, class: Option<&Type>) -> Parsed<Expr> {
        let name = self.word()?;
        let found = match class {
            None if name.is("sync_with_stdio") && self.eat("(") => {
                self.arguments(None)?;
                let warning = Refusal::new(name.span, "streams will stay in step with stdio");
                self.program
                    .warnings
                    .push(warning.help("that shows only if the program uses both"));
                Some(Expr::int(1, Type::Bool, name.span))
            }
            Some(class) if self.program.is_string(class) => {
                name.is("npos").then(|| Expr::int(u64::MAX.into(), SIZE, name.span))
            }
            Some(&INT) if matches!(self.look_up(&name.text), Some(Entity::Constant(_))) => {
                Some(self.named(&name)?)
            }
            Some(class) if !self.program.is_stream(class) => None,
            _ => stream_constant(&name.text, name.span),
        };
        found.ok_or_else(|| not_offered(name.span, &name.text))
    }

    /// `<int>::max()`
    fn numeric_limit(&mut self) -> Parsed<Expr> {
        let of_type = self.type_arguments()?.swap_remove(0);
        self.expect("::")?;
        let name = self.word()?;
        if self.eat("(") {
            self.expect(")")?;
        }
        let is_single = of_type == Type::Float(32);
        let whole = |value: i128, of_type: &Type| Ok(Expr::int(value, of_type.clone(), name.span));
        let [single, double] = match (&*name.text, self.program.range_of(&of_type)) {
            ("max", &Type::Int { bits, is_signed }) => {
                return whole((1 << (bits - u32::from(is_signed))) - 1, &of_type);
            }
            ("min" | "lowest", &Type::Int { bits, is_signed }) => {
                return whole(-i128::from(is_signed) << (bits - 1), &of_type);
            }
            ("digits10", Type::Float(32 | 64)) => {
                return whole(if is_single { 6 } else { 15 }, &INT);
            }
            ("max_digits10", Type::Float(32 | 64)) => {
                return whole(if is_single { 9 } else { 17 }, &INT);
            }
            ("quiet_NaN", Type::Float(_)) => {
                let nan = self.named(&Token::new(Kind::Word, "yynan", name.span))?;
                return Ok(nan.to(&of_type));
            }
            ("max", Type::Float(_)) => [f32::MAX.into(), f64::MAX],
            ("lowest", Type::Float(_)) => [f32::MIN.into(), f64::MIN],
            ("min", Type::Float(_)) => [f32::MIN_POSITIVE.into(), f64::MIN_POSITIVE],
            ("epsilon", Type::Float(_)) => [f32::EPSILON.into(), f64::EPSILON],
            ("infinity", Type::Float(_)) => [f64::INFINITY; 2],
            _ => return Err(not_offered(name.span, &name.text)),
        };
        Ok(Expr::new(ExprKind::Float(if is_single { single } else { double }), of_type, name.span))
    }

    /// `node`, `string(text)` or `char *[count]`, after `new`.
    fn allocation(&mut self, span: Span) -> Parsed<Expr> {
        if !self.starts_type(0) {
            self.check_unknown_type()?;
            return Err(self.expected("a type"));
        }
        let mut of_type = self.specifiers()?.of_type;
        while self.eat("*") {
            of_type = of_type.pointer();
        }
        self.layout(&of_type, span)?;
        let (mut count, pointer) = (Expr::int(1, SIZE, span), of_type.clone().pointer());
        if self.eat("[") {
            let length = self.expression()?;
            count = self.convert(length, &SIZE)?;
            self.expect("]")?;
            let is_zeroed = self.peek(1).is(")") || self.peek(1).is("}");
            if (self.is("(") || self.is("{")) && is_zeroed {
                self.at += 2;
            }
        } else if let Some(value) = self.construction(&of_type)? {
            return Ok(operation("allocated", Form::Function, vec![value], pointer, span));
        }
        let arguments = vec![count, Expr::new(ExprKind::SizeOf(of_type), SIZE, span)];
        Ok(operation("calloc", Form::Function, arguments, Type::Void.pointer(), span).to(&pointer))
    }

    /// The value that `(arguments)` or `{ parts }` makes, if either comes.
    pub(super) fn construction(&mut self, of_type: &Type) -> Parsed<Option<Expr>> {
        let start = self.span();
        if self.is("{") {
            return self.initializer(of_type).map(Some);
        } else if !self.eat("(") {
            return Ok(None);
        }
        let mut arguments = self.arguments(None)?;
        let span = self.since(start);
        let made = match (self.program.class_of(of_type), &arguments[..]) {
            (_, []) if of_type.is_scalar() => Expr::int(0, INT, span).to(of_type),
            (_, []) if matches!(of_type, Type::Record(_)) => {
                Expr::new(ExprKind::List(Vec::new()), of_type.clone(), span)
            }
            (_, [only]) if only.of_type == *of_type => arguments.swap_remove(0),
            (Some(Class::Pair), [_, _]) => {
                let Type::Record(id) = of_type else { unreachable!("a pair is a struct") };
                let parts = arguments.into_iter().zip(self.program.records[*id].fields());
                let parts = parts.map(|(part, field)| self.convert(part, &field.of_type));
                let parts = parts.collect::<Parsed<Vec<_>>>()?.into_iter().enumerate().collect();
                Expr::new(ExprKind::List(parts), of_type.clone(), span)
            }
            (Some(class), _) if class.is_handle() => self.constructor(of_type, arguments, span)?,
            (_, [_]) => self.convert(arguments.swap_remove(0), of_type)?,
            _ => return Err(cpp_refusal(span, "a constructor", "put the members in braces")),
        };
        Ok(Some(made))
    }

    /// `{ 1, 2, 3 }` for a string or a container.
    pub(in super::super) fn listed_items(&mut self, container: &Type) -> Parsed<Expr> {
        let start = self.span();
        self.expect("{")?;
        let is_string = self.program.is_string(container);
        let item = self.item_of(container, start)?.filter(|_| !is_string);
        let mut items = Vec::new();
        while !self.eat("}") {
            items.push(match &item {
                Some(item) => self.nested(|parser| parser.initializer(item))?,
                None => self.assignment()?,
            });
            if !self.is("}") {
                self.expect(",")?;
            }
        }
        let span = self.since(start);
        let Some(item) = item.filter(|_| !items.is_empty()) else {
            return match &items[..] {
                [] => Ok(Expr::new(ExprKind::List(Vec::new()), container.clone(), span)),
                [_] if is_string => self.convert(items.swap_remove(0), container),
                [first, ..] if !first.of_type.is_number() => {
                    self.constructor(container, items, span)
                }
                _ => Err(cpp_refusal(span, "this list", "write a string literal")),
            };
        };
        let of_type = Type::Array(item.into(), Some(items.len()));
        let items =
            Expr::new(ExprKind::List(items.into_iter().enumerate().collect()), of_type, span);
        Ok(query("of_items", Form::Constructor, vec![items], container.clone(), span))
    }

    /// `size()`, after the dot.
    pub(in super::super) fn method_call(&mut self, object: Expr, name: &Token) -> Parsed<Expr> {
        self.expect("(")?;
        let takes_braces = self.is("{") || name.is("insert");
        let item = if takes_braces { self.item_of(&object.of_type, name.span)? } else { None };
        let arguments = self.arguments(item.as_ref())?;
        self.method(object, &name.text, arguments, name.span)
    }
}
