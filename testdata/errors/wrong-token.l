%option yylineno locations
%%
[0-9]+  return NUMBER;
[ \n]
.       return i32::from(yyscanner::text()[0]);
