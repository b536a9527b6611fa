//! Calls. The arguments are fitted to the definition, whatever the caller was told of it.

use super::Writer;
use super::code::{self, Code};
use super::conversions::mismatch;
use crate::port::c::{CHAR, Expr, ExprKind, FunctionId, Refusal, Signature, Type, VariableId};
use crate::port::support;
use crate::source::Span;

impl Writer<'_> {
    pub(super) fn call(
        &mut self,
        call: &Expr,
        callee: &Expr,
        arguments: &[Expr],
        is_used: bool,
    ) -> Code {
        if let Some(code) = self.work_on_whole_objects(call) {
            return code;
        }
        let parameters =
            call.direct_call().map_or(&[][..], |call| &self.program.functions[call.0].parameters);
        let (before, arguments) = self.in_order(arguments, parameters);
        let code = match callee.kind {
            ExprKind::Function(id) => self.direct(call, id, &arguments, is_used),
            _ if self.plan.memory.is_typed_pointer(&callee.of_type) => {
                let function = self.value(callee).dot("unwrap()");
                let passed: Vec<String> =
                    arguments.iter().map(|one| self.value(one).text).collect();
                Code::atom(format!("{function}({})", passed.join(", ")))
            }
            _ => {
                let result =
                    if is_used { self.of_type(&call.of_type, call.span) } else { "()".to_owned() };
                self.value(callee)
                    .dot(format!("call::<{result}>({})", self.list(&arguments, false)))
            }
        };
        code.after(&before)
    }

    /// gcc computes arguments from the last to the first. Where that can matter, this gives the
    /// statements that do so, and their variables as the arguments.
    pub(super) fn in_order(
        &mut self,
        arguments: &[Expr],
        parameters: &[VariableId],
    ) -> (String, Vec<Expr>) {
        let (program, plan) = (self.program, self.plan);
        let is_active = |one: &Expr| !plan.is_inert(program, one) && !plan.is_constant_address(one);
        let active = || arguments.iter().filter(|argument| is_active(argument));
        let is_ordered =
            active().count() > 1 && active().any(|argument| plan.has_effects(program, argument));
        let (mut before, mut arguments) = (String::new(), arguments.to_vec());
        for (at, argument) in arguments.iter_mut().enumerate().rev() {
            let is_lent = parameters.get(at).is_some_and(|id| plan.memory.loans.contains_key(id));
            if is_ordered && is_active(argument) && !is_lent {
                let name = format!("yyargument{}", at + 1);
                let (value, passed) = match &argument.kind {
                    ExprKind::Address(value) if argument.is_address_of_temporary() => {
                        (self.temporary(value), format!("{name}.ptr()"))
                    }
                    _ => (self.value(argument).exact(), name.clone()),
                };
                before += &format!("let {name} = {value}; ");
                argument.kind = ExprKind::Computed(passed);
            }
        }
        (before, arguments)
    }

    fn direct(&mut self, call: &Expr, id: FunctionId, arguments: &[Expr], is_used: bool) -> Code {
        let function = &self.program.functions[id];
        let (name, signature) = (function.name.as_str(), &function.signature);
        if !function.is_library && function.body.is_none() {
            return self.undefined(id, call.span);
        }
        let special = function
            .is_library
            .then(|| self.special(name, arguments, call.span, is_used))
            .flatten();
        let code = special.unwrap_or_else(|| {
            let (before, passed) = self.passed(id, arguments, call.span);
            let code = Code::atom(format!("{}({})", self.names.functions[id], passed.join(", ")));
            code.after(&before)
        });
        let (from, to) = (&signature.result, &call.of_type);
        match from {
            _ if !is_used || *to == Type::Void => code,
            Type::Void => Code::block(format!("{code}; {}", self.zero(to, call.span).exact())),
            _ if from.is_float() != to.is_float() && !function.is_library => {
                self.undefined_behaviour(mismatch(call.span), to)
            }
            _ => self.convert(self.taken(id, code), from, to, call.span),
        }
    }

    /// The effects of arguments that the function does not take, and those that it does.
    pub(super) fn passed(
        &mut self,
        id: FunctionId,
        arguments: &[Expr],
        at: Span,
    ) -> (String, Vec<String>) {
        let function = &self.program.functions[id];
        let mut passed = Vec::new();
        for (position, of_type) in function.signature.parameters.iter().enumerate() {
            let is_text = *of_type == Type::Text
                || function
                    .parameters
                    .get(position)
                    .is_some_and(|one| self.plan.texts.contains(one));
            let loan =
                function.parameters.get(position).and_then(|id| self.plan.memory.loans.get(id));
            let code = match arguments.get(position) {
                None if function.is_library => {
                    self.refuse(Refusal::new(at, "this call has too few arguments"))
                }
                // In C the function would find whatever was in the register.
                None => self.zero(of_type, at),
                Some(argument) if is_text => self.text(argument),
                Some(argument) if loan.is_some() => {
                    self.reference(argument.pointed(), loan.is_some_and(|loan| loan.is_mutable))
                }
                Some(argument)
                    if function.is_library
                        && *of_type == Type::Void.pointer()
                        && is_generic(&function.name) =>
                {
                    let own = argument.pointed().of_type.decayed();
                    self.converted(argument, if own.is_pointer() { &own } else { of_type }).exact()
                }
                Some(argument)
                    if argument.of_type.is_float() != of_type.is_float()
                        && !function.is_library =>
                {
                    self.undefined_behaviour(mismatch(argument.span), of_type)
                }
                Some(argument) => self.converted(argument, of_type),
            };
            passed.push(code.text);
        }
        let rest = &arguments[passed.len().min(arguments.len())..];
        match (function.signature.is_variadic, function.is_library) {
            (false, _) => {
                return (rest.iter().map(|argument| self.effect(argument)).collect(), passed);
            }
            (true, false) => passed.push(format!("VaList::of({})", self.list(rest, false))),
            (true, true) if function.name.ends_with("scanf") => passed.push(self.targets(rest)),
            (true, true) => passed.push(self.list(rest, true)),
        }
        (String::new(), passed)
    }

    /// A pointer that is only lent.
    fn reference(&mut self, pointer: &Expr, is_mutable: bool) -> Code {
        let place = match &pointer.kind {
            ExprKind::Address(place) => place,
            _ if pointer.of_type.is_array() => pointer,
            _ => return self.value(pointer),
        };
        self.value(place).prefixed(if is_mutable { "&mut " } else { "&" })
    }

    /// Values as a tuple. Only `printf` `takes_text`.
    pub(super) fn list(&mut self, arguments: &[Expr], takes_text: bool) -> String {
        let one = |argument: &Expr| match takes_text && self.plan.is_text(argument) {
            true => self.text(argument).text,
            false => self.argument(argument).text,
        };
        code::tuple(&arguments.iter().map(one).collect::<Vec<_>>())
    }

    fn targets(&mut self, arguments: &[Expr]) -> String {
        let one = |argument: &Expr| match &argument.kind {
            ExprKind::Address(target) => match self.place(target) {
                super::places::Place::Rust(code) => code.prefixed("&mut ").text,
                _ => self.value(argument).text,
            },
            _ if argument.of_type.is_pointer() => self.argument(argument).text,
            _ => {
                let fault = Refusal::new(argument.span, "`scanf` is given no address");
                self.undefined_behaviour(fault.help("put `&` before it"), &CHAR.pointer()).text
            }
        };
        code::tuple(&arguments.iter().map(one).collect::<Vec<_>>())
    }

    /// A string that is only read.
    pub(super) fn text(&mut self, string: &Expr) -> Code {
        match &string.pointed().kind {
            ExprKind::String(bytes) => {
                Code::atom(code::string(bytes.split(|&byte| byte == 0).next().unwrap_or_default()))
            }
            ExprKind::Variable(id) if self.plan.texts.contains(id) => {
                Code::atom(&self.names.variables[*id])
            }
            ExprKind::Conditional(parts) if self.plan.is_text(string) => {
                let (condition, then, otherwise) =
                    (self.condition(&parts[0]), self.text(&parts[1]), self.text(&parts[2]));
                Code::new(
                    format!("if {condition} {{ {then} }} else {{ {otherwise} }}"),
                    code::Level::Block,
                )
            }
            _ => self.converted(string, &CHAR.pointer()).exact(),
        }
    }

    /// The function's address, as a value of the type `to`.
    pub(super) fn function_pointer(&mut self, id: FunctionId, to: &Type, at: Span) -> Code {
        let function = &self.program.functions[id];
        if !function.is_library && function.body.is_none() {
            return self.undefined(id, at);
        } else if self.plan.memory.is_typed_pointer(to) {
            let name = &self.names.functions[id];
            let exact = format!("Some({name} as {})", self.names.of_function(&function.signature));
            return Code { exact: Some(exact), ..Code::atom(format!("Some({name})")) };
        }
        let pointer = self.checked_function_pointer(id, at);
        match to {
            Type::Pointer(pointee) if matches!(**pointee, Type::Function(_)) => pointer,
            // A variadic function is never typed.
            _ => {
                let any = Signature { is_variadic: true, ..(*function.signature).clone() };
                self.convert(pointer, &Type::Function(any.into()).pointer(), to, at)
            }
        }
    }

    fn checked_function_pointer(&mut self, id: FunctionId, at: Span) -> Code {
        let function = &self.program.functions[id];
        let (signature, name) = (&function.signature, &self.names.functions[id]);
        if !signature.is_variadic
            && signature.parameters.len() <= 8
            && (signature.is_all_numbers() || !function.is_library)
        {
            return Code::atom(format!("Ptr::of_function({name})"));
        } else if function.is_library
            && (!signature.is_prototype || name.ends_with("scanf") || name == "setjmp")
        {
            let instead = "point to one of your own that calls it";
            return self.refuse(Refusal::unsupported(at, "a pointer to this function", instead));
        }
        // Its arguments are fitted as those of a call are.
        let (name, mut before, mut arguments) = (name.clone(), String::new(), Vec::new());
        let computed =
            |name: &str, of_type| Expr::new(ExprKind::Computed(name.to_owned()), of_type, at);
        for (position, of_type) in signature.parameters.iter().enumerate() {
            let of_type = if *of_type == Type::Text { CHAR.pointer() } else { of_type.clone() };
            before += &format!(
                "let yypassed{position}: {} = yylist.next(); ",
                self.of_type(&of_type, at)
            );
            arguments.push(computed(&format!("yypassed{position}"), of_type));
        }
        arguments.extend(signature.is_variadic.then(|| computed("yylist.clone()", Type::VaList)));
        let call = self.direct(&computed("", signature.result.clone()), id, &arguments, true);
        let result = self.of_type(&signature.result, at);
        Code::atom(format!("Ptr::of_adapter({name:?}, |yylist| -> {result} {{ {before}{call} }})"))
    }

    fn undefined(&mut self, id: FunctionId, at: Span) -> Code {
        let name = &self.program.functions[id].name;
        let refusal = match name.strip_suffix('l').and_then(|stem| self.program.linked_functions.get(stem)) {
            _ if name == "yylex" => Refusal::new(at, "`yylex` is defined nowhere")
                .help(format!("{}; `--actions=tree` drops all code", support::name_the_scanner(self.source).unwrap_or("name the scanner too, as in `lalrgen calc.y calc.l`".to_owned()))),
            Some(&stem) if self.program.functions[stem].signature.result.is_float() => {
                Refusal::unsupported(at, "`long double`", "use `double`")
            }
            _ if [support::Kind::Name, support::Kind::Library].iter().any(|&kind| support::find(kind, name).is_some()) => {
                support::explain(name, Refusal::new(at, format!("`{name}` is defined nowhere")))
            }
            _ => Refusal::new(at, format!("`{name}` is defined nowhere, and is not in the part of C's library that can be translated"))
                .help("name the file that defines it too, or write it in C or after `--port` in Rust"),
        };
        self.refuse(refusal)
    }
}

/// Whether the library's function takes any pointer for its `void *`. Lex's take handles.
fn is_generic(name: &str) -> bool {
    !name.starts_with("yy")
}
