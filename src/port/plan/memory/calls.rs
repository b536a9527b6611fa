//! What it implies to pass a pointer to a function.

use super::uses::Survey;
use super::{Fact, WholeObjects};
use crate::port::c::{Expr, ExprKind, Function, Type};

const SIZED: [&str; 5] = ["bzero", "memcmp", "memcpy", "memmove", "memset"];

impl<'a> Survey<'a> {
    pub fn call(&mut self, call: &'a Expr, callee: &'a Expr, arguments: &'a [Expr]) {
        let ExprKind::Function(id) = callee.kind else {
            return self.indirect_call(call, callee, arguments);
        };
        let function = &self.program.functions[id];
        // The parser takes its `%parse-param`s with the types that they have here.
        if function.is_library && !["yyparse", "yyresume"].contains(&function.name.as_str()) {
            return self.library_call(call, function, arguments);
        }
        if function.signature.result != call.of_type {
            self.require_bytes(&function.signature.result);
            self.require_bytes(&call.of_type);
        }
        for (position, argument) in arguments.iter().enumerate() {
            let parameter = function.parameters.get(position);
            match function.signature.parameters.get(position) {
                _ if parameter.is_some_and(|id| self.memory.loans.contains_key(id)) => {
                    let lent = argument.pointed();
                    self.place(if let ExprKind::Address(place) = &lent.kind {
                        place
                    } else {
                        lent
                    });
                }
                Some(of_type) => self.converted(argument, of_type),
                None => {
                    self.require_bytes(&argument.of_type);
                    self.value(argument);
                }
            }
        }
    }

    fn indirect_call(&mut self, call: &Expr, callee: &'a Expr, arguments: &'a [Expr]) {
        let Some(signature) = callee.of_type.signature() else { return };
        let types = || arguments.iter().map(|argument| &argument.of_type);
        if !types().eq(&signature.parameters) {
            self.require_bytes(&callee.of_type);
        }
        let punned = Fact::Punned(Type::Function(signature.clone()));
        for of_type in types().chain([&call.of_type]) {
            self.note_if(&punned, Fact::AsBytes(of_type.clone()));
        }
        [callee].into_iter().chain(arguments).for_each(|part| self.value(part));
    }

    fn library_call(&mut self, call: &'a Expr, function: &Function, arguments: &'a [Expr]) {
        let name = function.name.as_str();
        let is_dropped =
            call.of_type == Type::Void || self.dropped.is_some_and(|one| std::ptr::eq(one, call));
        if let Some(work) = WholeObjects::of(self.program, name, arguments).filter(|_| is_dropped) {
            let (of_type, count) =
                (work.pointer().pointed().of_type.decayed(), work.pointers().len());
            if let (WholeObjects::Copy(..), Some(pointee)) = (&work, of_type.element()) {
                self.copy(pointee);
            }
            if let (true, Some(pointee)) = (work.may_be_several(), of_type.element()) {
                self.note(Fact::Moved(pointee.clone()));
            }
            work.pointers().into_iter().for_each(|pointer| self.converted(pointer, &of_type));
            return arguments[count..].iter().for_each(|number| self.value(number));
        } else if ["va_start", "va_end", "va_copy"].contains(&name) {
            return;
        }
        let parameters = &function.signature.parameters;
        for of_type in parameters.iter().chain([&function.signature.result, &call.of_type]) {
            self.require_bytes(of_type);
        }
        for (position, argument) in arguments.iter().enumerate() {
            let is_target = name.ends_with("scanf") && position >= parameters.len();
            let pointee = argument.of_type.element().filter(|one| is_target && one.is_number());
            match (&argument.kind, pointee) {
                (ExprKind::Address(place), Some(_)) => self.scanned.push(place),
                // A pointer to a single byte may be given several.
                (_, Some(number)) if super::size_of(self.program, number) > 1 => {
                    self.value(argument);
                }
                _ => {
                    // A call that is given a size may run on into the fields after an array.
                    if SIZED.contains(&name)
                        && argument.pointed().of_type.is_array()
                        && self.overruns(argument.pointed(), arguments)
                    {
                        self.keep_in_bytes(None, argument.pointed());
                    }
                    self.require_bytes(&argument.of_type);
                    self.value(argument);
                }
            }
        }
    }

    /// Whether the last of the `arguments` is a constant that is larger than the array.
    fn overruns(&self, array: &Expr, arguments: &[Expr]) -> bool {
        let size = super::size_of(self.program, &array.of_type) as i128;
        arguments
            .last()
            .and_then(|last| self.program.integer(last))
            .is_some_and(|count| count > size)
    }
}
