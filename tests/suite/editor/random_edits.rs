//! Random edits of real grammars and scanners. After each, every request gets an answer whose
//! places are in the text. `EDITS_OF=FOLDER` takes the files of that folder instead, and `EDITS=N`
//! sets the number of edits for each of them.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use super::editing::Editor;
use crate::support::random::Random;
use crate::support::root;

const FILES: [&str; 5] = [
    "benches/programs/c.y",
    "benches/programs/calc.y",
    "testdata/calculators/lex-states/calc.y",
    "testdata/patterns/values.y",
    "examples/lua/src/lua.y",
];
#[rustfmt::skip]
const PIECES: [&str; 30] = [
    "{", "}", "%{", "%}", "%%", "/*", "\"", "'", "<", "(", ")", "[x]", "|", ";", ":", " -> ", "$", "$9",
    "@", "\n", "😀", "é", "‘", "ﬁ", "\u{feff}", "%token ", "%inline ", " error ", "*", "/",
];
const METHODS: [&str; 8] = [
    "hover",
    "definition",
    "references",
    "documentHighlight",
    "completion",
    "prepareRename",
    "rename",
    "documentSymbol",
];
const REQUEST_FAILED: i64 = -32803;

fn check_ranges(editor: &Editor, name: &str, value: &Value) {
    let name = value["uri"].as_str().map_or(name, |uri| uri.rsplit('/').next().unwrap());
    match value {
        Value::Object(_) if value["start"].is_object() => drop(editor.text(name, value)),
        Value::Object(fields) => {
            for (key, field) in fields {
                check_ranges(editor, key.rsplit_once('/').map_or(name, |uri| uri.1), field);
            }
        }
        Value::Array(items) => {
            items.iter().take(20).for_each(|item| check_ranges(editor, name, item))
        }
        _ => {}
    }
}

fn edit_at_random(editor: &mut Editor, name: &str, random: &mut Random) {
    let text = editor.texts[name].clone();
    let boundary = |offset: usize| (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap();
    let start = boundary(random.below(text.len() + 1));
    let end = boundary(start + *random.pick(&[0, 0, 1, 1, 5, 60]));
    let new = if random.below(3) == 0 { "" } else { *random.pick(&PIECES) };
    editor.splice(name, start..end, new);
    for method in METHODS {
        let offset = start + random.below(2) * new.len();
        let response = editor.ask_at(method, name, offset, "renamed");
        let error = &response["error"];
        assert!(error.is_null() || error["code"] == REQUEST_FAILED, "{method}: {response}");
        check_ranges(editor, name, &response["result"]);
    }
    editor.highlights(name);
    for diagnostic in editor.diagnostics(name) {
        assert!(
            !diagnostic["message"].as_str().unwrap().contains("is a bug"),
            "{}",
            editor.texts[name]
        );
        check_ranges(editor, name, &diagnostic);
    }
    // Most are undone, or the later passes would seldom be reached.
    if random.below(4) > 0 {
        editor.splice(name, start..start + new.len(), &text[start..end]);
    }
}

#[test]
fn random_edits_never_end_the_server() {
    let (paths, edit_count): (Vec<PathBuf>, _) = match std::env::var_os("EDITS_OF") {
        Some(folder) => {
            let count = std::env::var("EDITS").map_or(40, |count| count.parse().unwrap());
            (fs::read_dir(folder).unwrap().map(|one| one.unwrap().path()).collect(), count)
        }
        None => (FILES.map(|name| root().join(name)).into(), 12),
    };
    let mut random = Random::new(19);
    for path in paths.iter().filter(|path| path.extension().is_some_and(|one| one != "l")) {
        let read =
            |path: &PathBuf| Some(String::from_utf8_lossy(&fs::read(path).ok()?).replace('\r', ""));
        let texts = [("g.y", read(path)), ("g.l", read(&path.with_extension("l")))];
        let files: Vec<(&str, &str)> =
            texts.iter().filter_map(|(name, text)| Some((*name, text.as_deref()?))).collect();
        assert_eq!(files[0].0, "g.y", "{} is missing", path.display());
        let mut editor = Editor::with(&files, &[]);
        files[1..].iter().for_each(|file| editor.open(file.0));
        for turn in 0..edit_count * files.len() {
            edit_at_random(&mut editor, files[turn % files.len()].0, &mut random);
        }
        editor.client.request("shutdown", Value::Null);
        assert_eq!(editor.client.exit(), Some(0));
    }
}
