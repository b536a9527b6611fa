// What a program can see of a scanner that Flex writes. `scanner.rs` puts the sections in order,
// and defines `YY__name` for each `%option name`. What the program does not use is dropped.

//// library
typedef void *YY_BUFFER_STATE, *yyscan_t;
FILE *yyin, *yyout;
char *yytext;
int yyleng, yylineno, YY_START, yy_flex_debug, yy_act;
int yylex(), yyscan(void), yywrap(), yy_is_first_call(void), yy_read_input(char *, int);
int input(), yyinput(), yy_top_state(), yy_at_bol(void);
void yyecho(void), yyunput(int, char *), yyless(int), yymore(void), yy_fatal_error(__text);
void yy_push_state(int), yy_pop_state(void), yy_set_bol(int), yy_set_interactive(int);
void *yy_scan_string(__text), *yy_scan_bytes(char *, int), *yy_scan_buffer(char *, size_t);
void *yy_create_buffer(FILE *, int), *yycurrent(void), yy_switch_to_buffer(void *);
void yy_delete_buffer(void *), yy_flush_buffer(void *), yyrestart(FILE *);
void yy_init_buffer(void *, FILE *), yy_load_buffer_state(void);
void yypush_buffer_state(void *), yypop_buffer_state(void);
int yylex_destroy(), yyget_leng(void), yyget_lineno(void), yyget_debug(void);
void yyset_in(FILE *), yyset_out(FILE *), yyset_lineno(int), yyset_debug(int);
FILE *yyget_in(void), *yyget_out(void);
char *yyget_text(void);

//// reentrant library
void *yyscanner, *yyg;
int yycolumn, yyget_column(void);
void yyset_column(int), yyselect(void *), yy_end_scanner(void);

//// header
#ifndef FLEX_SCANNER
#define FLEX_SCANNER
#define FLEX_BETA
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4
#define yyconst const
#define yynoreturn
#ifndef YY_BUF_SIZE
#define YY_BUF_SIZE 16384
#endif
#ifdef YY__array
extern char yytext[];
#endif
#endif

//// accessors
#ifndef YY_EXTRA_TYPE
#define YY_EXTRA_TYPE void *
#endif
#ifdef YY__reentrant
#define YY__LAST_PARAM , yyscan_t yyscanner
YY_EXTRA_TYPE yyget_extra(yyscan_t);
void yyset_extra(YY_EXTRA_TYPE, yyscan_t);
int yylex_init_extra(YY_EXTRA_TYPE, yyscan_t *);
#ifdef YY__bison_bridge
YYSTYPE *yyget_lval(yyscan_t);
#endif
#ifdef YY__bison_locations
YYLTYPE *yyget_lloc(yyscan_t);
#endif
#else
#define YY__LAST_PARAM
#endif
void *yyalloc(size_t YY__LAST_PARAM), *yyrealloc(void *, size_t YY__LAST_PARAM);
void yyfree(void * YY__LAST_PARAM);

//// actions
#define BEGIN YY_START =
#define YYSTATE YY_START
#define YY_NULL 0
#define YY_END_OF_BUFFER_CHAR 0
#define YY_CURRENT_BUFFER yycurrent()
#define YY_FLUSH_BUFFER yy_flush_buffer(yycurrent())
#define YY_NEW_FILE yyrestart(yyin)
#define yy_new_buffer yy_create_buffer
#define unput(byte) yyunput(byte, 0)
#define yytext_ptr yytext
#define YY_AT_BOL() yy_at_bol()
#ifdef YY__noyywrap
#define YY_SKIP_YYWRAP
#endif

//// interface
// Flex's is static, so another file may have a function of this name.
#if !defined input && !defined YY__noinput && !defined YY_NO_INPUT
#define input(...) yyinput(__VA_ARGS__)
#endif

#ifndef YY__noyyalloc
void *yyalloc(size_t yysize YY__LAST_PARAM) { return malloc(yysize); }
#endif
#ifndef YY__noyyrealloc
void *yyrealloc(void *yyold, size_t yysize YY__LAST_PARAM) { return realloc(yyold, yysize); }
#endif
#ifndef YY__noyyfree
void yyfree(void *yyold YY__LAST_PARAM) { free(yyold); }
#endif

#if defined YY__bison_locations
#define YY__BRIDGE YYSTYPE *yylval_param, YYLTYPE *yylloc_param
#elif defined YY__bison_bridge
#define YY__BRIDGE YYSTYPE *yylval_param
#endif
#if defined YY_DECL
#elif defined YY__BRIDGE
#define YY_DECL int yylex(YY__BRIDGE YY__LAST_PARAM)
#elif defined YY__reentrant
#define YY_DECL int yylex(yyscan_t yyscanner)
#endif

#ifndef YY__reentrant
#ifdef YY_DECL
YY_DECL { int yykind = yyscan(); return yykind; }
#endif
#else
// A handle points to what has the program's own types. The library keeps the rest.
struct yyguts_t {
    YY_EXTRA_TYPE yyextra_r;
#ifdef YY__bison_bridge
    YYSTYPE *yylval_r;
#endif
#ifdef YY__bison_locations
    YYLTYPE *yylloc_r;
#endif
};
extern struct yyguts_t *yyg;
#define YY__GUTS ((struct yyguts_t *)yyscanner)
#define yyextra yyg->yyextra_r

