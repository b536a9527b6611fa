//! The capabilities that the server offers, and those of the editor that it depends on.

use serde_json::{Value, json};

use crate::editor::features::highlighting::Highlight;

#[derive(Clone, Copy, Default)]
pub struct Client {
    pub reads_markdown: bool,
    pub nests_symbols: bool,
}

impl Client {
    /// Only these two are looked at, so that an editor's other capabilities can be of any version.
    pub fn of(initialize_params: &Value) -> Client {
        let capabilities = &initialize_params["capabilities"]["textDocument"];
        let formats = capabilities["hover"]["contentFormat"].as_array();
        Client {
            reads_markdown: formats.is_some_and(|formats| formats.contains(&json!("markdown"))),
            nests_symbols: capabilities["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
        }
    }
}

/// The answer to `initialize`.
pub fn of_server() -> Value {
    let legend = json!({ "tokenTypes": Highlight::NAMES, "tokenModifiers": [] });
    let incremental = lsp_types::TextDocumentSyncKind::INCREMENTAL;
    json!({
        "serverInfo": { "name": "lalrgen", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": incremental, "save": true },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "completionProvider": { "triggerCharacters": ["%", "$", "@"] },
            "definitionProvider": true,
            "documentHighlightProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "semanticTokensProvider": { "legend": legend, "full": true },
        },
    })
}
