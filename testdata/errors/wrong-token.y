/* `yyerror` and the actions see the line and the text of the token that the parser is at. */
%token NUMBER
%%
sums : %empty
     | sums NUMBER '+' NUMBER ';' { println!("a sum ends on line {}", yyscanner::line()); }
     | sums '#'                   { yyscanner::set_line(100); }
     ;
%%
fn yyerror(location: &YYLTYPE, message: &str) {
    let text = String::from_utf8(yyscanner::text()).unwrap();
    println!("line {}, {:?}, near `{}`: {}", yyscanner::line(), location, text, message);
}

fn main() {
    yyparse();
    println!("{} error", Parser::new().parse_str_recovering("1 2;\n3+4;\n5+6;").recovered.len());
}
