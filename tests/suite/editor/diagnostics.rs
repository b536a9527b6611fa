//! Messages as one types, their quick fixes, and the protocol's lifecycle.

use serde_json::{Value, json};

use super::client::Client;
use super::editing::Editor;

const NONE: [&str; 0] = [];

#[test]
fn a_fault_comes_and_goes_with_edits_in_utf16_columns() {
    for line_end in ["\n", "\r\n"] {
        let mut editor =
            Editor::of(&"%%\n/* é😀 */ e : '😀' trem ;\nterm : 'n' ;\n".replace('\n', line_end));
        let message = "[trem] `trem` is not a token and has no rules: did you mean `term`?";
        assert_eq!(editor.messages("g.y"), [message]);
        let first = editor.diagnostics("g.y").remove(0);
        assert_eq!(first["range"]["start"], json!({ "line": 1, "character": 19 }));
        assert_eq!(first["severity"], 1);
        editor.replace("g.y", "re", "er");
        assert_eq!(editor.messages("g.y"), NONE);
    }
}

#[test]
fn places_hold_after_pasted_characters_and_a_byte_order_mark() {
    let mut editor = Editor::of("\u{feff}%token N %% e : e ‘+’ ‘*’ ﬁrst trem ;\nfirst : N ;");
    let messages = editor.messages("g.y");
    assert!(messages[0].starts_with("[‘] this file seems to be pasted"), "{messages:?}");
    assert!(messages[1].starts_with("[trem] "), "{messages:?}");
    assert_eq!(editor.places("references", "g.y", "ﬁr^st"), ["g.y:1 ﬁrst", "g.y:2 first"]);
}

#[test]
fn a_quick_fix_removes_its_conflict() {
    for grammar in [
        "%token N\r\n%%\r\ne : e '+' e\r\n  | e '*' e\r\n  | N ;\r\n",
        "%{\n#include <stdio.h>\n%}\n%token IF ELSE\n%%\ns : IF s { puts(\"😀\"); } | IF s ELSE s | ';' ;",
    ] {
        let mut editor = Editor::of(grammar);
        let conflict = editor.diagnostics("g.y").remove(0);
        assert_eq!((&conflict["severity"], &conflict["code"]), (&json!(2), &json!("conflicts-sr")));
        assert_eq!(editor.ask("codeAction", "g.y", "^%token"), json!([]));

        let offset = editor.offsets("g.y", &conflict["range"]).start;
        let action = editor.ask_at("codeAction", "g.y", offset, "")["result"][0].clone();
        assert_eq!((&action["kind"], &action["diagnostics"][0]), (&json!("quickfix"), &conflict));
        editor.apply(&action["edit"]);
        let fixed = editor.texts["g.y"].clone();
        assert_eq!(editor.messages("g.y"), NONE, "{fixed}");
        assert!(!grammar.contains('\r') || !fixed.replace("\r\n", "").contains('\n'));
    }
}

#[test]
fn the_flags_of_the_call_apply() {
    let files = [("g.y", "%%\ns : a 'x' 'y' | b 'x' 'z' ; a : ; b : ; unused : ;")];
    assert_eq!(Editor::with(&files, &["-Wno-useless"]).messages("g.y").len(), 1);
    assert_eq!(Editor::with(&files, &["--backtrack", "-Wno-useless"]).messages("g.y"), NONE);
    let messages = Editor::with(&files, &["--limit=file-size=9"]).messages("g.y");
    assert_eq!(messages, ["[] this file is over the limit of 9 bytes"]);
}

#[test]
fn c_is_not_translated_but_its_references_are_checked() {
    let grammar = "%{\n#include \"missing.h\"\n%}\n%token N\n%%\ne : N { $$ = node($1, $2); } ;";
    let messages = Editor::of(grammar).messages("g.y");
    assert_eq!(messages, ["[$2] `$2` is out of range: there is 1 symbol before this action"]);
}

