//! Navigation, renaming, hover, completion, the outline and highlighting.

use super::editing::Editor;

const GRAMMAR: &str = r#"%{ enum Op { PLUS } %}
%token <f64> NUMBER
%token PLUS "+"
%left "+"
%%
sum -> f64 : sum[left] "+" term { $left + $term } // Adds.
           | term ;
term -> f64 : NUMBER { let _ = Op::PLUS; $1 }
            | '(' many(sum) ')' { $2[0] } ;
many(item) -> Vec<f64> : item* ;
"#;

const SCANNER: &str = r#"DIGIT [0-9]
%x NOTE
%%
{DIGIT}+ { yylval = 1.0.into(); return NUMBER; }
"{DIGIT}" BEGIN(NOTE);
"+" return PLUS; /* PLUS */
<NOTE>{DIGIT} BEGIN(INITIAL);
"#;

const IN_C: &str = "%union { char *text; int N; }
%token <text> N
%type <text> e
%%
e : N { $<N>$ = 1; } '+' e { $$ = join($1, $4, @3, yylval.N); } | N ;
%%
int yylex(void) { return getchar() == 'n' ? N : '+'; }
";

fn both() -> Editor {
    let mut editor = Editor::with(&[("g.y", GRAMMAR), ("g.l", SCANNER)], &[]);
    editor.open("g.l");
    editor
}

fn rename(editor: &mut Editor, name: &str, place: &str, new_name: &str) -> Result<(), String> {
    let response = editor.ask_at("rename", name, editor.find(name, place), new_name);
    if let Some(message) = response["error"]["message"].as_str() {
        return Err(message.to_owned());
    }
    editor.apply(&response["result"]);
    Ok(())
}

#[test]
fn definitions_and_references_cross_the_files() {
    let mut editor = both();
    for (name, place, wanted) in [
        ("g.y", "| te^rm", "g.y:8 term"),
        ("g.y", "] \"^+\"", "g.y:3 PLUS"),
        ("g.y", "{ $^2", "g.y:9 many(sum)"),
        ("g.y", ": item^*", "g.y:10 item"),
        ("g.l", "return ^NUMBER", "g.y:2 NUMBER"),
        ("g.l", "{^DIGIT}+", "g.l:1 DIGIT"),
        ("g.l", "(^NOTE", "g.l:2 NOTE"),
    ] {
        assert_eq!(editor.places("definition", name, place), [wanted], "{place}");
    }
    let plus = ["g.y:3 PLUS", "g.y:3 \"+\"", "g.y:4 \"+\"", "g.y:6 \"+\"", "g.l:6 PLUS"];
    assert_eq!(editor.places("references", "g.y", "%token ^PLUS"), plus);
    let digit = ["g.l:1 DIGIT", "g.l:4 DIGIT", "g.l:7 DIGIT"];
    assert_eq!(editor.places("references", "g.l", "^DIGIT"), digit);

    let mut editor = Editor::with(&[("g.l", SCANNER), ("g.y", GRAMMAR), ("other.y", "")], &[]);
    assert_eq!(editor.places("definition", "g.l", "return ^NUMBER"), ["g.y:2 NUMBER"]);
}

#[test]
fn a_rename_changes_every_use_and_nothing_else() {
    let mut editor = both();
    let before = editor.messages("g.y");
    rename(&mut editor, "g.l", "return ^PLUS", "ADD").unwrap();
    rename(&mut editor, "g.y", "| ^term", "a-term").unwrap();
    rename(&mut editor, "g.y", "$^left", "first").unwrap();
    rename(&mut editor, "g.y", "(^item", "one").unwrap();
    rename(&mut editor, "g.l", "<^NOTE", "REMARK").unwrap();
    let grammar = GRAMMAR.replace("%token PLUS", "%token ADD").replace("term", "a-term");
    let grammar = grammar.replace("$a-term", "$[a-term]").replace("item", "one");
    assert_eq!(editor.texts["g.y"], grammar.replace("[left", "[first").replace("$left", "$first"));
    assert_eq!(
        editor.texts["g.l"],
        SCANNER.replace("return PLUS", "return ADD").replace("NOTE", "REMARK")
    );
    assert_eq!(editor.messages("g.y"), before);

    let mut editor = Editor::of(IN_C);
    rename(&mut editor, "g.y", "e : ^N", "NAME").unwrap();
    let renamed = IN_C.replace("> N", "> NAME").replace(": N", ": NAME").replace("| N", "| NAME");
    assert_eq!(editor.texts["g.y"], renamed.replace("? N", "? NAME"));
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor = both();
    for (place, new_name, why) in [
        ("| ^term", "sum", "already means something else"),
        ("| ^term", "left", "already means something else"),
        ("[^left", "term", "already means something else"),
        ("^NUMBER", "NOTE", "already means something else"),
        ("^NUMBER", "a-b", "cannot stand there"),
        ("^NUMBER", "error", "predefined"),
        ("| ^term", "two words", "is not a name"),
        ("| ^term", "", "is not a name"),
        ("'^('", "OPEN", "a token's text"),
        ("// A^dds", "x", "no name here"),
    ] {
        let refusal = rename(&mut editor, "g.y", place, new_name).unwrap_err();
        assert!(refusal.contains(why), "{place} to {new_name}: {refusal}");
    }
}

