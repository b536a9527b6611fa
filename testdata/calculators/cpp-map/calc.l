%option noyywrap
%{
#include <string>
#include "calc.tab.h"
#define YY_DECL extern "C" int yylex()
%}
%%
[0-9.]+  { yylval.number = std::stod(yytext); return NUMBER; }
list     return LIST;
[a-z]+   { yylval.name = new std::string(yytext, yyleng); return NAME; }
" "      ;
.|\n     return yytext[0];
