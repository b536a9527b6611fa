//! What Bison and Flex declare, as C.

pub const YACC: &str = "int yyparse();";

/// For a program with a scanner.
pub const LEX: &str = "
typedef void *YY_BUFFER_STATE, *yyscan_t;
FILE *yyin, *yyout;
char *yytext;
int yyleng, yylineno, YY_START, yy_flex_debug;
void *yyscanner, *yyextra;
int yylex(), yyscan(void), yywrap(), input(void), yy_top_state(), yylex_destroy();
void yyecho(void), unput(int), yyless(int), yymore(void), yyrestart(FILE *);
void yy_push_state(int), yy_pop_state(), yyflush(void);
void *yy_scan_string(__text), *yy_scan_bytes(char *, int), *yy_scan_buffer(char *, size_t);
void *yy_create_buffer(FILE *, int);
void *yycurrent(void), yy_switch_to_buffer(void *), yy_delete_buffer(void *);
void yypush_buffer_state(void *), yypop_buffer_state();
int yylex_init(void **), yylex_init_extra(void *, void **), yyget_leng(void), yyget_lineno(void);
void yyset_in(FILE *), yyset_out(FILE *), yyset_lineno(int), yyset_extra(void *), *yyget_extra(void);
FILE *yyget_in(void), *yyget_out(void);
char *yyget_text(void);
";

/// For a grammar with locations.
pub const LOCATION: &str =
    "struct YYLTYPE { int first_line, first_column, last_line, last_column; };";

/// For its parser's own file.
pub const LOCATION_MACROS: &str = r#"
#ifndef YYLOCATION_PRINT
#define YYLOCATION_PRINT(file, at) \
    (fprintf(file, "%d.%d", (at)->first_line, (at)->first_column) \
     + ((at)->first_line < (at)->last_line \
            ? fprintf(file, "-%d.%d", (at)->last_line, (at)->last_column - !!(at)->last_column) \
        : (at)->first_column < (at)->last_column - 1 ? fprintf(file, "-%d", (at)->last_column - 1) \
        : 0))
#endif
#define YY_LOCATION_PRINT(file, at) YYLOCATION_PRINT(file, &(at))
"#;

/// For a scanner's own file.
pub const ACTION_MACROS: &str = "
#define FLEX_SCANNER
#define YY_END_OF_BUFFER_CHAR 0
#define BEGIN YY_START =
#define YYSTATE YY_START
#define YY_NULL 0
#define YY_FLUSH_BUFFER yyflush()
#define YY_CURRENT_BUFFER yycurrent()
#define YY_NEW_FILE yyrestart(yyin)
";

/// For its header too.
pub const LEX_MACROS: &str = "
#define YY_BUF_SIZE 16384
#ifdef YY_EXTRA_TYPE
#define yyextra (*(YY_EXTRA_TYPE *)&yyextra)
#define yyget_extra(scanner) ((YY_EXTRA_TYPE)yyget_extra())
#endif
";
