//! A grammar's declarations: types for Rust, and none of what only C needs.

use super::Rewriter;
use crate::port::c::Refusal;
use crate::port::rust::Layout;
use crate::source::Span;
use crate::syntax::{Declaration, DeclarationKind, Target, Term, Text};

/// The variables that mean the same for Rust, by how they begin.
const KEPT: &[&str] = &[
    "lr.",
    "parse.error",
    "parse.lac",
    "parse.trace",
    "parse.line-end",
    "api.prefix",
    "api.push-pull",
    "api.token.prefix",
];

impl Rewriter<'_, '_> {
    pub(super) fn directives(&mut self) {
        let Some((file, _)) = self.setup.parser else { return };
        let mut has_union = false;
        for declaration in &file.declarations {
            match &declaration.kind {
                DeclarationKind::Symbols(_, entries) => {
                    let mut tags: Vec<&Text> =
                        entries.iter().filter_map(|entry| entry.tag.as_ref()).collect();
                    tags.dedup_by_key(|tag| tag.span);
                    tags.into_iter().for_each(|tag| self.tag(tag));
                }
                DeclarationKind::Union(members) => match self.writer.plan.values.union {
                    Some(id) if !std::mem::replace(&mut has_union, true) => {
                        let rust =
                            self.writer.write(Some(members.span), |writer| writer.fields(id, ""));
                        self.put(members.span, rust);
                    }
                    _ => self.remove(declaration),
                },
                DeclarationKind::Destructor(code, targets) => {
                    self.targets(declaration, code, targets)
                }
                DeclarationKind::Define { variable, .. }
                    if KEPT.iter().any(|kept| variable.text.starts_with(kept)) => {}
                DeclarationKind::Define { .. }
                | DeclarationKind::Params { .. }
                | DeclarationKind::Printer(_)
                | DeclarationKind::Language(_)
                | DeclarationKind::Ignored(_) => self.remove(declaration),
                _ => {}
            }
        }
        for item in file.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|one| &one.items)
        {
            if let Term::Action { tag: Some(tag), .. } = &item.term {
                self.tag(tag);
            }
        }
        let added: String = self.added().into_iter().map(|line| line + self.line_end()).collect();
        self.put(Span::new(file.separator.start, file.separator.start), added);
    }

    fn added(&mut self) -> Vec<String> {
        let (setup, program, values) =
            (self.setup, &self.reading.program, &self.writer.plan.values);
        let mut lines = Vec::new();
        match (values.union, self.reading.yylval) {
            (Some(_), _) => lines
                .extend(values.tags_are_types.then(|| "%define api.value.type union".to_owned())),
            (None, Some(yylval)) => {
                let of_type = self.writer.of_type(&program.variables[yylval].of_type, setup.anchor);
                lines.extend(
                    (of_type != "i32").then(|| format!("%define api.value.type {{{of_type}}}")),
                );
            }
            (None, None) => {}
        }
        for &id in &self.reading.params {
            let variable = &program.variables[id];
            let directive =
                if setup.is_passed_on(&variable.name) { "%param" } else { "%parse-param" };
            let of_type = self.writer.of_type(&variable.of_type, variable.span);
            lines.push(format!("{directive} {{{}: {of_type}}}", self.writer.names.variables[id]));
        }
        let says_glr =
            setup.declarations().iter().any(|one| matches!(one.kind, DeclarationKind::Glr));
        lines.extend((setup.is_glr() && !says_glr).then(|| "%glr-parser".to_owned()));
        let says_locations =
            setup.declarations().iter().any(|one| matches!(one.kind, DeclarationKind::Locations));
        lines.extend((setup.has_locations && !says_locations).then(|| "%locations".to_owned()));
        let is_initial = |one: &Declaration| matches!(one.kind, DeclarationKind::InitialAction(_));
        let start = self.start_of_parse().concat();
        if !start.is_empty() && !setup.declarations().iter().any(is_initial) {
            lines.push(format!("%initial-action {{ {} }}", start.trim()));
        }
        match setup.definition("parse.lac") {
            None if setup.defined("parse.error").is_some_and(|kind| kind != "simple") => {
                lines.push("%define parse.lac none".to_owned())
            }
            Some((span, "full"))
                if setup.defined("lr.default-reduction").is_none_or(|kind| kind == "most") =>
            {
                let warning = Refusal::new(
                    span,
                    "messages will be exact, but default reductions still run before an error",
                );
                self.writer.warnings.push(
                    warning
                        .help("`%define lr.default-reduction consistent` keeps most of them back"),
                );
            }
            _ => {}
        }
        lines
    }

    fn tag(&mut self, tag: &Text) {
        let values = &self.writer.plan.values;
        if values.union.is_none() {
            let blanks = self.source.text[tag.span.end..].starts_with(' ')
                && self.source.text[..tag.span.start].ends_with(' ');
            let gap =
                if self.source.text[..tag.span.start].ends_with([' ', '\t']) { "" } else { " " };
            return self
                .edits
                .replace(Span::new(tag.span.start, tag.span.end + usize::from(blanks)), gap);
        }
        if let Some(member) = self.setup.first_with_tag(&tag.text).and_then(|id| values.members[id])
        {
            let rust = format!("<{}>", self.writer.tag(member).0);
            self.put(tag.span, rust);
        }
    }

    /// Where tags go, or change, the symbols are named instead.
    fn targets(&mut self, declaration: &Declaration, code: &Text, targets: &[Target]) {
        let (Some((_, grammar)), values) = (self.setup.parser, &self.writer.plan.values) else {
            return;
        };
        let symbols = self.setup.destroyed_by(code);
        if symbols.is_empty() {
            self.remove(declaration);
        } else if values.union.is_none() || values.tags_are_types {
            let names = grammar.spell(&symbols);
            self.edits
                .replace(Span::new(code.span.end + 1, declaration.extent.end), format!(" {names}"));
        } else {
            targets.iter().for_each(|target| {
                if let Target::Tag(tag) = target {
                    self.tag(tag)
                }
            });
        }
    }

    fn remove(&mut self, declaration: &Declaration) {
        let (mut span, text) = (declaration.extent, &self.source.text);
        if self.writer.layout == Layout::Matching {
            return self.edits.replace(span, text[span.range()].matches('\n').collect::<String>());
        }
        span.end += usize::from(text[span.end..].starts_with(';'));
        let is_alone = (span.start == 0 || text[..span.start].ends_with('\n'))
            && text[span.end..].starts_with('\n');
        self.edits.replace(Span::new(span.start, span.end + usize::from(is_alone)), "");
    }
}
