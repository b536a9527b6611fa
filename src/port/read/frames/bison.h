// What a program can see of a parser that Bison writes. `parser.rs` puts the sections in order,
// and defines the macros that begin with `YY__` from the grammar. What the program does not use
// is dropped.

//// library
int yyparse(), yyresume();
void yyexhausted(void), *yypstate_new(void), yypstate_delete(void *);

//// debug
#ifndef YYDEBUG
#define YYDEBUG YY__TRACES
#endif
extern int yydebug;

//// default location
typedef struct YY__LTYPE { int first_line, first_column, last_line, last_column; } YY__LTYPE;

//// declarations
#if !YY__PURE
extern YY__STYPE YY__NAME(lval);
#if YY__LOCATIONS
extern YY__LTYPE YY__NAME(lloc);
#endif
#endif
#if YY__PUSH
typedef void YY__NAME(pstate);
#endif
// A caller must know which parameters are references.
#if defined __cplusplus && YY__PULL
int YY__NAME(parse)(YY__PARAMS);
#endif

//// identity
#define YYBISON 30802
#define YYBISON_VERSION "3.8.2"
#define YYSKELETON_NAME "yacc.c"
#define YYPURE YY__PURE
#define YYPUSH YY__PUSH
#define YYPULL YY__PULL

//// helpers
#define YY_NULLPTR ((void *)0)
#define YY_CAST(type, value) ((type)(value))
#define YY_USE(value) ((void)(value))
#ifndef YY_
#define YY_(message) message
#endif
#define YYERRCODE 256
#define YYENOMEM (-2)
#define YYRECOVERING() yyrecovering
#define YYNOMEM do { yyerror(YY__ERROR_ARGUMENTS "memory exhausted"); yyexhausted(); YYABORT; } while (0)
#ifndef YYSIZE_T
#define YYSIZE_T size_t
#endif
#ifndef YYFPRINTF
#define YYFPRINTF fprintf
#endif
// A macro that is used becomes a constant, which the generated parser heeds.
#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif
typedef char yystack[YYMAXDEPTH > 0];

#if YY__PURE
#define YY__OWN static
#else
#define YY__OWN
#endif
YY__OWN YYSTYPE yylval;
YY__OWN int yychar, yynerrs;
int yydebug;

//// symbols
#define YYTRANSLATE(code) (0 <= (code) && (code) <= YYMAXUTOK ? yytranslate[code] : 2)
#if YY__DETAILED
static const char *yysymbol_name(yysymbol_kind_t yysymbol) { return yy_plain_names[yysymbol]; }
#elif YYDEBUG || YY__VERBOSE
static const char *yysymbol_name(yysymbol_kind_t yysymbol) { return yytname[yysymbol]; }
#endif

//// locations
#if YYLTYPE_IS_TRIVIAL
YY__OWN YYLTYPE yylloc = {1, 1, 1, 1};
#else
YY__OWN YYLTYPE yylloc;
#endif
#ifndef YYRHSLOC
#define YYRHSLOC(all, position) ((all)[position])
#endif

#if defined YYLLOC_DEFAULT || !defined YY__DEFAULT_LOCATION
#ifndef YYLLOC_DEFAULT
#define YYLLOC_DEFAULT(whole, all, length) \
    (whole) = (all)[length]; \
    (whole).first_line = (length) ? (all)[1].first_line : (whole).last_line; \
    (whole).first_column = (length) ? (all)[1].first_column : (whole).last_column
#endif
YYLTYPE yy_rule_location(YYLTYPE *yyall, int yylength) {
    YYLTYPE yywhole;
    YYLLOC_DEFAULT(yywhole, yyall, yylength);
    return yywhole;
}
#endif

#if defined YYLOCATION_PRINT
#elif defined YY_LOCATION_PRINT
#define YYLOCATION_PRINT(file, at) YY_LOCATION_PRINT(file, *(at))
#elif YYLTYPE_IS_TRIVIAL
#define YYLOCATION_PRINT yy_print_location
// A part that is negative is left out. The last column is the one after the text.
static int yy_print_location(FILE *yyfile, YYLTYPE *yyat) {
    int yycount = 0, yylast = yyat->last_column - (yyat->last_column != 0);
    int yyspans_lines = yyat->last_line >= 0 && yyat->last_line > yyat->first_line;
    if (yyat->first_line >= 0) yycount += YYFPRINTF(yyfile, "%d", yyat->first_line);
    if (yyat->first_line >= 0 && yyat->first_column >= 0)
        yycount += YYFPRINTF(yyfile, ".%d", yyat->first_column);
    if (yyspans_lines) yycount += YYFPRINTF(yyfile, "-%d", yyat->last_line);
    if (yylast >= 0 && (yyspans_lines || (yyat->last_line >= 0 && yylast > yyat->first_column)))
        yycount += YYFPRINTF(yyfile, "%c%d", yyspans_lines ? '.' : '-', yylast);
    return yycount;
}
#else
#define YYLOCATION_PRINT(file, at) ((void)0)
#endif
#ifndef YY_LOCATION_PRINT
#define YY_LOCATION_PRINT(file, at) YYLOCATION_PRINT(file, &(at))
#endif

