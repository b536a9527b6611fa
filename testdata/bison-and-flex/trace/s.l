%option debug main
%%
ab   |
cd   { yy_flex_debug = yytext[0] == 'a'; }
x+   printf("%d", yyleng);
"!"  yy_flex_debug = 1;
