//! A scanner's actions and patterns.

use super::Rewriter;
use crate::port::c::{Statement, StatementKind};
use crate::port::read::{Fragment, Role};
use crate::source::Span;
use crate::syntax::{Text, lex};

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
        self.entry(file);
        self.default_rules(file);
        self.spell_out_bytes(file);
        if self.setup.has_locations {
            // The generated scanner would otherwise set `yylloc` itself, which Flex's does not.
            let at = file.separator.start;
            self.edits.insert(at, "%option nolocations\n");
        }
        // `clib` writes the trace.
        for option in file.options.iter().filter(|option| option.name.text == "debug") {
            self.edits.replace(option.name.span, "nodebug");
        }
    }

    /// What each call of the scanner does before the author's own code.
    fn entry(&mut self, file: &lex::File) {
        let Some(fragment) = self.reading.fragment(Role::FirstCall) else { return };
        let first_call = self.writer.write(None, |writer| writer.fragment(fragment));
        let rust = self.scanner_entry(&first_call);
        if !rust.is_empty() {
            let rest = &self.source.text[file.separator.end..file.rules_end];
            let (at, gap) = match rest.find('\n') {
                Some(line_end) => (file.separator.end + line_end + 1, ""),
                None => (file.rules_end, "\n"),
            };
            self.put(Span::new(at, at), format!("{gap}    {rust}\n"));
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

    /// They need writing only if macros make them more than the generated scanner's own.
    fn default_rules(&mut self, file: &lex::File) {
        let (program, lex) = (&self.reading.program, &self.writer.plan.lex);
        let is_plain = |statement: &Statement| match &statement.kind {
            StatementKind::Expr(call) => match program.library_call(call) {
                // Only C's copy of the match has what was written to it before `yymore`.
                Some(("yyecho", _)) => !((lex.sees_text && lex.calls_yymore) || lex.sees_lines),
                call => matches!(call, Some(("yy_fatal_error", _))),
            },
            StatementKind::Return(Some(token)) => program.integer(token) == Some(0),
            _ => false,
        };
        let is_own =
            |fragment: &&Fragment| !matches!(fragment.body.list(), [only] if is_plain(only));
        let end = ("<<EOF>>", self.reading.fragment(Role::End).filter(|_| !has_every_end(file)));
        // The scanner expects the default rule to be the last.
        for (pattern, fragment) in [end, ("<*>.|\\n", self.reading.fragment(Role::Unmatched))] {
            let Some(fragment) = fragment.filter(is_own) else { continue };
            let gap = if self.source.text[..file.rules_end].ends_with('\n') { "" } else { "\n" };
            let mut action = self.writer.write(None, |writer| writer.fragment(fragment));
            if fragment.role == Role::Unmatched && lex.sees_lines {
                action.insert_str(0, "clib::uncount_newline(); ");
            }
            self.put(
                Span::new(file.rules_end, file.rules_end),
                format!("{gap}{pattern} {{ {action} }}\n"),
            );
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

/// Whether each start condition has a rule for the end of the input.
fn has_every_end(file: &lex::File) -> bool {
    let covers = |rule: &lex::Rule, condition: &lex::Condition| {
        let names_it = |name: &Text| name.text == "*" || name.text == condition.name.text;
        rule.is_for_the_end()
            && (rule.conditions.is_empty() || rule.conditions.iter().any(names_it))
    };
    file.conditions.iter().all(|condition| file.rules.iter().any(|rule| covers(rule, condition)))
}

/// An action ends with the first line that leaves no bracket open.
fn as_one_action(rust: &str) -> String {
    let is_one_block = rust.strip_prefix('{').is_some_and(|inside| {
        crate::syntax::host::block_end(inside, crate::syntax::host::Dialect::Rust)
            == Some(inside.len() - 1)
    });
    if is_one_block || !rust.contains('\n') { rust.to_owned() } else { format!("{{ {rust} }}") }
}
