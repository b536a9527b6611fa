/* calc.y and harness.rs, in C. */
%{
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static struct token { int code; double value; } *next;
static double result;
%}
%define api.pure full
%define api.value.type {double}
%code {
static int yylex(YYSTYPE *value) { *value = next->value; return next++->code; }
static void yyerror(const char *message) { fputs(message, stderr); exit(1); }
}
%token NUMBER
%left '+' '-'
%left '*' '/'
%right UMINUS
%%
input : lines                 { result = $1; }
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
int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) return 2;
    fseek(file, 0, SEEK_END);
    long count = ftell(file);
    rewind(file);
    next = calloc(count + 1, sizeof *next);
    for (long at = 0; at < count; at++) {
        int byte = getc(file);
        next[at] = byte >= '0' && byte <= '9' ? (struct token){NUMBER, byte - '0'} : (struct token){byte, 0};
    }

    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    int status = yyparse();
    clock_gettime(CLOCK_MONOTONIC, &end);

    uint64_t bits;
    memcpy(&bits, &result, sizeof bits);
    printf("%.9f 0 %" PRIu64 "\n", end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9, bits);
    return status;
}
