/* A pure parser calls itself on the text in brackets, with a scanner of its own. */
%code requires {
typedef void *yyscan_t;
struct Counts { int depth, words; };
}
%code {
#include <stdio.h>
#include "words.h"
static void yyerror(YYLTYPE *at, yyscan_t scanner, int *total, const char *message);
static int evaluate(char *text, int depth);
}
%define api.pure full
%locations
%param {yyscan_t scanner}
%parse-param {int *total}
%union { int number; char *text; }
%token <number> NUMBER
%token <text> INNER
%type <number> sum term
%%
all  : | all sum '\n' { printf("%d in %d-%d\n", *total = $2, @2.first_column, @2.last_column); } | all error '\n' ;
sum  : term | sum '+' term { $$ = $1 + $3; } ;
term : NUMBER | INNER { $$ = evaluate($1, yyget_extra(scanner).depth + 1); free($1); } ;
%%
static void yyerror(YYLTYPE *at, yyscan_t scanner, int *total, const char *message) {
    printf("%d.%d: %s at '%s', %d\n", yyget_lineno(scanner), yyget_column(scanner), message,
           yyget_text(scanner), yyget_lloc(scanner)->last_column);
}

static int evaluate(char *text, int depth) {
    yyscan_t scanner;
    struct Counts counts = {depth, 0};
    int total = 0;
    yylex_init_extra(counts, &scanner);
    if (text) yy_scan_string(text, scanner), yyset_lineno(10 * depth, scanner), yyset_column(0, scanner);
    yyparse(scanner, &total);
    printf("depth %d had %d words\n", depth, yyget_extra(scanner).words);
    yylex_destroy(scanner);
    return total;
}

int main(void) { return evaluate(0, 0); }