int yylex_init(yyscan_t *yyhandle) {
    struct yyguts_t yyblank = {0};
    if (!yyhandle || !(*yyhandle = yyalloc(sizeof yyblank, 0))) return 1;
    *(struct yyguts_t *)*yyhandle = yyblank;
    return 0;
}
int yylex_init_extra(YY_EXTRA_TYPE yyown, yyscan_t *yyhandle) {
    struct yyguts_t yyblank = {yyown};
    if (!yyhandle || !(*yyhandle = yyalloc(sizeof yyblank, &yyblank))) return 1;
    *(struct yyguts_t *)*yyhandle = yyblank;
    return 0;
}
int yylex_destroy(yyscan_t yyscanner) {
    yy_end_scanner(yyscanner);
    yyfree(yyscanner, yyscanner);
    return 0;
}
#ifndef YY__noyyget_extra
YY_EXTRA_TYPE yyget_extra(yyscan_t yyscanner) { return YY__GUTS->yyextra_r; }
#endif
#ifndef YY__noyyset_extra
void yyset_extra(YY_EXTRA_TYPE yyown, yyscan_t yyscanner) { YY__GUTS->yyextra_r = yyown; }
#endif
#if defined YY__bison_bridge && !defined YY__noyyget_lval
YYSTYPE *yyget_lval(yyscan_t yyscanner) { return YY__GUTS->yylval_r; }
#endif
#if defined YY__bison_bridge && !defined YY__noyyset_lval
void yyset_lval(YYSTYPE *yyown, yyscan_t yyscanner) { YY__GUTS->yylval_r = yyown; }
#endif
#if defined YY__bison_locations && !defined YY__noyyget_lloc
YYLTYPE *yyget_lloc(yyscan_t yyscanner) { return YY__GUTS->yylloc_r; }
#endif
#if defined YY__bison_locations && !defined YY__noyyset_lloc
void yyset_lloc(YYLTYPE *yyown, yyscan_t yyscanner) { YY__GUTS->yylloc_r = yyown; }
#endif

YY_DECL {
    yyselect(yyscanner);
#ifdef YY__bison_bridge
    yyg->yylval_r = yylval_param;
#endif
#ifdef YY__bison_locations
    yyg->yylloc_r = yylloc_param;
#endif
    int yykind = yyscan();
    return yykind;
}
#endif

#ifdef YY__bison_bridge
#undef yylval
#ifdef YY__reentrant
#define yylval yyg->yylval_r
#else
#define yylval yylval_param
#endif
#endif
#ifdef YY__bison_locations
#undef yylloc
#ifdef YY__reentrant
#define yylloc yyg->yylloc_r
#else
#define yylloc yylloc_param
#endif
#endif

//// hooks
// The macros by which an author changes the scanner. Those that the library calls become functions.
#ifndef ECHO
#define ECHO yyecho()
#endif
#if defined yyterminate
#elif YY_NULL == 0
#define yyterminate() return 0
#else
#define yyterminate() return YY_NULL
#endif
#ifndef YY_BREAK
#define YY_BREAK break;
#endif

#if defined YY_EXIT_FAILURE && !defined YY_FATAL_ERROR
#define YY_FATAL_ERROR(message) (fprintf(stderr, "%s\n", message), exit(YY_EXIT_FAILURE))
#endif
#ifdef YY_FATAL_ERROR
void yy_user_fatal(char *yymessage) { YY_FATAL_ERROR(yymessage); }
#else
#define YY_FATAL_ERROR(message) yy_fatal_error(message)
#define YY_EXIT_FAILURE 2
#endif

#if defined YY_READ_BUF_SIZE && !defined YY_INPUT
#define YY_INPUT(into, count, room) count = yy_read_input(into, room)
#endif
#ifndef YY_READ_BUF_SIZE
#define YY_READ_BUF_SIZE 8192
#endif
#ifdef YY_INPUT
int yy_user_input(char *yyinto, int yyroom) {
    int yycount = 0;
    if (yyroom > (YY_READ_BUF_SIZE)) yyroom = (YY_READ_BUF_SIZE);
    YY_INPUT(yyinto, yycount, yyroom);
    return yycount;
}
#endif

#ifdef YY__array
#ifndef YYLMAX
#define YYLMAX 8192
#endif
int yy_array_size(void) { return YYLMAX; }
#endif

#if !defined YY_USER_ACTION
#define YY_RULE_SETUP
#elif defined YY__INLINES_USER_ACTION
#define YY_RULE_SETUP YY_USER_ACTION
#else
void yy_user_action(void) { YY_USER_ACTION; }
#define YY_RULE_SETUP yy_user_action();
#endif

//// first call
#ifdef YY_USER_INIT
if (yy_is_first_call()) { YY_USER_INIT; }
#endif

//// main
int main(void) {
#ifdef YY__reentrant
    yyscan_t yyhandle;
    yylex_init(&yyhandle);
    yylex(yyhandle);
#else
    yylex();
#endif
    return 0;
}

//// main of -ll
int main(void) {
    while (yylex() != 0) {}
    return 0;
}
