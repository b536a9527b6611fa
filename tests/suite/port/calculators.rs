//! Whole calculators, against transcripts that were recorded from Bison, Flex and gcc.

use std::fs;
use std::io::{Read, Write};
use std::process::Stdio;

use super::{assert_same_lines, transcript};
use crate::support::{Folder, root};

/// A copy of the calculator, and its sources as the command takes them.
pub(super) fn copy_of(name: &str) -> (Folder, String) {
    let folder = Folder::new();
    for entry in fs::read_dir(root().join("testdata/calculators").join(name)).unwrap() {
        let entry = entry.unwrap();
        folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    let sources = sources(&folder, &[".y", ".l", ".c"]);
    (folder, sources)
}

fn sources(folder: &Folder, endings: &[&str]) -> String {
    let named = |ending| folder.names().into_iter().filter(move |name| name.ends_with(ending));
    endings.iter().flat_map(named).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_behaves(folder: &Folder, arguments: &str, input: &str) {
    folder.run(&format!("lalrgen {arguments} -o g.rs")).ok();
    folder.run("rustc -Dwarnings -Funsafe-code g.rs").ok();
    let run = folder.feed("./g", &folder.read(&format!("{input}.txt")));
    assert_same_lines(&transcript(&run), &folder.read(&format!("{input}.expected")), folder);
}

fn all() -> Vec<String> {
    let entries = fs::read_dir(root().join("testdata/calculators")).unwrap();
    let names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    assert!(!names.is_empty());
    names
}

#[test]
fn calculators_behave_as_in_c() {
    for name in all() {
        let (folder, sources) = copy_of(&name);
        assert_behaves(&folder, &sources, "input");
    }
}

#[test]
fn ported_calculators_behave_as_in_c_and_leave_their_input_alone() {
    for name in all() {
        let (folder, originals) = copy_of(&name);
        let before = folder.read("calc.y");
        folder.run(&format!("lalrgen --port {originals}")).ok();
        assert_eq!(folder.read("calc.y"), before);
        for original in originals.split(' ') {
            fs::remove_file(folder.0.join(original)).unwrap();
        }
        assert_behaves(&folder, &sources(&folder, &["_rs.y", "_rs.l"]), "input");
    }
}

#[test]
fn top_down_parsers_take_c_too() {
    for (name, mode) in [("symbols", "--ll1"), ("trees", "--backtrack")] {
        let (folder, sources) = copy_of(name);
        assert_behaves(&folder, &format!("{sources} {mode}"), "valid");
    }
}

#[test]
fn a_port_keeps_names_comments_and_short_actions() {
    let grammar = "%{\n#define YYSTYPE double\nint lines; /* read so far */\n%}\n%token NUMBER\n%%\n\
                   sum: NUMBER | sum '+' NUMBER { $$ = $1 + $3; /* from the left */ } ;\n%%\n\
                   // Always at the end.\nint yylex(void) { lines++; return 0; }\n";
    let folder = Folder::with("g.y", grammar);
    folder.run("lalrgen --port g.y").ok();
    let ported = folder.read("g_rs.y");
    let action = "{ $$ = $1 + $3; /* from the left */ }";
    for kept in [action, "static lines:", "/* read so far */", "// Always at the end.\nfn yylex("] {
        assert!(ported.contains(kept), "{kept} is not in\n{ported}");
    }
    assert!(!ported.contains("mod clib") && ported.lines().count() < 30, "{ported}");
    folder.run("lalrgen g_rs.y -o g.rs").ok();
    for unused in ["fn printf", "fn getchar", "struct Ptr"] {
        assert!(!folder.read("g.rs").contains(unused), "{unused} is supplied");
    }
}

#[test]
fn the_library_follows_the_edits_to_a_port() {
    let grammar = r#"%{
use lalrgen::clib::*;
#[derive(Clone, Copy)] pub struct Pair { a: i32, b: i32 }
layout!(Pair { a: i32, b: i32 });
fn abs(n: i32) -> i32 { n + 100 }
%}
%skip /"/
%%
all : 'x' { let pair = Local::new(Pair { a: 1, b: 2 }); printf("%03d", abs(pair.b().get())); } ;
%%
fn main() { parse_str("x").unwrap(); println!(" {}", line!()); exit(0) }
"#;
    let folder = Folder::with("g.y", grammar);
    folder.build("");
    assert_eq!(folder.run("./g").ok().stdout, "102 11\n");
}

#[test]
fn a_prompt_shows_before_input_is_read() {
    let folder = Folder::with(
        "g.y",
        "%%\nall: { printf(\"> \"); } | all 'a' '\\n' { printf(\"%.1f> \", 0.5); } ;\n",
    );
    folder.write("g.l", "%%\n.|\\n return yytext[0];\n");
    folder.build("g.l");
    let mut child =
        folder.command("./g").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, shown) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let mut byte = [0];
        while output.read_exact(&mut byte).is_ok() && sender.send(byte[0]).is_ok() {}
    });
    for (typed, prompt) in [("", "> "), ("a\n", "0.5> ")] {
        input.write_all(typed.as_bytes()).unwrap();
        for wanted in prompt.bytes() {
            assert_eq!(shown.recv_timeout(std::time::Duration::from_secs(60)), Ok(wanted));
        }
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_stack_ends_where_bisons_does() {
    let folder =
        Folder::with("g.y", "%%\nall: 'a' | '(' all ')' ;\n%%\nyylex() { return getchar(); }\n");
    folder.build("");
    let run = |depth| {
        transcript(&folder.feed("./g", &format!("{}a{}", "(".repeat(depth), ")".repeat(depth))))
    };
    assert_eq!(run(9_990), "--- stderr\n--- status 0\n");
    assert_eq!(run(10_010), "--- stderr\nmemory exhausted\n--- status 2\n");
}
