//! A scanner's actions and patterns.

use super::Rewriter;
use crate::diagnostics::Diagnostics;
use crate::port::c::{Refusal, StatementKind};
use crate::port::read::{Role, USER_ACTION};
use crate::source::Span;
use crate::syntax::lex;

impl Rewriter<'_, '_> {
    pub(super) fn scanner(&mut self) {
        let Some(file) = self.setup.scanner else { return };
        for fragment in
            self.reading.fragments.iter().filter(|one| matches!(one.role, Role::Scan | Role::Entry))
        {
            let span = fragment.span;
            let mut rust = self.writer.write(Some(span), |writer| writer.fragment(fragment));
            let before = &self.source.text[..span.start];
            if fragment.role == Role::Entry {
                rust = self.indented_like(span, rust);
            } else if !before.ends_with("%{") {
                let gap = if before.ends_with([' ', '\t']) { "" } else { " " };
                rust = format!("{gap}{}", as_one_action(rust.trim()));
            }
            self.put(span, rust);
        }
        self.default_rule(file);
        self.spell_out_bytes(file);

        let program = &self.reading.program;
        let body = program
            .defined_function(USER_ACTION)
            .and_then(|id| program.functions[id].body.as_ref());
        if body.is_some_and(|body| {
            body.descendants().any(|one| matches!(one.kind, StatementKind::Return(_)))
        }) {
            self.writer.refusals.push(Refusal::unsupported(
                file.separator,
                "`return` in `YY_USER_ACTION`",
                "put it in the actions",
            ));
        }
    }

    /// In Lex, code without `%{ %}` around it is code only while it is indented.
    pub(super) fn indented_like(&self, region: Span, rust: String) -> String {
        let before = &self.source.text[..region.start];
        if before.ends_with('{') || before.ends_with("%%") {
            return rust;
        }
        let indented = |line: &str| {
            if line.starts_with([' ', '\t', '\n']) { line.to_owned() } else { format!(" {line}") }
        };
        rust.split_inclusive('\n').map(indented).collect()
    }

    /// It needs writing only if macros make it more than an echo.
    fn default_rule(&mut self, file: &lex::File) {
        let Some(fragment) = self.reading.fragment(Role::Unmatched) else { return };
        let calls = fragment
            .body
            .list()
            .iter()
            .flat_map(|one| one.exprs())
            .map(|expr| self.reading.program.library_call(expr));
        if matches!(calls.collect::<Vec<_>>()[..], [Some(("yyecho", _))]) {
            return;
        }
        let scanner = crate::scanner::build(
            self.source,
            file,
            &self.setup.options.limits,
            &mut Diagnostics::default(),
        );
        let is_reached = scanner.is_ok_and(|scanner| {
            scanner.switches.echoes && scanner.rules[scanner.default_rule()].can_win
        });
        if is_reached {
            let gap = if self.source.text[..file.rules_end].ends_with('\n') { "" } else { "\n" };
            let rust = format!(
                "{gap}<*>.|\\n {{ {} }}\n",
                self.writer.write(None, |writer| writer.fragment(fragment))
            );
            self.put(Span::new(file.rules_end, file.rules_end), rust);
        }
    }

    /// The new text is UTF-8, and a pattern must still match the bytes that it did.
    fn spell_out_bytes(&mut self, file: &lex::File) {
        let patterns = file
            .definitions
            .iter()
            .map(|one| &one.pattern)
            .chain(file.rules.iter().map(|rule| &rule.pattern));
        for pattern in patterns {
            for (at, character) in
                pattern.text.char_indices().filter(|(_, character)| !character.is_ascii())
            {
                let start = pattern.span.start + at;
                if let [byte] = self.source.bytes_of(start, character)[..] {
                    let backslashes =
                        pattern.text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count();
                    self.edits.replace(
                        Span::new(start - backslashes % 2, start + character.len_utf8()),
                        format!("\\x{byte:02x}"),
                    );
                }
            }
        }
    }
}

/// An action ends with the first line that leaves no bracket open.
fn as_one_action(rust: &str) -> String {
    let is_one_block = rust.strip_prefix('{').is_some_and(|inside| {
        crate::syntax::host::block_end(inside, crate::syntax::host::Dialect::Rust)
            == Some(inside.len() - 1)
    });
    if is_one_block || !rust.contains('\n') { rust.to_owned() } else { format!("{{ {rust} }}") }
}
