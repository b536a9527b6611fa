%{
#define NEXT(token) return token
static void skip_line(void) { while (input() != '\n') {} }
%}
%x QUOTED COMMENT
%%
[0-9]+          { if (yyleng > 9) { puts("long"); } yylval = atoi(yytext); return (NUMBER); }
\"              { BEGIN QUOTED; yymore(); }
<QUOTED>[^"]    yymore();
<QUOTED>\"      { BEGIN(INITIAL); return STRING; }
<*>"{"          yy_push_state(COMMENT);
<COMMENT>"}"    yy_pop_state();
<COMMENT>.|\n
"("             |
")"             return *yytext;
;;              { yyless(1); return END; }
;
"#"             skip_line();
"!"             NEXT(END);
[ \n]+          ;
