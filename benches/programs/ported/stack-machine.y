/* Compiles a small language to instructions, and runs them on a stack. */
%{
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
enum op { PUSH, LOAD, STORE, ADD, SUB, MUL, MOD, LESS, JUMP, UNLESS, PRINT, HALT };
struct instruction { enum op op; long operand; };
struct machine {
    long stack[64], *top, variables[26];
    struct instruction *code, *next;
};
static struct instruction *code;
static int used, room;
static int emit(enum op op, long operand);
static void run(struct machine *m);
int yylex(void);
void yyerror(const char *message) { puts(message); }
%}
%token NUMBER NAME
%left '<'
%left '+' '-'
%left '*' '%'
%%
program    : statements {
               struct machine *m = calloc(1, sizeof *m);
               emit(HALT, 0);
               m->code = m->next = code;
               m->top = m->stack;
               run(m);
               free(m);
             } ;
statements : | statements statement ;
statement  : NAME '=' e ';'      { emit(STORE, $1); }
           | '!' e ';'           { emit(PRINT, 0); }
           | '@' here e skip '{' statements '}' { emit(JUMP, $2); code[$4].operand = used; }
           | '?' e skip '{' statements '}'      { code[$3].operand = used; } ;
here       : { $$ = used; } ;
skip       : { $$ = emit(UNLESS, 0); } ;
e : NUMBER { emit(PUSH, $1); } | NAME { emit(LOAD, $1); } | '(' e ')'
  | e '+' e { emit(ADD, 0); } | e '-' e { emit(SUB, 0); } | e '*' e { emit(MUL, 0); }
  | e '%' e { emit(MOD, 0); } | e '<' e { emit(LESS, 0); } ;
%%
static int emit(enum op op, long operand) {
    if (used == room) code = realloc(code, (room = 2 * room + 8) * sizeof *code);
    code[used].op = op;
    code[used].operand = operand;
    return used++;
}

static void push(struct machine *m, long value) { *m->top++ = value; }
static long pop(struct machine *m) { return *--m->top; }

static void run(struct machine *m) {
    for (;;) {
        struct instruction *now = m->next++;
        long right;
        switch (now->op) {
        case PUSH: push(m, now->operand); break;
        case LOAD: push(m, m->variables[now->operand]); break;
        case STORE: m->variables[now->operand] = pop(m); break;
        case ADD: right = pop(m); m->top[-1] += right; break;
        case SUB: right = pop(m); m->top[-1] -= right; break;
        case MUL: right = pop(m); m->top[-1] *= right; break;
        case MOD: right = pop(m); m->top[-1] %= right; break;
        case LESS: right = pop(m); m->top[-1] = m->top[-1] < right; break;
        case JUMP: m->next = m->code + now->operand; break;
        case UNLESS: if (!pop(m)) m->next = m->code + now->operand; break;
        case PRINT: printf("%ld\n", pop(m)); break;
        case HALT: return;
        }
    }
}

int yylex(void) {
    int c;
    do c = getchar(); while (c == ' ' || c == '\n');
    if (islower(c)) { yylval = c - 'a'; return NAME; }
    if (isdigit(c)) { ungetc(c, stdin); scanf("%d", &yylval); return NUMBER; }
    return c == EOF ? 0 : c;
}

int main(void) { return yyparse(); }
