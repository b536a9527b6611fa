/* Steps through function pointers, on a stack of static doubles. */
%{
#include <stdio.h>
typedef void (*step)(void);
static double cells[8], *top_ = cells; static step plan[8], *at;
static void one(void) { *top_++ = 1; }
static void plus(void) { top_--; top_[-1] += *top_; }
int yylex(void);
void yyerror(const char *m) { puts(m); }
%}
%token D
%%
all : D '+' D { plan[0] = one; plan[1] = plus; one();
  for (long i = 0; i < ($1 + $3) * 3000000L; i++) for (at = plan; *at; ) (*at++)();
  printf("%.0f\n", cells[0]); } ;
%%
int yylex(void) { int c = getchar(); if (c >= '0' && c <= '9') { yylval = c - '0'; return D; } return c == '+' ? c : 0; }
int main(void) { return yyparse(); }
