/* Values, failures, blocks that read on, and spans. */
%code {
    type Word<'a> = &'a str;
}
%parse-param {seen: &mut Vec<String>}
%token <Word<'input>> NAME "a name" /\p{XID_Start}\p{XID_Continue}*/
%token <u8> NUMBER /[0-9]+/ /0x[0-9a-f]+/ { u8::from_str_radix(&yytext[2..], 16)? }
%token <bool> YES "true" NO "no" { false }
%token <char> '+' '→'
%token <&str> LONG /\[=*\[/ { yyinput.take_until(&yytext.replace('[', "]")).ok_or("it never ends")? }
%token RESERVED "goto"
%skip /\s+/ /\A#!.*/ /(?m)^%.*/ /\/\*(?s:.)*?\*\//
%skip NOTE /\(\*/ { seen.extend(yyinput.take_nested("(*", "*)").map(String::from)); }
%%
items -> Vec<String> : item* ;
item -> String
    : "pub"? NAME ';'       { format!("{} {:?}", $2, @$) }
    | NUMBER ';'            { $1.to_string() }
    | YES ';'               { $1.to_string() }
    | NO ';'                { $1.to_string() }
    | '+' '→' ';'           { format!("{}{}", $1, $2) }
    | LONG ';'              { format!("{:?} {:?}", $1, @1) }
    | '%' ';'               { "percent".to_owned() }
    | error ';'             { yyerrok; "error".to_owned() }
    ;
%%
pub fn main() {
    let texts = [
        "\u{feff}#!/bin/run\n  größe; pub  名;public; 7; 0xff; true; no; +→;",
        "[==[ ]] ]==]; /* a */ %; /* b */\n% a line\n(* x (* y *) *) z;",
        "256; a; § ; b; goto; c; #! d; e; [[ never",
        "",
    ];
    for text in texts.iter() {
        let mut seen = Vec::new();
        let outcome = Parser::new(&mut seen).parse_str_recovering(text);
        println!("{:?} {:?}", outcome.result.as_ref().ok(), seen);
        for report in outcome.reports("text", text) {
            println!("  {:?} {}", report.span, report.message);
        }
    }
    for token in Scanner::new("pub é 300 → § no", &mut Vec::new()) {
        println!("{:?}", token);
    }
}
