//! The functions and variables of Yacc and Lex, where they become more than their namesakes in `clib`.

use super::Writer;
use super::code::{Code, Level};
use super::places::Place;
use crate::port::c::{Expr, ExprKind, INT, Type, VariableId};
use crate::port::read::EMPTY;
use crate::source::Span;

impl Writer<'_> {
    /// None for a plain call.
    pub(super) fn generated_call(
        &mut self,
        name: &str,
        arguments: &[Expr],
        at: Span,
    ) -> Option<Code> {
        let text = match name {
            "yyparse" | "yyresume" => self.parse(name, arguments, at),
            "yyexhausted" => "clib::will_return(2)".to_owned(),
            "yylex" | "yyscan" => format!("yyscan({})", self.plan.scan_arguments),
            "yywrap" => "1".to_owned(),
            "yyselect" => {
                format!("let yyselected = clib::yyselect({})", self.handle(arguments.first()?))
            }
            _ if name.starts_with("yypstate") => return None,
            "input" => self.of_scanner("yyinput", arguments, at),
            _ if name.starts_with("yy") => self.of_scanner(name, arguments, at),
            _ => return None,
        };
        Some(if text.starts_with('{') { Code::new(text, Level::Block) } else { Code::atom(text) })
    }

    fn parse(&mut self, name: &str, arguments: &[Expr], at: Span) -> String {
        let (before, passed) = self.passed(self.program.linked_functions[name], arguments, at);
        let mut call = match &passed[..] {
            [parser, params @ ..] if name == "yyresume" => {
                let params: String = params.iter().map(|param| format!(", {param}")).collect();
                format!("clib::resume_parse({parser}, |yystate| yyresume(yystate{params}))")
            }
            _ => format!("yyparse({})", passed.join(", ")),
        };
        if self.plan.actions_return {
            call = format!("clib::returned({call})");
        }
        // The variables of a pure parser are its own, so an inner parse must leave them as they were.
        // `yypush_parse` sees to all but `yychar` itself.
        let yychar = self.plan.lookahead.yychar;
        let is_kept_here = |id: &&VariableId| name == "yyparse" || Some(**id) == yychar;
        let (mut saved, mut restored) = (before, String::new());
        for (number, &id) in self.plan.own_to_each_parse.iter().filter(is_kept_here).enumerate() {
            let name = &self.names.variables[id];
            saved += &format!("let yyouter{number} = {name}.get(); ");
            restored += &format!("{name}.set(yyouter{number}); ");
        }
        // A parse that waits has no lookahead.
        if let Some(id) = yychar.filter(|_| name == "yyresume") {
            saved += &format!("{}.set({EMPTY}); ", self.names.variables[id]);
        }
        match (saved.is_empty(), restored.is_empty()) {
            (true, _) => call,
            (false, true) => format!("{{ {saved}{call} }}"),
            (false, false) => format!("{{ {saved}let yystatus = {call}; {restored}yystatus }}"),
        }
    }

    fn handle(&mut self, scanner: &Expr) -> Code {
        self.converted(scanner, &Type::Void.pointer())
    }

    /// A reentrant scanner's functions take it last. Ours act on the one that is selected.
    fn of_scanner(&mut self, name: &str, arguments: &[Expr], at: Span) -> String {
        let (program, plan) = (self.program, self.plan);
        let count = program.functions[program.linked_functions[name]].signature.parameters.len();
        let is_selected = |handle: &Expr| {
            let id = handle.pointed().variable();
            id.is_some() && id == program.linked_variables.get("yyscanner").copied()
        };
        let (handle, own) = match arguments.split_last() {
            Some((handle, own)) if plan.lex.is_reentrant && own.len() == count => (handle, own),
            _ => return self.of_selected_scanner(name, arguments, at),
        };
        if is_selected(handle) {
            return self.of_selected_scanner(name, own, at);
        }
        // The arguments may speak of the scanner that is selected so far.
        let (mut text, mut own) = (String::new(), own.to_vec());
        for (position, argument) in own.iter_mut().enumerate().rev() {
            if !plan.is_inert(program, argument) && !plan.is_constant_address(argument) {
                text += &format!("let yygiven{position} = {}; ", self.value(argument).exact());
                argument.kind = ExprKind::Computed(format!("yygiven{position}"));
            }
        }
        let (handle, call) = (self.handle(handle), self.of_selected_scanner(name, &own, at));
        format!("{{ {text}let yyselected = clib::yyselect({handle}); {call} }}")
    }

    fn of_selected_scanner(&mut self, name: &str, arguments: &[Expr], at: Span) -> String {
        let lex = &self.plan.lex;
        let call = match (name, arguments) {
            ("yy_pop_state", _) => "pop_condition()".to_owned(),
            ("yy_top_state", _) => "top_condition()".to_owned(),
            ("yy_push_state", [state, ..]) => {
                format!("push_condition({})", self.converted(state, &INT))
            }
            ("yyinput", _) if lex.sees_column => return "clib::input_in_column()".to_owned(),
            // These have no copy of the match to keep up to date.
            ("yyecho", _) if !lex.sees_text => "echo()".to_owned(),
            ("yymore", _) if !lex.sees_text => "more()".to_owned(),
            ("yyinput", _) if !lex.sees_text => "input().map_or(0, i32::from)".to_owned(),
            ("yyunput", [byte, ..]) if !lex.sees_text => {
                format!("unput({})", self.value(byte).cast("u8"))
            }
            ("yyunput", [byte, ..]) => return format!("yyunput({})", self.converted(byte, &INT)),
            ("yyless", [count]) if !lex.sees_text => {
                format!("less({})", self.value(count).cast("usize"))
            }
            _ => {
                let (before, passed) =
                    self.passed(self.program.linked_functions[name], arguments, at);
                // In a Rust action these words are the scanner's own.
                let path = if ["yyless", "yymore"].contains(&name) { "clib::" } else { "" };
                let call = format!("{path}{name}({})", passed.join(", "));
                return if before.is_empty() { call } else { format!("{{ {before}{call} }}") };
            }
        };
        format!("yyscanner::{call}")
    }

    /// `expr` names the variable, with the type that its unit was told.
    pub(super) fn generated_variable(&mut self, name: &str, expr: &Expr) -> Option<Place> {
        let (read, setter) = match name {
            "yytext" => ("clib::yytext()", Some("clib::set_yytext")),
            "yyleng" => ("clib::yyleng()", Some("clib::set_yyleng")),
            "yylineno" => ("yyscanner::line()", Some("yyscanner::set_line")),
            "yycolumn" => ("yyget_column()", Some("yyset_column")),
            "yy_flex_debug" => ("yyget_debug()", Some("yyset_debug")),
            "yy_act" => ("clib::RULE_NUMBER.get()", None),
            "YY_START" => ("yyscanner::condition()", Some("yyscanner::begin")),
            "yyscanner" | "yyg" => {
                let pointee =
                    self.of_type(expr.of_type.element().unwrap_or(&Type::Void), expr.span);
                return Some(Place::Scanner(
                    Code::atom(format!("clib::selected_scanner::<{pointee}>()")),
                    None,
                ));
            }
            "yyin" | "yyout" if self.plan.lex.has_streams_at_once => {
                return Some(Place::Global(Code::atom(format!("clib::with_streams(&{name})"))));
            }
            _ => return None,
        };
        let read = match expr.of_type.is_integer() {
            true => self.convert(Code::atom(read), &INT, &expr.of_type, expr.span),
            false => Code::atom(read),
        };
        Some(Place::Scanner(read, setter))
    }
}
