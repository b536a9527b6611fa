/* calc.y, in C. */
%define api.pure full
%define api.value.type {double}
%code {
#include "harness.h"
}
%token NUMBER
%left '+' '-'
%left '*' '/'
%right UMINUS
%%
input : lines                 { memcpy(&result, &$1, sizeof result); }
      ;
lines : %empty                { $$ = 0; }
      | lines expr '\n'       { $$ = $1 + $2; }
      | lines error '\n'      { yyerrok; }
      ;
expr  : expr '+' expr         { $$ = $1 + $3; }
      | expr '-' expr         { $$ = $1 - $3; }
      | expr '*' expr         { $$ = $1 * $3; }
      | expr '/' expr         { $$ = $1 / $3; }
      | '-' expr %prec UMINUS { $$ = -$2; }
      | '(' expr ')'          { $$ = $2; }
      | NUMBER
      ;
%%
static struct token token(uint16_t code, uint32_t index)
{
    return code >= '0' && code <= '9' ? (struct token){NUMBER, code - '0'} : (struct token){code, 0};
}
