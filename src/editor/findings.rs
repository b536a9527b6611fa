//! Converts the messages of the passes, and their quick fixes, to the protocol's types.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, DiagnosticRelatedInformation,
    DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams, Range,
};

use super::positions::{FileInfo, Texts};
use crate::diagnostics::{Diagnostic, Diagnostics, Severity};
use crate::source::Span;

/// All that one check found in one file.
pub struct Findings {
    pub file: FileInfo,
    diagnostics: Vec<lsp_types::Diagnostic>,
    /// Each fix, with the ranges of its message's labels. It is offered at any of them.
    fixes: Vec<(Vec<Range>, CodeAction)>,
}

impl Findings {
    /// One for each file, even if it has no message.
    pub fn of(texts: &Texts, diagnostics: &Diagnostics) -> Vec<Findings> {
        let empty = |file: &FileInfo| Findings {
            file: file.clone(),
            diagnostics: Vec::new(),
            fixes: Vec::new(),
        };
        let mut all: Vec<Findings> = texts.files.iter().map(empty).collect();
        for one in diagnostics.shown(Severity::Note).0 {
            let (file, _) = texts.range(one.labels[0].0);
            let converted = convert(texts, one);
            let places = one.labels.iter().map(|label| texts.range(label.0));
            let ranges: Vec<Range> =
                places.filter(|place| place.0 == file).map(|place| place.1).collect();
            for fix in one.fix.iter() {
                let action = CodeAction {
                    title: fix.title.clone(),
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![converted.clone()]),
                    edit: Some(texts.edit(fix.edits.iter().cloned())),
                    ..CodeAction::default()
                };
                all[file].fixes.push((ranges.clone(), action));
            }
            all[file].diagnostics.push(converted);
        }
        all
    }

    pub fn publication(&self) -> PublishDiagnosticsParams {
        let FileInfo { uri, version, .. } = &self.file;
        PublishDiagnosticsParams::new(uri.clone(), self.diagnostics.clone(), *version)
    }

    /// The fixes of the messages on the lines of `wanted`.
    pub fn fixes_at(&self, wanted: Range) -> Vec<CodeActionOrCommand> {
        let meets = |range: &Range| {
            range.start.line <= wanted.end.line && wanted.start.line <= range.end.line
        };
        let fixes = self.fixes.iter().filter(|fix| fix.0.iter().any(meets));
        fixes.map(|fix| fix.1.clone().into()).collect()
    }
}

fn convert(texts: &Texts, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let (span, label) = &diagnostic.labels[0];
    let colon = if label.is_empty() { "" } else { ": " };
    let lines = [format!("{}{colon}{label}", diagnostic.message)];
    let related = |(span, label): &(Span, String)| DiagnosticRelatedInformation {
        location: texts.location(*span),
        message: label.clone(),
    };
    let related: Vec<_> = diagnostic.labels[1..].iter().map(related).collect();
    lsp_types::Diagnostic {
        range: texts.range(*span).1,
        severity: Some(match diagnostic.severity {
            Severity::Note => DiagnosticSeverity::INFORMATION,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Error => DiagnosticSeverity::ERROR,
        }),
        code: diagnostic.category.map(|category| NumberOrString::String(category.name().into())),
        source: Some("lalrgen".to_owned()),
        message: [&lines[..], &diagnostic.helps].concat().join("\n"),
        related_information: Some(related).filter(|related| !related.is_empty()),
        ..lsp_types::Diagnostic::default()
    }
}
