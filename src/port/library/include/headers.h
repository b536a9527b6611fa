// What a program may well define for itself, unless it includes the header. Each section begins
// with the names of its headers.

//// assert.h cassert
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#endif
#define static_assert _Static_assert

//// errno.h cerrno
#define EPERM 1
#define ESRCH 3
#define ENXIO 6
#define E2BIG 7
#define ENOEXEC 8
#define EBADF 9
#define ECHILD 10
#define EFAULT 14
#define ENOTBLK 15
#define EBUSY 16
#define EEXIST 17
#define EXDEV 18
#define ENODEV 19
#define ENOTDIR 20
#define EISDIR 21
#define ENFILE 23
#define EMFILE 24
#define ENOTTY 25
#define ETXTBSY 26
#define EFBIG 27
#define ENOSPC 28
#define ESPIPE 29
#define EROFS 30
#define EMLINK 31
#define EPIPE 32
#define ENAMETOOLONG 36
#define ENOLCK 37
#define ENOSYS 38
#define ENOTEMPTY 39
#define ELOOP 40
#define ENODATA 61
#define ETIME 62
#define EPROTO 71
#define EBADMSG 74
#define EILSEQ 84
#define ETIMEDOUT 110
#define EDEADLK 35
#define ENOTSUP 95
#define EWOULDBLOCK EAGAIN

//// fcntl.h
#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR 2
#define O_CREAT 0100
#define O_EXCL 0200
#define O_TRUNC 01000
#define O_APPEND 02000
#include <sys/stat.h>

//// float.h cfloat
#define FLT_RADIX 2
#define DECIMAL_DIG 21
#define DBL_MAX 1.7976931348623157e308
#define DBL_MIN 2.2250738585072014e-308
#define DBL_TRUE_MIN 5e-324
#define DBL_EPSILON 2.220446049250313e-16
#define DBL_DIG 15
#define DBL_DECIMAL_DIG 17
#define DBL_MANT_DIG 53
#define DBL_MAX_EXP 1024
#define DBL_MIN_EXP (-1021)
#define DBL_MAX_10_EXP 308
#define DBL_MIN_10_EXP (-307)
#define FLT_MAX 3.4028235e38f
#define FLT_MIN 1.17549435e-38f
#define FLT_TRUE_MIN 1e-45f
#define FLT_EPSILON 1.1920929e-7f
#define FLT_DIG 6
#define FLT_DECIMAL_DIG 9
#define FLT_MANT_DIG 24
#define FLT_MAX_EXP 128
#define FLT_MIN_EXP (-125)
#define FLT_MAX_10_EXP 38
#define FLT_MIN_10_EXP (-37)

//// getopt.h
#define no_argument 0
#define required_argument 1
#define optional_argument 2
struct option { char *name; int has_arg, *flag, val; };

//// gnu-versions.h
#define _GNU_GETOPT_INTERFACE_VERSION 2

//// inttypes.h cinttypes
#include <stdint.h>
#define PRId8 "d"
#define PRIu8 "u"
#define PRIx8 "x"
#define PRId16 "d"
#define PRIu16 "u"
#define PRIx16 "x"
#define PRIi32 "i"
#define PRIo32 "o"
#define PRIX32 "X"
#define PRIdMAX "ld"
#define PRIuMAX "lu"
#define PRIxMAX "lx"
#define PRIdPTR "ld"
#define PRIuPTR "lu"
#define PRIxPTR "lx"
#define SCNd32 "d"
#define SCNi32 "i"
#define SCNu32 "u"
#define SCNx32 "x"
#define SCNi64 "li"

//// iso646.h
#define and &&
#define or ||
#define not !
#define not_eq !=
#define bitand &
#define bitor |
#define xor ^
#define compl ~
#define and_eq &=
#define or_eq |=
#define xor_eq ^=

//// limits.h climits
#define NAME_MAX 255
#define SSIZE_MAX LONG_MAX
#define BC_BASE_MAX 99
#define BC_DIM_MAX 2048
#define BC_SCALE_MAX 99
#define BC_STRING_MAX 1000

//// locale.h clocale
#define LC_CTYPE 0
#define LC_NUMERIC 1
#define LC_TIME 2
#define LC_COLLATE 3
#define LC_MONETARY 4
#define LC_MESSAGES 5
#define LC_ALL 6

