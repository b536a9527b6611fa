/* flags: --format=json */
%token LE 300 "<=" ARROW 0x190 "->"
%token END 0 "end of file"
%token SAY "say \"hi\" */ {0} <b>"
%%
s : %empty | s t ;
t : '\'' | '\\' | '"' | '\101' | '\x42' | '\t' | ' ' | '{' '}' | '%' | ';' | '|' | ':'
  | "<=" | ARROW | "while" | SAY ;
