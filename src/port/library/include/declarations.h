// Every unit sees these, whatever it includes, in a scope outside its own. A `__text` parameter is
// a string that is only read. Each function and variable has its namesake in `clib`.

typedef unsigned long size_t, uint64_t, uintptr_t, uintmax_t, yy_size_t;
typedef long ssize_t, ptrdiff_t, int64_t, intptr_t, intmax_t, time_t, clock_t;
typedef unsigned long ulong, u_long, u_int64_t, uint_least64_t;
typedef unsigned long uint_fast16_t, uint_fast32_t, uint_fast64_t;
typedef long off_t, suseconds_t, int_least64_t, int_fast16_t, int_fast32_t, int_fast64_t;
typedef unsigned uint32_t, uint, u_int, u_int32_t, uint_least32_t, mode_t, useconds_t;
typedef int int32_t, sig_atomic_t, pid_t, int_least32_t, clockid_t;
typedef unsigned short uint16_t, ushort, u_short, u_int16_t, uint_least16_t;
typedef short int16_t, int_least16_t;
typedef unsigned char uint8_t, u_char, u_int8_t, uint_least8_t, uint_fast8_t;
typedef signed char int8_t, int_least8_t, int_fast8_t;
typedef float float_t;
typedef double double_t;
typedef void (*sighandler_t)(int), (*sig_t)(int);
typedef long jmp_buf[25], sigjmp_buf[25];
typedef _Bool bool;
typedef struct FILE FILE;

FILE *stdin, *stdout, *stderr;
int errno, signgam;
float yynan;

int printf(__text, ...), fprintf(FILE *, __text, ...), sprintf(char *, __text, ...);
int snprintf(char *, size_t, __text, ...), asprintf(char **, __text, ...);
int vprintf(__text, va_list), vfprintf(FILE *, __text, va_list), vsprintf(char *, __text, va_list);
int vsnprintf(char *, size_t, __text, va_list), vasprintf(char **, __text, va_list);
int scanf(__text, ...), fscanf(FILE *, __text, ...), sscanf(__text, __text, ...);
int dprintf(int, __text, ...);
int getchar(void), fgetc(FILE *), getc(FILE *), ungetc(int, FILE *), feof(FILE *), ferror(FILE *);
int putchar(int), fputc(int, FILE *), putc(int, FILE *), puts(__text), fputs(__text, FILE *);
char *fgets(char *, int, FILE *), *gets(char *);
ssize_t getline(char **, size_t *, FILE *), getdelim(char **, size_t *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(void *, size_t, size_t, FILE *);
FILE *fopen(__text, __text), *freopen(__text, __text, FILE *);
FILE *fdopen(int, __text), *fmemopen(void *, size_t, __text), *tmpfile(void);
int remove(__text), rename(__text, __text), unlink(__text), access(__text, int);
int open(__text, int, ...), close(int);
ssize_t read(int, void *, size_t), write(int, void *, size_t);
void warnx(__text, ...), warn(__text, ...), errx(int, __text, ...), err(int, __text, ...);
int fclose(FILE *), fflush(FILE *), fileno(FILE *), isatty(int);
int fseek(FILE *, long, int);
long ftell(FILE *);
void rewind(FILE *);
int setvbuf(FILE *, char *, int, size_t);
void setbuf(FILE *, char *), setlinebuf(FILE *), clearerr(FILE *), perror(__text);
char *strerror(int);

void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *);
void *reallocarray(void *, size_t, size_t), *alloca(size_t);
double drand48(void);
long lrand48(void);
void srand48(long), _exit(int), _Exit(int);
void exit(int), abort(void), srand(unsigned), srandom(unsigned);
int rand(void), abs(int), system(__text);
long random(void), labs(long), llabs(long);
time_t time(time_t *);
double difftime(time_t, time_t);
time_t mktime(void *), timegm(void *);
char *ctime(time_t *), *asctime(void *);
size_t strftime(char *, size_t, __text, void *);
void *gmtime(time_t *), *localtime(time_t *);
void *gmtime_r(time_t *, void *), *localtime_r(time_t *, void *);
char *ctime_r(time_t *, char *), *asctime_r(void *, char *);
int gettimeofday(void *, void *), clock_gettime(int, void *), nanosleep(void *, void *);
clock_t clock(void);
unsigned sleep(unsigned);
int usleep(unsigned), getpid(void), atexit(void (*)());
char *getenv(__text), *setlocale(int, __text), *optarg;
int setenv(__text, __text, int), unsetenv(__text), putenv(char *);
char *gettext(char *), *textdomain(char *), *bindtextdomain(__text, char *);
int getopt(int, char **, __text), getopt_long(int, char **, __text, void *, int *);
int getopt_long_only(int, char **, __text, void *, int *);
int optind, opterr, optopt;
void qsort(void *, size_t, size_t, int (*)()), *bsearch(void *, void *, size_t, size_t, int (*)());
int atoi(__text);
long atol(__text), atoll(__text), strtol(char *, char **, int), strtoll(char *, char **, int);
unsigned long strtoul(char *, char **, int), strtoull(char *, char **, int);
intmax_t strtoimax(char *, char **, int);
uintmax_t strtoumax(char *, char **, int);
double atof(__text), strtod(char *, char **);
float strtof(char *, char **);

size_t strlen(__text), strspn(__text, __text), strcspn(__text, __text);
int strcmp(__text, __text), strncmp(char *, char *, size_t), memcmp(void *, void *, size_t);
int strcoll(__text, __text), strcasecmp(__text, __text), strncasecmp(char *, char *, size_t);
char *strcpy(char *, __text), *strncpy(char *, char *, size_t), *strcat(char *, __text);
char *strncat(char *, char *, size_t), *strdup(__text), *strndup(char *, size_t);
char *strchr(char *, int), *strrchr(char *, int), *strstr(char *, __text), *strtok(char *, __text);
void *memset(void *, int, size_t), *memcpy(void *, void *, size_t), *memmove(void *, void *, size_t);
void bzero(void *, size_t), bcopy(void *, void *, size_t), *memchr(void *, int, size_t);
char *strpbrk(char *, __text), *strsep(char **, __text), *stpcpy(char *, __text);
char *index(char *, int), *rindex(char *, int);
char *strtok_r(char *, __text, char **), *strcasestr(char *, __text), *strchrnul(char *, int);
size_t strnlen(char *, size_t), strlcpy(char *, __text, size_t), strlcat(char *, __text, size_t);
int bcmp(void *, void *, size_t);
char *basename(char *);

int isalnum(int), isalpha(int), isascii(int), isblank(int), iscntrl(int), isdigit(int), isgraph(int);
int islower(int), isprint(int), ispunct(int), isspace(int), isupper(int), isxdigit(int);
int tolower(int), toupper(int), toascii(int);

double modf(double, double *), ldexp(double, int), frexp(double, int *);
double scalbn(double, int), fma(double, double, double);
float modff(float, float *);
long lroundf(float), lround(double), llround(double), lrint(double), llrint(double);
int isnan(double), isinf(double), isfinite(double), signbit(double);

int setjmp(jmp_buf), raise(int);
void longjmp(jmp_buf, int), (*signal(int, void (*)()))(), assert(_Bool);
void va_start(), va_end(), va_copy();

FILE *rl_instream, *rl_outstream;
char *readline(__text), *rl_readline_name;
void add_history(__text), using_history(void), clear_history(void), stifle_history(int);
int unstifle_history(void), rl_initialize(void);
