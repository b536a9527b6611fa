//! The server's loop: messages from the editor and findings from the checker, one at a time.

mod capabilities;
mod notifications;
mod requests;

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use lsp_server::{Message, Notification, RequestId};
use lsp_types::notification::{LogMessage, PublishDiagnostics};
use lsp_types::{CodeActionParams, LogMessageParams, MessageType};

use super::checker::{Checker, Progress};
use super::findings::Findings;
use super::snapshot::Snapshot;
use super::workspace::{Unit, Workspace};
use crate::options::Options;
use capabilities::Client;

/// Conflicts are shown without their explanations only if those take longer than this, so that the
/// messages of a small grammar do not flicker.
const WAIT_FOR_EXPLANATIONS: Duration = Duration::from_millis(25);

enum Event {
    Message(Message),
    Malformed(io::Error),
    Progress(Progress),
    EndOfInput,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Uninitialized,
    Serving,
    ShutDown,
}

struct Server {
    options: Options,
    phase: Phase,
    client: Client,
    workspace: Workspace,
    checker: Checker,
    /// Made when a request needs it, and kept until any text changes.
    snapshots: BTreeMap<Unit, Snapshot>,
    published: BTreeMap<PathBuf, Findings>,
    /// Findings that are published at that time, unless better ones come first.
    held: Option<(Instant, Vec<Findings>)>,
    /// Requests for quick fixes, which wait for the checker.
    deferred: Vec<(RequestId, CodeActionParams)>,
    outbox: Vec<Message>,
}

/// Serves on standard input and output until told to exit, and gives the exit status.
pub fn serve(options: &Options) -> Result<u8, String> {
    let (sender, events) = mpsc::channel();
    let of_checker = sender.clone();
    std::thread::spawn(move || read_messages(&sender));
    let work = move || {
        let send = move |progress| drop(of_checker.send(Event::Progress(progress)));
        let mut server = Server {
            options: options.clone(),
            phase: Phase::Uninitialized,
            client: Client::default(),
            workspace: Workspace::new(options),
            checker: Checker::new(options, send),
            snapshots: BTreeMap::new(),
            published: BTreeMap::new(),
            held: None,
            deferred: Vec::new(),
            outbox: Vec::new(),
        };
        server.run(&events).map(|()| u8::from(server.phase != Phase::ShutDown))
    };
    let status = options.limits.with_stack(work)?;
    status.map_err(|error| format!("cannot write to the editor: {error}"))
}

/// Unlike `lsp_server::Connection`, this goes on after a message that it cannot read.
fn read_messages(sender: &Sender<Event>) {
    let mut input = io::stdin().lock();
    loop {
        let event = match Message::read(&mut input) {
            Ok(Some(message)) => Event::Message(message),
            Err(error) if error.kind() == ErrorKind::InvalidData => Event::Malformed(error),
            Ok(None) | Err(_) => return drop(sender.send(Event::EndOfInput)),
        };
        if sender.send(event).is_err() {
            return;
        }
    }
}

impl Server {
    fn run(&mut self, events: &Receiver<Event>) -> io::Result<()> {
        loop {
            match self.next_event(events) {
                Some(Event::Message(Message::Request(request))) => self.answer(request),
                Some(Event::Message(Message::Notification(one))) if one.method == "exit" => break,
                Some(Event::Message(Message::Notification(one))) => self.handle_notification(one),
                // The server asks nothing of the editor.
                Some(Event::Message(Message::Response(_))) => {}
                Some(Event::Malformed(error)) => self.log(error.to_string()),
                Some(Event::Progress(progress)) => self.handle_progress(progress),
                Some(Event::EndOfInput) => break,
                None => self.publish_held(),
            }
            self.answer_deferred();
            self.outbox
                .drain(..)
                .try_for_each(|message| message.write(&mut io::stdout().lock()))?;
        }
        Ok(())
    }

    /// `None` when the held findings are due. A check starts only once no event is waiting, so
    /// that a burst of edits costs one.
    fn next_event(&mut self, events: &Receiver<Event>) -> Option<Event> {
        events.try_recv().ok().or_else(|| {
            self.checker.start_next(&self.workspace);
            match &self.held {
                Some((due, _)) => events.recv_timeout(due.duration_since(Instant::now())).ok(),
                None => Some(events.recv().unwrap_or(Event::EndOfInput)),
            }
        })
    }

    fn handle_progress(&mut self, progress: Progress) {
        match progress {
            Progress::Unexplained(findings) => {
                self.held = Some((Instant::now() + WAIT_FOR_EXPLANATIONS, findings));
            }
            Progress::Finished(findings) => {
                self.held = Some((Instant::now(), findings));
                self.publish_held();
                self.checker.note_finished();
            }
        }
    }

    fn publish_held(&mut self) {
        let held = self.held.take().filter(|_| !self.checker.is_outdated());
        for findings in held.into_iter().flat_map(|held| held.1) {
            self.notify::<PublishDiagnostics>(findings.publication());
            self.published.insert(findings.file.path.clone(), findings);
        }
    }

    fn log(&mut self, message: String) {
        self.notify::<LogMessage>(LogMessageParams { typ: MessageType::ERROR, message });
    }

    fn notify<N: lsp_types::notification::Notification>(&mut self, params: N::Params) {
        self.outbox.push(Notification::new(N::METHOD.to_owned(), params).into());
    }
}
