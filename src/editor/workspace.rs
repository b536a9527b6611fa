//! The open documents, and which grammar and scanner are read together.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lalrgen_runtime::internal::Encoding;
use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem};

use super::document::Document;
use super::positions::Texts;
use super::uri;
use crate::diagnostics::Diagnostics;
use crate::options::Options;
use crate::source::FileRole;
use crate::{files, pipeline};

/// A grammar, a scanner, or a grammar and then its scanner.
pub type Unit = Vec<(PathBuf, FileRole)>;

pub struct Workspace {
    options: Options,
    documents: BTreeMap<PathBuf, Document>,
    /// The unit of each open document.
    units: BTreeMap<PathBuf, Unit>,
}

impl Workspace {
    pub fn new(options: &Options) -> Workspace {
        Workspace { options: options.clone(), documents: BTreeMap::new(), units: BTreeMap::new() }
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let TextDocumentItem { uri, language_id, version, text } = item;
        let path = uri::to_path(&uri);
        let role = match files::role_of(&path) {
            Some(role @ (FileRole::Grammar | FileRole::Scanner)) => role,
            _ if language_id.ends_with("lex") => FileRole::Scanner,
            _ => FileRole::Grammar,
        };
        self.documents.insert(path, Document { uri, version, role, text });
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        if let Some(document) = self.documents.get_mut(&uri::to_path(&params.text_document.uri)) {
            document.version = params.text_document.version;
            params.content_changes.into_iter().for_each(|change| document.apply(change));
        }
    }

    pub fn close(&mut self, path: &Path) {
        self.documents.remove(path);
    }

    pub fn unit_of(&self, path: &Path) -> Option<&Unit> {
        self.units.get(path)
    }

    pub fn units(&self) -> BTreeSet<Unit> {
        self.units.values().cloned().collect()
    }

    /// Looks in the folders again, since files may have come or gone.
    pub fn find_units(&mut self) {
        let unit = |(path, document): (&PathBuf, &Document)| {
            let pair = self.pair_with(path);
            (path.clone(), pair.unwrap_or_else(|| vec![(path.clone(), document.role)]))
        };
        self.units = self.documents.iter().map(unit).collect();
    }

    /// A file that is not open is read from the disk, and left out if that fails.
    pub fn texts(&self, unit: &Unit) -> Texts {
        let mut texts = Texts::default();
        for (path, role) in unit {
            if let Some(Document { uri, version, text, .. }) = self.documents.get(path) {
                texts.add(path, uri.clone(), Some(*version), *role, text);
            } else if let Some(bytes) = files::load(path, &self.options.limits)
                && let Some(uri) = uri::of_path(path)
            {
                texts.add(path, uri, None, *role, &Encoding::of(&bytes).decode(&bytes));
            }
        }
        texts
    }

    /// A scanner belongs to the grammar of its own name, or else to the only grammar of a folder
    /// in which it is the only scanner.
    fn pair_with(&self, path: &PathBuf) -> Option<Unit> {
        let folder = path.parent().filter(|_| path.is_absolute())?;
        let on_disk = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let open = self.documents.keys().filter(|open| open.parent() == Some(folder)).cloned();
        let beside: BTreeSet<PathBuf> = on_disk.chain(open).collect();
        let [grammars, scanners] = [FileRole::Grammar, FileRole::Scanner].map(|role| {
            beside.iter().filter(|one| files::role_of(one) == Some(role)).collect::<Vec<_>>()
        });
        let namesake = |paths: &[&PathBuf]| {
            let own_first = paths.iter().find(|&&one| one == path).into_iter().chain(paths);
            own_first.copied().find(|one| one.file_stem() == path.file_stem()).cloned()
        };
        let (grammar, scanner) = match (&grammars[..], &scanners[..]) {
            _ if !grammars.contains(&path) && !scanners.contains(&path) => return None,
            (&[grammar], &[scanner]) if !self.has_patterns(grammar) => {
                (grammar.clone(), scanner.clone())
            }
            _ => (namesake(&grammars)?, namesake(&scanners)?),
        };
        Some(vec![(grammar, FileRole::Grammar), (scanner, FileRole::Scanner)])
    }

    fn has_patterns(&self, grammar: &Path) -> bool {
        let mut texts = self.texts(&vec![(grammar.to_owned(), FileRole::Grammar)]);
        let read = |source: &mut _| {
            pipeline::editing::read(source, &self.options, &mut Diagnostics::default()).grammar
        };
        !texts.files.is_empty() && texts.run(read).1.is_some_and(|file| !file.patterns.is_empty())
    }
}
