%option noyywrapp c++
%x A A
%start B
%frobnicate
DIGIT   [0-9]
LOOP    a{LOOP}
TWO     a b
#include <stdio.h>
%%
{DIGT}+     ;
{LOOP}      ;
{TWO}       ;
[+-*/]      ;
+           ;
/           ;
(a b)       ;
a)          ;
a{3,2}      ;
a/b/c       ;
[[:alfa:]]  ;
\400        ;
<C>a        ;
<=          ;
"open       ;
x           |
