//! Handles the editor's notifications that a document was opened, changed, saved or closed.

use std::path::Path;

use lsp_server::{ErrorCode, Notification, RequestId};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument,
    Notification as Method, PublishDiagnostics,
};
use lsp_types::{NumberOrString, PublishDiagnosticsParams};
use serde_json::Value;

use super::{Phase, Server};
use crate::editor::uri;

impl Server {
    pub(super) fn handle_notification(&mut self, Notification { method, params }: Notification) {
        if self.phase == Phase::Serving
            && let Err(error) = self.dispatch_notification(&method, params)
        {
            self.log(format!("cannot read `{method}`: {error}"));
        }
    }

    fn dispatch_notification(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            DidOpenTextDocument::METHOD => {
                let item = read::<DidOpenTextDocument>(params)?.text_document;
                let path = uri::to_path(&item.uri);
                self.workspace.open(item);
                self.update_units(&path);
            }
            DidChangeTextDocument::METHOD => {
                let params = read::<DidChangeTextDocument>(params)?;
                let path = uri::to_path(&params.text_document.uri);
                self.workspace.change(params);
                self.invalidate(&path);
            }
            DidSaveTextDocument::METHOD => {
                self.update_units(&uri::to_path(
                    &read::<DidSaveTextDocument>(params)?.text_document.uri,
                ));
            }
            DidCloseTextDocument::METHOD => {
                let path = uri::to_path(&read::<DidCloseTextDocument>(params)?.text_document.uri);
                self.workspace.close(&path);
                self.update_units(&path);
            }
            Cancel::METHOD => {
                let cancelled: RequestId = match read::<Cancel>(params)?.id {
                    NumberOrString::Number(number) => number.into(),
                    NumberOrString::String(text) => text.into(),
                };
                self.reject_deferred(ErrorCode::RequestCanceled, |id, _| *id == cancelled);
            }
            _ => {}
        }
        Ok(())
    }

    /// Pairs grammars and scanners again, and clears the messages of files that are no longer in a
    /// unit.
    fn update_units(&mut self, path: &Path) {
        let before = self.workspace.units();
        self.workspace.find_units();
        let units = self.workspace.units();
        self.checker.retain(|unit| units.contains(unit));
        units.difference(&before).for_each(|unit| self.checker.request(unit.clone()));

        let is_read = |path: &Path| units.iter().flatten().any(|file| file.0 == path);
        let (kept, gone) =
            std::mem::take(&mut self.published).into_iter().partition(|one| is_read(&one.0));
        self.published = kept;
        for findings in gone.into_values() {
            let empty = PublishDiagnosticsParams::new(findings.file.uri, Vec::new(), None);
            self.notify::<PublishDiagnostics>(empty);
        }
        self.invalidate(path);
    }

    /// Discards what was known about the file's units, and checks them again.
    fn invalidate(&mut self, path: &Path) {
        self.snapshots.clear();
        self.reject_deferred(ErrorCode::ContentModified, |_, asked_of| asked_of == path);
        let units = self.workspace.units().into_iter();
        for unit in units.filter(|unit| unit.iter().any(|file| file.0 == path)) {
            self.checker.request(unit);
        }
    }
}

fn read<N: Method>(params: Value) -> serde_json::Result<N::Params> {
    serde_json::from_value(params)
}
