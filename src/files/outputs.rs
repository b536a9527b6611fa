//! Writes or checks the outputs of a run. It never replaces an input, and replaces a file that a
//! person wrote only with `--force`.

use std::fs;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::replace::{self, Target};
use crate::pipeline::Products;
use crate::source::{FileRole, Source};

#[derive(Clone, Copy)]
pub enum Kind {
    Parser,
    TokenNumbers,
    Report,
    Graph,
    Html,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    Ported(FileRole),
}

pub struct Output<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub path: PathBuf,
}

/// Each text that a run has made, with the path that `path_of` gives it.
pub fn outputs<'a>(products: &'a Products, path_of: impl Fn(Kind) -> PathBuf) -> Vec<Output<'a>> {
    let texts = [
        (Kind::Report, &products.report),
        (Kind::Graph, &products.graph),
        (Kind::Html, &products.html),
        (Kind::TokenNumbers, &products.token_numbers),
        (Kind::Parser, &products.parser),
    ];
    let texts = texts.into_iter().filter_map(|(kind, text)| Some((kind, text.as_ref()?)));
    let ported = products.ported.iter().map(|(role, text)| (Kind::Ported(*role), text));
    texts.chain(ported).map(|(kind, text)| Output { kind, text, path: path_of(kind) }).collect()
}

/// Writes the outputs, or none of them if any may not be written.
pub fn write(outputs: &[Output<'_>], source: &Source, force: bool) -> Result<(), String> {
    let inputs: Vec<Target> = source.files.iter().map(|file| Target::of(&file.path)).collect();
    let targets: Vec<Target> = outputs.iter().map(|output| Target::of(&output.path)).collect();
    for (index, (output, target)) in outputs.iter().zip(&targets).enumerate() {
        let (Target::File(path), name) = (target, output.path.display()) else { continue };
        if inputs.contains(target) {
            return Err(format!("{name} is an input, and will not be replaced"));
        } else if targets[..index].contains(target) {
            return Err(format!("two outputs are both called {name}"));
        } else if !force && !output.may_replace(path) {
            let (why, flag) = match output.kind {
                Kind::Ported(_) => ("is there already", "-o"),
                Kind::Graph => ("was not written by lalrgen", "--graph=FILE"),
                Kind::Html => ("was not written by lalrgen", "--html=FILE"),
                _ => ("was not written by lalrgen", "-o"),
            };
            return Err(format!(
                "{name} {why}; choose another name with `{flag}`, or replace it with `--force`"
            ));
        }
    }
    let texts = outputs.iter().map(|output| output.text);
    replace::all(&targets.iter().zip(texts).collect::<Vec<_>>()).map_err(|(index, error)| {
        format!("cannot write {}: {error}", outputs[index].path.display())
    })
}

/// A message for each output whose file does not hold its text.
pub fn check(outputs: &[Output<'_>]) -> Vec<String> {
    let message =
        |output: &Output<'_>| Some(format!("{} {}", output.path.display(), output.fault()?));
    outputs.iter().filter_map(message).collect()
}

impl Output<'_> {
    fn fault(&self) -> Option<String> {
        if let Target::Stream(_) = Target::of(&self.path) {
            return Some("is not a file, and cannot be checked".to_owned());
        }
        // Git may have given each line a `\r`, so the file can be up to twice as long.
        let (mut bytes, most) = (Vec::new(), self.text.len() as u64 * 2 + 1);
        match fs::File::open(&self.path).and_then(|file| file.take(most).read_to_end(&mut bytes)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Some("is missing".to_owned()),
            Err(error) => Some(format!("cannot be read: {error}")),
            Ok(_) => {
                let old = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
                let lines = old.split_inclusive('\n').zip(self.text.split_inclusive('\n'));
                let line = 1 + lines.take_while(|(old, new)| old == new).count();
                (old != self.text).then(|| format!("is stale, from line {line}; generate it again"))
            }
        }
    }

    /// Whether there is nothing at `path`, or else a file that begins with this one's mark.
    fn may_replace(&self, path: &Path) -> bool {
        const END_OF_MARK: &str = "by lalrgen";

        let mark = match self.kind {
            // The report is identical to Bison's, so it has no marker.
            Kind::Report => return true,
            // The user may have edited a ported file.
            Kind::Ported(_) => None,
            _ => self.text.find(END_OF_MARK).map(|at| &self.text[..at + END_OF_MARK.len()]),
        };
        let (mut start, length) = (Vec::new(), mark.map_or(1, str::len) as u64);
        match fs::File::open(path).and_then(|file| file.take(length).read_to_end(&mut start)) {
            Ok(_) => start.is_empty() || mark.is_some_and(|mark| start == mark.as_bytes()),
            Err(_) => !path.exists(),
        }
    }
}
