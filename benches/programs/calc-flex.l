/* calc.l, in C. */
%option noyywrap
%%
[0-9]+      {
                double sum = 0;
                for (int index = 0; index < yyleng; index++) sum = sum * 10 + (yytext[index] - '0');
                yylval = sum;
                return NUMBER;
            }
[ \t]+
.|\n        return yytext[0];
