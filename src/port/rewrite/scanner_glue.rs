//! The functions through which the generated scanner tells `clib` what it does.

use super::Rewriter;
use super::glue::function;
use crate::port::read::hook;
use crate::syntax::lex;

impl Rewriter<'_, '_> {
    pub(super) fn scanner_glue(&mut self, file: &lex::File) -> String {
        let (plan, has) = (self.writer.plan, |option| self.setup.option(option).is_some());
        let mut text =
            self.yymatched(file).unwrap_or_default() + &self.yyread().unwrap_or_default();
        if plan.lex.writes_yyout || plan.glue.redirects_stdout {
            text +=
                &function("yywrite(yybytes: &[u8])", &["clib::write_yyout(yybytes);".to_owned()]);
        }
        let fatal = match self.hook_name(hook::FATAL) {
            Some(own) => format!("{own}(Ptr::of_text(yymessage));"),
            None => "clib::yy_fatal_error(yymessage);".to_owned(),
        };
        text += &function("yyfatal(yymessage: &str)", &[fatal]);
        if plan.lex.sees_debug {
            let is_on = has("debug") && !plan.lex.is_reentrant;
            text += &format!("\nconst YY_TRACES_AT_FIRST: i32 = {};\n", i32::from(is_on));
        }
        if plan.lex.is_destroyed {
            text += &format!("\nconst YY_COUNTS_LINES: bool = {};\n", has("yylineno"));
        }
        text
    }

    /// The statements that each call of `yylex` begins with, around those of `YY_USER_INIT`.
    pub(super) fn scanner_entry(&self, first_call: &str) -> String {
        let lex = &self.writer.plan.lex;
        let has_streams = lex.reads_yyin.is_some() || lex.writes_yyout;
        let statements = [
            ("clib::begin_scan();", has_streams || !first_call.is_empty()),
            (first_call, !first_call.is_empty()),
            ("clib::first_streams();", has_streams),
            ("clib::ensure_buffer();", lex.has_buffers),
        ];
        let wanted = statements.into_iter().filter(|statement| statement.1);
        wanted.map(|statement| statement.0).collect::<Vec<_>>().join(" ")
    }

    fn yymatched(&self, file: &lex::File) -> Option<String> {
        let (lex, mut lines) = (&self.writer.plan.lex, Vec::new());
        if lex.sees_text {
            lines.push("clib::take_match(yyrule);".to_owned());
        }
        if let Some(size) = self.hook_name(hook::ARRAY_SIZE) {
            lines.push(format!("clib::copy_match_to_array({size}());"));
        }
        if lex.sees_column {
            lines.push("clib::restart_column();".to_owned());
        }
        if lex.sees_rule {
            // Flex does not count the rules for the end, and its default rule is its last.
            let mut numbers = vec![0];
            for rule in &file.rules {
                numbers.push(numbers[numbers.len() - 1] + i32::from(!rule.is_for_the_end()));
            }
            let default = numbers[numbers.len() - 1] + 1;
            lines.push(format!(
                "clib::RULE_NUMBER.set(*{numbers:?}.get(yyrule).unwrap_or(&{default}));"
            ));
        }
        if self.setup.option("debug").is_some() {
            let line_of = |rule: &lex::Rule| self.source.place(rule.pattern.span.start).1;
            let numbers: Vec<usize> = file.rules.iter().map(line_of).collect();
            lines.push(format!("clib::trace_match(yyrule, &{numbers:?});"));
        }
        (!lines.is_empty()).then(|| function("yymatched(yyrule: usize)", &lines))
    }

    fn yyread(&self) -> Option<String> {
        let lex = &self.writer.plan.lex;
        let mut read = match self.hook_name(hook::INPUT) {
            Some(own) => format!("clib::read_with(yyspace, {own})"),
            None => format!("clib::read_yyin(yyspace, {})", lex.reads_yyin?),
        };
        if lex.has_buffers {
            read = format!("clib::note_read({read})");
        }
        let trace = self.setup.option("debug").map(|_| "clib::trace_buffer_end();".to_owned());
        let lines: Vec<String> = trace.into_iter().chain([read]).collect();
        Some(function("yyread(yyspace: &mut [u8]) -> usize", &lines))
    }
}
