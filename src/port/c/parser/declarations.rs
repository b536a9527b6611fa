//! Declarations and function definitions, and the linking of their names across units.

use std::rc::Rc;

use super::declarators::Declarator;
use super::{Entity, FILE_SCOPE, Parsed, Parser};
use crate::index::Id;
use crate::port::c::token::{Kind, Token};
use crate::port::c::{
    Expr, Function, FunctionId, Prototype, Refusal, SIZE, Signature, Statement, StatementKind,
    Storage, Type, VariableId,
};

impl Parser<'_> {
    /// Gives a statement for each local variable.
    pub(super) fn declaration(&mut self) -> Parsed<Vec<Statement>> {
        if self.eat("_Static_assert") {
            return self.static_assertion().map(|()| Vec::new());
        } else if self.is_at_using() {
            return self.using().map(|()| Vec::new());
        }
        let (start, is_typed) = (self.span(), self.starts_type(0));
        let specifiers = self.specifiers()?;
        let mut statements = Vec::new();
        while !self.eat(";") {
            let declarator = self.declarator(&specifiers.of_type)?;
            let name = declarator.name.clone().ok_or_else(|| self.expected("a declaration"))?;
            if specifiers.class == "typedef" {
                self.define_type(&name, declarator.of_type);
            } else if let Type::Function(signature) = &declarator.of_type {
                self.check_not_auto(&specifiers)?;
                let is_static = specifiers.class == "static";
                let id = match self.program.is_cpp {
                    true => self.declare_overload(&name, &declarator, is_static),
                    false => self.declare_function(&name, signature, is_static),
                };
                if self.is("{") || (self.starts_type(0) && !declarator.parameters.is_empty()) {
                    self.define_function(id, start, declarator)?;
                    break;
                }
                self.note_prototype(id, &name, signature, &declarator.parameters);
            } else if !is_typed && (self.kind() == Kind::Word || self.is("*")) {
                let refusal =
                    Refusal::new(name.span, format!("the type `{}` is not known", name.text));
                return Err(crate::port::support::explain(&name.text, refusal));
            } else {
                let kinds = match self.program.is_cpp {
                    true => self.define_cpp_variable(&name, declarator, &specifiers)?,
                    false => Vec::from_iter(self.define_variable(
                        &name,
                        declarator,
                        specifiers.class,
                        None,
                    )?),
                };
                let span = self.since(if statements.is_empty() { start } else { name.span });
                statements.extend(kinds.into_iter().map(|kind| Statement { kind, span }));
            }
            if !self.is(";") && !self.eat(",") {
                return Err(self.expected("`;`"));
            }
        }
        Ok(statements)
    }

    fn note_prototype(
        &mut self,
        id: FunctionId,
        name: &Token,
        signature: &Signature,
        parameters: &[Declarator],
    ) {
        let known = self.program.prototypes.get(&id);
        if known.is_none_or(|known| !known.signature.is_prototype) {
            let name_of = |one: &Declarator| one.name.as_ref().map(|name| name.text.to_string());
            let parameter_names = parameters.iter().map(name_of).collect();
            let prototype =
                Prototype { span: name.span, signature: signature.erased(), parameter_names };
            self.program.prototypes.insert(id, prototype);
        }
    }

    /// `(sizeof(int) == 4, "why");`
    fn static_assertion(&mut self) -> Parsed<()> {
        self.expect("(")?;
        let (start, holds) = (self.span(), self.constant()? != 0);
        if self.eat(",") {
            self.assignment()?;
        }
        self.expect(")")?;
        self.expect(";")?;
        if holds { Ok(()) } else { Err(Refusal::new(self.since(start), "this assertion fails")) }
    }

    fn define_type(&mut self, name: &Token, of_type: Type) {
        // The author's own comes before Yacc's `int`.
        if name.is("YYSTYPE") && self.scope().names.contains_key("YYSTYPE") {
            return;
        }
        if let Type::Record(id) = of_type {
            let record = &mut self.program.records[id];
            if !record.is_supplied && (record.name.is_none() || !name.text.starts_with("YY")) {
                record.name = Some(name.text.to_string());
            }
        }
        self.bind(&name.text, Entity::Typedef(of_type));
    }

    pub(super) fn new_function(&mut self, name: &Token, signature: &Signature) -> FunctionId {
        self.program.functions.push(Function {
            name: name.text.to_string(),
            signature: signature.erased(),
            span: name.span,
            is_library: false,
            parameters: Vec::new(),
            body: None,
        })
    }

    pub(super) fn declare_function(
        &mut self,
        name: &Token,
        signature: &Rc<Signature>,
        is_static: bool,
    ) -> FunctionId {
        let mut of_type = Type::Function(signature.clone());
        let is_nested = self.is("{") && !self.is_at_file_scope();
        let id = match self.scopes[FILE_SCOPE].names.get(&name.text) {
            _ if is_nested => self.new_function(name, signature),
            Some(Entity::Function(id, known)) => {
                if !signature.is_prototype {
                    of_type = known.clone();
                }
                *id
            }
            _ if is_static => self.new_function(name, signature),
            _ => self.linked_function(&name.text, name, signature),
        };
        // With another number of parameters, it is the author's, in a file that is still to come.
        let function = &mut self.program.functions[id];
        let own = &function.signature;
        let are_comparable = own.is_prototype && signature.is_prototype && !own.is_variadic;
        if are_comparable && !name.text.starts_with("yy") {
            function.is_library &= own.parameters.len() == signature.parameters.len();
        }
        self.bind(&name.text, Entity::Function(id, of_type));
        id
    }

    /// The one that every unit knows by this key.
    pub(super) fn linked_function(
        &mut self,
        key: &str,
        name: &Token,
        signature: &Signature,
    ) -> FunctionId {
        let known = self.program.linked_functions.get(key).copied();
        let id = known.unwrap_or_else(|| self.new_function(name, signature));
        self.program.linked_functions.insert(key.to_owned(), id);
        id
    }

    fn define_function(
        &mut self,
        id: FunctionId,
        start: crate::source::Span,
        declarator: Declarator,
    ) -> Parsed<()> {
        let Declarator { mut parameters, of_type, name, .. } = declarator;
        let (name, declared) = name.zip(of_type.signature()).expect("it names a function");
        // K&R's declarations.
        while !self.is("{") {
            let base = self.specifiers()?.of_type;
            while !self.eat(";") {
                let typed = self.declarator(&base)?;
                let text = |one: &Declarator| one.name.as_ref().map(|name| name.text.clone());
                let parameter = parameters.iter_mut().find(|one| text(one) == text(&typed));
                parameter.ok_or_else(|| self.expected("a parameter"))?.of_type =
                    typed.of_type.decayed();
                self.eat(",");
            }
        }
        let types = parameters.iter().map(|parameter| parameter.of_type.clone()).collect();
        let signature = Rc::new(Signature { parameters: types, ..(**declared).clone() });
        let outer =
            std::mem::replace(&mut self.function, (name.text.clone(), signature.result.clone()));
        let (outer_jumps, known) = (std::mem::take(&mut self.jumps), self.program.variables.len());
        let (parameters, body) = self.scoped(|parser| {
            let unnamed = Token::new(Kind::Word, "unnamed", name.span);
            let local =
                |one: Declarator| parser.local(one.name.as_ref().unwrap_or(&unnamed), one.of_type);
            (parameters.into_iter().map(local).collect(), parser.block())
        });
        (self.function, self.jumps) = (outer, outer_jumps);
        let (span, body) = (self.since(start), body?.lifted());
        // GNU's nested function becomes one like any other.
        let is_outer_local = |id: VariableId| {
            let storage = self.program.variables[id].storage;
            id.index() < known
                && matches!(storage, Storage::Automatic | Storage::StaticLocal | Storage::Given)
        };
        if let Some(used) = body.all_exprs().find(|one| one.variable().is_some_and(is_outer_local))
        {
            let what = "a nested function that uses a variable from around it";
            return Err(Refusal::unsupported(used.span, what, "pass it as a parameter"));
        }
        let body = Some(body);
        let function = &mut self.program.functions[id];
        if function.body.is_some() && function.span != span {
            return Err(Refusal::new(name.span, format!("`{}` is defined twice", name.text)));
        }
        let (name, signature) = (name.text.to_string(), signature.erased());
        *function = Function { name, signature, span, is_library: false, parameters, body };
        Ok(())
    }

    pub(super) fn local(&mut self, name: &Token, of_type: Type) -> VariableId {
        let id = self.program.declare(&name.text, of_type.clone(), name.span, Storage::Automatic);
        let locals = self.scopes[FILE_SCOPE + 1..].iter().rev();
        if let Some(Entity::Variable(hidden, _)) =
            locals.into_iter().find_map(|scope| scope.names.get(&name.text))
        {
            self.program.variables[id].hides = self.program.variables[*hidden].hides + 1;
        }
        self.bind(&name.text, Entity::Variable(id, of_type));
        id
    }

    /// Its initial value comes next, unless it is `given`.
    pub(super) fn define_variable(
        &mut self,
        name: &Token,
        declarator: Declarator,
        class: &str,
        given: Option<Expr>,
    ) -> Parsed<Option<StatementKind>> {
        let Declarator { mut of_type, length, .. } = declarator;
        let is_local = !self.is_at_file_scope() && class != "extern";
        if let Some(length) = length {
            if !is_local || class == "static" {
                return Err(Refusal::new(length.span, "this length must be a constant"));
            }
            let (length, id) = (self.convert(length, &SIZE)?, self.local(name, of_type.decayed()));
            // As an array of no known length, it has no `sizeof` that could be wrong.
            self.bind(&name.text, Entity::Variable(id, of_type));
            return Ok(Some(StatementKind::DeclareSized(id, length)));
        }
        if let Some(id) = self.anonymous(of_type.element().unwrap_or(&of_type)) {
            self.program.records[id].name = Some(name.text.to_string());
        }
        let id = if is_local {
            self.local(name, of_type.clone())
        } else {
            self.global(name, &of_type, class)
        };
        let initializer =
            given.map(Ok).or_else(|| self.eat("=").then(|| self.initializer(&of_type))).transpose();
        if initializer.is_err() && !is_local {
            // Else each use would be told that it is defined nowhere.
            self.program.variables[id].storage = Storage::Global;
        }
        let initializer = initializer?;
        if let Some(initializer) = initializer.as_ref().filter(|_| of_type.is_array()) {
            of_type = initializer.of_type.clone();
            self.bind(&name.text, Entity::Variable(id, of_type.clone()));
        }
        if is_local {
            self.layout(&of_type, name.span)?;
        }
        let span = self.since(name.span);
        let variable = &mut self.program.variables[id];
        if is_local && class != "static" {
            variable.of_type = of_type.erased();
            return Ok(Some(StatementKind::Declare(id, initializer)));
        }
        let is_tentative = class != "extern" && variable.storage != Storage::Global;
        let is_unsized = matches!(variable.of_type, Type::Array(_, None)) && class != "extern";
        if initializer.is_some() || is_tentative || is_unsized {
            // The library's own, such as `yylineno`, may be declared again without `extern`.
            if variable.storage != Storage::Library || initializer.is_some() || class == "static" {
                variable.storage = if is_local { Storage::StaticLocal } else { Storage::Global };
                (variable.of_type, variable.span, variable.initializer) =
                    (of_type.erased(), span, initializer);
            }
        }
        Ok(is_local.then_some(StatementKind::Declare(id, None)))
    }

    fn global(&mut self, name: &Token, of_type: &Type, class: &str) -> VariableId {
        let linked = self.program.linked_variables.get(&*name.text);
        let id = match (self.scopes[FILE_SCOPE].names.get(&name.text), linked) {
            (Some(Entity::Variable(id, _)), _) => *id,
            (_, Some(&id)) if class != "static" => id,
            _ => {
                let id = self.program.declare(
                    &name.text,
                    of_type.clone(),
                    name.span,
                    Storage::Undefined,
                );
                if class != "static" {
                    self.program.linked_variables.insert(name.text.to_string(), id);
                }
                id
            }
        };
        let known = &self.program.variables[id].of_type;
        let is_vaguer = matches!(of_type, Type::Array(_, None)) && known.is_array();
        let of_type = if is_vaguer { known.clone() } else { of_type.clone() };
        self.bind(&name.text, Entity::Variable(id, of_type));
        id
    }
}
