//! A folder of files in an editor, in which places are named by their text.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::{Value, json};

use super::client::{Client, position, range, uri};
use crate::support::Folder;

pub struct Editor {
    pub client: Client,
    pub capabilities: Value,
    pub folder: Folder,
    pub texts: BTreeMap<String, String>,
    version: i64,
}

impl Editor {
    /// All the files are on the disk, and the first is open.
    pub fn with(files: &[(&str, &str)], flags: &[&str]) -> Editor {
        let ((client, capabilities), folder) = (Client::start(flags), Folder::new());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        let texts = files.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect();
        let mut editor = Editor { client, capabilities, folder, texts, version: 0 };
        editor.open(files[0].0);
        editor
    }

    pub fn of(grammar: &str) -> Editor {
        Editor::with(&[("g.y", grammar)], &[])
    }

    pub fn uri(&self, name: &str) -> String {
        uri(&self.folder.0.join(name))
    }

    pub fn open(&mut self, name: &str) {
        self.client.open(&self.uri(name), &self.texts[name]);
    }

    pub fn splice(&mut self, name: &str, offsets: Range<usize>, new: &str) {
        self.version += 1;
        let range = range(&self.texts[name], offsets.clone());
        self.client.change(&self.uri(name), self.version, range, new);
        self.texts.get_mut(name).unwrap().replace_range(offsets, new);
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.texts[name].find(old).unwrap();
        self.splice(name, start..start + old.len(), new);
    }

    /// Carries out a workspace edit, in files that are open.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = uri.rsplit('/').next().unwrap();
            let located = edits.as_array().unwrap().iter();
            let mut located: Vec<_> =
                located.map(|one| (self.offsets(name, &one["range"]), one)).collect();
            located.sort_by_key(|edit| edit.0.start);
            for (offsets, edit) in located.into_iter().rev() {
                self.splice(name, offsets, edit["newText"].as_str().unwrap());
            }
        }
    }

    /// One set of parameters serves every request about a place.
    pub fn ask_at(&mut self, method: &str, name: &str, offset: usize, new_name: &str) -> Value {
        let at = position(&self.texts[name], offset);
        let params = json!({
            "textDocument": { "uri": self.uri(name) },
            "position": at,
            "range": { "start": at, "end": at },
            "context": { "includeDeclaration": true, "diagnostics": [] },
            "newName": new_name,
        });
        self.client.request(&format!("textDocument/{method}"), params)
    }

    /// The offset of the `^` in `place`, the rest of which is text of the file.
    pub fn find(&self, name: &str, place: &str) -> usize {
        let start = self.texts[name].find(&place.replace('^', ""));
        start.unwrap_or_else(|| panic!("there is no {place}")) + place.find('^').unwrap_or(0)
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, place: &str) -> Value {
        let response = self.ask_at(method, name, self.find(name, place), "");
        assert!(response["error"].is_null(), "{response}");
        response["result"].clone()
    }

    /// The last word on the file. A request for quick fixes is answered only after that.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let names = self.texts.keys().cloned().collect::<Vec<_>>();
        names.iter().for_each(|name| drop(self.ask("codeAction", name, "")));
        let uri = self.uri(name);
        let last = self.client.notifications.iter().rfind(|one| one["params"]["uri"] == uri);
        last.expect("nothing was published")["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Of each, the text that it points at and its first line.
    pub fn messages(&mut self, name: &str) -> Vec<String> {
        let all = self.diagnostics(name);
        let first_line =
            |one: &Value| one["message"].as_str().unwrap().lines().next().unwrap().to_owned();
        all.iter()
            .map(|one| format!("[{}] {}", self.text(name, &one["range"]), first_line(one)))
            .collect()
    }

    /// Fails if the range is not in the file, or splits a character.
    pub fn offsets(&self, name: &str, range: &Value) -> Range<usize> {
        let offset = |position: &Value| {
            let [line, column] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let mut lines = self.texts[name].split('\n');
            let start: usize = lines.by_ref().take(line).map(|line| line.len() + 1).sum();
            let units: Vec<u16> = lines.next().expect("a line").encode_utf16().collect();
            start + String::from_utf16(&units[..column]).unwrap().len()
        };
        offset(&range["start"])..offset(&range["end"])
    }

    pub fn text(&self, name: &str, range: &Value) -> &str {
        &self.texts[name][self.offsets(name, range)]
    }

    /// Each as `g.y:3 expr`, with lines counted from 1.
    pub fn places(&mut self, method: &str, name: &str, place: &str) -> Vec<String> {
        let locations = self.ask(method, name, place);
        let show = |one: &Value| {
            let name = one["uri"].as_str().unwrap().rsplit('/').next().unwrap();
            assert_eq!(one["uri"], self.uri(name));
            let line = one["range"]["start"]["line"].as_u64().unwrap() + 1;
            format!("{name}:{line} {}", self.text(name, &one["range"]))
        };
        locations.as_array().unwrap().iter().map(show).collect()
    }

    pub fn hover(&mut self, name: &str, place: &str) -> String {
        self.ask("hover", name, place)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The labels of completions, or the names of an outline.
    pub fn list(&mut self, method: &str, name: &str, place: &str) -> String {
        let items = self.ask(method, name, place);
        let words = items.as_array().unwrap().iter();
        let words = words.map(|one| one["label"].as_str().or(one["name"].as_str()).unwrap());
        words.collect::<Vec<_>>().join(" ")
    }

    /// The text and the type of each semantic token.
    pub fn highlights(&mut self, name: &str) -> Vec<(String, String)> {
        let data = self.ask("semanticTokens/full", name, "")["data"].clone();
        let data: Vec<usize> = serde_json::from_value(data).unwrap();
        let types = &self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
        let lines: Vec<Vec<u16>> =
            self.texts[name].split('\n').map(|line| line.encode_utf16().collect()).collect();
        let (mut line, mut column) = (0, 0);
        let decode = |token: &[usize]| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            let text = String::from_utf16(&lines[line][column..column + token[2]]).unwrap();
            (text, types[token[3]].as_str().unwrap().to_owned())
        };
        data.chunks(5).map(decode).collect()
    }
}
