%{
#ifndef FROM_TOP
#error "%top comes first"
#endif
#define YY_USER_INIT printf("<%d rules>", YY_NUM_RULES);
#define YY_USER_ACTION counts[yy_act]++; if (++matches > 3) { yyless(0); return 1; }
#define YY_INPUT(into, count, room) count = fread(into, 1, room, yyin)
#define YY_READ_BUF_SIZE 3
#define YY_FATAL_ERROR(message) (report(), printf("fatal: %s\n", message), exit(5))
#define yyterminate() return 9
#define ECHO printf("{%s}", yytext)
#define yylex scan
int counts[20];
void report(void);
%}
%top{
#include <stdio.h>
#define FROM_TOP
}
%option noyywrap stack posix-compat
%array
%x QUOTED
%%
    int matches = 0;
^a       |
ab{2}    printf("A%d", YY_AT_BOL());
<QUOTED><<EOF>> return 8;
";"      yy_set_bol(1);
"_"      { yytext[yyleng - 1] = '-'; yymore(); }
"<"[a-z]+ { yyless(2); unput('x'); ECHO; }
"!"      yy_pop_state();
%%
#undef yylex
int yylex(void) { int kind = scan(); printf("(%d)", kind); return kind; }

void report(void) {
    for (int rule = 1; rule <= YY_NUM_RULES; rule++) printf(" %d", counts[rule]);
}

int main(void) {
    while (yylex() != 9) {}
    yy_scan_string("!");
    return yylex();
}
