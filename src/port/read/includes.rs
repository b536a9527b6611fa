//! What an `#include` names: a file of the author's, an output of Bison or Flex, or a header of
//! the library.

use std::path::{Path, PathBuf};

use super::units::{Root, Units};
use crate::diagnostics::{Diagnostics, Severity};
use crate::port::c::Refusal;
use crate::port::c::preprocess::{Includes, Piece};
use crate::port::library::headers;
use crate::port::support;
use crate::source::{Source, Span};

/// A header that is nowhere. The program is read on without it, since it may be one that a
/// makefile has Bison or Flex write, or one that nothing needs.
#[derive(PartialEq)]
pub struct MissingHeader {
    name: String,
    at: Span,
    /// The generator whose output it was taken for.
    taken_for: Option<&'static str>,
    /// Whether its name is like those that makefiles give to such an output.
    is_likely: bool,
}

const TYPES_OF_FLEX: &str = "typedef void *YY_BUFFER_STATE, *yyscan_t;";

const HOW_TO_FIND: &str = "put it beside this file, or name its folder: `--cflags=-IFOLDER`";

impl MissingHeader {
    /// If anything `has_failed`, this is the likeliest cause, so it comes first.
    pub fn report(&self, has_failed: bool, diagnostics: &mut Diagnostics) {
        let severity = match (has_failed, self.is_likely) {
            (false, true) => return,
            (true, false) => Severity::Error,
            _ => Severity::Warning,
        };
        let message = diagnostics.add(severity, self.at, format!("cannot find `{}`", self.name));
        message.label(match self.taken_for {
            Some(generator) => format!("it was taken for a file that {generator} writes"),
            None => "it was taken to be empty".to_owned(),
        });
        message.help(HOW_TO_FIND).show_first();
    }
}

impl Includes for Units<'_> {
    fn source(&self) -> &Source {
        self.source
    }

    fn include(&mut self, name: &str, is_quoted: bool, at: Span) -> Result<Vec<Piece>, Refusal> {
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        let announced = self
            .frames
            .outputs
            .iter()
            .find(|output| Path::new(&output.0).file_name() == Path::new(name).file_name());
        let named = match () {
            _ if announced.is_some() => announced.map(|output| output.1),
            _ if stem.ends_with(".tab") || stem.ends_with("_tab") => Some(Root::Parser),
            _ => stem.ends_with(".yy").then_some(Root::Scanner),
        };
        let of_library = headers::text_of(name);
        // Flex writes a header only if it is told to, so one that is there may be the author's.
        let may_be_written = named.is_none()
            || (named == Some(Root::Scanner) && extension == "h" && announced.is_none());
        let file = match may_be_written {
            true => self.search(name, is_quoted, is_quoted || of_library.is_none(), at)?,
            false => None,
        };
        // A port of the grammar alone calls a scanner that stays outside it.
        let leaves_scanner_out =
            self.options.port && self.frames.scanner.is_empty() && !extension.starts_with('c');
        let generator = match (file, file.map_or(named, |file| self.generated_by(file)), of_library)
        {
            (Some(file), Some(Root::Scanner), _) if leaves_scanner_out => {
                return Ok(self.join(Root::File(file)));
            }
            (_, Some(generator), _) => generator,
            (Some(file), None, _) => return Ok(self.join(Root::File(file))),
            (None, None, Some(text)) if !is_quoted || !self.is_named_after_input(stem) => {
                self.is_cpp |= headers::is_of_cpp(name);
                return Ok(vec![Piece::Supplied(text.to_owned(), at)]);
            }
            (None, None, _) if !is_quoted && !self.is_named_after_input(stem) => {
                self.note_missing(name, at, None, false);
                return Ok(Vec::new());
            }
            (None, None, _) => self.guess_generator(name, at),
        };
        match generator {
            Root::Scanner if leaves_scanner_out => {
                self.note_missing(name, at, Some("Flex"), false);
                Ok(vec![Piece::Supplied(TYPES_OF_FLEX.to_owned(), at)])
            }
            _ if self.pieces(generator).is_empty() => {
                let nearby =
                    support::name_the_scanner(self.source).filter(|_| generator == Root::Scanner);
                let help = nearby.unwrap_or_else(|| {
                    format!("{HOW_TO_FIND}; if it is generated, name the file that it comes from")
                });
                Err(Refusal::new(at, format!("cannot find `{name}`")).help(help))
            }
            _ if extension.starts_with('c') => Ok(self.join(generator)),
            Root::Parser => Ok(self.frames.header.clone()),
            _ => Ok(self.frames.scanner_header.clone()),
        }
    }
}

impl Units<'_> {
    /// Looks where gcc does. A `<name>` that `may_be_beside` is also looked for beside the file
    /// that includes it, since most makefiles say `-I.`.
    fn search(
        &mut self,
        name: &str,
        is_quoted: bool,
        may_be_beside: bool,
        at: Span,
    ) -> Result<Option<Span>, Refusal> {
        let flags = &self.options.cflags;
        let including = &self.source.files[self.source.file_of(at.start)].path;
        let beside = including.parent().filter(|_| may_be_beside).map(Path::to_owned);
        let folders: Vec<&PathBuf> = match is_quoted {
            true => beside.iter().chain(&flags.quoted_folders).chain(&flags.folders).collect(),
            false => flags.folders.iter().chain(&beside).collect(),
        };
        for folder in folders {
            if let Some(file) = self.file(&folder.join(name), at)? {
                return Ok(Some(file));
            }
        }
        Ok(None)
    }

    /// Whether a makefile could well give this name to what is made of the grammar or the scanner.
    fn is_named_after_input(&self, stem: &str) -> bool {
        self.source.files.iter().any(|file| {
            file.role <= crate::source::FileRole::Scanner
                && file.path.file_stem() == Path::new(stem).with_extension("h").file_stem()
        })
    }

    /// What is missing is taken for an output that a makefile names.
    fn guess_generator(&mut self, name: &str, at: Span) -> Root {
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        let has_any = |words: &[&str]| words.iter().any(|word| stem.to_lowercase().contains(word));
        let is_in_grammar = at.start < self.source.files[0].span.end;
        let is_scanner = has_any(&["lex", "scan"]) || (extension.starts_with('c') && is_in_grammar);
        let is_likely = self.is_named_after_input(stem)
            || has_any(&["lex", "scan", "pars", "gram", "syn", "token", "yacc", "bison"]);
        self.note_missing(name, at, Some(if is_scanner { "Flex" } else { "Bison" }), is_likely);
        if is_scanner { Root::Scanner } else { Root::Parser }
    }

    fn note_missing(
        &mut self,
        name: &str,
        at: Span,
        taken_for: Option<&'static str>,
        is_likely: bool,
    ) {
        if self.missing.iter().all(|known| known.name != name) {
            self.missing.push(MissingHeader { name: name.to_owned(), at, taken_for, is_likely });
        }
    }
}
