//! Dispatches the editor's requests to the features that answer them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use lsp_server::{ErrorCode, Request, RequestId, Response};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, GotoDefinition,
    HoverRequest, Initialize, PrepareRenameRequest, References, Rename, Request as Method,
    SemanticTokensFullRequest, Shutdown,
};
use lsp_types::{CodeActionKind, CodeActionParams, TextDocumentPositionParams, Uri};
use serde_json::{Value, json};

use super::capabilities::{self, Client};
use super::{Phase, Server};
use crate::editor::features::{completion, highlighting, hover, navigation, outline, rename};
use crate::editor::snapshot::Snapshot;
use crate::editor::uri;
use crate::source::Span;

type RequestError = (ErrorCode, String);

impl Server {
    pub(super) fn answer(&mut self, Request { id, method, params }: Request) {
        let request_error = |code, message: &str| Err((code, message.to_owned()));
        let result = match (self.phase, method.as_str()) {
            (Phase::Uninitialized, Initialize::METHOD) => {
                (self.phase, self.client) = (Phase::Serving, Client::of(&params));
                Ok(capabilities::of_server())
            }
            (Phase::Uninitialized, _) => {
                request_error(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Phase::ShutDown, _) => {
                request_error(ErrorCode::InvalidRequest, "the server has shut down")
            }
            (_, Initialize::METHOD) => {
                request_error(ErrorCode::InvalidRequest, "it was initialized before")
            }
            (_, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                self.reject_deferred(ErrorCode::RequestCanceled, |_, _| true);
                self.checker.retain(|_| false);
                Ok(Value::Null)
            }
            (_, CodeActionRequest::METHOD) => match read::<CodeActionRequest>(params) {
                Ok(params) => return self.deferred.push((id, params)),
                Err(request_error) => Err(request_error),
            },
            // A bug in one answer must not cost the user the server.
            _ => catch_unwind(AssertUnwindSafe(|| self.dispatch_request(&method, params)))
                .unwrap_or_else(|_| {
                    request_error(ErrorCode::InternalError, "this is a bug in lalrgen")
                }),
        };
        self.respond(id, result);
    }

    fn dispatch_request(&mut self, method: &str, params: Value) -> Result<Value, RequestError> {
        let client = self.client;
        let failed = |message| (ErrorCode::RequestFailed, message);
        Ok(match method {
            HoverRequest::METHOD => {
                let (snapshot, offset) = self.cursor(&params)?;
                json!(hover::at(snapshot, offset, client.reads_markdown))
            }
            GotoDefinition::METHOD => {
                let (snapshot, offset) = self.cursor(&params)?;
                json!(navigation::definitions(snapshot, offset))
            }
            References::METHOD => {
                let (snapshot, offset) = self.cursor(&params)?;
                let with_definitions = params["context"]["includeDeclaration"] != false;
                json!(navigation::references(snapshot, offset, with_definitions))
            }
            DocumentHighlightRequest::METHOD => {
                let (snapshot, offset) = self.cursor(&params)?;
                json!(navigation::highlights(snapshot, offset))
            }
            Completion::METHOD => {
                let (snapshot, offset) = self.cursor(&params)?;
                json!(completion::at(snapshot, offset))
            }
            PrepareRenameRequest::METHOD => {
                let (snapshot, offset) = self.cursor(&params)?;
                json!(rename::prepare(snapshot, offset).map_err(failed)?)
            }
            Rename::METHOD => {
                let (snapshot, offset) = self.cursor(&params)?;
                let new_name = read::<Rename>(params)?.new_name;
                json!(rename::edits(snapshot, offset, &new_name).map_err(failed)?)
            }
            DocumentSymbolRequest::METHOD => {
                let document = read::<DocumentSymbolRequest>(params)?.text_document;
                let (snapshot, file) = self.snapshot(&document.uri)?;
                json!(outline::of(snapshot, file, client.nests_symbols))
            }
            SemanticTokensFullRequest::METHOD => {
                let document = read::<SemanticTokensFullRequest>(params)?.text_document;
                let (snapshot, file) = self.snapshot(&document.uri)?;
                json!(highlighting::of(snapshot, file))
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("`{method}` is not offered"))),
        })
    }

    /// The snapshot of the document's unit, and the document's index in it.
    fn snapshot(&mut self, uri: &Uri) -> Result<(&Snapshot, usize), RequestError> {
        let path = uri::to_path(uri);
        let is_closed = || (ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()));
        let unit = self.workspace.unit_of(&path).ok_or_else(is_closed)?;
        if !self.snapshots.contains_key(unit) {
            let snapshot = Snapshot::new(self.workspace.texts(unit), &self.options);
            let snapshot = snapshot.map_err(|message| (ErrorCode::RequestFailed, message))?;
            self.snapshots.insert(unit.clone(), snapshot);
        }
        let snapshot = &self.snapshots[unit];
        Ok((snapshot, snapshot.texts.index_of(&path).ok_or_else(is_closed)?))
    }

    /// The snapshot and the offset that a request about a position means.
    fn cursor(&mut self, params: &Value) -> Result<(&Snapshot, usize), RequestError> {
        let TextDocumentPositionParams { text_document, position } =
            serde_json::from_value(params.clone()).map_err(invalid)?;
        let (snapshot, file) = self.snapshot(&text_document.uri)?;
        let offset = snapshot.texts.offset(file, position);
        Ok((snapshot, snapshot.source.clamp(Span::new(offset, offset)).start))
    }

    /// Answers the requests for quick fixes whose units have been checked.
    pub(super) fn answer_deferred(&mut self) {
        for (id, params) in std::mem::take(&mut self.deferred) {
            let path = uri::to_path(&params.text_document.uri);
            if self.workspace.unit_of(&path).is_some_and(|unit| self.checker.is_busy_with(unit)) {
                self.deferred.push((id, params));
                continue;
            }
            let findings = self.published.get(&path).filter(|_| wants_quick_fixes(&params));
            let fixes = findings.map(|findings| findings.fixes_at(params.range));
            self.respond(id, Ok(json!(fixes.unwrap_or_default())));
        }
    }

    /// `is_meant` is given each request's id and document.
    pub(super) fn reject_deferred(
        &mut self,
        code: ErrorCode,
        is_meant: impl Fn(&RequestId, &Path) -> bool,
    ) {
        for (id, params) in std::mem::take(&mut self.deferred) {
            match is_meant(&id, &uri::to_path(&params.text_document.uri)) {
                true => self.respond(id, Err((code, "the request is out of date".to_owned()))),
                false => self.deferred.push((id, params)),
            }
        }
    }

    fn respond(&mut self, id: RequestId, result: Result<Value, RequestError>) {
        let response = match result {
            Ok(value) => Response { id, response_result: Ok(value) },
            Err((code, message)) => Response::new_err(id, code as i32, message),
        };
        self.outbox.push(response.into());
    }
}

fn wants_quick_fixes(params: &CodeActionParams) -> bool {
    params.context.only.as_ref().is_none_or(|kinds| kinds.contains(&CodeActionKind::QUICKFIX))
}

fn read<R: Method>(params: Value) -> Result<R::Params, RequestError> {
    serde_json::from_value(params).map_err(invalid)
}

fn invalid(error: serde_json::Error) -> RequestError {
    (ErrorCode::InvalidParams, error.to_string())
}
