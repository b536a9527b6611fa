/* One type for all values. Three parses are merged in the order that Bison has. */
%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message);
static int digits(int first, int second) { return first * 10 + second; }
%}
%glr-parser
%skeleton "glr.c"
%%
lines : %empty | lines line '\n' { printf("%d\n", $2); } ;
line : one %merge <digits> | two %merge <digits> | three %merge <digits>
     | one '.' %merge <digits> | two '.' %merge <digits> | three '.' %merge <digits>
     ;
one : 'x' { $$ = 1; } ;
two : 'x' { $$ = 2; } ;
three : 'x' { $$ = 3; } ;
%%
int yylex(void) { int next = getchar(); return next == EOF ? 0 : next; }
void yyerror(const char *message) { puts(message); }
int main(void) { return yyparse(); }
