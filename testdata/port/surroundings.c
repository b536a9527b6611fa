/* Options, handlers of the exit, and the rarer functions. */
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int quiet;
static struct option table[] = {
    {"base", required_argument, 0, 'b'}, {"banner", optional_argument, 0, 'B'},
    {"quiet", no_argument, &quiet, 7}, {0},
};
static void first(void) { fputs("first\n", stderr); }
static void second(void) { fputs("second\n", stderr); }
static int by_value(const void *a, const void *b) { return *(const int *) a - *(const int *) b; }

int main(void) {
    char *words[] = {"calc", "one", "-ab16", "-x", "two", "-b", "8", "--bas=2", "--base", "3", "--ba",
                     "--banner", "--quiet", "--quiet=1", "--none", "-", "--", "-a", "three"};
    char list[] = "a,,b;c", *rest = list, *part;
    int c, at = -1, count = sizeof words / sizeof *words, sorted[] = {1, 3, 5, 7}, key = 5;
    double x;
    FILE *file = fopen("again.txt", "w");

    atexit(first); atexit(second);
    while ((c = getopt_long(count, words, "ab:", table, &at)) != -1)
        printf("%d %s %d %d\n", c, optarg ? optarg : "none", at, quiet);
    while (optind < count) puts(words[optind++]);
    optind = 0;
    printf("%c\n", getopt(2, (char *[]) {"calc", "-b"}, ":b:"));

    printf("%s %s ", strpbrk(list, ";b"), (char *) memchr(list, ';', 6));
    while ((part = strsep(&rest, ",;"))) printf("[%s]", part);
    printf(" %ld\n", (int *) bsearch(&key, sorted, 4, sizeof key, by_value) - sorted);
    for (x = -3.25; x < 300; x = x < 6 ? x + 0.8 : x * 3) {
        printf("%.12g %.12g %.11g %.12g ", erf(x), erfc(x), lgamma(x), tgamma(x));
        printf("%g", frexp(x, &at)); printf(" %d %ld %d\n", at, lrint(x), signgam);
    }

    if (!fopen(rest, "r")) perror("no name");
    fputs("42 43", file); fclose(file);
    freopen("again.txt", "r", stdin);
    scanf("%d", &key);
    printf("%d %ld %d\n", key, ftell(stdin), remove("again.txt"));
    freopen("again.txt", "w", stdout);
    printf("%d\n", 44); fflush(stdout);
    fputs(fgets(list, sizeof list, fopen("again.txt", "r")), stderr);
}
