%option prefix="inc" yylineno
%{
#include <ctype.h>
int wraps;
%}
%%
"@"         yypush_buffer_state(yy_create_buffer(fopen("part.txt", "r"), YY_BUF_SIZE));
"#"         YY_FLUSH_BUFFER;
\n/"s"      ECHO;
[a-z]+";"   { yytext[--yyleng] = 0; ECHO; }
[a-z]+      { yytext[0] = toupper(yytext[0]); ECHO; }
"_"         { yytext[yyleng - 1] = '-'; yymore(); }
[0-9]       return yytext[0];
<<EOF>>     { printf("[end %d]", yylineno); yypop_buffer_state(); if (!YY_CURRENT_BUFFER) yyterminate(); }
%%
int incwrap(void) {
    if (++wraps != 3) return 1;
    incin = fopen("part.txt", "r");
    return 0;
}

int main(void) {
    char own[] = "4 five 6\0";
    YY_BUFFER_STATE one = inc_scan_string("123"), other = yy_scan_buffer(own, sizeof own);
    for (int turn = 0; turn < 2; turn++) {
        yy_switch_to_buffer(one);
        putchar(inclex());
        yy_switch_to_buffer(other);
        putchar(inclex());
        printf("(at %d)", (int)(inctext - own));
    }
    yy_delete_buffer(one);
    printf("%s\n", own);
    yy_delete_buffer(other);
    yyrestart(stdin);
    inclex();
    yylex_destroy();
    yy_scan_bytes("one # lost", 8);
    wraps = 10;
    return inclex();
}
