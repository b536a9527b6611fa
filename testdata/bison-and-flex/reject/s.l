/* REJECT and the count of lines; a scanner with parameters that calls itself; a yytext that moves. */
%option yylineno noyywrap
%{
#define YY_DECL static int scan(depth) int depth;
#define YY_USER_INIT if (!yyin) puts("no input yet");
%}
%%
b\nc      { printf("[%d %s]", yylineno, yytext); REJECT; }
frob|fro  { printf("<%s>", yytext); REJECT; }
f         yymore();
"'"       { yytext++, yyleng--; yymore(); }
"("       { scan(depth + 1); printf("{back at %d}", depth); }
")"       return 1;
[a-z]     printf("(%s %d %d)", yytext, yylineno, depth);
%%
int main(void) { return scan(0); }
