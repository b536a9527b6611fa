//! The functions that the generated code calls, where the author's have another shape.

use super::Rewriter;
use crate::options::Recover;
use crate::port::read::{EMPTY, Fragment, Role, hook};
use crate::syntax::host;

impl Rewriter<'_, '_> {
    pub(super) fn glue(&mut self) -> String {
        let (glue, lookahead) = (&self.writer.plan.glue, &self.writer.plan.lookahead);
        let mut functions = Vec::new();
        for fragment in self.reading.fragments.iter().filter(|one| glue.adapted.contains(&one.role))
        {
            functions.push(match fragment.role {
                Role::Lex => self.yylex(fragment),
                Role::Report => self.yyerror(fragment),
                _ => function("yywrap() -> i32", &[self.writer.only_value(fragment)]),
            });
        }
        functions.extend(self.own_report());
        functions.extend(lookahead.yychar.map(|id| {
            function(
                "yyconsumed()",
                &[format!("{}.set({EMPTY});", self.writer.names.variables[id])],
            )
        }));
        if lookahead.is_changed_by_yyerror {
            functions.push("\nconst YYERROR_REREADS: bool = true;\n".to_owned());
        }
        functions.extend(self.own_locations());
        functions.extend(self.setup.scanner.map(|file| self.scanner_glue(file)));
        functions.extend(self.main());
        functions.concat()
    }

    /// The Rust name of one of the functions in [`hook`], if the program has it.
    pub(super) fn hook_name(&self, hook: &str) -> Option<String> {
        Some(self.writer.names.functions[self.reading.hook(hook)?].clone())
    }

    /// What each parse does before the author's `%initial-action`, and after it.
    pub(super) fn start_of_parse(&mut self) -> [String; 2] {
        let (reading, plan) = (self.reading, self.writer.plan);
        let is_pure = self.setup.purity > 0;
        let mut before = String::new();
        if let Some(id) = plan.lookahead.yychar {
            before += &format!(" {}.set({EMPTY});", self.writer.names.variables[id]);
        }
        // The first token that is pushed brings the first location.
        let fresh = [plan.glue.yynerrs, reading.yylloc.filter(|_| !self.setup.pushes())];
        for id in fresh.into_iter().flatten().filter(|_| is_pure) {
            let value = self.writer.initial_value(id);
            before += &format!(" {}.set({value});", self.writer.names.variables[id]);
        }
        let after =
            reading.yylloc.map(|id| format!(" @$ = {}; ", self.writer.read_global(id, None)));
        [before, after.unwrap_or_default()]
    }

    /// `name: Type` for each `%parse-param`, or only for those of `yylex`.
    fn params(&mut self, of_lexer: bool) -> Vec<String> {
        let mut declared = Vec::new();
        for &id in &self.reading.params {
            let variable = &self.reading.program.variables[id];
            if !of_lexer || self.setup.is_passed_on(&variable.name) {
                let of_type = self.writer.of_type(&variable.of_type, variable.span);
                declared.push(format!("{}: {of_type}", self.writer.names.variables[id]));
            }
        }
        declared
    }

    fn yylex(&mut self, fragment: &Fragment) -> String {
        let plan = self.writer.plan;
        let mut parameters = vec!["yylval: &mut YYSTYPE".to_owned()];
        let mut lines = self.next_token(fragment);
        match (self.reading.yylval, plan.values.union.and(self.setup.parser)) {
            (Some(yylval), Some((_, grammar))) => {
                let mut members: Vec<usize> =
                    grammar.input_tokens().filter_map(|token| plan.values.members[token]).collect();
                members.sort_unstable();
                members.dedup();
                for member in members {
                    lines.push(format!(
                        "yylval.{} = {};",
                        self.writer.tag(member).1,
                        self.writer.read_global(yylval, Some(member))
                    ));
                }
            }
            (yylval, _) => lines.extend(
                yylval
                    .map(|yylval| format!("*yylval = {};", self.writer.read_global(yylval, None))),
            ),
        }
        if let Some(id) = self.reading.yylloc {
            parameters.push("yylloc: &mut YYLTYPE".to_owned());
            lines.push(format!("*yylloc = {};", self.writer.read_global(id, None)));
        }
        parameters.extend(self.params(true));
        lines.push("yytoken".to_owned());
        function(&format!("yylex({}) -> i32", parameters.join(", ")), &lines)
    }

