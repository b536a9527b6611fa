//! One call of a builder: it finds the grammars, generates from each, and removes what is stale.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Builder, Error, cargo};
use crate::diagnostics::{Category, Form, Severity};
use crate::files::{self, Kind, Output, Record};
use crate::pipeline;
use crate::source::Source;

/// The grammar of each output of this process, since a build script may make several calls. It is
/// locked while files are written, which also keeps threads from losing each other's records.
static GRAMMARS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

pub struct Run<'b> {
    builder: &'b Builder,
    /// The paths whose change calls for another run.
    pub watched: Vec<PathBuf>,
    messages: String,
    has_failed: bool,
}

struct Job {
    grammar: PathBuf,
    companions: Vec<PathBuf>,
    /// The parser's path, relative to the output folder.
    parser: PathBuf,
}

impl<'b> Run<'b> {
    pub fn of(builder: &'b Builder, path: &Path) -> Run<'b> {
        let mut run =
            Run { builder, watched: Vec::new(), messages: String::new(), has_failed: false };
        if let Err(message) = run.generate_all(path) {
            run.fail(&message);
        }
        run
    }

    /// The text of the warnings, or of all the messages if one is an error.
    pub fn outcome(self) -> Result<String, Error> {
        match self.has_failed {
            true => Err(Error(self.messages.trim_end().to_owned())),
            false => Ok(self.messages),
        }
    }

    fn fail(&mut self, message: &str) {
        self.messages += &format!("error: {message}\n");
        self.has_failed = true;
    }

    fn warn(&mut self, message: &str) {
        let warnings = &self.builder.options.warnings;
        match (warnings.shows(Category::Ignored), warnings.is_fatal(Category::Ignored)) {
            (true, true) => self.fail(message),
            (true, false) => self.messages += &format!("warning: {message} [-Wignored]\n"),
            (false, _) => {}
        }
    }

    fn generate_all(&mut self, path: &Path) -> Result<(), String> {
        if let Some(fault) = self.builder.options.fault() {
            return Err(fault);
        }
        let out_dir = self.builder.out_dir.clone().or_else(cargo::out_dir);
        let out_dir =
            out_dir.ok_or("OUT_DIR is not set; outside a build script, call `out_dir`")?;
        let jobs = if path.is_dir() { self.jobs_in(path)? } else { vec![self.job_for(path)] };
        for job in jobs {
            if let Err(message) = self.generate(&job, &out_dir) {
                self.fail(&message);
            }
        }
        // A grammar that cannot be read may be gone by mistake, and its parser is all that is left.
        if self.has_failed { Ok(()) } else { self.remove_stale(&out_dir) }
    }

    fn job_for(&mut self, grammar: &Path) -> Job {
        let companions = self.builder.companions.clone();
        self.watched.push(grammar.to_owned());
        self.watched.extend_from_slice(&companions);
        let parser = Path::new(grammar.file_name().unwrap_or_default()).with_extension("rs");
        Job { grammar: grammar.to_owned(), companions, parser }
    }

    fn jobs_in(&mut self, folder: &Path) -> Result<Vec<Job>, String> {
        if !self.builder.companions.is_empty() {
            return Err("a scanner or a C file goes with one grammar, not a folder".to_owned());
        }
        let cache = cargo::out_dir().and_then(|out_dir| out_dir.canonicalize().ok());
        let contents = files::search(folder, cache.as_deref())?;
        self.watched.extend(contents.watched);
        if contents.grammars.is_empty() {
            return Err(format!("there is no .y file in {}", folder.display()));
        }
        for scanner in &contents.scanners {
            let grammar = scanner.with_extension("y");
            if !contents.grammars.contains(&grammar) {
                let message = format!(
                    "{} is left out, since there is no {}; `Builder::scanner` takes any name",
                    scanner.display(),
                    grammar.display()
                );
                self.warn(&message);
            }
        }
        let job = |grammar: PathBuf| {
            let scanner = Some(grammar.with_extension("l"));
            let companions = scanner.into_iter().filter(|it| contents.scanners.contains(it));
            let parser = grammar.strip_prefix(folder).unwrap_or(&grammar).with_extension("rs");
            Job { companions: companions.collect(), grammar, parser }
        };
        Ok(contents.grammars.into_iter().map(job).collect())
    }

    fn generate(&mut self, job: &Job, out_dir: &Path) -> Result<(), String> {
        let (options, limits) = (&self.builder.options, &self.builder.options.limits);
        let mut source = files::read(&job.grammar, &job.companions, limits)?;
        let mut products = limits.with_stack(|| {
            pipeline::generate(&mut source, options, &mut |path| files::load(path, limits))
        })?;
        products.apply_warning_levels(&options.warnings);
        for file in &source.files {
            if !self.watched.contains(&file.path) && file.path.is_file() {
                self.watched.push(file.path.clone());
            }
        }
        self.messages +=
            &products.diagnostics.render(&source, Severity::Warning, Form::Human, false);
        self.has_failed |= products.parser.is_none();

        let parser = out_dir.join(&job.parser);
        let outputs = files::outputs(&products, |kind| {
            parser.with_extension(match kind {
                Kind::Parser | Kind::Ported(_) => "rs",
                Kind::TokenNumbers => "tokens.rs",
                Kind::Report => "output",
                Kind::Graph => "dot",
                Kind::Html => "html",
            })
        });
        if !self.builder.check {
            return self.write(&outputs, &source, &job.grammar, out_dir);
        }
        self.watched.extend(outputs.iter().map(|output| output.path.clone()));
        files::check(&outputs).iter().for_each(|fault| self.fail(fault));
        Ok(())
    }

    fn write(
        &self,
        outputs: &[Output<'_>],
        source: &Source,
        grammar: &Path,
        out_dir: &Path,
    ) -> Result<(), String> {
        let (mut grammars, real_grammar) = (lock(), canonical(grammar));
        for output in outputs {
            let folder = output.path.parent().unwrap_or(out_dir);
            fs::create_dir_all(folder)
                .map_err(|error| format!("cannot create {}: {error}", folder.display()))?;
            // The script may have moved the earlier output or its grammar since.
            if let Some(other) = grammars.get(&canonical(&output.path))
                && *other != real_grammar
                && other.exists()
                && output.path.exists()
            {
                return Err(format!(
                    "{} and {} would both give {}; rename one, or give it its own `out_dir`",
                    relative_to_current_folder(other).display(),
                    grammar.display(),
                    output.path.strip_prefix(out_dir).unwrap_or(&output.path).display()
                ));
            }
        }
        files::write(outputs, source, self.builder.force)?;

        let (mut record, script) = record_for(out_dir);
        for output in outputs {
            record.add(&canonical(&output.path), output.text, &real_grammar, script.as_deref());
            grammars.insert(canonical(&output.path), real_grammar.clone());
        }
        record.write()
    }

    fn remove_stale(&mut self, out_dir: &Path) -> Result<(), String> {
        let _writing = lock();
        let (mut record, script) = record_for(out_dir);
        let stale = record.take_stale(script.as_deref());
        if self.builder.check {
            for output in stale {
                let output = relative_to_current_folder(&output).display();
                self.fail(&format!("{output} is stale, since its grammar is gone"));
            }
            return Ok(());
        }
        stale.iter().try_for_each(|output| record.remove(output))?;
        record.write()
    }
}

fn lock() -> MutexGuard<'static, BTreeMap<PathBuf, PathBuf>> {
    GRAMMARS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The record for a folder, and the version of the build script if the folder is in `OUT_DIR`. All
/// of `OUT_DIR` belongs to one script, so the outputs of an older version can be removed. If the
/// current version needs one, a later call generates it again.
fn record_for(out_dir: &Path) -> (Record, Option<String>) {
    match cargo::enclosing_out_dir(out_dir) {
        Some(of_cargo) => (Record::read(&of_cargo), cargo::script_version()),
        None => (Record::read(&canonical(out_dir)), None),
    }
}

/// The path without links. On a system that ignores case, it has the file's own spelling.
fn canonical(path: &Path) -> PathBuf {
    Path::new(".").join(path).canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The path relative to the current folder, if it is inside it.
fn relative_to_current_folder(real_path: &Path) -> &Path {
    real_path.strip_prefix(canonical(Path::new("."))).unwrap_or(real_path)
}
