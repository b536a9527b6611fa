/* Patterns, spans, `error` rules, and Yacc's words in actions. */
%token <i64> NUMBER /[0-9]+/
%token <&str> NAME /[a-z]+/
%skip /\s+/
%type <Vec<String>> block
%type <String> statement
%parse-param {notes: &mut Vec<String>}
%%
block     : %empty { Vec::new() } | block statement { $1.push($2); } ;
statement : "pub"? NAME '=' NUMBER ';' { if $4 == 0 { YYERROR; } format!("{}={} at {:?}", $2, $4, @$) }
          | '{' block '}'              { format!("{:?}", $2) }
          | "stop"                     { notes.push("stopped".into()); YYABORT }
          | error ';'                  { yyerrok; format!("skipped {:?}", @1) }
          ;
%%
fn main() {
    for text in ["  a = 1; pub b = 2;", "{ a = ; = b = 2; }", "a = 0; x; b = 1;", "a = 1 $;", "= ; {", "stop"] {
        let mut notes = Vec::new();
        let (result, errors) = parse_str_recovering(text, &mut notes);
        println!("{:?} {:?}", result.map_err(|error| error.to_string()), notes);
        errors.iter().for_each(|error| println!("    {}", error));
    }
}
