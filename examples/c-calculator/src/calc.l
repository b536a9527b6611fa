%option noyywrap
%{
#include <stdlib.h>
#include "calc.tab.h"
%}

%%

[0-9]+(\.[0-9]*)?  { yylval.number = atof(yytext); return NUMBER; }
[a-z]+             { yylval.variable = variable_named(yytext); return NAME; }
[\n;]              { return END; }
[ \t\r]+           { }
.                  { return yytext[0]; }
