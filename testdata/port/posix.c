/* What the manual pages say of files, variables, dates and options, failures included. */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <float.h>
#include <getopt.h>
#include <libgen.h>
#include <locale.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define TEXT(x) #x
#define SHOWN(x) TEXT(x)
#define SHOW(call) (errno = 0, shown = (long) (call), printf("%d: %ld %d\n", __LINE__, shown, shown < 0 ? errno : 0))
static long shown;

static void files(void) {
    char line[32] = "", *made = NULL;
    size_t room = 0;
    FILE *file = fopen("posix.txt", "w");
    int descriptor;

    SHOW(fileno(file)); SHOW(fgetc(file)); SHOW(ferror(file) != 0); SHOW(feof(file));
    clearerr(file); SHOW(ferror(file));
    fputs("one,two\nthree\n", file); fclose(file);
    SHOW(-!fopen("posix.txt", "wx")); SHOW(-!fopen("posix.txt", "z"));
    file = fopen("posix.txt", "a"); SHOW(fileno(file)); SHOW(ftell(file)); fclose(file);

    file = fopen("posix.txt", "r+");
    SHOW(getdelim(&made, &room, ',', file)); SHOW(room);
    SHOW(ungetc(300, file)); SHOW(ftell(file)); SHOW(fgetc(file));
    fseek(file, 0, SEEK_CUR); fputs("TWO", file); rewind(file);
    puts(fgets(line, sizeof line, file));
    SHOW(fseek(file, -1, SEEK_SET)); SHOW(fseek(file, 0, 7)); SHOW(!fgets(line, 0, file));
    SHOW(fread(line, 4, 8, file)); SHOW(feof(file)); ungetc('x', file); fgetc(file); SHOW(feof(file));
    fclose(file);

    file = fopen("posix.txt", "r"); SHOW(fputc('x', file)); SHOW(ferror(file) != 0); fclose(file);
    file = fopen(".", "r"); SHOW(fgetc(file)); SHOW(feof(file)); SHOW(ferror(file) != 0); fclose(file);
    file = fmemopen("7 8", 3, "r"); SHOW(fscanf(file, "%*d %s", line)); puts(line); fclose(file);
    file = tmpfile(); fprintf(file, "%d", 42); rewind(file); SHOW(fgetc(file)); fclose(file);

    SHOW(descriptor = open("posix.new", O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR));
    SHOW(write(descriptor, "12345", 5)); SHOW(dprintf(descriptor, "%d", 67));
    SHOW(read(descriptor, line, 1)); SHOW(close(descriptor)); SHOW(close(descriptor));
    SHOW(open("posix.new", O_WRONLY | O_CREAT | O_EXCL, 0600));
    SHOW(rename("posix.new", "posix.txt")); SHOW(access("posix.new", F_OK)); SHOW(access("posix.txt", R_OK));
    descriptor = open("posix.txt", O_RDONLY);
    SHOW(read(descriptor, line, 3)); SHOW(fgetc(file = fdopen(descriptor, "r"))); fclose(file);
    SHOW(unlink("posix.txt")); SHOW(unlink("posix.txt")); SHOW(read(9, line, 1));
    SHOW(read(0, line, 2)); SHOW(getchar()); SHOW(feof(stdout));
}

static void variables(char **inherited) {
    static char entry[] = "SECOND=a:b";
    SHOW(*inherited != NULL);
    SHOW(setenv("FIRST", "1", 0)); SHOW(setenv("FIRST", "2", 0)); SHOW(setenv("A=B", "1", 1));
    putenv(entry); entry[7] = 'x';
    printf("%s %s\n", getenv("FIRST"), strtok(getenv("SECOND"), ":"));
    SHOW(WEXITSTATUS(system("exit $((FIRST + 2))"))); SHOW(WTERMSIG(system("kill -9 $$"))); SHOW(system(NULL));
    unsetenv("FIRST"); SHOW(!getenv("FIRST"));
    SHOW(!setlocale(LC_ALL, "nowhere")); SHOW(signal(SIGKILL, SIG_IGN) == SIG_ERR); SHOW(raise(SIGCHLD));
}

