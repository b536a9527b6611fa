%option reentrant bison-bridge bison-locations yylineno noyywrap extra-type="struct Counts"
%option header-file="words.h"
%{
#include "g.tab.h"
#define YY_USER_ACTION yylloc->first_column = yylloc->last_column; yylloc->last_column += yyleng; yycolumn += yyleng;
static char *read_inner(yyscan_t yyscanner);
%}
%%
[0-9]+  { yylval->number = atoi(yytext); return NUMBER; }
"("     { yylval->text = read_inner(yyscanner); return INNER; }
"="[0-9]+ {
            yyscan_t inner;
            YYSTYPE value;
            YYLTYPE at = {0};
            yylex_init(&inner);
            yy_scan_string(yytext + 1, inner);
            yylex(&value, &at, inner);
            printf("%s holds %s\n", yytext, yyget_text(inner));
            yylex_destroy(inner);
            yylval->number = -value.number;
            return NUMBER;
        }
[a-z]+  yyextra.words++;
" "
.|\n    return *yytext;
%%
static char *read_inner(yyscan_t yyscanner) {
    struct yyguts_t *yyg = (struct yyguts_t *)yyscanner;
    char text[100];
    int length = 0, depth = 1, c;
    while ((c = input(yyscanner)) && (depth += (c == '(') - (c == ')'))) text[length++] = c;
    strcpy(text + length, "\n");
    yyextra.words += yyleng;
    return strdup(text);
}
