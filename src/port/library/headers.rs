//! What C's headers declare, as C.

/// Every unit sees these, whatever it includes. A `__text` parameter is a string that is only
/// read. Each function and variable has its namesake in `clib`.
pub const DECLARATIONS: &str = "
typedef unsigned long size_t, uint64_t, uintptr_t, uintmax_t, yy_size_t;
typedef long ssize_t, ptrdiff_t, int64_t, intptr_t, intmax_t, time_t, clock_t;
typedef unsigned long ulong, u_long;
typedef unsigned uint32_t, uint, u_int;
typedef int int32_t, sig_atomic_t, pid_t;
typedef unsigned short uint16_t;
typedef short int16_t;
typedef unsigned char uint8_t, u_char;
typedef signed char int8_t;
typedef long jmp_buf[25], sigjmp_buf[25];
typedef struct FILE FILE;

FILE *stdin, *stdout, *stderr;
int errno, signgam;
float yynan;

int printf(__text, ...), fprintf(FILE *, __text, ...), sprintf(char *, __text, ...);
int snprintf(char *, size_t, __text, ...), asprintf(char **, __text, ...);
int vprintf(__text, va_list), vfprintf(FILE *, __text, va_list), vsprintf(char *, __text, va_list);
int vsnprintf(char *, size_t, __text, va_list), vasprintf(char **, __text, va_list);
int scanf(__text, ...), fscanf(FILE *, __text, ...), sscanf(__text, __text, ...);
int getchar(void), fgetc(FILE *), getc(FILE *), ungetc(int, FILE *), feof(FILE *), ferror(FILE *);
int putchar(int), fputc(int, FILE *), putc(int, FILE *), puts(__text), fputs(__text, FILE *);
char *fgets(char *, int, FILE *), *gets(char *);
ssize_t getline(char **, size_t *, FILE *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(void *, size_t, size_t, FILE *);
FILE *fopen(__text, __text), *freopen(__text, __text, FILE *);
int remove(__text);
void warnx(__text, ...), warn(__text, ...), errx(int, __text, ...), err(int, __text, ...);
int fclose(FILE *), fflush(FILE *), fileno(FILE *), isatty(int);
int fseek(FILE *, long, int);
long ftell(FILE *);
void rewind(FILE *);
int setvbuf(FILE *, char *, int, size_t);
void setbuf(FILE *, char *), clearerr(FILE *), perror(__text);
char *strerror(int);

void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *);
void exit(int), abort(void), srand(unsigned), srandom(unsigned);
int rand(void), abs(int), system(__text);
long random(void), labs(long), llabs(long);
time_t time(time_t *);
double difftime(time_t, time_t);
time_t mktime(void *), timegm(void *);
char *ctime(time_t *), *asctime(void *);
size_t strftime(char *, size_t, __text, void *);
void *gmtime(time_t *), *localtime(time_t *);
clock_t clock(void);
unsigned sleep(unsigned);
int usleep(unsigned), getpid(void), atexit(void (*)());
char *getenv(__text), *setlocale(int, char *), *optarg;
int getopt(int, char **, __text), getopt_long(int, char **, __text, void *, int *);
int optind, opterr, optopt;
void qsort(void *, size_t, size_t, int (*)()), *bsearch(void *, void *, size_t, size_t, int (*)());
int atoi(__text);
long atol(__text), atoll(__text), strtol(char *, char **, int), strtoll(char *, char **, int);
unsigned long strtoul(char *, char **, int), strtoull(char *, char **, int);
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
size_t strnlen(char *, size_t);

int isalnum(int), isalpha(int), isascii(int), isblank(int), iscntrl(int), isdigit(int), isgraph(int);
int islower(int), isprint(int), ispunct(int), isspace(int), isupper(int), isxdigit(int);
int tolower(int), toupper(int), toascii(int);

double modf(double, double *), ldexp(double, int), frexp(double, int *);
long lround(double), llround(double), lrint(double), llrint(double);
int isnan(double), isinf(double), isfinite(double), signbit(double);

int setjmp(jmp_buf), raise(int);
void longjmp(jmp_buf, int), (*signal(int, void (*)()))(), assert(_Bool);
void va_start(), va_end(), va_copy();
";

