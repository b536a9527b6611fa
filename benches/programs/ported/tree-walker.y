/* Builds a tree for the language of stack-machine.y, and walks it. */
%{
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
struct variable { char name; long value; struct variable *next; };
struct node {
    int kind;
    long number;
    struct variable *variable;
    struct node *left, *right;
};
static struct node *join(int kind, struct node *left, struct node *right);
static struct node *named(int name);
static long eval(struct node *n);
int yylex(void);
void yyerror(const char *message) { puts(message); }
%}
%union { int n; struct node *tree; }
%token <n> NUMBER NAME
%type <tree> statements statement e
%left '<'
%left '+' '-'
%left '*' '%'
%%
program    : statements { eval($1); } ;
statements : statement | statements statement { $$ = join(';', $1, $2); } ;
statement  : NAME '=' e ';'           { $$ = join('=', named($1), $3); }
           | '!' e ';'                { $$ = join('!', $2, NULL); }
           | '@' e '{' statements '}' { $$ = join('@', $2, $4); }
           | '?' e '{' statements '}' { $$ = join('?', $2, $4); } ;
e : NUMBER { $$ = join(NUMBER, NULL, NULL); $$->number = $1; }
  | NAME { $$ = named($1); } | '(' e ')' { $$ = $2; }
  | e '+' e { $$ = join('+', $1, $3); } | e '-' e { $$ = join('-', $1, $3); }
  | e '*' e { $$ = join('*', $1, $3); } | e '%' e { $$ = join('%', $1, $3); }
  | e '<' e { $$ = join('<', $1, $3); } ;
%%
static struct node *join(int kind, struct node *left, struct node *right) {
    struct node *n = malloc(sizeof(struct node));
    n->kind = kind;
    n->left = left;
    n->right = right;
    return n;
}

static struct node *named(int name) {
    static struct variable *all;
    struct node *n = join(NAME, NULL, NULL);
    struct variable *v = all;
    while (v && v->name != name) v = v->next;
    if (!v) {
        v = calloc(1, sizeof *v);
        v->name = name;
        v->next = all;
        all = v;
    }
    n->variable = v;
    return n;
}

static long eval(struct node *n) {
    switch (n->kind) {
    case NUMBER: return n->number;
    case NAME: return n->variable->value;
    case '=': return n->left->variable->value = eval(n->right);
    case ';': eval(n->left); return eval(n->right);
    case '!': printf("%ld\n", eval(n->left)); return 0;
    case '@': while (eval(n->left)) eval(n->right); return 0;
    case '?': return eval(n->left) ? eval(n->right) : 0;
    case '+': return eval(n->left) + eval(n->right);
    case '-': return eval(n->left) - eval(n->right);
    case '*': return eval(n->left) * eval(n->right);
    case '%': return eval(n->left) % eval(n->right);
    default: return eval(n->left) < eval(n->right);
    }
}

int yylex(void) {
    int c;
    do c = getchar(); while (c == ' ' || c == '\n');
    if (islower(c)) { yylval.n = c; return NAME; }
    if (isdigit(c)) { ungetc(c, stdin); scanf("%d", &yylval.n); return NUMBER; }
    return c == EOF ? 0 : c;
}

int main(void) { return yyparse(); }
