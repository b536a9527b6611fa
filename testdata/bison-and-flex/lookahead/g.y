/* Actions and yyerror read and change the lookahead. The parser has another name, and is static. */
%{
#include <stdio.h>
#define yyparse read_lines
static int yyparse(void);
int yylex(void);
void yyerror(const char *);
static void drop_lookahead(void);
%}
%define parse.error verbose
%token NUM "a number" WORD
%destructor { printf("[drop %d]", $$); } NUM
%%
all  : | all line ;
line : 'a' NUM ';'       { yyerror("none ahead"); (void)$2; }
     | value NUM ';'     { printf("value %d\n", $2); }
     | kind WORD ';'     { puts("now a word"); }
     | clear ';'         { puts("cleared"); }
     | 'n' NUM no_memory { (void)$2; }
     | 'r' NUM leave     { (void)$2; }
     | 'q' quit
     | error ';'         { printf("recovered %d %d\n", yychar, yynerrs); }
     ;
value     : 'v' { yylval *= 10; } | 'v' '!' ;
kind      : 'k' { if (yychar == NUM) yychar = WORD; } | 'k' '!' ;
clear     : 'c' { drop_lookahead(); } | 'c' '!' ;
no_memory : { YYNOMEM; } ;
leave     : { return 7; } ;
quit      : { YYABORT; } | '!' ;
%%
static void drop_lookahead(void) { yyclearin; }

int yylex(void) {
    int c;
    while ((c = getchar()) == ' ' || c == '\n') {}
    if (c < '0' || c > '9') return c;
    yylval = c - '0';
    return NUM;
}

void yyerror(const char *message) {
    printf("%s, at %s\n", message, yychar == YYEMPTY ? "nothing" : yytname[YYTRANSLATE(yychar)]);
    if (yychar == ';') yyclearin;
}

int main(void) {
    int status;
    printf("%d %d %d %s %s\n", YYNTOKENS, YYNNTS, YYNRULES, yysymbol_name(YYSYMBOL_NUM), yytname[YYSYMBOL_line]);
    do {
        status = read_lines();
        printf("status %d, lookahead %d\n", status, yychar);
    } while (status != 0);
    return 0;
}
