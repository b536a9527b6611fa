/* GNU's and C11's additions, pointers to the library's functions, and the calendar. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define KIND(x) _Generic((x), int: "int", double: "double", char *: "string", default: "other")
#define LARGER(a, b) ({ __typeof(a) one = (a), other = (b); one > other ? one : other; })

static int marks[6] = { [0 ... 3] = 7, [1 ... 2] = 0, [5] = 1 }, braced[] = {{{4}}};

static int sum(int count, ...) {
    va_list list; int total = 0;
    va_start(list, count);
    while (count--) total += va_arg(list, int);
    return total;
}

int main(void) {
    int (*say)(const char *, ...) = printf, (*add)(int, ...) = sum, (*order)() = strcmp, i;
    struct tm date = { .tm_year = 100, .tm_mon = 14, .tm_mday = -3, .tm_hour = 25 };
    char text[200];
    time_t time;
    int nested(int x) { return x + marks[0]; }

    say("%s %s %s %s %g\n", KIND(1), KIND(1.0d), KIND("x"), KIND(1u), LARGER(0x1.8p+2, 0x.1p4f));
    say("%d %d %d\n", add(3, 1, 2, 3), order("a", "b") < 0, say == printf);
    for (i = 0; i < 6; i++) printf("%d ", marks[i] + nested(braced[0]));
    time = timegm(&date);
    printf("%ld %s", time, asctime(&date));
    for (time = -4000000000; time < 9000000000; time += 123456789) {
        strftime(text, sizeof text, "%A %B %c %D %F %j %r %u %U %w %W %z %%", gmtime(&time));
        printf("%s %d\n", text, gmtime(&time)->tm_yday);
    }
}
