/* C that can be said in Rust's own way, each beside a near miss that cannot. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static int limit = 3;
static double zero;
static int shrink(void) { return limit--; }

static void ranges(int count) {
    int i, kept, moved, sum = 0;
    unsigned char small;
    for (i = 0; i < count; i++) { if (i == 1) continue; sum += i; }
    for (i = count; i >= 0; i--) sum = sum * 2 + i;
    for (long wide = 1; wide <= 3; ++wide) sum += wide << 33 >> 32;
    for (kept = 0; kept < count; kept++) if (kept == 2) break;
    for (moved = 0; moved < 9; moved++) sum += moved++;
    for (int n = 0; n < count; n++) sum += count--;
    for (int n = 0; n < limit; n++) sum += shrink();
    if (sum) for (i = 0; i < 2; i++) for (int j = 0; j < i + 1; j++) sum += j;
    switch (sum) { default: for (i = 0; i < 2; i++) sum++; }
    for (small = 250; small < 255; small++) sum++;
    printf("%d %d\n", sum, kept);
}

static void formats(double x, int n, unsigned long big) {
    printf("%.2f|%8.3f|%-8.1f|%f|%.0f|%g|%.10g|%12g|%e|%-12.2e|\n", x, x, x, x, x, x, x, x, x, x);
    printf("%5d|%-5d|%05d|%+d|%+05d|%x|%X|%o|%lu|%20lx|%.2f\n", n, n, n, n, n, n, n, n, big, big, n / 8.0);
    printf("%.3d|% d|%#x|%hd|%08.2f|%5s|\n", n, n, n, n << 14, x, "é");
}

static int sign(double x) {
    if (x < 0) return -1;
    else if (!(x > 0)) { if (x == 0) return 0; else return 9; }
    else return 1;
}

static int kind(char c, int unusedParameter) {
    int result, never_read = 0, overwritten;
    overwritten = shrink();
    overwritten = abs((c, c, c = c));
    never_read++;
    c = c;
    switch (result = overwritten) {
    case 'a': return 1;
    default: if (c >= '0' && c <= '9') return 2; else if (c < 'A' || c > 'Z') return c == '\'';
    }
    return result;
}

static int stop(int status) {
    if (status) { exit(status); return 1; }
    while (1) if (limit++ > 2) return limit;
    return 0;
}

int main(void) {
    double nan = zero / zero, a, b;
    unsigned size = 2;
    ranges(4);
    formats(2.5, 42, 1UL << 40);
    formats(-1234567.125, -7, -1);
    formats(nan, 0, 0);
    formats(-nan, 1, 1);
    formats(1 / zero, 2, 2);
    printf("%d %d %d %d\n", sign(-2), sign(0), sign(nan), sign(1e-300));
    printf("%d %d %d %d\n", kind('a', 0), kind('5', 0), kind('\'', 0), kind('Q', 0));
    a = b = 3.14159;
    printf("%g %g %g %d\n", a * -1, fmod(-b, 2), M_PI - b, size >= 0 && 0 <= size);
    if (nan < 0 || nan > 1) puts("outside");
    return stop(0) - 4;
}
