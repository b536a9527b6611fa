%option nodefault nomain
INTEGER -?(0|[1-9][0-9]*)
PLAIN   [^"\\\x00-\x1f]
%%
{INTEGER}                               { yylval.NUMBER = integer(yytext); return NUMBER; }
{INTEGER}(\.[0-9]+)?([eE][-+]?[0-9]+)?  { yylval.NUMBER = float(yytext); return NUMBER; }
\"{PLAIN}*\"                            { yylval.STRING = plain(yytext); return STRING; }
\"({PLAIN}|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\" { yylval.STRING = unescaped(yytext).unwrap(); return STRING; }
null                                    return NULL;
true                                    return TRUE;
false                                   return FALSE;
"["                                     return '[' as i32;
"]"                                     return ']' as i32;
"{"                                     return '{' as i32;
"}"                                     return '}' as i32;
","                                     return ',' as i32;
":"                                     return ':' as i32;
[ \t\r\n]+
