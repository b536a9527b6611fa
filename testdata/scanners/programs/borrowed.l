%option unicode
%%
[a-zé]+     { *yylval = yytext; return NAME; }
"<"[a-z]+   { yyless(2); *yylval = &yytext[1..]; return NAME; }
"~"         unput(b'y');
.|\n
