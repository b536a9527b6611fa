//! What C++ adds to declarations: `using`, `auto`, references, and constants.

use super::cpp_refusal;
use crate::port::c::parser::declarators::{Declarator, Specifiers};
use crate::port::c::parser::{Entity, Parsed, Parser};
use crate::port::c::token::{Kind, Token};
use crate::port::c::{Expr, ExprKind, Refusal, StatementKind, Storage, Type};

impl Parser<'_> {
    pub(in super::super) fn is_at_using(&self) -> bool {
        self.standard_word(self.peek(0)) == Some("using")
    }

    /// `using namespace std;`, `using std::cout;` or `using Name = Type;`
    pub(in super::super) fn using(&mut self) -> Parsed<()> {
        self.bump();
        let is_namespace = self.eat("namespace");
        while !self.eat(";") {
            let name = self.word()?;
            match name.text.strip_prefix("std::").or(is_namespace.then_some(&name.text)) {
                Some(used) if !is_namespace || used == "std" => {
                    self.cpp.used.insert(used.to_owned());
                }
                None if self.eat("=") => {
                    let of_type = self.type_name()?;
                    self.bind(&name.text, Entity::Typedef(of_type));
                }
                _ => return Err(cpp_refusal(name.span, "a namespace", "give its names a prefix")),
            }
            self.eat(",");
        }
        Ok(())
    }

    /// Whether the `(` after a name begins the arguments of its constructor, and not parameters.
    pub(in super::super) fn is_at_arguments(&self) -> bool {
        let first = self.peek(1);
        let is_known = self.look_up(&first.text).is_some()
            || first.is("true")
            || first.is("false")
            || first.is("new");
        let is_value = match first.kind {
            _ if self.starts_type(1) => self.is_type_in_expression(1),
            Kind::Word => is_known,
            _ => !first.is(")") && !first.is("..."),
        };
        self.program.is_cpp && is_value
    }

    pub(in super::super) fn define_cpp_variable(
        &mut self,
        name: &Token,
        declarator: Declarator,
        specifiers: &Specifiers,
    ) -> Parsed<Vec<StatementKind>> {
        let is_reference = matches!(declarator.of_type, Type::Reference(_));
        // A constant outside functions is its unit's own.
        let is_constant = specifiers.is_const && declarator.of_type == specifiers.of_type;
        let is_internal = is_constant && specifiers.class.is_empty() && self.is_at_file_scope();
        let class = if is_internal { "static" } else { specifiers.class };
        let (declarator, value) = if specifiers.is_auto || (is_reference && self.is("=")) {
            self.expect("=")?;
            let value = self.assignment()?;
            let (declarator, value) = self.declared_as(declarator, specifiers, value)?;
            (declarator, Some(value))
        } else if !self.is("=") && self.program.is_handle(&declarator.of_type) && class != "extern"
        {
            let empty =
                Expr::new(ExprKind::List(Vec::new()), declarator.of_type.clone(), name.span);
            let value = self.construction(&declarator.of_type)?.unwrap_or(empty);
            (declarator, Some(value))
        } else {
            let value = self.construction(&declarator.of_type)?;
            (declarator, value)
        };
        let statement = self.define_variable(name, declarator, class, value)?;
        let Some(&Entity::Variable(id, _)) = self.look_up(&name.text) else {
            return Ok(Vec::from_iter(statement));
        };
        let variable = &self.program.variables[id];
        let value = match &statement {
            Some(StatementKind::Declare(_, Some(value))) => Some(value),
            _ => variable.initializer.as_ref(),
        };
        let timeless = value.filter(|value| self.is_timeless(value)).cloned();
        if timeless.is_none() && variable.storage != Storage::Automatic {
            return self.initialize_in_time(id, statement);
        }
        self.program
            .constant_variables
            .extend(timeless.filter(|_| is_constant).map(|value| (id, value)));
        Ok(Vec::from_iter(statement))
    }

    /// The variable that is given this value, which tells what `auto` is. A reference to what has
    /// no address is a variable with that value.
    pub(super) fn declared_as(
        &self,
        declarator: Declarator,
        specifiers: &Specifiers,
        value: Expr,
    ) -> Parsed<(Declarator, Expr)> {
        let is_reference = matches!(declarator.of_type, Type::Reference(_));
        let target = match &declarator.of_type {
            _ if specifiers.is_auto && is_reference => value.of_type.clone(),
            _ if specifiers.is_auto => value.of_type.decayed(),
            Type::Reference(target) => (**target).clone(),
            of_type => of_type.clone(),
        };
        if matches!(target, Type::Void | Type::Function(_)) {
            return Err(Refusal::new(value.span, "a variable cannot hold this"));
        }
        let referred = self.convert(value.clone(), &Type::Reference(target.clone().into()));
        Ok(match referred {
            Ok(pointer) if is_reference && !pointer.pointed().is_address_of_temporary() => {
                (Declarator { of_type: Type::Reference(target.into()), ..declarator }, pointer)
            }
            Err(refusal) if is_reference => return Err(refusal),
            _ => (
                Declarator { of_type: target.clone(), ..declarator },
                self.convert(value, &target)?,
            ),
        })
    }

    /// For a function's result or parameter.
    pub(in super::super) fn check_not_auto(&self, specifiers: &Specifiers) -> Parsed<()> {
        let refusal =
            || cpp_refusal(self.previous_span(), "`auto` in this place", "write the type");
        if specifiers.is_auto { Err(refusal()) } else { Ok(()) }
    }

    /// In a struct, after a member's declarator.
    pub(in super::super) fn check_plain_member(
        &mut self,
        member: &Declarator,
        specifiers: &Specifiers,
    ) -> Parsed<()> {
        let span = member.name.as_ref().map_or(self.previous_span(), |name| name.span);
        let is_access = member
            .name
            .as_ref()
            .is_some_and(|name| ["public", "private", "protected"].contains(&&*name.text));
        let (what, instead) = match &member.of_type {
            _ if !self.program.is_cpp => return Ok(()),
            Type::Function(_) => {
                ("a class, with its methods and constructors,", "make them functions")
            }
            Type::Reference(_) => ("a member that is a reference", "make it a pointer"),
            _ if is_access || !specifiers.class.is_empty() => ("a class", "use a plain struct"),
            of_type if self.eat("=") || self.is("{") => {
                let value = self.initializer(of_type)?;
                if self.program.is_zero(&value) {
                    return Ok(());
                }
                ("a member's default other than zero", "set it where the struct is made")
            }
            _ => return Ok(()),
        };
        Err(cpp_refusal(span, what, instead))
    }
}
