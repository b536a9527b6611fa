%{
#include <stdio.h>
#include <stdlib.h>
double real; float single; int whole;
%}
%option noyywrap main
D [0-9]
%x SIGNED
%%
{D}+             printf("%d %ld\n", atoi(yytext), atol(yytext));
{D}+\.{D}*|\.{D}+ |
{D}+[eE][-+]?{D}+ { sscanf(yytext, "%f", &single); printf("%.17g %.9g\n", atof(yytext), single); }
-{D}+            printf("%d\n", atoi(yytext)); /* it may be too small, not too large */
-[0-9.]+         printf("%g\n", strtod(yytext, NULL)); /* it may be no number */
"#"{D}+          { sscanf(yytext, "%d", &whole); printf("%d\n", whole); }
[a-z]+           printf("%d\n", *yytext);
[ \n]            ;
.                printf("%d\n", yytext[0]);
