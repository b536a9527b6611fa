/* Two push parsers take turns, and the pull parser calls itself. */
%code {
#include <stdio.h>
static int yylex(YYSTYPE *value, YYLTYPE *at);
static void yyerror(YYLTYPE *at, const char *name, const char *message);
}
%define api.push-pull both
%define api.pure full
%define parse.error detailed
%define parse.trace
%locations
%parse-param {const char *name}
%token DIGIT
%%
all : sum { printf("%s: %d in %d-%d\n", name, $1, @1.first_column, @1.last_column); } ;
sum : DIGIT | sum '+' DIGIT { $$ = $1 + $3; } | sum '(' { $$ = $1 + 100 * yyparse("inner"); } ;
%%
static int yylex(YYSTYPE *value, YYLTYPE *at) {
    int c = getchar();
    at->first_column = at->last_column++;
    *value = c - '0';
    return c >= '0' && c <= '9' ? DIGIT : c == '\n' ? 0 : c;
}

static void yyerror(YYLTYPE *at, const char *name, const char *message) {
    YYLOCATION_PRINT(stdout, at);
    printf(" %s: %s\n", name, message);
}

int main(void) {
    yypstate *parsers[2] = {yypstate_new(), yypstate_new()};
    const char *turns = "12++34..5+.";
    for (int i = 0; turns[i]; i++) {
        YYSTYPE value = turns[i] - '0';
        YYLTYPE at = {1, i, 1 + (turns[i] == '+'), i + 1};
        int kind = turns[i] == '.' ? YYEOF : turns[i] == '+' ? '+' : DIGIT;
        int status = yypush_parse(parsers[i % 2], kind, &value, &at, i % 2 ? "odd" : "even");
        if (status != YYPUSH_MORE) printf("turn %d gives %d\n", i, status);
    }
    yypstate_delete(parsers[0]);
    yypstate_delete(parsers[1]);
    return yyparse("outer");
}
