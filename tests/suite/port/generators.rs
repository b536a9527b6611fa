//! Bison's and Flex's own interfaces: programs that use them, the manual's tables, and near misses.

use std::fs;

use super::{assert_same_lines, transcript};
use crate::support::random::Random;
use crate::support::{Folder, has, root};

/// A folder with each program of `testdata/bison-and-flex` in one of its own, and their names.
fn programs() -> (Folder, Vec<String>) {
    let (folder, mut names) = (Folder::new(), Vec::new());
    for program in fs::read_dir(root().join("testdata/bison-and-flex")).unwrap() {
        let program = program.unwrap();
        let name = program.file_name().into_string().unwrap();
        for file in fs::read_dir(program.path()).unwrap().map(Result::unwrap) {
            folder.write(
                &format!("{name}/{}", file.file_name().display()),
                fs::read(file.path()).unwrap(),
            );
        }
        names.push(name);
    }
    assert!(!names.is_empty());
    (folder, names)
}

/// Makes `./all` of each `NAME/g.rs`, with one call of rustc. `$PROGRAM` names the one that runs.
fn build_all(folder: &Folder, names: &[String]) {
    let (mut modules, mut arms) = (String::new(), String::new());
    for (number, name) in names.iter().enumerate() {
        let file = format!("{name}/g.rs");
        folder.write(&file, folder.read(&file) + "\npub fn run() { main() }\n");
        modules += &format!("#[path = {file:?}] mod program{number};\n");
        arms += &format!("{name:?} => program{number}::run(), ");
    }
    let main =
        format!("match &*std::env::var(\"PROGRAM\").unwrap() {{ {arms}_ => unreachable!() }}");
    folder.write("all.rs", format!("{modules}fn main() {{ {main} }}\n"));
    folder.run("rustc -Dwarnings -Funsafe-code all.rs").ok();
}

/// The transcripts were recorded from Bison 3.8.2, Flex 2.6.4 and gcc.
#[test]
fn ports_behave_as_with_bison_and_flex() {
    let (folder, names) = programs();
    for name in &names {
        let port = r#""$LALRGEN" --port *.[yl] && "$LALRGEN" *_rs.[yl] -o g.rs"#;
        folder.shell(&format!("cd {name} && {port}")).ok();
    }
    build_all(&folder, &names);
    for name in &names {
        let run = folder.shell(&format!("cd {name} && PROGRAM={name} ../all < input.txt"));
        assert_same_lines(
            &transcript(&run),
            &folder.read(&format!("{name}/input.expected")),
            &folder,
        );
    }
}

#[test]
fn random_actions_on_buffers_and_yytext_do_as_with_flex() {
    if !has(&["flex", "gcc"]) {
        return;
    }
    let scanner = fs::read_to_string(root().join("testdata/port/random-actions.l")).unwrap();
    let (folder, mut random) = (Folder::new(), Random::new(14));
    for (name, length) in [("short.txt", 40), ("long.txt", 400)] {
        folder.write(name, (0..length).map(|_| *random.pick(b"aabbc01 \n;")).collect::<Vec<u8>>());
    }
    let kinds =
        [("pointer", ""), ("array", "%option array reentrant\n%top{\n#define REENTRANT\n}\n")];
    for (name, options) in kinds {
        folder.write(&format!("{name}/s.l"), format!("{options}{scanner}"));
        let script = r#"flex s.l && gcc -w lex.yy.c -o oracle && "$LALRGEN" s.l -o g.rs"#;
        folder.shell(&format!("cd {name} && {script}")).ok();
    }
    build_all(&folder, &kinds.map(|kind| kind.0.to_owned()));
    for (name, _) in kinds {
        let seeds: String = (0..60).map(|_| format!(" {}", random.below(1 << 30))).collect();
        let [ours, theirs] =
            [format!("PROGRAM={name} ./all"), format!("{name}/oracle")].map(|program| {
                folder
                    .shell(&format!(
                        "for seed in{seeds}; do echo $seed; {program} $seed || exit; done"
                    ))
                    .ok()
                    .stdout
            });
        assert!(theirs.lines().count() > 5000);
        assert_same_lines(&ours, &theirs, &folder);
    }
}

