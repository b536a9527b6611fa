%option nodefault
%%
[0-9]+          { *yylval = yytext.parse().unwrap(); return NUMBER; }
"{"[^}]*"}"     {
    *yylval = 100 * i64::from(depth + 1) * parse_str(&yytext[1..yyleng - 1], depth + 1).unwrap();
    assert_eq!(yytext.as_bytes(), yyscanner::text());
    return NUMBER;
}
"+"             return '+' as i32;
"!"             panic!();
" "
