/* A language with the syntax of C11, free of conflicts, so that every peer takes it as it is.
   The lexer tells a TYPE_NAME from a NAME. A number in a comment is how often, beside the
   others, an alternative is drawn for a random program; without one it is 1. */
%token NAME TYPE_NAME INTEGER FLOATING CHARACTER STRING
%token ARROW INCREMENT DECREMENT SHIFT_LEFT SHIFT_RIGHT AT_MOST AT_LEAST EQUAL UNEQUAL AND OR ELLIPSIS
%token TIMES_IS OVER_IS MODULO_IS PLUS_IS MINUS_IS LEFT_IS RIGHT_IS AND_IS XOR_IS OR_IS
%token TYPEDEF EXTERN STATIC THREAD_LOCAL AUTO REGISTER INLINE NORETURN ALIGNAS ALIGNOF SIZEOF GENERIC
%token VOID CHAR SHORT INT LONG FLOAT DOUBLE SIGNED UNSIGNED BOOL COMPLEX STRUCT UNION ENUM
%token CONST RESTRICT VOLATILE ATOMIC STATIC_ASSERT
%token CASE DEFAULT IF ELSE SWITCH WHILE DO FOR GOTO CONTINUE BREAK RETURN
%%
file        : external | file external ;
external    : function /*2*/ | declaration ;
function    : specifiers declarator block /*50*/ | specifiers declarator declarations block ;
declarations : declaration /*3*/ | declarations declaration ;

/* Statements. One is open if an `else` could still join it. */
block       : '{' '}' | '{' items '}' /*30*/ ;
items       : item | items item /*2*/ ;
item        : declaration | statement /*5*/ ;
statement   : closed /*7*/ | open ;
closed      : simple /*40*/ | label closed /*2*/ | head closed /*4*/
            | IF '(' expression ')' closed ELSE closed /*2*/ ;
open        : IF '(' expression ')' statement /*30*/ | IF '(' expression ')' closed ELSE open /*3*/
            | label open | head open ;
label       : NAME ':' | CASE constant ':' /*6*/ | DEFAULT ':' ;
head        : SWITCH '(' expression ')' | WHILE '(' expression ')' /*3*/
            | FOR '(' optional ';' optional ';' optional ')' /*3*/
            | FOR '(' declaration optional ';' optional ')' /*2*/ ;
simple      : block /*15*/ | optional ';' /*60*/ | DO statement WHILE '(' expression ')' ';'
            | GOTO NAME ';' | CONTINUE ';' | BREAK ';' /*4*/ | RETURN optional ';' /*10*/ ;
optional    : %empty | expression /*15*/ ;

/* Declarations. */
declaration : specifiers ';' /*3*/ | specifiers definitions ';' /*90*/ | assertion ;
assertion   : STATIC_ASSERT '(' constant ',' strings ')' ';' ;
specifiers  : specifier /*2*/ | specifiers specifier ;
specifier   : storage /*10*/ | type /*70*/ | qualifier /*10*/ | INLINE | NORETURN | alignment ;
storage     : TYPEDEF /*5*/ | EXTERN /*5*/ | STATIC /*15*/ | THREAD_LOCAL | AUTO | REGISTER ;
type        : VOID /*10*/ | CHAR /*15*/ | SHORT /*2*/ | INT /*30*/ | LONG /*6*/ | FLOAT | DOUBLE /*3*/
            | SIGNED | UNSIGNED /*6*/ | BOOL /*3*/ | COMPLEX | record /*10*/ | enumeration /*2*/
            | TYPE_NAME /*30*/ ;
qualifier   : CONST /*20*/ | RESTRICT | VOLATILE | ATOMIC ;
qualifiers  : qualifier /*9*/ | qualifiers qualifier ;
alignment   : ALIGNAS '(' type_name ')' | ALIGNAS '(' constant ')' ;
definitions : definition /*6*/ | definitions ',' definition ;
definition  : declarator | declarator '=' initializer ;
record      : record_kind '{' members '}' | record_kind NAME '{' members '}' | record_kind NAME /*12*/ ;
record_kind : STRUCT /*9*/ | UNION ;
members     : member | members member /*2*/ ;
member      : type_words ';' | type_words fields ';' /*50*/ | assertion ;
type_words  : type_word /*4*/ | type_words type_word ;
type_word   : type /*8*/ | qualifier ;
fields      : field /*6*/ | fields ',' field ;
field       : declarator /*40*/ | ':' constant | declarator ':' constant ;
enumeration : ENUM '{' enumerators comma '}' | ENUM NAME '{' enumerators comma '}' | ENUM NAME /*2*/ ;
enumerators : enumerator | enumerators ',' enumerator /*4*/ ;
enumerator  : NAME /*4*/ | NAME '=' constant ;
comma       : %empty | ',' ;
declarator  : direct /*2*/ | pointer direct ;
direct      : NAME /*100*/ | '(' declarator ')' /*2*/ | direct bounds /*6*/
            | direct '(' parameters ')' /*14*/ | direct '(' ')' | direct '(' names ')' ;
