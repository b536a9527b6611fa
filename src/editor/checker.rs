//! Runs the passes on another thread, one unit at a time, so that the server keeps answering
//! requests.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::findings::Findings;
use super::positions::Texts;
use super::workspace::{Unit, Workspace};
use crate::diagnostics::{Category, Diagnostics};
use crate::limits::Cancelled;
use crate::options::Options;
use crate::pipeline;
use crate::source::Span;

/// What a check sends. The last is always `Finished`.
pub enum Progress {
    /// There are conflicts, and the search for their examples and fixes is still to come.
    Unexplained(Vec<Findings>),
    Finished(Vec<Findings>),
}

pub struct Checker {
    options: Options,
    /// The passes look at this whenever they check a limit.
    is_cancelled: &'static AtomicBool,
    send: Arc<dyn Fn(Progress) + Send + Sync>,
    running: Option<Unit>,
    /// The units to check. The last goes first, since the user is looking at it.
    waiting: Vec<Unit>,
}

impl Checker {
    pub fn new(options: &Options, send: impl Fn(Progress) + Send + Sync + 'static) -> Checker {
        let is_cancelled: &AtomicBool = Box::leak(Box::default());
        let options =
            Options { limits: options.limits.cancelled_by(is_cancelled), ..options.clone() };
        Checker { options, is_cancelled, send: Arc::new(send), running: None, waiting: Vec::new() }
    }

    /// Cancels the check that is running. If that was of another unit, it is done again later.
    pub fn request(&mut self, unit: Unit) {
        self.cancel();
        self.waiting.retain(|other| *other != unit);
        self.waiting.push(unit);
    }

    /// Forgets the units that no longer exist.
    pub fn retain(&mut self, exists: impl Fn(&Unit) -> bool) {
        if self.running.as_ref().is_some_and(|unit| !exists(unit)) {
            self.cancel();
        }
        self.waiting.retain(exists);
    }

    fn cancel(&mut self) {
        if !self.is_cancelled.swap(true, Ordering::Relaxed) {
            self.waiting.extend(self.running.clone());
        }
    }

    /// Whether what the running check sends is about texts that have changed.
    pub fn is_outdated(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// Whether findings for the unit are still to come.
    pub fn is_busy_with(&self, unit: &Unit) -> bool {
        self.waiting.contains(unit) || (self.running.as_ref() == Some(unit) && !self.is_outdated())
    }

    pub fn note_finished(&mut self) {
        self.running = None;
    }

    pub fn start_next(&mut self, workspace: &Workspace) {
        if self.running.is_none()
            && let Some(unit) = self.waiting.pop()
        {
            self.is_cancelled.store(false, Ordering::Relaxed);
            let (texts, options, send) =
                (workspace.texts(&unit), self.options.clone(), self.send.clone());
            self.running = Some(unit);
            std::thread::spawn(move || send(Progress::Finished(run(texts, &options, &*send))));
        }
    }
}

fn run(mut texts: Texts, options: &Options, send: &(dyn Fn(Progress) + Sync)) -> Vec<Findings> {
    let work = || options.limits.with_stack(|| check(&mut texts, options, send));
    let failure = match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(findings)) => return findings,
        Ok(Err(message)) => message,
        Err(payload) if payload.is::<Cancelled>() => return Vec::new(),
        Err(_) => {
            "lalrgen failed on this file, which is a bug; the server's log has more".to_owned()
        }
    };
    let mut diagnostics = Diagnostics::default();
    diagnostics.error(Span::default(), failure);
    Findings::of(&texts, &diagnostics)
}

/// Explaining conflicts can take many times as long as finding them, so it is a second round.
fn check(texts: &mut Texts, options: &Options, send: &dyn Fn(Progress)) -> Vec<Findings> {
    let mut brief = options.clone();
    brief.warnings.choose("no-counterexamples");
    let (_, diagnostics) = texts.run(|source| pipeline::editing::check(source, &brief));
    let findings = Findings::of(texts, &diagnostics);
    let has_conflicts =
        diagnostics.has(Category::ShiftReduce) || diagnostics.has(Category::ReduceReduce);
    if !has_conflicts || !options.warnings.shows(Category::Counterexamples) {
        return findings;
    }
    send(Progress::Unexplained(findings));
    let (_, diagnostics) = texts.run(|source| pipeline::editing::check(source, options));
    Findings::of(texts, &diagnostics)
}
