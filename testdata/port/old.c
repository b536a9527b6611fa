/* C as it was written before its standard, and the preprocessor. */
#include <stdio.h>
#include <stdarg.h>
#include <setjmp.h>
#include <signal.h>

#define SIZE 4
#define AREA (SIZE * SIZE)
#define LOOSE 1 + 2
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define SHOW(x) printf(#x " = %d\n", x)
#define GLUE(a, b) a##b
#define SAY(format, ...) printf(format "\n", ##__VA_ARGS__)
#define SWAP(a, b) do { int kept = a; a = b; b = kept; } while (0)
#define FOREVER for (;;)
#if defined(SIZE) && AREA > 20
#error not this one
#elif !defined UNKNOWN && UNKNOWN + 1
#define CHOSEN "elif"
#else
#define CHOSEN "else"
#endif

extern double half();
char *malloc();
static type, self, match = 3;
jmp_buf begin;

power(base, n) register n; { register p = 1; while (n-- > 0) p *= base; return p; }
double half(x) float x; { return x / 2; }
char *pick(which, one, other) char which, *one, *other; { return which == 'y' ? one : other; }
note(s) char *s; { printf("%s\n", s); }
loop(fn) int (*fn)(); { return (*fn)(2, 5); }
gcd(a, b) { if (!b) return a; else gcd(b, a % b); }
next() { return ++self; }

void complain(const char *format, ...) {
    va_list list;
    va_start(list, format);
    vfprintf(stderr, format, list);
    va_end(list);
    longjmp(begin, 2);
}
double total(int count, ...) {
    va_list list; double sum = 0;
    va_start(list, count);
    while (count--) sum += count % 2 ? va_arg(list, int) : va_arg(list, double);
    return sum;
}
void trapped(int number) { complain("signal %d\n", number); }

main(argc, argv) char *argv[]; {
    static int round;
    int a = 1, b = 2, GLUE(a, b) = 7;
    SHOW(LOOSE * AREA); SHOW(MAX(a++, 0)); SHOW(ab);
    SWAP(a, ab);
    SAY("%d %d %s %s", a, ab, CHOSEN, __func__); SAY("bare");
    printf("%d %g %s %d\n", power(3, 4), half(5.0), pick('n', "yes", "no"), loop(power));
    printf("%d %d %d\n", next(), next(), next());
    gcd(4, 2); SHOW(gcd(84, 36));
    note("tab\t\"quoted\" \101\x42 {braces} 100%");
    printf("%g %d %d\n", total(3, 1.5, 2, 0.25), argc, type + match);
    signal(SIGFPE, trapped);
    if (setjmp(begin)) note("back");
    FOREVER switch (round++) {
        case 0: complain("%s at %5.1f\n", "trouble", 2.25);
        case 1: b = b / type;
        default: exit(round);
    }
}