/// The rows of the manual's tables under a heading: their names, with any `#define` before each,
/// and their verdicts.
fn rows(heading: &str) -> Vec<(String, String)> {
    let page = fs::read_to_string(root().join("docs/bison-and-flex.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let mut rows = Vec::new();
    for line in section.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let names = cells[1].replace('`', "");
        let (kind, names) =
            names.split_once(' ').filter(|parts| !parts.0.ends_with(',')).unwrap_or(("", &names));
        rows.extend(
            names
                .split(", ")
                .map(|name| (format!("{kind} {name}").trim().to_owned(), cells[2].to_owned())),
        );
    }
    rows
}

/// A program with every interface switched on, which has `written` where that belongs.
/// Plain names may be several, with commas between them.
fn program_with(heading: &str, written: &str) -> Folder {
    let (mut directive, mut prologue, mut action) = (String::new(), String::new(), String::new());
    match written.split_once(' ') {
        Some(("#define", _)) => prologue = written.to_owned(),
        Some(_) => directive = written.to_owned(),
        None => {
            let mention = |name| format!("\n#ifndef {name}\n{{ typeof({name}) *it; }}\n#endif\n");
            action = written.split(',').map(mention).collect();
        }
    }
    let folder = Folder::new();
    if heading == "Bison" {
        let all = "%locations\n%define parse.error custom\n%define api.push-pull both";
        let code = "int yyreport_syntax_error(const yypcontext_t *context) { return 0; }";
        folder.write(
            "g.y",
            format!(
                "%{{\n{prologue}\n%}}\n{all}\n{directive}\n%%\nall: {{{action}}};\n%%\n{code}\n"
            ),
        );
    } else {
        let types = "typedef int YYSTYPE, YYLTYPE;\nvoid yy_unused(void);";
        let all = "%option reentrant bison-locations noyywrap";
        folder.write(
            "g.l",
            format!("%{{\n{types}\n{prologue}\n%}}\n{all}\n{directive}\n%%\na {{{action}}}\n"),
        );
    }
    folder
}

#[test]
fn the_manuals_tables_are_true() {
    for heading in ["Bison", "Flex"] {
        let generate = |written: &str| {
            let folder = program_with(heading, written);
            folder.run(&format!("lalrgen {} --message-format=short", folder.names()[0]))
        };
        let mut offered = Vec::new();
        for (written, verdict) in rows(heading) {
            let name = written.rsplit(' ').next().unwrap();
            let is_plain_name = name == written && !name.starts_with('%');
            if verdict == "refused" || (verdict == "warning" && !is_plain_name) {
                let run = generate(&written);
                assert_eq!(run.status == 1, verdict == "refused", "{written}\n{}", run.stderr);
                assert!(run.stderr.contains(&format!("`{name}`")), "{written}\n{}", run.stderr);
            } else if is_plain_name {
                offered.push(written);
            }
        }
        assert!(offered.len() > 40);
        assert_eq!(generate(&offered.join(",")).ok().stderr, "");
    }
}

#[test]
fn a_near_miss_gets_its_remedy() {
    let grammar = |prologue: &str, epilogue: &str| {
        format!("%{{\n{prologue}\n%token A\n%%\nall: A;\n%%\n{epilogue}\n")
    };
    let lexer = "int yylex(void) { return 0; }";
    for (file, text, remedy) in [
        ("g.y", grammar("int x;\n}%", lexer), "write `%}`"),
        ("g.l", "%{\nint x;\n}%\n%%\na ;\n".to_owned(), "write `%}`"),
        (
            "g.y",
            grammar("%}", "int yylex(void) { yyval = 1; return A; }"),
            "did you mean `yylval`?",
        ),
        ("g.l", "%%\na { printf(\"%d\", yylineo); }\n".to_owned(), "did you mean `yylineno`?"),
        ("g.y", grammar("%}", "#include \"lex.yy.c\""), "`lalrgen g.y words.l`"),
        ("g.y", grammar("#include <stdio.h>\n%}", ""), "`lalrgen g.y words.l`"),
        ("g.y", grammar("#define YYMAXDETPH 5\n%}", lexer), "did you mean `YYMAXDEPTH`?"),
        ("g.y", grammar("#define YYABORT return 5\n%}", lexer), "not for the generated code"),
        ("g.y", grammar("#define yylval (*here)\n%}", lexer), "only stand for another name"),
        ("g.l", "%{\n#define YY_DECL float scan(void)\n%}\n%%\n".to_owned(), "return an `int`"),
    ] {
        let folder = Folder::with(file, &text);
        folder.write("words.l", "%%\n");
        let said = folder.run(&format!("lalrgen {file}")).stderr;
        assert!(said.contains(remedy), "{text}\n{said}");
    }
}

#[test]
fn a_use_that_differs_gets_a_warning_and_its_neighbour_none() {
    let scanner = |options: &str, action: &str, main: &str| {
        let helpers = "char bytes[9]; void up(char *p) { p[0] = 'A'; } \
                       void start(char *p) { yy_scan_buffer(p, 9); }";
        let scans = if main.is_empty() { "" } else { "start(bytes);" };
        let main = main.replace("START", scans);
        let text = format!(
            "%option noyywrap {options}\n%{{\n{helpers}\n%}}\n%%\nab {{ {action} }}\n%%\n\
             int main(void) {{ {main} return yylex(); }}\n"
        );
        ("g.l", text)
    };
    let grammar = |body: &str| {
        let report = format!("int yyreport_syntax_error(const yypcontext_t *at) {{ {body} }}");
        let rest = "%%\nall: ;\n%%\nint yylex(void) { return 0; }";
        ("g.y", format!("%define parse.error custom\n{rest}\n{report}\n"))
    };
    for ((file, text), expected) in [
        (scanner("", "yytext[0] = 'x'; REJECT;", ""), Some((6, "`REJECT`"))),
        (scanner("", "char *p = strchr(yytext, 'b'); up(p); REJECT;", ""), Some((6, "`REJECT`"))),
        (scanner("", "up(strdup(yytext)); puts(yytext); REJECT;", ""), None),
        (scanner("array", "yymore();", ""), Some((6, "`yymore`"))),
        (scanner("", "yymore();", ""), None),
        (scanner("", "", "START strcpy(bytes, \"ab\");"), Some((8, "`yy_scan_buffer`"))),
        (scanner("", "up(bytes + 2);", "START"), Some((3, "`yy_scan_buffer`"))),
        (scanner("", "puts(bytes);", "up(bytes); START"), None),
        (grammar("return 2;"), Some((6, "`yyreport_syntax_error`"))),
        (grammar("int result = 0; result += 2; return result;"), Some((6, "is not looked at"))),
        (grammar("int result = 0; if (!at) return 0; return result;"), None),
    ] {
        let folder = Folder::with(file, &text);
        let said = folder.run(&format!("lalrgen {file} --message-format=short")).ok().stderr;
        let is_right = expected.map_or(said.is_empty(), |(line, words)| {
            said.starts_with(&format!("{file}:{line}:")) && said.contains(words)
        });
        assert!(is_right, "{text}\n{said}");
    }
}

#[test]
fn only_c_misses_the_newlines_of_the_default_rule() {
    let rust = "%option yylineno noyywrap\n%%\na { print!(\"{}\", yylineno); }\n";
    let c = "%option yylineno noyywrap\n%%\na { printf(\"%d\", yylineno); }\n";
    let (folder, names) = (Folder::new(), ["rust", "c"].map(str::to_owned));
    for (name, text) in names.iter().zip([rust, c]) {
        folder.write(&format!("{name}/s.l"), text);
        folder.run(&format!("lalrgen {name}/s.l --actions={name} -o {name}/g.rs")).ok();
    }
    build_all(&folder, &names);
    let printed = names.map(|name| folder.shell(&format!("printf 'a\\na' | PROGRAM={name} ./all")));
    assert_eq!(printed.map(|run| run.ok().stdout), ["1\n2", "1\n1"]);
}