//// math.h
#include <bits/math-constants.h>
#ifdef __cplusplus
using std::__math;
#endif

//// bits/math-constants.h cmath
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_E 2.718281828459045
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476
#define HUGE_VAL 1e999
#define HUGE_VALF 1e999f
#define INFINITY 1e999f
#define NAN yynan

//// setjmp.h csetjmp
#define sigsetjmp(place, mask) setjmp(place)
#define siglongjmp longjmp

//// signal.h csignal
#define SIGHUP 1
#define SIGINT 2
#define SIGQUIT 3
#define SIGILL 4
#define SIGTRAP 5
#define SIGABRT 6
#define SIGBUS 7
#define SIGFPE 8
#define SIGKILL 9
#define SIGUSR1 10
#define SIGSEGV 11
#define SIGUSR2 12
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTERM 15
#define SIGCHLD 17
#define SIGCONT 18
#define SIGSTOP 19
#define SIGTSTP 20
#define SIGWINCH 28
#define SIG_DFL ((void (*)())0)
#define SIG_IGN ((void (*)())1)
#define SIG_ERR ((void (*)())-1)

//// stdbool.h cstdbool
#define bool _Bool
#ifndef __cplusplus
#define true 1
#define false 0
#endif
#define __bool_true_false_are_defined 1

//// stdint.h cstdint
#define INTMAX_MAX LONG_MAX
#define INTMAX_MIN LONG_MIN
#define UINTMAX_MAX ULONG_MAX
#define INTPTR_MAX LONG_MAX
#define UINTPTR_MAX ULONG_MAX
#define PTRDIFF_MAX LONG_MAX
#define INT32_C(n) n
#define UINT32_C(n) n##U
#define INT64_C(n) n##L
#define UINT64_C(n) n##UL
#define INTMAX_C(n) n##L
#define UINTMAX_C(n) n##UL

//// stdlib.h
#ifdef __cplusplus
using std::abs;
#endif

//// stdnoreturn.h
#define noreturn _Noreturn

//// sys/param.h
#define MAXPATHLEN 4096
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

//// sys/stat.h
#define S_IRWXU 0700
#define S_IRUSR 0400
#define S_IWUSR 0200
#define S_IRGRP 040
#define S_IWGRP 020
#define S_IROTH 04
#define S_IWOTH 02

//// sys/time.h
struct timeval { time_t tv_sec; suseconds_t tv_usec; };

//// sysexits.h
#define EX_OK 0
#define EX_USAGE 64
#define EX_DATAERR 65
#define EX_NOINPUT 66
#define EX_UNAVAILABLE 69
#define EX_SOFTWARE 70
#define EX_OSERR 71
#define EX_CANTCREAT 73
#define EX_IOERR 74

//// time.h ctime
#ifndef _TIME_H
#define _TIME_H
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
struct timespec { time_t tv_sec; long tv_nsec; };
struct tm {
    int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
    long tm_gmtoff;
    char *tm_zone;
};
struct tm *gmtime(time_t *), *gmtime_r(time_t *, void *);
struct tm *localtime(time_t *), *localtime_r(time_t *, void *);
#endif

//// unistd.h
#define F_OK 0
#define R_OK 4
#define _POSIX_VERSION 200809L

//// sys/wait.h
#define WIFEXITED(status) (((status) & 0x7f) == 0)
#define WEXITSTATUS(status) ((status) >> 8 & 0xff)
#define WIFSIGNALED(status) (((status) & 0x7f) != 0)
#define WTERMSIG(status) ((status) & 0x7f)

//// bits/stdc++.h
#include <cassert>
#include <cfloat>
#include <cinttypes>
#include <climits>
#include <cmath>
#include <csetjmp>
#include <csignal>
#include <ctime>
#include <iostream>

//// iostream istream ostream sstream fstream string
#include <cerrno>
#include <clocale>
#include <cstdint>

//// alloca.h ctype.h cctype err.h features.h libgen.h libintl.h malloc.h memory.h stdarg.h cstdarg
//// stddef.h cstddef stdio.h cstdio cstdlib string.h cstring strings.h sys/cdefs.h
//// sys/errno.h sys/file.h sys/ioctl.h sys/types.h termios.h dirent.h wchar.h wctype.h
//// readline/readline.h readline/history.h
