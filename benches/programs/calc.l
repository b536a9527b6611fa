/* The digits are added up by hand, or the race would be one of `str::parse` with `strtod`. */
%%
[0-9]+      {
                *yylval = yytext.bytes().fold(0.0, |sum, digit| sum * 10.0 + f64::from(digit - b'0'));
                return NUMBER;
            }
[ \t]+
.|\n        return i32::from(yytext.as_bytes()[0]);
