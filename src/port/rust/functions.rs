//! Functions, and the fragments that become parts of generated ones.

use super::code::Code;
use super::{Host, Writer};
use crate::port::c::{CHAR, FunctionId, INT, Refusal, Statement, StatementKind, Type, VariableId};
use crate::source::Span;

impl Writer<'_> {
    pub(super) fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let (name, span) = (self.names.functions[id].clone(), function.span);
        let body = function.body.as_ref().expect("only definitions are written");
        let is_main = name == "main";
        self.host = if is_main { Host::Main } else { Host::Function(id) };
        self.hoisted.clear();
        let (mut parameters, mut first) = (Vec::new(), Vec::new());
        if name == "yylex" {
            parameters.push("yylval: &mut YYSTYPE".to_owned());
        }
        for (position, &parameter) in function.parameters.iter().enumerate() {
            let own = self.names.variables[parameter].clone();
            if is_main {
                let is_used = body.all_exprs().any(|expr| expr.variable() == Some(parameter));
                let value = self.main_argument(position, parameter);
                first.extend(is_used.then(|| self.binding(parameter, Some(value))));
                continue;
            }
            let of_type = self.parameter_type(parameter);
            parameters.push(format!("{}{own}: {of_type}", self.mutability(parameter)));
            if !self.plan.plain.contains(&parameter) {
                first.push(self.binding(parameter, Some(Code::atom(own))));
            }
        }
        parameters.extend(function.signature.is_variadic.then(|| "yyrest: VaList".to_owned()));
        let result = self.result_type(id).filter(|_| !is_main);
        let (gives, arrow) =
            (result.is_some(), result.map_or(String::new(), |name| format!(" -> {name}")));
        let visibility = if self.plan.hooks.contains(&id) { "" } else { self.visibility() };
        let head = format!("{visibility}fn {name}({}){arrow} {{", parameters.join(", "));
        let opening = self.page.open(&head);
        first.iter().for_each(|binding| self.page.put(binding));

        let list = self.contents(body);
        let last = list.last().filter(|_| self.program.is_straight(list));
        match last.map(|last| (&last.kind, last.span)) {
            Some((StatementKind::Return(Some(value)), at))
                if gives && value.of_type != Type::Void =>
            {
                self.statements(&list[..list.len() - 1]);
                self.page.at(at.start);
                let value = self.result(id, Some(value));
                self.page.put(&value);
            }
            // gcc leaves the result of the last call where the status is looked for.
            Some((StatementKind::Expr(call), at))
                if is_main
                    && function.signature.result == Type::Void
                    && self.program.library_call(call).is_some_and(|call| call.0 == "yyparse") =>
            {
                self.statements(&list[..list.len() - 1]);
                self.statement(&Statement {
                    kind: StatementKind::Return(Some(call.clone())),
                    span: at,
                });
            }
            _ => {
                self.statements(list);
                if is_main
                    && function.signature.result == Type::Void
                    && self.program.falls_through(list)
                {
                    let message =
                        "a `void main` leaves its exit status to chance in C; it will be 0";
                    let end = Span::new(span.end - 1, span.end);
                    self.warnings.push(Refusal::new(end, message).help("declare it `int main`"));
                }
                if is_main && self.plan.glue.has_exit_handlers {
                    self.page.add(opening, "clib::exit(0);");
                } else if gives && (last.is_none() || self.program.falls_through(list)) {
                    let value = self.result(id, None);
                    self.page.comments_before(span.end);
                    self.page.add(opening, &value);
                }
            }
        }
        self.page.close_at(opening, span.end, "}");
    }

    fn parameter_type(&mut self, id: VariableId) -> String {
        let variable = &self.program.variables[id];
        match (self.plan.memory.loans.get(&id), variable.of_type.element()) {
            _ if self.plan.texts.contains(&id) => self.of_type(&Type::Text, variable.span),
            (Some(loan), Some(pointee)) => {
                let name = self.of_type(pointee, variable.span);
                let sign = if loan.is_mutable { "&mut " } else { "&" };
                if loan.is_slice { format!("{sign}[{name}]") } else { format!("{sign}{name}") }
            }
            _ => self.of_type(&variable.of_type, variable.span),
        }
    }

    pub fn main_argument(&mut self, position: usize, parameter: VariableId) -> Code {
        let (code, of_type) = match position {
            0 => ("clib::argument_count()", INT),
            1 => ("clib::argument_vector()", CHAR.pointer().pointer()),
            _ => ("clib::environment_vector()", CHAR.pointer().pointer()),
        };
        let variable = &self.program.variables[parameter];
        self.convert(Code::atom(code), &of_type, &variable.of_type, variable.span)
    }
}
