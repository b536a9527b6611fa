/* With no type anywhere, all is `i32`. `YYACCEPT` in the start symbol's rule keeps `$$`. */
%token DIGIT
%%
answer : sum '\n' { YYACCEPT; } | 'q' quit ;
quit   : farewell { YYACCEPT; } ;
farewell : %empty { say("bye") } ;
sum    : sum '+' DIGIT { $$ = $1 + $3; } | DIGIT ;
%%
const YYMAXDEPTH: usize = 50;

fn say(text: &str) {
    println!("{}", text);
}

fn yylex(yylval: &mut YYSTYPE) -> i32 {
    *yylval += 1;
    [DIGIT, '+' as i32, DIGIT, '\n' as i32][*yylval as usize - 1]
}

fn main() {
    println!("{}", yyparse());
    println!("{:?}", parse([Token::DIGIT(2), Token::Char('+'), Token::DIGIT(3), Token::Char('\n'), Token::DIGIT(0)]));
    println!("{:?}", parse([Token::Char('q')]));
}
