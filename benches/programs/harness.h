/* harness.rs, in C. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static struct token { int code; YYSTYPE value; } *next;
static struct token token(uint16_t code, uint32_t index);
static uint64_t result;

static int yylex(YYSTYPE *value) { *value = next->value; return next++->code; }
static void yyerror(const char *message) { fputs(message, stderr); exit(1); }

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) return 2;
    fseek(file, 0, SEEK_END);
    long count = ftell(file) / 2;
    rewind(file);
    next = calloc(count + 1, sizeof *next);
    for (long index = 0; index < count; index++) {
        int low = getc(file);
        next[index] = token(low | getc(file) << 8, index);
    }

    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    int status = yyparse();
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%.9f 0 %" PRIu64 "\n", end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9, result);
    return status;
}
