/* Streams, strings and mathematics. */
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char word[32], line[64], *part;
    double x, y;
    int c, count;
    FILE *file;

    count = scanf("%d %s", &c, word);
    printf("%d %d %s\n", count, c, word);
    ungetc(getchar(), stdin);
    scanf("%lf%lf ", &x, &y);
    fgets(line, sizeof line, stdin);
    printf("%g %g [%s] %d\n", x, y, line, feof(stdin) != 0);
    printf("%d\n", getchar());
    printf("%d ", fseek(stdin, 3, SEEK_SET));
    c = getchar();
    printf("%d %ld ", c, ftell(stdin));
    fseek(stdin, 0, SEEK_END);
    printf("%d\n", getchar());

    for (part = strtok(line, " "); part; part = strtok(NULL, " ")) printf("%zu%c,", strlen(part), toupper(*part));
    strcat(strcpy(line, "desk"), " calculator");
    printf("%s|%s|%s|%d %d\n", strchr(line, 'c'), strrchr(line, 'c'), strstr(line, "cul"), strcmp(line, "desk") > 0, strncmp(line, "desk", 4));
    for (c = -1, count = 0; c < 256; c++) count += !!isalpha(c) + 2 * !!isdigit(c) + 3 * !!isspace(c) + 5 * !!ispunct(c) + 7 * !!isxdigit(c);
    printf("%d %d\n", count, snprintf(word, 4, "%d", 123456)); puts(word);

    printf("%.12g %.12g %.12g %.12g\n", sin(x), pow(x, 0.3), atan2(y, x), log10(x) + exp(x));
    printf("%g %g %g %g %g %d\n", floor(-x), ceil(-x), round(-x), fmod(y, x), sqrt(y), abs(-3));
    errno = 0; log(x - x); printf("%d", errno == ERANGE);
    errno = 0; acos(x); printf(" %d\n", errno == EDOM);
    srand(7); c = rand(); printf("%d %d\n", c, rand() % 100);

    file = fopen("notes.txt", "w");
    fprintf(file, "%d\nsecond\n", 42); fputs("third", file); fclose(file);
    file = fopen("notes.txt", "r");
    fscanf(file, "%d", &c);
    printf("%d %ld", c, ftell(file));
    fseek(file, -3, SEEK_END);
    while ((c = getc(file)) != EOF) putchar(c);
    rewind(file);
    printf(" %c\n", fgetc(file));
    fclose(file);
    if (!fopen("no such file", "r")) perror("open");
    return EXIT_FAILURE;
}
