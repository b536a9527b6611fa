/* A location type and a rule for @$ of the program's own, and its own wording of errors. */
%code requires {
typedef struct Location { int from, to, rules; } Location;
}
%code {
#include <stdio.h>
#define YYLLOC_DEFAULT(Current, Rhs, N) do { \
        (Current).from = (N) ? YYRHSLOC(Rhs, 1).from : YYRHSLOC(Rhs, 0).to; \
        (Current).to = YYRHSLOC(Rhs, N).to; \
        (Current).rules = 1; \
        for (int i = 1; i <= (N); i++) (Current).rules += YYRHSLOC(Rhs, i).rules; \
    } while (0)
int calclex(CALCSTYPE *value, Location *at, int *offset);
void calcerror(Location *at, int *offset, const char *message) { puts(message); }
}
%define api.location.type {Location}
%define api.prefix {calc}
%define api.token.prefix {T_}
%define api.value.type union
%define api.pure full
%define parse.error custom
%locations
%param {int *offset}
%initial-action { @$.from = @$.to = *offset; }
%token <int> DIGIT "digit"
%type <int> sum term
%%
all  : nothing | all line ;
nothing : { printf("begins at %d\n", @$.from); } ;
line : sum '\n'   { printf("%d at %d-%d by %d rules\n", $1, @1.from, @1.to, @1.rules); }
     | error '\n' { printf("skipped %d-%d\n", @1.from, @1.to); yyerrok; }
     ;
sum  : term | sum '+' term { $$ = $1 + $3; } ;
term : DIGIT ;
%%
static int yyreport_syntax_error(const yypcontext_t *context, int *offset) {
    yysymbol_kind_t expected[2];
    int count = yypcontext_expected_tokens(context, expected, 2);
    printf("%d: %s, for %d of %d:", yypcontext_location(context)->from, yysymbol_name(yypcontext_token(context)),
           count, yypcontext_expected_tokens(context, 0, 0));
    for (int i = 0; i < count; i++) printf(" %s", yysymbol_name(expected[i]));
    puts("");
    return 0;
}

int calclex(CALCSTYPE *value, Location *at, int *offset) {
    int c = getchar();
    at->from = (*offset)++, at->to = *offset, at->rules = 0;
    if (c < '0' || c > '9') return c == EOF ? T_YYEOF : c;
    value->T_DIGIT = c - '0';
    return T_DIGIT;
}

int main(void) {
    int offset = 100;
    return calcparse(&offset);
}
