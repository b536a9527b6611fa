//! How soon the language server's diagnostics follow an edit.

use std::path::Path;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::client::{self, Client};
use crate::dialects::{Actions, Dialects};
use crate::languages::Language;
use crate::targets::{at_most, heading};
use crate::workshop::{Workshop, in_turns};

pub fn c(workshop: &Workshop) {
    let language = Language::c();
    let grammar = Dialects::new(&language.grammar, Actions::Usual).lalrgen();
    measure(workshop, "the C-sized grammar", &grammar, &language, 50.0);
}

pub fn real(workshop: &Workshop, path: &Path) {
    let grammar = String::from_utf8_lossy(&std::fs::read(path).unwrap()).replace('\r', "");
    measure(workshop, "the real grammar, as it is", &grammar, &Language::real(path), 500.0);
}

struct Session {
    client: Client,
    uri: String,
    version: i64,
    /// Where rules are inserted: just before the end of the rules.
    place: usize,
    text: String,
    inserted: usize,
}

fn measure(workshop: &Workshop, title: &str, grammar: &str, language: &Language, target: f64) {
    let (mut client, _) = Client::start(&[]);
    let uri = client::uri(&workshop.0.join("edited/grammar.y"));
    client.open(&uri, grammar);
    let place = grammar.match_indices("\n%%").nth(1).map_or(grammar.len(), |found| found.0);
    let mut session = Session { client, uri, version: 0, place, text: grammar.into(), inserted: 0 };
    session.wait_for_diagnostics();

    // A second copy of a rule is a reduce/reduce conflict wherever the rule is used.
    let copied = language.grammar.rules.iter().rfind(|rule| rule.right.len() == 1).unwrap();
    let conflict = format!("\n{} : {} ;", copied.left, copied.right[0]);
    let times = in_turns(11, 3, |which| {
        if which == 2 {
            // The search for examples is the longest work that there is to cancel.
            session.insert(&conflict);
            std::thread::sleep(Duration::from_secs_f64(target / 1e4));
        }
        let start = Instant::now();
        session.insert(if which == 1 { &conflict } else { "\n/* a comment */" });
        let diagnostics = session.wait_for_diagnostics().to_string();
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        assert_eq!(diagnostics.contains("conflicts-rr"), which == 1, "{diagnostics}");
        milliseconds
    });
    heading(&format!("From an edit to its diagnostics: {title}"));
    at_most("milliseconds, for a sound grammar", times[0], target);
    at_most("milliseconds, for an edit that makes a conflict", times[1], target);
    at_most("milliseconds, for an edit that cancels a check", times[2], target);
}

impl Session {
    /// Puts the text in the place of what was inserted last.
    fn insert(&mut self, new: &str) {
        let old = self.place..self.place + std::mem::replace(&mut self.inserted, new.len());
        self.version += 1;
        self.client.change(&self.uri, self.version, client::range(&self.text, old.clone()), new);
        self.text.replace_range(old, new);
    }

    fn wait_for_diagnostics(&mut self) -> Value {
        let version = self.version;
        self.client.wait_for(|message| message["params"]["version"] == version)
    }
}