bounds      : '[' ']' /*10*/ | '[' assignment ']' /*40*/ | '[' '*' ']' | '[' qualifiers ']'
            | '[' qualifiers assignment ']' | '[' qualifiers '*' ']' | '[' STATIC assignment ']'
            | '[' STATIC qualifiers assignment ']' | '[' qualifiers STATIC assignment ']' ;
pointer     : '*' /*30*/ | '*' qualifiers | '*' pointer /*3*/ | '*' qualifiers pointer ;
parameters  : parameter_list /*20*/ | parameter_list ',' ELLIPSIS ;
parameter_list : parameter | parameter_list ',' parameter ;
parameter   : specifiers declarator /*8*/ | specifiers abstract | specifiers ;
names       : NAME | names ',' NAME ;
type_name   : type_words | type_words abstract ;
abstract    : pointer /*20*/ | direct_abstract | pointer direct_abstract ;
direct_abstract : '(' abstract ')' /*3*/ | bounds /*3*/ | '(' ')' | '(' parameters ')'
            | direct_abstract bounds | direct_abstract '(' ')' | direct_abstract '(' parameters ')' ;
initializer : assignment /*12*/ | '{' initializers comma '}' ;
initializers : element | initializers ',' element /*2*/ ;
element     : initializer /*5*/ | designators '=' initializer ;
designators : designator /*6*/ | designators designator ;
designator  : '[' constant ']' | '.' NAME /*4*/ ;

/* Expressions, with a nonterminal for each level of precedence. */
expression  : assignment /*80*/ | expression ',' assignment ;
assignment  : conditional /*5*/ | unary assigns assignment ;
assigns     : '=' /*80*/ | TIMES_IS | OVER_IS | MODULO_IS | PLUS_IS /*6*/ | MINUS_IS /*2*/ | LEFT_IS
            | RIGHT_IS | AND_IS | XOR_IS | OR_IS /*2*/ ;
constant    : conditional ;
conditional : either /*120*/ | either '?' expression ':' conditional ;
either      : both /*70*/ | either OR both ;
both        : bit_or /*50*/ | both AND bit_or ;
bit_or      : bit_xor /*150*/ | bit_or '|' bit_xor ;
bit_xor     : bit_and /*400*/ | bit_xor '^' bit_and ;
bit_and     : equality /*120*/ | bit_and '&' equality ;
equality    : relation /*40*/ | equality EQUAL relation | equality UNEQUAL relation ;
relation    : shift /*160*/ | relation '<' shift /*3*/ | relation '>' shift /*2*/
            | relation AT_MOST shift | relation AT_LEAST shift ;
shift       : sum /*300*/ | shift SHIFT_LEFT sum | shift SHIFT_RIGHT sum ;
sum         : product /*80*/ | sum '+' product /*3*/ | sum '-' product /*2*/ ;
product     : cast /*300*/ | product '*' cast /*4*/ | product '/' cast /*2*/ | product '%' cast ;
cast        : unary /*60*/ | '(' type_name ')' cast ;
unary       : postfix /*600*/ | INCREMENT unary /*2*/ | DECREMENT unary | prefix cast /*40*/
            | SIZEOF unary /*2*/ | SIZEOF '(' type_name ')' /*3*/ | ALIGNOF '(' type_name ')' ;
prefix      : '&' /*8*/ | '*' /*8*/ | '+' | '-' /*4*/ | '~' | '!' /*8*/ ;
postfix     : primary /*800*/ | postfix '[' expression ']' /*25*/ | postfix '(' ')' /*10*/
            | postfix '(' arguments ')' /*70*/ | postfix '.' NAME /*25*/ | postfix ARROW NAME /*70*/
            | postfix INCREMENT /*10*/ | postfix DECREMENT /*2*/
            | '(' type_name ')' '{' initializers comma '}' ;
arguments   : assignment | arguments ',' assignment ;
primary     : NAME /*700*/ | INTEGER /*170*/ | FLOATING /*10*/ | CHARACTER /*20*/ | strings /*40*/
            | '(' expression ')' /*35*/ | GENERIC '(' assignment ',' associations ')' ;
strings     : STRING /*20*/ | strings STRING ;
associations : association | associations ',' association ;
association : type_name ':' assignment /*3*/ | DEFAULT ':' assignment ;
