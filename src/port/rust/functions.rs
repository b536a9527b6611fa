//! Functions, and the fragments that become parts of generated ones.

use super::code::Code;
use super::places::copy_of;
use super::{Around, Host, Writer};
use crate::port::c::{
    CHAR, Expr, ExprKind, FunctionId, INT, Refusal, Statement, StatementKind, Type, VariableId,
};
use crate::port::read::{Fragment, Role};
use crate::source::Span;

impl Writer<'_> {
    pub(super) fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let (name, span) = (self.names.functions[id].clone(), function.span);
        let body = function.body.as_ref().expect("only definitions are written");
        let is_main = name == "main";
        let (mut parameters, mut first) = (Vec::new(), Vec::new());
        if name == "yylex" {
            parameters.push("yylval: &mut YYSTYPE".to_owned());
        }
        for (position, &parameter) in function.parameters.iter().enumerate() {
            let (variable, own) =
                (&self.program.variables[parameter], self.names.variables[parameter].clone());
            if is_main {
                let is_used = body.all_exprs().any(|expr| expr.variable() == Some(parameter));
                let value = self.main_argument(position, parameter);
                first.extend(is_used.then(|| self.binding(parameter, &value)));
                continue;
            }
            let of_type =
                if self.plan.texts.contains(&parameter) { &Type::Text } else { &variable.of_type };
            parameters.push(format!(
                "{}{own}: {}",
                self.mutability(parameter),
                self.of_type(of_type, variable.span)
            ));
            if self.plan.in_memory.contains(&parameter) {
                first.push(self.binding(parameter, &Code::atom(own)));
            }
        }
        parameters.extend(function.signature.is_variadic.then(|| "yyrest: VaList".to_owned()));
        let result = self.result_type(id).filter(|_| !is_main);
        let (gives, arrow) =
            (result.is_some(), result.map_or(String::new(), |name| format!(" -> {name}")));
        let opening = self.page.open(&format!("fn {name}({}){arrow} {{", parameters.join(", ")));
        first.iter().for_each(|binding| self.page.put(binding));

        self.host = if is_main { Host::Main } else { Host::Function(id) };
        self.hoisted.clear();
        let list = body.list();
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

    pub fn main_argument(&mut self, position: usize, parameter: VariableId) -> Code {
        let (code, of_type) = match position {
            0 => ("clib::argument_count()", INT),
            1 => ("clib::argument_vector()", CHAR.pointer().pointer()),
            _ => ("calloc(1, 8)", Type::Void.pointer()),
        };
        let variable = &self.program.variables[parameter];
        self.convert(Code::atom(code), &of_type, &variable.of_type, variable.span)
    }

    /// Its statements, without braces.
    pub fn fragment(&mut self, fragment: &Fragment) {
        self.host = match fragment.role {
            Role::Rule(_) | Role::Directive(_) => Host::ParserAction,
            Role::Report => Host::Report,
            _ => Host::ScannerAction,
        };
        self.hoisted.clear();
        for &(_, id) in &fragment.values {
            let (name, tag) =
                (&self.program.variables[id].name, self.plan.values.explicit_tags.get(&id));
            let tag = tag.map_or(String::new(), |&member| format!("<{}>", self.tag(member).0));
            self.names.variables[id] = format!("${tag}{}", &name[1..]);
        }
        if let (Some(result), Some(copies_first)) =
            (fragment.given(None), self.plan.values.preset.get(&fragment.span))
        {
            let first = if *copies_first { "$1" } else { "clib::zero()" };
            self.page.put(&format!("{} = {first};", self.names.variables[result]));
        }
        let copied =
            fragment.values.iter().map(|value| value.1).chain(fragment.others.iter().copied());
        let copied: Vec<VariableId> =
            copied.filter(|id| self.plan.in_memory.contains(id)).collect();
        for &id in &copied {
            let name = &self.names.variables[id];
            self.page.put(&format!("let {} = Local::new({name});", copy_of(name)));
        }

        // Both generators put an action in a `switch`.
        let leaves = fragment.body.breaks() || fragment.body.continues();
        if leaves {
            self.page.put("'action: {");
            self.around.push(Around::Switch("'action".to_owned()));
        }
        self.statements(fragment.body.list());
        if leaves {
            self.page.put("}");
            self.around.pop();
        }
        // The parser goes on using `$$`, `@$`, and what lies on its stack after the action.
        let is_kept = |position: Option<i32>| {
            position.is_none_or(|position| position <= 0 || fragment.is_mid_rule)
        };
        for &id in &copied {
            let name = &self.names.variables[id];
            if name == "@$" || fragment.values.iter().any(|value| value.1 == id && is_kept(value.0))
            {
                self.page.put(&format!("{name} = {}.get();", copy_of(name)));
            }
        }
        // Else a last `match` or `if` would be taken for the rule's value.
        let names_result = fragment
            .body
            .all_exprs()
            .any(|expr| expr.variable().is_some() && expr.variable() == fragment.given(None));
        if self.page.ends_with('}') && matches!(fragment.role, Role::Rule(_)) && !names_result {
            self.page.put(";");
        }
    }

    /// The value of the fragment's one expression.
    pub fn only_value(&mut self, fragment: &Fragment) -> String {
        match fragment.body.list() {
            [Statement { kind: StatementKind::Return(Some(value)), .. }] => self.value(value).text,
            _ => format!("{{ {} }}", self.write(None, |writer| writer.fragment(fragment))),
        }
    }

    /// The statement that adds one to `yynerrs`, if the program names that.
    pub fn count_error(&self) -> Option<String> {
        let name = &self.names.variables[self.plan.glue.yynerrs?];
        Some(format!("{name}.set({name}.get() + 1);"))
    }

    /// A global's value, or that of one of its members.
    pub fn read_global(&mut self, id: VariableId, member: Option<usize>) -> String {
        let variable = &self.program.variables[id];
        let whole = Expr::new(ExprKind::Variable(id), variable.of_type.clone(), variable.span);
        let part = member.map(|member| self.program.member(whole.clone(), member));
        self.value(&part.unwrap_or(whole)).text
    }
}