    /// The statements that give `yytoken` its value.
    fn next_token(&mut self, fragment: &Fragment) -> Vec<String> {
        let (lookahead, call) = (&self.writer.plan.lookahead, self.writer.only_value(fragment));
        let Some(yychar) = lookahead.yychar.map(|id| &self.writer.names.variables[id]) else {
            return vec![format!("let yytoken = {call};")];
        };
        let token = match lookahead.may_change() {
            true => format!("match {yychar}.get() {{ {EMPTY} => {call}, yykept => yykept }}"),
            false => call,
        };
        let mut lines = vec![format!("let yytoken = {token};")];
        if self.setup.pushes() {
            lines.push("if yytoken == YYPENDING { return yytoken; }".to_owned());
        }
        lines.push(format!("{yychar}.set(yytoken.max(0));"));
        lines
    }

    /// A function that the parser calls on an error, with these last parameters.
    fn reporter(&mut self, name: &str, last_parameters: &str, call: String) -> String {
        // A repair has read ahead, so C's global is a later token's. The scanner may build on that.
        let stale = self.reading.yylloc.filter(|_| self.setup.options.recover == Recover::Repair);
        let (location, call) = match stale.map(|id| &self.writer.names.variables[id]) {
            None => ("_: &YYLTYPE", vec![call]),
            Some(global) => (
                "yylloc: &YYLTYPE",
                vec![
                    format!("let yylatest = {global}.get();"),
                    format!("{global}.set(*yylloc);"),
                    call,
                    format!("{global}.set(yylatest);"),
                ],
            ),
        };
        let location = self.setup.has_locations.then(|| location.to_owned());
        let parameters: Vec<String> = location
            .into_iter()
            .chain(self.params(false))
            .chain([last_parameters.to_owned()])
            .collect();
        let shows = self
            .writer
            .plan
            .lex
            .shows_restored_match
            .then(|| "clib::show_restored_match();".to_owned());
        let lines: Vec<String> =
            shows.into_iter().chain(self.writer.count_error()).chain(call).collect();
        function(&format!("{name}({})", parameters.join(", ")), &lines)
    }

    fn yyerror(&mut self, fragment: &Fragment) -> String {
        let call = self.writer.write(None, |writer| writer.fragment(fragment));
        self.reporter("yyerror", "yymessage: &str", call)
    }

    fn own_report(&mut self) -> Option<String> {
        let own = self.hook_name(hook::OWN_REPORT)?;
        let params =
            self.reading.params.iter().map(|&id| format!(", {}", self.writer.names.variables[id]));
        let call = format!(
            "{own}(yytoken, clib::copied(yyexpected).ptr(), yyexpected.len() as i32{});",
            params.collect::<String>()
        );
        Some(self.reporter("yyreport_syntax_error", "yytoken: i32, yyexpected: &[i32]", call))
    }

    fn main(&mut self) -> Option<String> {
        let (program, plan) = (&self.reading.program, self.writer.plan);
        let call = match program.defined_function("main") {
            Some(id) if !plan.hooks.contains(&id) => {
                let parameters = program.functions[id].parameters.iter().enumerate();
                let arguments: Vec<String> = parameters
                    .map(|(at, &parameter)| self.writer.main_argument(at, parameter).text)
                    .collect();
                let call = format!("{}({})", self.writer.names.functions[id], arguments.join(", "));
                if program.functions[id].signature.result.is_integer() {
                    format!("{call} as i32")
                } else {
                    format!("{{ {call}; 0 }}")
                }
            }
            // That of `-ly`.
            None if self.setup.parser.is_some()
                && self.setup.options.supplies_main
                && !self.setup.pushes()
                && self.reading.params.is_empty() =>
            {
                if plan.actions_return { "clib::returned(yyparse())" } else { "yyparse()" }
                    .to_owned()
            }
            _ => return None,
        };
        Some(function("main()", &[format!("clib::exit({call});")]))
    }
}

pub fn function(signature: &str, lines: &[String]) -> String {
    format!("\nfn {signature} {{\n    {}\n}}\n", lines.join("\n    "))
}

/// A function of the frames has no lines in any file, so it gets one for each statement.
pub fn in_lines(rust: &str) -> String {
    let tokens = host::rust_tokens(rust);
    let (mut text, mut copied, mut braces, mut brackets) = (String::from("\n"), 0, 0, 0);
    for (token, next) in tokens.iter().zip(&tokens[1..]) {
        match token.text {
            "{" | "}" if brackets == 0 => braces += token.nesting(),
            _ => brackets += token.nesting(),
        }
        let ends_block = token.text == "}" && !["else", ";", ".", "as"].contains(&next.text);
        if brackets == 0 && (matches!(token.text, "{" | ";") || ends_block || next.text == "}") {
            text += rust[copied..next.start].trim_end();
            text += &format!(
                "\n{}",
                "    ".repeat((braces - i32::from(next.text == "}")).max(0) as usize)
            );
            copied = next.start;
        }
    }
    text + &rust[copied..]
}
