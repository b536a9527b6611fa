//! The functions that the generated code calls, where the author's have another shape.

use super::Rewriter;
use crate::port::read::{Fragment, Role, USER_INPUT};

impl Rewriter<'_, '_> {
    pub(super) fn glue(&mut self) -> String {
        let glue = &self.writer.plan.glue;
        let mut functions = Vec::new();
        for fragment in self.reading.fragments.iter().filter(|one| glue.adapted.contains(&one.role))
        {
            functions.push(match fragment.role {
                Role::Lex => self.yylex(fragment),
                Role::Report => self.yyerror(fragment),
                _ => function("yywrap() -> i32", &[self.writer.only_value(fragment)]),
            });
        }
        functions.extend(self.yyread());
        functions.extend(glue.writes_yyout.then(|| {
            function(
                "yywrite(yybytes: &[u8])",
                &["clib::write_stream(yyout.get(), yybytes);".to_owned()],
            )
        }));
        functions.extend(self.main());
        functions.concat()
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
        let (program, plan) = (&self.reading.program, self.writer.plan);
        let mut parameters = vec!["yylval: &mut YYSTYPE".to_owned()];
        let mut lines = vec![format!("let yytoken = {};", self.writer.only_value(fragment))];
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
        if self.setup.has_locations {
            parameters.push("yylloc: &mut YYLTYPE".to_owned());
            lines.extend(
                program
                    .linked_variables
                    .get("yylloc")
                    .map(|&id| format!("*yylloc = {};", self.writer.read_global(id, None))),
            );
        }
        parameters.extend(self.params(true));
        lines.extend(
            plan.glue
                .yychar
                .map(|id| format!("{}.set(yytoken.max(0));", self.writer.names.variables[id])),
        );
        lines.push("yytoken".to_owned());
        function(&format!("yylex({}) -> i32", parameters.join(", ")), &lines)
    }

    fn yyerror(&mut self, fragment: &Fragment) -> String {
        let location = self.setup.has_locations.then(|| "_: &YYLTYPE".to_owned());
        let parameters: Vec<String> = location
            .into_iter()
            .chain(self.params(false))
            .chain(["yymessage: &str".to_owned()])
            .collect();
        let call = self.writer.write(None, |writer| writer.fragment(fragment));
        let lines: Vec<String> = self.writer.count_error().into_iter().chain([call]).collect();
        function(&format!("yyerror({})", parameters.join(", ")), &lines)
    }

    fn yyread(&self) -> Option<String> {
        let lines = match self.reading.program.defined_function(USER_INPUT) {
            Some(id) => vec![
                "let yyroom = yyspace.len().min(8192);".to_owned(),
                "let yycopy = Local::<i8>::several(yyroom as u64 + 2);".to_owned(),
                "if yyin.get().is_null() { yyin.set(stdin); }".to_owned(),
                format!(
                    "let yycount = {}(yycopy.ptr(), yyroom as i32).max(0) as usize;",
                    self.writer.names.functions[id]
                ),
                "yyspace[..yycount].copy_from_slice(&yycopy.read_bytes(yycount));".to_owned(),
                "yycount".to_owned(),
            ],
            None => {
                vec![format!("clib::read_yyin(yyspace, {})", self.writer.plan.glue.reads_yyin?)]
            }
        };
        Some(function("yyread(yyspace: &mut [u8]) -> usize", &lines))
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

fn function(signature: &str, lines: &[String]) -> String {
    format!("\nfn {signature} {{\n    {}\n}}\n", lines.join("\n    "))
}
