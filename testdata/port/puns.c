/* Each function sees objects of a type of its own in another way, and no other part of it tells. */
#include <stddef.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void neighbours(void) {
    static struct { short x, y, z; } v;
    short *first = &v.x, *last = &v.z;
    v.y = 2;
    printf("%d %d\n", first[1], first < last);
}

static void offsets(void) {
    struct spaced { char tag; float value; };
    static struct { unsigned short a; double b; } s;
    printf("%zu %ld\n", offsetof(struct spaced, value), (long) &s.b - (long) &s.a);
}

static void overruns(void) {
    static struct { long long head[2], tail; } s;
    static struct { char name[8]; int length; } t;
    s.tail = t.length = 5;
    memset(s.head, 0, sizeof s);
    memset(t.name, 0, sizeof t);
    printf("%lld %d\n", s.tail, t.length);
}

struct hook { struct hook *next; };
static void container(void) {
    struct owner { int id; struct hook hook; } *own = calloc(1, sizeof *own);
    struct hook *link = &own->hook;
    own->id = 7;
    printf("%d\n", ((struct owner *) ((char *) link - offsetof(struct owner, hook)))->id);
}

static void more_room(void) {
    struct tail { int count; int items[1]; } *t = malloc(2 * sizeof *t);
    struct part { int kind; double rest[8]; } *p = malloc(sizeof(double));
    t->items[2] = 3;
    p->kind = 4;
    printf("%d %d\n", t->items[2], p->kind);
}

struct base { int kind; };
struct derived { int kind, extra; };
static void through_union(void) {
    static struct derived d;
    union { struct base *base; struct derived *derived; } either;
    d.kind = 6;
    either.derived = &d;
    printf("%d\n", either.base->kind);
}

struct passed { int n; };
static int first_of(int count, ...) {
    va_list rest;
    va_start(rest, count);
    int *n = va_arg(rest, void *);
    va_end(rest);
    return *n;
}

struct kept { int n; };
static void *last_block;
static void *remembering(size_t size) { return last_block = malloc(size); }
static void allocator(void) {
    struct kept *k = remembering(sizeof *k);
    struct passed p;
    k->n = p.n = 8;
    printf("%d %d\n", *(int *) last_block, first_of(1, &p));
}

static long one(long n) { return n; }
static long other(long n) { return n; }
static float any(float a, float b) { return a - b; }
static void functions(void) {
    long (*a)(long) = one, (*b)(long) = other;
    void (*erased)(void) = (void (*)(void)) any;
    printf("%d %g\n", a == b, ((float (*)(float, float)) erased)(3, 1));
}

static void both(unsigned *a, unsigned *b) { *a += 1; *b *= 2; }
static unsigned char *escaped;
static void keep(unsigned char *byte) { escaped = byte; }
static void aliases(void) {
    unsigned n = 3;
    unsigned char byte = 1;
    int grid[2][2] = {{1, 2}, {3, 4}}, *row = grid[1];
    both(&n, &n);
    keep(&byte);
    ++*escaped;
    printf("%u %d %d\n", n, byte, row[1]);
}

int main(void) {
    neighbours(); offsets(); overruns(); container(); more_room(); through_union();
    allocator(); functions(); aliases();
    return 0;
}