#[test]
fn hover_tells_types_sets_and_what_a_dollar_stands_for() {
    let mut editor = both();
    let term = "nonterminal term: f64\nFIRST: NUMBER '('\nFOLLOW: $end NUMBER \"+\" '(' ')'";
    assert_eq!(editor.hover("g.y", "| ^term"), term);
    assert_eq!(editor.hover("g.y", "$^term"), "$term is term: f64\nin sum: sum \"+\" term");
    assert!(editor.hover("g.y", "^$2").starts_with("$2 is many(sum): Vec<f64>\n"));
    assert!(editor.hover("g.l", "return ^PLUS").contains("precedence: %left, level 1 of 1"));
    assert_eq!(editor.hover("g.l", "{^DIGIT"), "pattern DIGIT = [0-9]");
    assert_eq!(editor.hover("g.y", "A^dds"), "");

    let mut editor = Editor::of(IN_C);
    assert!(editor.hover("g.y", "^$4").starts_with("$4 is e: char *text\n"));
    assert!(editor.hover("g.y", "^@3").starts_with("@3 is the location of '+'\n"));
    assert!(
        editor.hover("g.y", "^$<N>$").starts_with("$<N>$ is the action inside the rule: int N\n")
    );
}

#[test]
fn completion_offers_what_fits_the_place() {
    let mut editor = both();
    let symbols = "NUMBER PLUS error many sum term";
    let lists = "separated0 separated1 trailing0 trailing1";
    for (name, place, wanted) in [
        ("g.y", "| te^rm", format!("{symbols} {lists}").as_str()),
        ("g.y", "item* ^;", &format!("{symbols} item {lists}")),
        ("g.y", "{ $l^eft", "$$ $1 $left $2 $3 $term"),
        ("g.y", "// A^dds", ""),
        ("g.l", "return N^UMBER", "NUMBER PLUS INITIAL NOTE"),
        ("g.l", "<^NOTE", "INITIAL NOTE"),
        ("g.l", "{D^IGIT}+", "DIGIT"),
    ] {
        assert_eq!(editor.list("completion", name, place), wanted, "{place}");
    }
    let first = editor.ask("completion", "g.y", "%le^ft")[0].clone();
    assert_eq!(first["textEdit"]["newText"], "%token");
    assert_eq!(editor.text("g.y", &first["textEdit"]["range"]), "%le");
}

#[test]
fn the_outline_and_the_highlighting_follow_the_names() {
    let mut editor = both();
    assert_eq!(editor.list("documentSymbol", "g.y", ""), "NUMBER PLUS sum term many");
    assert_eq!(
        editor.list("documentSymbol", "g.l", ""),
        r#"DIGIT NOTE {DIGIT}+ "{DIGIT}" "+" {DIGIT}"#
    );
    let all = [editor.highlights("g.y"), editor.highlights("g.l")].concat();
    for (text, kind) in [
        ("%left", "keyword"),
        ("<f64>", "type"),
        ("NUMBER", "enumMember"),
        ("term", "function"),
        ("item", "parameter"),
        ("$left", "variable"),
        ("'('", "string"),
        ("// Adds.", "comment"),
        ("[0-9]", "regexp"),
        ("DIGIT", "macro"),
        ("NOTE", "namespace"),
    ] {
        let kinds: Vec<&str> = all.iter().filter(|one| one.0 == text).map(|one| &*one.1).collect();
        assert!(!kinds.is_empty() && kinds.iter().all(|&one| one == kind), "{text}: {kinds:?}");
    }
}

#[test]
fn all_goes_on_after_what_is_never_closed() {
    let mut editor = both();
    editor.replace("g.y", "+ $term } // Adds.", "+ if $3 { $");
    editor.replace("g.y", ": NUMBER", ": NUMBR");
    editor.replace("g.l", "return NUMBER; }", "return NUMBER;");
    let messages = editor.messages("g.y");
    assert_eq!(messages[0], "[{] this `{` is never closed: the file ends inside it");
    assert!(messages.len() == 2 && messages[1].starts_with("[NUMBR]"), "{messages:?}");
    assert_eq!(editor.messages("g.l"), ["[{] this action never ends: nothing closes this"]);
    assert_eq!(editor.places("definition", "g.y", "| ^term"), ["g.y:8 term"]);
    assert_eq!(editor.places("definition", "g.l", "<^NOTE"), ["g.l:2 NOTE"]);
    assert_eq!(editor.list("completion", "g.y", "$3 { $^"), "$$ $1 $left $2 $3 $term");
    assert!(editor.hover("g.y", "^$3").starts_with("$3 is term: f64"));

    for (old, new) in
        [("yylval.N); }", "yylval.N);\n"), ("int N; }", "int N;"), ("%type", "%{\n%type")]
    {
        let mut editor = Editor::of(&IN_C.replace(old, new));
        assert_eq!(editor.messages("g.y").len(), 1);
        assert!(editor.hover("g.y", "| ^N").starts_with("token N: char *text"), "{new}");
    }
    let mut editor = Editor::of("%token A B\n%left ");
    assert!(editor.list("completion", "g.y", "%left ^").starts_with("A B "));
}
