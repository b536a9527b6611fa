%option yylineno noyywrap
%{
#include "g.tab.h"
#define YY_USER_ACTION yylloc.first_column = yylloc.last_column; yylloc.last_column += yyleng;
%}
%%
[0-9]+ return NUMBER;
[ \n]  ;
.      return yytext[0];
