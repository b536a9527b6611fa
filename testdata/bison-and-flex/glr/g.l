%{
#include <string.h>
#include "y.tab.h"
static int column;
#define YY_USER_ACTION yylloc.first_column = column; yylloc.last_column = column += yyleng;
%}
%option noyywrap
%%
[a-z]+  { yylval.text = strdup(yytext); return NAME; }
\n      column = 0;
" "     ;
.       return yytext[0];