/// Headers include each other so freely that every unit sees these.
pub const MACROS: &str = r#"
#define __STDC__ 1
#define __STDC_VERSION__ 201710L
#define __GNUC__ 12
#define __linux__ 1
#define __unix__ 1
#define __x86_64__ 1
#define __LP64__ 1
#define NULL ((void *)0)
#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define LINE_MAX 2048
#define CLOCKS_PER_SEC 1000000L
#define STDERR_FILENO 2
#define PATH_MAX 4096
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define ENOENT 2
#define EINTR 4
#define EIO 5
#define EAGAIN 11
#define EACCES 13
#define EOVERFLOW 75
#define ENOMEM 12
#define EINVAL 22
#define EDOM 33
#define ERANGE 34
#define CHAR_BIT 8
#define CHAR_MAX 127
#define CHAR_MIN (-128)
#define SCHAR_MAX 127
#define SCHAR_MIN (-128)
#define INT8_MAX 127
#define INT8_MIN (-128)
#define INT16_MIN (-32768)
#define INT16_MAX 32767
#define UINT8_MAX 255
#define UINT16_MAX 65535
#define UCHAR_MAX 255
#define SHRT_MAX 32767
#define SHRT_MIN (-32768)
#define USHRT_MAX 65535
#define INT_MAX 2147483647
#define INT_MIN (-2147483647 - 1)
#define UINT_MAX 0xffffffff
#define LONG_MAX 9223372036854775807
#define LONG_MIN (-9223372036854775807 - 1)
#define ULONG_MAX 0xffffffffffffffff
#define LLONG_MAX LONG_MAX
#define LLONG_MIN LONG_MIN
#define ULLONG_MAX ULONG_MAX
#define INT32_MAX INT_MAX
#define INT32_MIN INT_MIN
#define UINT32_MAX UINT_MAX
#define INT64_MAX LONG_MAX
#define INT64_MIN LONG_MIN
#define UINT64_MAX ULONG_MAX
#define SIZE_MAX ULONG_MAX
#define PRId32 "d"
#define PRIu32 "u"
#define PRIx32 "x"
#define PRId64 "ld"
#define PRIi64 "li"
#define PRIu64 "lu"
#define PRIo64 "lo"
#define PRIx64 "lx"
#define PRIX64 "lX"
#define SCNd64 "ld"
#define SCNu64 "lu"
#define SCNx64 "lx"
#define offsetof(record, member) ((size_t)&((record *)0)->member)
"#;

/// The macros that a program may well define for itself, unless it includes their header.
pub fn macros_of(header: &str) -> &'static str {
    match header {
        "stdbool.h" => "#define bool _Bool\n#define true 1\n#define false 0",
        "time.h" => {
            "#ifndef _TIME_H\n#define _TIME_H
             struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst; };
             struct tm *gmtime(time_t *), *localtime(time_t *);\n#endif"
        }
        "stdnoreturn.h" => "#define noreturn _Noreturn",
        "locale.h" => "#define LC_CTYPE 0\n#define LC_NUMERIC 1\n#define LC_ALL 6",
        "getopt.h" => {
            "#define no_argument 0\n#define required_argument 1\n#define optional_argument 2
             struct option { char *name; int has_arg, *flag, val; };"
        }
        "assert.h" => "#ifdef NDEBUG\n#define assert(...)\n#endif",
        "setjmp.h" => "#define sigsetjmp(place, mask) setjmp(place)\n#define siglongjmp longjmp",
        "signal.h" => {
            "#define SIGINT 2\n#define SIGQUIT 3\n#define SIGFPE 8\n#define SIGSEGV 11
             #define SIGTERM 15\n#define SIG_DFL ((void (*)())0)\n#define SIG_IGN ((void (*)())1)
             #define SIG_ERR ((void (*)())-1)"
        }
        "float.h" => {
            "#define DBL_MAX 1.7976931348623157e308\n#define DBL_MIN 2.2250738585072014e-308
             #define DBL_EPSILON 2.220446049250313e-16\n#define DBL_DIG 15\n#define FLT_DIG 6
             #define FLT_MAX 3.4028235e38f\n#define FLT_MIN 1.17549435e-38f
             #define FLT_EPSILON 1.1920929e-7f"
        }
        "math.h" => {
            "#define M_PI 3.141592653589793\n#define M_PI_2 1.5707963267948966
             #define M_PI_4 0.7853981633974483\n#define M_E 2.718281828459045
             #define M_LN2 0.6931471805599453\n#define M_LN10 2.302585092994046
             #define M_LOG2E 1.4426950408889634\n#define M_LOG10E 0.4342944819032518
             #define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
             #define M_2_SQRTPI 1.1283791670955126
             #define M_SQRT2 1.4142135623730951\n#define M_SQRT1_2 0.7071067811865476
             #define HUGE_VAL 1e999\n#define INFINITY 1e999f\n#define NAN yynan"
        }
        _ => "",
    }
}
