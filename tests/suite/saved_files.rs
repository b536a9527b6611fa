//! Tests files in unusual encodings, and code that was pasted from documents. Each `Folder` has a
//! space and an accent in its name.

use crate::support::Folder;

const GRAMMAR: &str = r#"/* café – “l’addition” */
%token NUMBER
%token LE "<="
%left '+' '-'
%%
first : e '\n'    { println!("{} {}", $1, '}'); } ;
e     : e '+' e   { $$ = $1 + $3; }
      | e '-' e   { $$ = $1 - $3; }
      | '{' NUMBER "<=" '\'' ' ' { let flat: &'static str = "\"{"; $$ = -(flat.len() as i32); }
      | NUMBER
      ;
"#;

const SCANNER: &str = r#"/* café – “l’addition” */
DIGIT [0-9]
%%
{DIGIT}+    { *yylval = yytext.parse().unwrap(); return NUMBER; }
"<="|"= <"  return LE;
"-"         return '-' as i32;
[ \t]       ;
\n          { return '\n' as i32; }
"#;

const SENTENCES: &str = "NUMBER - NUMBER \\n\n\ncafé\n'{' NUMBER \"<=\" '\\'' ' ' '\\n'\n";

/// The same text in other bytes.
pub fn as_saved(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (windows, marked) = (text.replace('\n', "\r\n"), format!("\u{feff}{text}"));
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let windows_1252 = |character| match character {
        '–' => 0x96,
        '’' => 0x92,
        '“' => 0x93,
        '”' => 0x94,
        _ => character as u8,
    };
    vec![
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("mixed line ends", text.replacen('\n', "\r\n", 2).into()),
        ("a byte-order mark", marked.clone().into()),
        ("Ctrl-Z", format!("{windows}\x1a\x1a").into()),
        ("no last newline", text.trim_end().into()),
        ("UTF-16LE", utf16(&format!("\u{feff}{windows}\x1a"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("Windows-1252", text.chars().map(windows_1252).collect()),
    ]
}

/// What comes of pasting the text, whose first line is left alone.
pub fn as_pasted(text: &str) -> Vec<(&'static str, String)> {
    let (comment, code) = text.split_once('\n').unwrap();
    let curl = |c: char, before: char| match (c, before == ' ' || before == '(') {
        ('\'', true) => '‘',
        ('\'', false) => '’',
        ('"', true) => '“',
        ('"', false) => '”',
        _ => c,
    };
    let curled = code.chars().zip(" ".chars().chain(code.chars())).map(|(c, at)| curl(c, at));
    let curled: String = curled.collect();
    let forms = [
        ("curly quotes", curled.clone()),
        ("a PDF's low quotes", curled.replace('‘', "„").replace('’', "‟")),
        (
            "wide marks",
            code.replace(';', "；").replace('=', "＝").replace("<＝", "<=").replace("＝ <", "= <"),
        ),
        ("LaTeX's quotes", code.replace('\'', "’").replace('"', "”")),
        ("no-break spaces", code.replace("  ", "\u{a0} ").replace(" \u{a0}", "\u{a0}\u{a0}")),
        ("minus signs", code.replace('-', "−")),
        ("dashes", code.replace('-', "–").replace('\'', "’")),
        ("ligatures", code.replace("fi", "ﬁ").replace("fl", "ﬂ").replace('*', "∗")),
        ("spaces of no width", code.replace("NUMBER", "NUM\u{ad}BER\u{200b}")),
    ];
    forms.map(|(how, code): (_, String)| (how, format!("{comment}\n{code}"))).to_vec()
}

/// The parser and the messages.
fn generate(grammar: impl AsRef<[u8]>, scanner: impl AsRef<[u8]>) -> (String, String) {
    let folder = Folder::with("g.y", grammar);
    folder.write("g.l", scanner);
    let run = folder.run("lalrgen g.y g.l -o -").ok();
    (run.stdout, run.stderr)
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

#[test]
fn however_files_were_saved_they_give_the_same_parser() {
    let wanted = generate(GRAMMAR, SCANNER);
    assert_eq!(wanted.1, "");
    for ((how, grammar), (_, scanner)) in as_saved(GRAMMAR).into_iter().zip(as_saved(SCANNER)) {
        let (parser, messages) = generate(grammar, scanner);
        assert_eq!(messages, "", "{how}");
        assert!(words(&parser) == words(&wanted.0), "{how}");
    }
    let spaced = |text: &str| text.replace("  ", "\t").replace("%%\n", "\x0c\n%%\n\x0c\n");
    assert!(words(&generate(spaced(GRAMMAR), spaced(SCANNER)).0) == words(&wanted.0));
}

#[test]
fn pasted_files_give_the_same_parser_and_a_note() {
    let wanted = generate(GRAMMAR, SCANNER).0;
    for ((how, grammar), (_, scanner)) in as_pasted(GRAMMAR).into_iter().zip(as_pasted(SCANNER)) {
        let (parser, messages) = generate(grammar, scanner);
        assert!(messages.starts_with("note") && !messages.contains("warning"), "{how}: {messages}");
        assert!(words(&parser) == words(&wanted), "{how}");
    }
}

/// A program in C: its grammar, its scanner, a file that is named, a header, and its companion.
#[cfg(feature = "port")]
const IN_C: [(&str, &str); 5] = [
    (
        "g.y",
        "/* café */\n%{\n#include \"sum.h\"\n%}\n%token NUMBER\n%%\n\
        first : NUMBER '-' NUMBER { printf(\"%d%c\", less($1, $3), '\\n'); } ;\n",
    ),
    (
        "g.l",
        "/* café */\n%{\n#include \"y.tab.h\"\n%}\n%%\n\
        [0-9]+  { yylval = atoi(yytext); return NUMBER; }\n\"-\"  return '-';\n",
    ),
    (
        "main.c",
        "/* café */\nint main(void) {\n  int flag = 2 * 3;\n  flag--;\n  return yyparse() - flag + 5;\n}\n",
    ),
    (
        "sum.h",
        "/* café */\n#include <stdio.h>\n#define FIRST(a) \\\n  ((a) - 'a' + 'b')\nint less(int, int);\n",
    ),
    (
        "sum.c",
        "/* café */\n#include \"sum.h\"\nint less(int first, int b) {\n  return FIRST(first) - b * 2; // so\n}\n",
    ),
];

#[test]
#[cfg(feature = "port")]
fn however_c_was_saved_or_pasted_it_gets_the_same_translation() {
    let translate = |change: &dyn Fn(&str) -> Vec<u8>| {
        let folder = Folder::new();
        IN_C.iter().for_each(|(name, text)| folder.write(name, change(text)));
        let run = folder.run("lalrgen g.y g.l main.c --message-format=short").ok();
        (folder.read("g.rs"), run.stderr, folder)
    };
    let (wanted, messages, folder) = translate(&|text| text.into());
    folder.run("rustc g.rs").ok();
    assert_eq!((messages.as_str(), folder.feed("./g", "9-2").ok().stdout.as_str()), ("", "6\n"));

    for (index, (how, _)) in as_saved("").into_iter().enumerate() {
        let (parser, messages, _) = translate(&|text| as_saved(text).swap_remove(index).1);
        assert!(messages.is_empty() && words(&parser) == words(&wanted), "{how}: {messages}");
    }
    let (parser, ..) =
        translate(&|text| text.replace("  ", "\t").replacen('\n', "\n\x0c\n", 1).into());
    assert!(words(&parser) == words(&wanted));
    for (index, (how, _)) in as_pasted("\n").into_iter().enumerate() {
        let paste = |text: &str| as_pasted(text).swap_remove(index).1;
        let (parser, messages, _) = translate(&|text| paste(text).into());
        assert!(words(&parser) == words(&wanted), "{how}");
        for (name, text) in &IN_C[2..] {
            let notes = messages.lines().filter(|line| line.starts_with(name)).count();
            assert_eq!(notes, usize::from(paste(text) != *text), "{how} in {name}: {messages}");
        }
    }
}

/// In GBK, the first two bytes of this word are UTF-8 by chance.
#[test]
#[cfg(feature = "port")]
fn strings_and_patterns_of_c_keep_their_bytes_in_any_code_page() {
    let with_word = |text: &str| {
        let parts: Vec<&[u8]> = text.split('@').map(str::as_bytes).collect();
        parts.join(&b"\xc3\xbb\xd3\xd0"[..])
    };
    let folder = Folder::with("g.h", with_word("/* @ */\r\n#define WORD \"@\\\r\n@\"\r\n"));
    folder.write("g.l", with_word("%%\n@ return 'w';\n.|\\n ;\n"));
    let grammar = "%{\n#include \"g.h\"\n%}\n%%\ns : ‘w’ { printf(WORD \"é\"); puts(\"@\"); } ;";
    folder.write("g.y", with_word(grammar));
    folder.write("input", with_word("a@b"));
    folder.build("g.l");
    folder.shell("./g <input >output").ok();
    assert_eq!(std::fs::read(folder.0.join("output")).unwrap(), with_word("@@é@\n"));
}

#[test]
fn a_pdfs_bars_are_quotes_and_what_has_no_reading_is_named() {
    let with_text = |text: &str| format!("%%\ns : ‗a‘ {{ print!({text}); }} ;");
    assert!(generate(with_text("―a―b‖"), "%%\n").0.contains("print!(\"a―b\");"));
    for (name, text, named) in [
        ("g.y", "%%\ns : 'a' → 'b' ;", "`→` (U+2192)"),
        ("g.l", "\u{200b}%%\n", "character U+200B"),
        ("g.l", " %%\n a ;\n", "g.l:1:2: error: this `%%` is indented"),
    ] {
        let run = Folder::with(name, text).run(&format!("lalrgen {name} --message-format=short"));
        assert!(run.status == 1 && run.stderr.contains(named), "{}", run.stderr);
    }
}

#[test]
fn what_is_meant_stays() {
    let text = "“a” – ‘b’\u{a0}ﬁ";
    let grammar = format!(
        "%%\ns : '“' '\\u2212' {{ /* {text} */ let _ = ('’', \"{text}\", r\"{text}\"); }} ;"
    );
    let (parser, messages) = generate(grammar, "%%\n\\\"[^\"]*\\\" print!(\"a – b\");\n");
    assert_eq!(messages, "");
    assert!(parser.matches(text).count() == 3 && parser.contains("a – b"));
    let (parser, messages) = generate("%%\ns : 'a' ;", "%%\n“[^”]*” print!(\"text\");\n");
    assert!(parser.contains("{ print!(\"text\"); }") && messages.matches("warning").count() == 4);
}

#[test]
fn however_sentences_were_saved_or_pasted_they_get_the_same_answers() {
    let folder = Folder::with("g.y", GRAMMAR);
    folder.build("--actions=tree --main");
    for command in ["lalrgen g.y --parse --format=json", "./g --format=json"] {
        let answer = |bytes: &[u8]| {
            folder.write("sentences", bytes);
            let input = std::fs::File::open(folder.0.join("sentences")).unwrap();
            folder.command(command).stdin(input).output().unwrap()
        };
        let wanted = answer(SENTENCES.as_bytes());
        assert_eq!(String::from_utf8_lossy(&wanted.stdout).matches("true").count(), 2);
        assert_eq!(
            String::from_utf8_lossy(&wanted.stderr),
            "line 3: `café` is not a token of the grammar; it has `é` (U+00E9)\n"
        );
        let pasted = as_pasted(&format!("\n{SENTENCES}")).into_iter();
        let pasted = pasted.map(|(how, text)| (how, text[1..].into()));
        let spaced = ("tabs and form feeds", SENTENCES.replace("R ", "R\t\x0c").into());
        for (how, bytes) in as_saved(SENTENCES).into_iter().chain(pasted).chain([spaced]) {
            assert_eq!(answer(&bytes), wanted, "{how}");
        }
    }
}
