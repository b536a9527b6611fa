/* Structs, unions, pointers and the heap. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum kind { LEAF, PLUS = '+', TIMES = '*', LAST };
struct node { enum kind kind; struct node *left, *right; };
struct leaf { enum kind kind; double number; };
typedef struct entry { char name[8]; union { int count; double (*code)(double); } is; struct entry *next; } Entry;
typedef struct { int x, y; } Point;
struct tail { int length; char bytes[]; };

static double twice(double x) { return 2 * x; }
static Entry table[] = { {"one", {1}, &table[1]}, { .name = "twice", .is.code = twice }, };
static const char *const words[] = { "zero", "one", [3] = "three" };
static int grid[3][4] = { {1, 2}, 3, 4, 5, 6, {7} };

static struct node *leaf(double number) {
    struct leaf *made = malloc(sizeof *made);
    made->kind = LEAF, made->number = number;
    return (struct node *) made;
}
static struct node *branch(int kind, struct node *left, struct node *right) {
    struct node *made = calloc(1, sizeof(struct node));
    *made = (struct node) { kind, left, right };
    return made;
}
static double value(struct node *n) {
    return n->kind == LEAF ? ((struct leaf *) n)->number
         : n->kind == PLUS ? value(n->left) + value(n->right) : value(n->left) * value(n->right);
}
static Point swapped(Point p) { int x = p.x; p.x = p.y; p.y = x; return p; }
static void push(Entry **list, const char *name) {
    while (*list) list = &(*list)->next;
    *list = calloc(1, sizeof **list);
    strncpy((*list)->name, name, 7);
}
static int by_size(const void *a, const void *b) { return *(const int *) b - *(const int *) a; }
static int sum(int rows, int cells[][4]) { return rows ? cells[0][0] + sum(rows - 1, cells + 1) : 0; }

int main(void) {
    Point p = {1, 2}, q = swapped(p), both[2];
    union { float real; unsigned bits; unsigned char bytes[4]; } pun = { 1.0f };
    int *numbers = NULL, *end, n = 5, sized[n];
    struct tail *tail = malloc(sizeof *tail + 6);
    Entry *e;

    printf("%g %d\n", value(branch(TIMES, branch(PLUS, leaf(1), leaf(2.5)), leaf(4))), LAST);
    both[0] = both[1] = q; both[1].x++;
    printf("%d %d %d %d %d\n", p.x, q.x, both[0].x, both[1].x, swapped(q).y);
    printf("%x %d %zu %zu\n", pun.bits, pun.bytes[3], sizeof(Entry), sizeof table / sizeof *table);
    e = table; push(&e, "a long name");
    for (; e != NULL; e = e->next) printf("%s ", e->name);
    printf("%g %g\n", table[1].is.code(4), (*table->next->is.code)(1));
    for (n = 0; n < 5; n++) { numbers = realloc(numbers, (n + 1) * sizeof(int)); n[numbers] = sized[n] = n * 7 % 5; }
    qsort(numbers, n, sizeof *numbers, by_size);
    for (end = numbers + n; end-- > numbers;) printf("%ld:%d ", end - numbers, *end);
    printf("%d %zu\n", sized[4], sizeof(sized[0]));
    printf("%s %d %c %d %d\n", words[3], words[2] == 0, "abc"[1], sum(3, grid), *(*(grid + 1) + 2));
    tail->length = sprintf(tail->bytes, "%05d", 42);
    printf("%d %s\n", tail->length, tail->bytes + 1);
    free(tail); free(numbers); free(NULL);
}
