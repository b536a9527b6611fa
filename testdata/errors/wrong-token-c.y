/* C's `yyerror` reads the location from a global, on which the scanner builds the next one. */
%{
#include <stdio.h>
extern int yylineno;
extern char *yytext;
int yylex(void);
void yyerror(const char *message);
%}
%locations
%token NUMBER
%%
sums : %empty | sums NUMBER '+' NUMBER ';' ;
%%
void yyerror(const char *message) {
    printf("line %d, bytes %d-%d, near `%s`: %s\n", yylineno, yylloc.first_column,
           yylloc.last_column, yytext, message);
}

int main(void) { return yyparse(); }