//// custom errors
typedef struct yypcontext_t { int yyunexpected, *yyexpected, yycount; } yypcontext_t;

static yysymbol_kind_t yypcontext_token(const yypcontext_t *yycontext) {
    return YYTRANSLATE(yycontext->yyunexpected);
}
#if YY__LOCATIONS
static YYLTYPE *yypcontext_location(const yypcontext_t *yycontext) { return &yylloc; }
#endif
static int yypcontext_expected_tokens(const yypcontext_t *yycontext, yysymbol_kind_t *yylist, int yyroom) {
    if (!yylist) return yycontext->yycount;
    for (int yyat = 0; yyat < yycontext->yycount && yyat < yyroom; yyat++)
        yylist[yyat] = yytranslate[yycontext->yyexpected[yyat]];
    if (yycontext->yycount == 0 && yyroom > 0) yylist[0] = -2;
    return yycontext->yycount <= yyroom ? yycontext->yycount : 0;
}
static int yyreport_syntax_error(const yypcontext_t *yycontext YY__MORE_PARAMS);
void yy_own_report(int yyunexpected, int *yyexpected, int yycount YY__MORE_PARAMS) {
    yypcontext_t yycontext = {yyunexpected, yyexpected, yycount};
    yyreport_syntax_error(&yycontext YY__MORE_ARGUMENTS);
}

//// push
// The generated parser asks for each token, and waits when it gets this.
#define YY__PENDING (-2147483647 - 1)
static int yy_pushed = YY__PENDING;

static int yy_take_pushed(void) {
    int yykind = yy_pushed;
    yy_pushed = YY__PENDING;
    return yykind;
}

#if !YY__PURE
int yypush_parse(yypstate *yyparser YY__MORE_PARAMS) {
    yy_pushed = yychar > 0 ? yychar : 0;
    return yyresume(yyparser YY__MORE_ARGUMENTS);
}
#else
// A pure parser's variables are its own, and this may be called from the action of another.
#if YY__LOCATIONS
int yypush_parse(yypstate *yyparser, int yykind, const YYSTYPE *yygiven, YYLTYPE *yyat YY__MORE_PARAMS) {
    YYLTYPE yyouter_location = yylloc;
    if (yyat) yylloc = *yyat;
#else
int yypush_parse(yypstate *yyparser, int yykind, const YYSTYPE *yygiven YY__MORE_PARAMS) {
#endif
    YYSTYPE yyouter_value = yylval;
    if (yygiven) yylval = *yygiven;
    yy_pushed = yykind > 0 ? yykind : 0;
    int yyouter_errors = yynerrs;
    yynerrs = *(int *)yyparser;
    int yystatus = yyresume(yyparser YY__MORE_ARGUMENTS);
    *(int *)yyparser = yynerrs;
    yynerrs = yyouter_errors;
    yylval = yyouter_value;
#if YY__LOCATIONS
    yylloc = yyouter_location;
#endif
    return yystatus;
}
#endif

#if YY__PULL
int yypull_parse(yypstate *yyparser YY__MORE_PARAMS) {
    int yystatus;
#if YY__PURE
    YYSTYPE yylval;
#if YY__LOCATIONS && YYLTYPE_IS_TRIVIAL
    YYLTYPE yylloc = {1, 1, 1, 1};
#elif YY__LOCATIONS
    YYLTYPE yylloc;
#endif
#endif
    do {
        int yykind = yylex(YY__LEX_ARGUMENTS);
#if !YY__PURE
        yychar = yykind;
        yystatus = yypush_parse(yyparser YY__MORE_ARGUMENTS);
#elif YY__LOCATIONS
        yystatus = yypush_parse(yyparser, yykind, &yylval, &yylloc YY__MORE_ARGUMENTS);
#else
        yystatus = yypush_parse(yyparser, yykind, &yylval YY__MORE_ARGUMENTS);
#endif
    } while (yystatus == YYPUSH_MORE);
    return yystatus;
}

int yyparse(YY__PARAMS) {
    yypstate *yyparser = yypstate_new();
    int yystatus = yypull_parse(yyparser YY__MORE_ARGUMENTS);
    yypstate_delete(yyparser);
    return yystatus;
}
#endif

//// yyerror of -ly
void yyerror(char *message) { fprintf(stderr, "%s\n", message); }
