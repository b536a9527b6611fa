/* text-harness.rs, in C. */
#include <inttypes.h>
#include <time.h>

static uint64_t evaluate(void);

int main(int argc, char **argv)
{
    yyin = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!yyin) return 2;
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    uint64_t result = evaluate();
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%.9f 0 %" PRIu64 "\n", end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9, result);
}