static int is_greater(const void *one, const void *other) { return *(int *) one > *(int *) other; }

static void strings(void) {
    char text[] = " a;bb;;c", path[] = "/usr/lib//", *rest, *part, wide[200];
    const char *numbers[] = {"nan(1a)x", "nan(", "0xap99999", "0x0p1", "1e-999", "infinit", "-.e1"};
    int i, values[40];

    for (part = strtok_r(text, "; ", &rest); part; part = strtok_r(NULL, ";", &rest)) puts(part);
    printf("%s %s %s\n", basename(path), strcasestr("Hello", "LL"), strchrnul("ab", 'z'));
    for (i = 0; i < 7; i++) {
        double value = (errno = 0, strtod(numbers[i], &rest));
        printf("%g [%s] %d\n", value, rest, errno);
    }
    for (i = 20; i < 140; i++) {
        sprintf(wide, "%*s1e+1 %0*d", i, "", 150 - i, 7);
        printf("%g %ld %ld ", strtod(wide, &rest), strstr(wide, "e+1") - wide, (long) strspn(wide, " 1"));
        printf("%ld %d %d,", strtol(rest, NULL, 0), strcmp(wide, wide + 1) > 0, strcasecmp(wide, wide));
    }
    SHOW(strtol("1", NULL, 1) - 1); SHOW(!realloc(malloc(1), 0));
    srand48(5);
    for (i = 0; i < 40; i++) values[i] = lrand48() % 50;
    qsort(values, 40, sizeof *values, is_greater);
    for (i = 0; i < 40; i++) printf("%d ", values[i]);
    printf("%.17g %.17g %g %.17g %g\n", drand48(), nextafter(1, 2), logb(DBL_MIN / 8), ldexp(1.5, -1074), fma(2, 3, 4));
    puts(__FILE__ ":" SHOWN(__LINE__));
}

static void dates(void) {
    char line[200];
    struct tm when;
    time_t time;
    for (time = -200000000; time < 2000000000; time += 31190011) {
        strftime(line, sizeof line, "%C %g %G %V %k %l %P %s %Z %-d %_m %0e %^a %Ey %%", gmtime_r(&time, &when));
        printf("%s %s", line, asctime_r(&when, line + 100));
    }
}

/* Each step is shown, since programs look at `argv[optind]` between the calls. */
static void options(void) {
    static int flag;
    static struct option table[] = {
        {"base", 1, 0, 'b'}, {"basis", 1, 0, 'b'}, {"bare", 2, 0, 'B'}, {"all", 0, &flag, 1}, {0},
    };
    char *pool[] = {"one", "two", "-", "--", "-a", "-ab", "-b3", "-c", "-ac4", "-x", "-:", "-W", "-Wall",
                    "--bas", "--ba", "--bare=1", "--all", "--all=2", "-all", "-base", "-ba", "--no"};
    char *lists[] = {"ab:c::", "+ab:c::", "-ab:c::", ":ab:W;", "+:ab:"};
    int round, i, c;
    for (round = 0; round < 600; round++) {
        char *words[9] = {"calc"}, *letters = lists[round % 5];
        int count = 1 + rand() % 8, found = -1;
        for (i = 1; i < count; i++) words[i] = pool[rand() % (i % 2 ? 22 : 6)];
        optind = 0;
        do {
            c = round % 3 == 0 ? getopt(count, words, letters)
                : round % 3 == 1 ? getopt_long(count, words, letters, table, &found)
                : getopt_long_only(count, words, letters, table, &found);
            printf("%d/%d/%s/%d/%d ", c, optind, optarg ? optarg : "", found, c == '?' ? optopt : 0);
        } while (c != -1);
        for (i = 1; i < count; i++) printf(" %s", words[i]);
        printf(" (%d)\n", round);
    }
}

int main(int count, char **words, char **inherited) {
    files(); variables(inherited); strings(); dates(); options();
    return 0;
}
