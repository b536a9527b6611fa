/* Jumps, switches and loops. */
#include <stdio.h>

static int classify(int c) {
    int score = 0;
    switch (c) {
    default: score += 100;
    case 1: score += 1; break;
    case 2: case 3: score += 2;
    case 4: if (c == 3) break; score += 4;
    case 'a' ... 'z': { int bonus = 8; score += bonus; } break;
    case -1: return -1;
    }
    return score;
}

static void copy(char *to, char *from, int count) {
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3:      *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++;
            } while (--rounds > 0);
    }
}

static int tangle(int n) {
    int steps = 0;
    if (n & 1) goto inside;
again:
    while (n > 1) {
        steps++;
        if (n % 2 == 0) { n /= 2; continue; }
inside:
        if (n == 1) goto done;
        n = 3 * n + 1;
        if (steps > 50) break;
        goto again;
    }
done:
    return steps;
}

static int crossing(int n) {
    if (n > 0) { positive: n *= 10; } else { n = -n; if (n) goto positive; }
    return n;
}

static int counter(void) { static int calls = 10; return calls++; }

int main(void) {
    char text[16] = "";
    int i, j;
    for (i = -1; i < 7; i++) printf("%d ", classify(i));
    printf("%d\n", classify('q'));
    copy(text, "abcdefghij", 7);
    puts(text);
    for (i = 1; i < 12; i++) printf("%d%c", tangle(i), i < 11 ? ' ' : '\n');
    for (i = 0, j = 9; i < j; i++, j--) {
        switch (i) { case 1: continue; case 3: goto out; }
        for (int i = 0; i < 2; i++) printf("(%d %d)", i, j);
    }
out:
    do { if (--i == 1) continue; printf("<%d>", i); } while (i > 0);
    for (;;) if (counter() > 12) break;
    printf("\n%d %d\n", counter(), counter());
    printf("%d %d %d\n", crossing(2), crossing(-3), crossing(0));
    i = 0; i && counter(); i || counter();
    fprintf(stderr, "%d\n", counter());
    return 300;
}