#[test]
fn a_scanner_is_checked_with_its_grammar_and_forgotten_with_it() {
    let files = [("parser.y", "%token N\n%%\ne : N ;"), ("lexer.l", "%%\n{DIGIT} return N;\n")];
    let mut editor = Editor::with(&files, &[]);
    assert_eq!((editor.messages("parser.y").len(), editor.messages("lexer.l").len()), (0, 1));
    editor.open("lexer.l");
    editor.replace("lexer.l", "%%", "DIGIT [0-9]\n%%");
    assert_eq!(editor.messages("lexer.l"), NONE);

    let close = |editor: &mut Editor, name| {
        let params = json!({ "textDocument": { "uri": editor.uri(name) } });
        editor.client.notify("textDocument/didClose", params);
    };
    close(&mut editor, "lexer.l");
    assert_eq!(editor.diagnostics("lexer.l").len(), 1, "the text on the disk counts again");
    close(&mut editor, "parser.y");
    assert_eq!(editor.messages("lexer.l"), NONE);
}

#[test]
fn a_grammar_with_patterns_does_not_take_a_scanner_of_another_name() {
    let files = [("g.y", "%token N /[0-9]/\n%%\ne : N ;"), ("other.l", "%%\n. ;\n")];
    assert_eq!(Editor::with(&files, &[]).messages("g.y"), NONE);
}

#[test]
fn the_files_of_grmtools_get_the_messages_that_the_command_gives() {
    let grammar =
        "%start e\n%%\ne -> u32 : \"INT\" { $span.len() as u32 } | e \"+\" trem { $1 } ;\n";
    let scanner = "%%\n[0-9]+ \"INT\"\n\\+ \"+\"\n";
    let mut editor = Editor::with(&[("g.y", grammar), ("g.l", scanner)], &[]);
    assert_eq!(editor.messages("g.y"), ["[trem] `trem` is not a token and has no rules"]);
    assert_eq!(editor.ask_at("rename", "g.y", "%start ".len(), "sum")["error"]["code"], -32803);
}

/// Were it not cancelled, the first check would need 2^40 states, and no limit would end it.
#[test]
fn a_newer_edit_cancels_the_work_on_an_older_one() {
    let rules = |i: usize| {
        let others: String =
            (0..40).filter(|&j| j != i).map(|j| format!("\"a{j}\" x{i} | ")).collect();
        format!("s : x{i} ;\nx{i} : {others}\"a{i}\" ;\n")
    };
    let endless = format!("%%\n{}", (0..40).map(rules).collect::<String>());
    let mut editor = Editor::with(&[("g.y", &endless)], &["--limit=states=4000000000"]);
    assert_eq!(editor.places("definition", "g.y", "s : ^x1 "), ["g.y:5 x1"]);
    editor.splice("g.y", 0..endless.len(), "%%\ns : t ;");
    assert_eq!(editor.messages("g.y").len(), 1);
    assert!(editor.client.notifications.iter().all(|one| one["params"]["version"] == 1));
}

#[test]
fn a_wrong_message_is_refused_and_the_server_goes_on() {
    let code = |response: Value| response["error"]["code"].clone();
    let mut client = Client::spawn(&[]);
    assert_eq!(code(client.request("textDocument/hover", json!({}))), -32002);
    client.request("initialize", json!({ "capabilities": {} }));
    client.send("{ not json");
    client.notify("textDocument/didOpen", json!(7));
    assert_eq!(code(client.request("textDocument/hover", json!({}))), -32602);
    assert_eq!(code(client.request("textDocument/formatting", json!({}))), -32601);
    assert_eq!(client.notifications.len(), 2);

    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    client.open("untitled:1", "%%\ns : 'a' ");
    client.change("untitled:1", 1, json!({ "start": far, "end": far }), "s");
    let params = json!({ "textDocument": { "uri": "untitled:1" }, "position": far });
    let found = client.request("textDocument/definition", params);
    assert_eq!(found["result"][0]["range"]["start"], json!({ "line": 1, "character": 0 }));

    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(code(client.request("textDocument/hover", json!({}))), -32600);
    assert_eq!(client.exit(), Some(0));
    assert_eq!(Client::start(&[]).0.exit(), Some(1));
}
