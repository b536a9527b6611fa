/* Each action does what a seeded generator tells it to, and says what it then sees. It keeps to
   what Flex's manual allows. The test puts a line of options before it. */
%option noyywrap yylineno
%{
#include <stdio.h>
#include <stdlib.h>

#ifdef REENTRANT
#define ONLY yyscanner
#define LAST , yyscanner
#else
#define ONLY
#define LAST
#endif

static unsigned long seed;
static int fuel;

/* The buffers that can be switched to, and for each on the stack whether it is a string. */
static YY_BUFFER_STATE waiting[8];
static int waiting_count, is_string[64], was_string[8], depth, wants_more;

static int below(int limit) {
    seed = seed * 6364136223846793005 + 1442695040888963407;
    return (seed >> 33) % limit;
}

static char any_byte(void) { return "aabbc01 \n;"[below(10)]; }

static char *any_text(void) {
    static char text[32];
    int length = below(30);
    for (strcpy(text + length, "\n"); length--;) text[length] = any_byte();
    return text;
}

static FILE *any_file(void) { return fopen(below(2) ? "short.txt" : "long.txt", "r"); }
%}
%s OTHER
%%
[01]+/" "    |
^a+          |
[abc]+       |
<OTHER>[01 ]+ |
\n+          |
.            {
    int choice = fuel-- > 0 ? below(40) : 0, was_more = wants_more;
    wants_more = 0;
    printf("%d %d %d <%s>", yy_act, yylineno, yyleng, yytext);
    if (fuel < -200) return 0;
    if (below(4) == 0) {
        int at = below(yyleng);
        /* Flex counts lines by what it finds in the text that is given back. */
        if (yytext[at] != '\n') yytext[at] = "abc0"[below(4)];
    }
#ifdef YYLMAX
    /* With %array, Flex loses what yymore has kept whenever it backs up. */
    if (choice >= 7 && choice <= 12) choice = 1;
#endif
    /* Flex crashes after an input() at the end of a string, and ours all end in a newline. */
    if (choice >= 13 && choice <= 16 && is_string[depth] && yytext[yyleng - 1] == '\n') choice = 0;
    if (choice >= 1 && choice <= 8) yyless(below(yyleng + 1));
    if (choice >= 7 && choice <= 12) { yymore(); wants_more = 1; }
    if (choice >= 13 && choice <= 16) printf("[%d]", input(ONLY));
    /* A string has no room before its start. */
    if (choice >= 16 && choice <= 20 && !is_string[depth]) {
        for (int count = 1 + below(4); count--;) unput(any_byte());
    }
    if (choice == 21 && !was_more) yytext[--yyleng] = 0;
#ifndef YYLMAX
    if (choice == 9) yytext++, yyleng--;
    /* A later yyless must not reach back to what input() has read, so this ends the random actions. */
    if (choice == 15 && fuel < 20) { yymore(); fuel = 0; }
#endif
    if (choice == 22) BEGIN(below(2));
    if (choice == 23) yy_set_bol(below(2));
    if (choice != 16 && choice < 24) ECHO;
    if (choice == 24 && depth < 60) {
        yypush_buffer_state(yy_create_buffer(any_file(), YY_BUF_SIZE LAST) LAST);
        is_string[++depth] = 0;
    }
    if ((choice == 25 || choice == 26) && waiting_count < 8) {
        was_string[waiting_count] = is_string[depth];
        waiting[waiting_count++] = YY_CURRENT_BUFFER;
        if (choice == 25) yy_scan_string(any_text() LAST);
        else yy_switch_to_buffer(yy_create_buffer(any_file(), YY_BUF_SIZE LAST) LAST);
        is_string[depth] = choice == 25;
        yylineno = 1000;
    }
    if (choice >= 27 && choice <= 29 && waiting_count > 0) {
        int at = below(waiting_count), is_other_string = was_string[at];
        YY_BUFFER_STATE other = waiting[at];
        waiting[at] = YY_CURRENT_BUFFER, was_string[at] = is_string[depth];
        yy_switch_to_buffer(other LAST);
        is_string[depth] = is_other_string;
    }
    if (choice == 30 && depth > 0) yypop_buffer_state(ONLY), depth--;
    if (choice == 31 && is_string[depth] && below(3) == 0) YY_FLUSH_BUFFER;
    if (choice == 32 && !is_string[depth]) yyrestart(any_file() LAST);
    if (choice == 33) return 1;
    puts("");
}
<<EOF>> {
    printf("end %d\n", yylineno);
    wants_more = 0;
    if (depth > 0) {
        yypop_buffer_state(ONLY), depth--;
    } else if (waiting_count > 0) {
        yy_delete_buffer(YY_CURRENT_BUFFER LAST);
        yy_switch_to_buffer(waiting[--waiting_count] LAST);
        is_string[depth] = was_string[waiting_count];
    } else {
        yyterminate();
    }
}
%%
int main(int argc, char **argv) {
    seed = atol(argv[1]), fuel = 300;
#ifdef REENTRANT
    yyscan_t yyscanner;
    yylex_init(&yyscanner);
#endif
    yyrestart(any_file() LAST);
    while (yylex(ONLY)) puts("returned");
    return yylex_destroy(ONLY);
}
