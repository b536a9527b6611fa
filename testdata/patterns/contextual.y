/* A keyword is a name wherever it cannot come. After `let x` a reduction is allowed on `as`, by the
   merged lookaheads of LALR(1), and yet only a name can come there. */
%token OF /(?i)of/
%token <&str> NAME /[a-zA-Z]+/
%skip / +/
%contextual NAME OF "as"
%%
lines -> Vec<String> : line* ;
line -> String
    : "let" names ';'               { format!("let {}", $2) }
    | "use" names "as" NAME ';'     { format!("use {} = {}", $2, $4) }
    | "for" NAME OF NAME ';'      { format!("for {} in {}", $2, $4) }
    | "bad" halt ';'                { String::new() }
    | error ';'                     { "error".to_owned() }
    ;
halt : %empty { YYERROR; } ;
names -> String : NAME { $1.to_owned() } | names NAME { $1 + "." + $2 } ;
%%
pub fn main() {
    for text in ["let x as of; use as of as as; for of OF Of;", "for x as y; bad of; let of;"].iter() {
        let outcome = Parser::new().parse_str_recovering(text);
        println!("{:?}", outcome.result.as_ref().ok());
        for report in outcome.reports("text", text) {
            println!("  {:?} {}", report.span, report.message);
        }
    }
}
