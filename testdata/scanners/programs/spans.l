%%
[a-z]+  return NAME;
[ \n]+
.       return i32::from(yyscanner::text()[0]);
