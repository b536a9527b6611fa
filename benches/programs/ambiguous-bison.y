/* ambiguous.y, in C. */
%glr-parser
%define api.pure
%define api.value.type {unsigned long}
%code {
#include "harness.h"
static YYSTYPE larger(YYSTYPE first, YYSTYPE second) { return first > second ? first : second; }
}
%%
input      : statements               { result = $1; }
           ;
statements : %empty                   { $$ = 0; }
           | statements statement ';' { $$ = $1 + $2; }
           ;
statement  : expr           %merge <larger>
           | 'T' declarator %merge <larger> { $$ = $2 + 100; }
           ;
expr       : term
           | expr '+' expr  %merge <larger> { $$ = 2 * $1 + $3; }
           ;
term       : 'x' { $$ = 1; } | '(' expr ')' { $$ = $2 + 1; } | 'T' '(' expr ')' { $$ = $3 + 2; } ;
declarator : 'x' { $$ = 3; } | '(' declarator ')' { $$ = $2 + 4; } ;
%%
static struct token token(uint16_t code, uint32_t index)
{
    return (struct token){code, 0};
}
