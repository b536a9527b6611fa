/* Each `error` rule reads its own error, however many others come before its action runs. */
%define lr.default-reduction consistent
%inline closed
%%
items -> Vec<String> : %empty { Vec::new() } | items item { $$.push($item); } ;

item -> String
    : 'a' 'b'                   { "ab".to_string() }
    | 'r' ';'                   { if @1.start < 99 { YYERROR; } String::new() }
    | error ';'                 { yyerrok; format!("{}", yysyntax_error) }
    | '(' error '[' { yyerrok; println!("inside, after {}", yysyntax_error.at); } items ']' ')'
                                { format!("at {} around {:?}", yysyntax_error.at, $items) }
    | '<' closed '-' closed     { format!("at {} and {}", $2, $4) }
    | '{' unread                { "unread".to_string() }
    ;

closed -> usize : error '>'     { yyerrok; yysyntax_error.at } ;
unread : error '}' ;
%%
fn main() {
    for text in ["aa??;ab", "(?[a;ab?;])", "(?[{?}ab])", "{?}?;", "abr;;ab", "<?>-??>ab"].iter() {
        println!("{}: {:?}", text, parse(text.chars().map(Token::Char)));
    }
}
