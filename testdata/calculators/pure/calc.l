%option noyywrap
%{
#include "calc.tab.h"
#define YY_USER_ACTION where->first_line = where->last_line; \
    where->first_column = where->last_column; where->last_column += yyleng;
%}
%%
[0-9]+  { *value = atol(yytext); return NUMBER; }
[-+/$]  return *yytext;
\n      { where->last_line++; where->last_column = 1; return '\n'; }
" "
.       ++*faults;
