/* A desk calculator in C. Bison, Flex and a C compiler build the same program from these files. */
%{
#include <math.h>
#include <stdio.h>

#ifndef DIGITS
#define DIGITS 6
#endif

int yylex(void);
void yyerror(const char *message);
%}

%code requires {
#include "variables.h"
}

%union {
    double number;
    struct variable *variable;
}
%token <number> NUMBER
%token <variable> NAME
%token END "end of line"
%type <number> sum

%define parse.error verbose

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

input : %empty
      | input statement END
      | input error END         { yyerrok; }
      ;

statement
      : %empty
      | sum                     { printf("%.*g\n", DIGITS, $1); }
      | NAME '=' sum            { $1->value = $3; $1->is_set = 1; }
      ;

sum   : NUMBER
      | NAME                    { if (!$1->is_set) {
                                      fprintf(stderr, "%s has no value\n", $1->name);
                                      YYERROR;
                                  }
                                  $$ = $1->value; }
      | sum '+' sum             { $$ = $1 + $3; }
      | sum '-' sum             { $$ = $1 - $3; }
      | sum '*' sum             { $$ = $1 * $3; }
      | sum '/' sum             { $$ = $1 / $3; }
      | sum '^' sum             { $$ = pow($1, $3); }
      | '-' sum %prec NEGATION  { $$ = -$2; }
      | '(' sum ')'             { $$ = $2; }
      ;

%%

void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
}

int main(void) {
    return yyparse();
}
