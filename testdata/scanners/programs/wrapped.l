%option case-insensitive
%%
echo    return ECHO;
begin   return BEGIN;
stop    return -1;
.|\n    ;
%%
fn yylex(yylval: &mut YYSTYPE) -> i32 {
    let token = yyscan(yylval);
    print!("{} ", token);
    token
}
