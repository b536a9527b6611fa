/* A match that splits a character has U+FFFD in `yytext`, and its own bytes in `text()`. */
%%
[a-z]+  println!("word {}", yytext);
ü       println!("whole {}", yytext);
.       println!("byte {:?} {:x?}", yytext, yyscanner::text());
\n
