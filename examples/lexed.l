/* The scanner of lexed.y. */
%option locations
%x COMMENT
DIGITS      [0-9]+
EXPONENT    [eE][-+]?{DIGITS}
%%
{DIGITS}("."{DIGITS})?{EXPONENT}?   { yylval.number = yytext.parse().unwrap(); return NUMBER; }
[[:alpha:]_][[:alnum:]_]*           { yylval.name = yytext.to_owned(); return NAME; }
[;\n]                               return END;
[ \t\r]+

"/*"                                BEGIN(COMMENT);
<COMMENT>{
    "*/"                            BEGIN(INITIAL);
    .|\n
    <<EOF>>                         { eprintln!("a comment never ends"); yyterminate(); }
}

.                                   return i32::from(yyscanner::text()[0]);
