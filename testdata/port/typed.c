/* Nothing here is seen as two types, so all of it must become typed values, and none of it bytes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct link { int value; struct link *next; };
struct point { int x, y; };
struct shape { struct point corners[3]; long tags[20]; char flags[40]; struct link *owner; };
typedef struct { int is_real; union { long whole; double real; } as; } Value;
struct machine { Value stack[8], *top; short counts[2][3]; struct { double sum; } totals; };

static void *checked(size_t size) {
    void *block = malloc(size);
    if (!block) { fprintf(stderr, "out of memory\n"); exit(1); }
    return block;
}

static void lists(void) {
    struct link *head = NULL, **end = &head, ring;
    ring.value = 7;
    ring.next = &ring;
    for (int i = 0; i < 5; i++) {
        if (i % 2) *end = malloc(sizeof **end);
        else *end = checked(sizeof(struct link));
        (*end)->value = i * i;
        (*end)->next = NULL;
        end = &(*end)->next;
    }
    while (NULL != head) {
        struct link *gone = head;
        printf("%d ", gone->value++);
        head = head->next;
        free(gone);
    }
    printf("%d\n", ring.next->next->value);
}

struct item { int key; struct item *left, *right; float weight; };
static struct item *root;
static struct item *insert(struct item *at, int key) {
    if (!at) { at = calloc(1, sizeof *at); at->key = key; }
    else if (key < at->key) at->left = insert(at->left, key);
    else at->right = insert(at->right, key);
    return at;
}
static float *weight_of(struct item *at) { return &at->weight; }
static void trees(void) {
    int keys[] = {4, 2, 6, 3};
    struct item **slot = &root;
    for (int i = 0; i < 4; i++) root = insert(root, keys[i]);
    while (*slot) slot = &(*slot)->left;
    *slot = insert(0, 1);
    *weight_of(root->left) += 1.5;
    printf("%d %g\n", root->left->left->key, root->left->weight);
    memset(root, 0, sizeof *root);
    printf("%d %d\n", root->key, root->left == NULL);
}

static int calls;
static int next(void) { return calls++; }
static void swap(int *a, int *b) { int old = *a; *a = *b; *b = old; }
static int sum(const int *numbers, int count) { int all = 0; while (count--) all += numbers[count]; return all; }
static int bump(int *n) { return ++*n; }
static void flip(struct point *p) { int other = 9; swap(&p->x, &other); }
static void grow(struct shape *s, int by) { s->corners[1].y += by; }
static void widen(long *n) { *n *= 2; }
static void widen_first(struct shape *s, long *also) { s->tags[0]++; widen(also); }
static void loans(void) {
    struct shape s = {{{1, 2}, {3, 4}}, {5}};
    long n = 21;
    widen_first(&s, &n);
    printf("%ld %ld %ld\n", s.tags[0], s.tags[19], n);
}
static void order(void) {
    int a[6] = {0}, b = 1, grid[2][3] = {{1, 2, 3}, {4}};
    static int table[6] = {9, 8};
    static struct point points[4];
    struct point p = {1, 2};
    struct shape s = {0};
    calls = 0;
    a[calls] = next() + 10;
    a[calls] = next();
    a[next()] += 5;
    table[calls] = next();
    table[next()]--;
    points[calls = 1].y = next();
    points[calls].x += next();
    points[0] = p;
    b = a[a[1]] = 4;
    grid[1][next() % 3] |= 8;
    flip(&p);
    grow(&s, 2);
    printf("%d %d %d %d %d %d\n", sum(a, 6), b, grid[1][0], p.x, s.corners[0].x, s.corners[1].y);
    for (int i = 0; i < 6; i++) printf("%d:%d:%d,%d ", a[i], table[i], points[i % 4].x, points[i % 4].y);
    printf("%d %d\n", bump(&b), b);
}

static Value real(double x) { Value v = {1}; v.as.real = x; return v; }
static struct machine vm;
static void machines(void) {
    struct machine own;
    vm.top = vm.stack;
    own.top = own.stack + 2;
    *vm.top++ = real(2.5);
    vm.top->is_real = 0;
    vm.top++->as.whole = 40;
    vm.top[-1].as.whole += 2;
    vm.counts[1][2]--;
    vm.totals.sum = vm.stack[0].as.real;
    memcpy(own.top, vm.stack, 2 * sizeof(Value));
    memmove(own.stack + 3, own.stack + 2, sizeof(Value) * 2);
    printf("%ld %ld %d %g\n", vm.top - vm.stack, own.stack[4].as.whole, vm.counts[1][2], vm.totals.sum);
    printf("%d %d\n", vm.top > vm.stack, vm.top == &vm.stack[2]);
}

static double big[5000];
static void growth(void) {
    unsigned short *all = NULL;
    struct pair { unsigned long long key; double parts[2]; } *pairs = NULL;
    double input[3];
    for (int n = 1; n < 70; n++) {
        all = realloc(all, n * sizeof *all);
        pairs = (struct pair *) realloc(pairs, sizeof(struct pair) * n);
        all[n - 1] = pairs[n - 1].key = n;
        double *part = pairs[n - 1].parts;
        part[1] = big[n * 70] = n / 2.0;
    }
    all = realloc(all, 4);
    sscanf("1.5 2.5 3", "%lf %lf %llu", &input[0], input + 2, &pairs[3].key);
    printf("%d %llu %g %g %g\n", all[1], pairs[3].key, pairs[20].parts[1], big[140], input[0] + input[2]);
    free(all);
    free(pairs);
}

static double twice(double x) { return 2 * x; }
static double halved(double x) { return x / 2; }
static const struct { int letter; double (*call)(double); } named[] = {{'t', twice}, {'h', halved}, {0}};
static double (*choose(int which))(double) { return which ? twice : halved; }
static void functions(void) {
    double (*steps[])(double) = {twice, halved, NULL}, (*last)(double) = 0, x = 3;
    for (int i = 0; named[i].call; i++) x = named[i].call(x) + (*steps[i])(x);
    if (last == NULL) last = choose(1);
    printf("%g\n", last(x));
}

int main(void) {
    lists(); trees(); loans(); order(); machines(); growth(); functions();
    return 0;
}
