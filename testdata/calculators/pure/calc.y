/* A pure parser with locations and parameters, whose scanner is declared by YY_DECL. */
%code provides {
#define YY_DECL int yylex(YYSTYPE *value, YYLTYPE *where, int *faults)
YY_DECL;
void yyerror(YYLTYPE *where, long memory[2], int *faults, const char *why);
}
%code {
#include <stdio.h>
}
%define api.pure full
%define api.value.type {long}
%define parse.error verbose
%locations
%parse-param {long memory[2]}
%param {int *faults}
%token NUMBER
%left '+' '-'
%left '/'
%%
lines: %empty
     | lines sum '\n'   { memory[1] = memory[0]; printf("%ld\n", memory[0] = $2); }
     | lines error '\n' { yyerrok; }
     ;
sum: NUMBER
   | '$'         { $$ = memory[1]; }
   | sum '+' sum { $$ = $1 + $3; }
   | sum '-' sum { $$ = $1 - $3; }
   | sum '/' sum { if ($3) $$ = $1 / $3; else { yyerror(&@$, memory, faults, "no quotient"); YYERROR; } }
   ;
%%
void yyerror(YYLTYPE *where, long memory[2], int *faults, const char *why) {
    fprintf(stderr, "%d.%d-%d: %s\n", where->first_line, where->first_column, where->last_column, why);
    ++*faults;
}

int main(void) {
    long memory[2] = {0};
    int faults = 0;
    yyparse(memory, &faults);
    return faults;
}
