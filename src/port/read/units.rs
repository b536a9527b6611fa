//! Translation units, and the files that they include.

use std::path::{Component, Path, PathBuf};

use super::frames::Frames;
use super::includes::MissingHeader;
use crate::diagnostics::Diagnostics;
use crate::limits::Limit;
use crate::options::Options;
use crate::port::c::Refusal;
use crate::port::c::parser::shows_cpp;
use crate::port::c::preprocess::{self, Piece, Unit};
use crate::port::library::headers;
use crate::source::{FileRole, Loader, Source, Span};
use crate::syntax::pasted;

/// What a compiler could be called on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Root {
    Parser,
    Scanner,
    File(Span),
}

pub struct Units<'a> {
    pub source: &'a mut Source,
    /// What there is to say of how the included files were saved.
    pub notes: Diagnostics,
    pub missing: &'a mut Vec<MissingHeader>,
    pub frames: &'a Frames,
    pub options: &'a Options,
    /// Whether anything so far has shown the program to be C++. Then all of it is.
    pub is_cpp: bool,
    load: Loader<'a>,
    /// Those that the current unit includes.
    joined: Vec<Root>,
}

const INCLUDED_BY_FLEX: &str =
    "#include <errno.h>\n#include <inttypes.h>\n#include <stdlib.h>\n#include <unistd.h>";

impl<'a> Units<'a> {
    pub fn new(
        source: &'a mut Source,
        load: Loader<'a>,
        frames: &'a Frames,
        options: &'a Options,
        missing: &'a mut Vec<MissingHeader>,
    ) -> Units<'a> {
        let (notes, joined) = (Diagnostics::default(), Vec::new());
        let is_cpp =
            options.cflags.is_cpp || source.files.iter().any(|file| is_named_as_cpp(&file.path));
        Units { source, notes, missing, frames, options, is_cpp, load, joined }
    }

    /// Without the roots that are part of another. The unit with the parser comes first.
    pub fn preprocess(&mut self, roots: &[Root]) -> Result<Vec<Unit>, Refusal> {
        let (preamble, was_cpp) = (self.preamble()?, self.is_cpp);
        let mut all = Vec::new();
        for &root in roots {
            let pieces = [preamble.clone(), self.pieces(root)].concat();
            let unit = preprocess::preprocess(&pieces, &self.options.limits, self);
            all.push((root, std::mem::take(&mut self.joined), unit));
        }
        self.is_cpp |=
            all.iter().any(|one| one.2.as_ref().is_ok_and(|unit| shows_cpp(&unit.tokens)));
        if self.is_cpp && !was_cpp {
            return self.preprocess(roots);
        }
        all.sort_by_key(|(root, joined, _)| {
            *root != Root::Parser && !joined.contains(&Root::Parser)
        });
        // Those that include themselves stay, to be refused.
        let is_part = |root: Root| {
            all.iter().any(|other| {
                other.0 != root && other.1.contains(&root) && !other.1.contains(&other.0)
            })
        };
        let is_kept: Vec<bool> = all.iter().map(|one| !is_part(one.0)).collect();
        all.into_iter().zip(is_kept).filter(|one| one.1).map(|one| one.0.2).collect()
    }

    /// `tree.c` for each `tree.h` that was included, unless it has been read.
    pub fn companions(&mut self) -> Vec<Root> {
        let headers = self.source.files.iter().filter(|file| file.role == FileRole::Included);
        let paths: Vec<PathBuf> = headers
            .flat_map(|file| {
                ["c", "cpp", "cc"].map(|extension| file.path.with_extension(extension))
            })
            .collect();
        let mut found = Vec::new();
        for path in paths {
            if self.known(&path).is_none() {
                let span = self.file(&path, Span::default()).ok().flatten();
                found
                    .extend(span.filter(|&span| self.generated_by(span).is_none()).map(Root::File));
            }
        }
        found
    }

    /// The place of what no file says.
    fn start(&self) -> Span {
        let start = self.source.files[0].span.start;
        Span::new(start, start)
    }

    /// What every unit begins with.
    fn preamble(&mut self) -> Result<Vec<Piece>, Refusal> {
        let (flags, at) = (&self.options.cflags, self.start());
        let mut pieces = self.frames.preamble.clone();
        if self.is_cpp {
            pieces.push(Piece::Supplied(headers::FOR_CPP.to_owned(), at));
        }
        if flags.is_char_unsigned {
            pieces.push(Piece::Supplied(headers::FOR_UNSIGNED_CHAR.to_owned(), at));
        }
        pieces.push(Piece::Supplied(flags.definitions.clone(), at));
        for path in &flags.forced_headers {
            pieces.push(match self.file(path, at)? {
                Some(file) => Piece::Written(file),
                None => Piece::Supplied(format!("#include \"{}\"", path.display()), at),
            });
        }
        Ok(pieces)
    }

    pub fn pieces(&self, root: Root) -> Vec<Piece> {
        match root {
            Root::Parser => self.frames.parser.clone(),
            Root::Scanner if self.frames.scanner.is_empty() => Vec::new(),
            Root::Scanner => {
                let headers = Piece::Supplied(INCLUDED_BY_FLEX.to_owned(), self.start());
                std::iter::once(headers).chain(self.frames.scanner.iter().cloned()).collect()
            }
            Root::File(span) => vec![Piece::Written(span)],
        }
    }

    pub fn join(&mut self, root: Root) -> Vec<Piece> {
        self.joined.push(root);
        self.pieces(root)
    }

    fn known(&self, path: &Path) -> Option<Span> {
        let wanted = without_detours(path);
        self.source
            .files
            .iter()
            .find(|file| without_detours(&file.path) == wanted)
            .map(|file| file.span)
    }

    pub fn file(&mut self, path: &Path, at: Span) -> Result<Option<Span>, Refusal> {
        if let Some(span) = self.known(path) {
            return Ok(Some(span));
        }
        let Some(bytes) = (self.load)(path) else { return Ok(None) };
        self.options
            .limits
            .check(Limit::FileSize, bytes.len())
            .map_err(|limit| Refusal::over(limit, "this file", at))?;
        self.source.add(path, FileRole::Included, &bytes);
        Ok(Some(pasted::mend_included(self.source, &mut self.notes)))
    }

    /// An old build may have left its files behind.
    pub fn generated_by(&self, file: Span) -> Option<Root> {
        let head: Vec<&str> = self.source.text[file.range()].lines().take(12).collect();
        let says = |words: &str| head.iter().any(|line| line.contains(words));
        if says("A Bison parser, made") || says("yysccsid") {
            Some(Root::Parser)
        } else {
            (says("A lexical scanner generated by flex") || says("HEADER_H 1"))
                .then_some(Root::Scanner)
        }
    }
}

fn is_named_as_cpp(path: &Path) -> bool {
    path.extension().is_some_and(|own| ["cc", "cpp", "cxx"].iter().any(|known| own == *known))
}

/// `a/b.h` for `./a/../a/b.h`
fn without_detours(path: &Path) -> Vec<Component<'_>> {
    let mut parts = Vec::new();
    for part in path.components() {
        match (part, parts.last()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts
}
