//! The outputs and the messages of one run.

use crate::diagnostics::{Diagnostics, Reported, Warnings};
use crate::report::Subject;
use crate::source::FileRole;

/// What a run made. There may be a report even if there is no parser.
#[derive(Default)]
pub struct Products {
    pub parser: Option<String>,
    pub token_numbers: Option<String>,
    pub report: Option<String>,
    pub graph: Option<String>,
    pub html: Option<String>,
    pub classification: Option<String>,
    /// With `--port`: the grammar, and its scanner, with Rust actions.
    pub ported: Vec<(FileRole, String)>,
    pub diagnostics: Diagnostics,
}

impl Products {
    /// Adds the reports that the options or the grammar ask for.
    pub(super) fn add_reports(&mut self, subject: &Subject<'_>) -> Result<(), Reported> {
        let (options, diagnostics) = (subject.options, &mut self.diagnostics);
        let wants_report = options.report.is_some() || subject.settings.writes_report;
        self.report = wants_report.then(|| subject.text(diagnostics)).transpose()?;
        self.graph = options.graph.then(|| subject.graph(diagnostics)).transpose()?;
        #[cfg(feature = "html")]
        if options.html {
            self.html = Some(subject.html(diagnostics)?);
        }
        Ok(())
    }

    /// Applies `-W`. If that makes a warning an error, only the reports are kept, as after any
    /// error.
    pub fn apply_warning_levels(&mut self, warnings: &Warnings) {
        let was_sound = self.diagnostics.check().is_ok();
        self.diagnostics.apply_warning_levels(warnings);
        if was_sound && self.diagnostics.check().is_err() {
            (self.parser, self.token_numbers, self.ported) = (None, None, Vec::new());
        }
    }
}
