/* A product or a declaration, and operators with no precedence. */
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
%}
%glr-parser
%locations
%define parse.error verbose
%union { char *text; int count; }
%{
int yylex(void);
void yyerror(const char *message);
static char *joined(const char *form, const char *first, const char *second);
static char *either(YYSTYPE first, YYSTYPE second);
static int add(YYSTYPE first, YYSTYPE second);
%}
%token <text> NAME
%type <text> statement expression declaration
%type <count> sum
%%
input : %empty
      | input statement ';' { printf("%d-%d: %s\n", @2.first_column, @2.last_column, $2); }
      | input '#' sum ';'   { printf("%d parses\n", $3); }
      | input error ';'     { yyerrok; }
      ;
statement : expression  %merge <either>
          | declaration %merge <either>
          | '!' expression  %dprec 1 { $$ = $2; }
          | '!' declaration %dprec 2 { $$ = $2; }
          ;
expression : NAME | NAME '*' expression { $$ = joined("(%s times %s)", $1, $3); } ;
declaration : NAME '*' declared { $$ = joined("(%s pointer %s)", $1, $<text>3); } ;
declared : NAME { $<text>$ = $1; } | NAME '[' ']' { $<text>$ = joined("%s%s", $1, "[]"); } ;
sum : '1' { $$ = 1; } | sum '+' sum %merge <add> { $$ = $1 * $3; } ;
%%
static char *joined(const char *form, const char *first, const char *second)
{
    char *text = malloc(strlen(form) + strlen(first) + strlen(second));
    sprintf(text, form, first, second);
    return text;
}

static char *either(YYSTYPE first, YYSTYPE second) { return joined("%s or %s", first.text, second.text); }
static int add(YYSTYPE first, YYSTYPE second) { return first.count + second.count; }
void yyerror(const char *message) { printf("%s\n", message); }
int main(void) { return yyparse(); }
