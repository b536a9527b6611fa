/* Lua's tokens. `Token` has them in this order, as lua-logos.rs does. */
%token NAME /[A-Za-z_][A-Za-z0-9_]*/
%token NUMBER
    /([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][-+]?[0-9]+)?/
%token STRING
    /"([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*'/
    /\[=*\[/ { yyinput.take(long_length(yytext, yyinput.rest()).ok_or("it never ends")?); }
%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false"
%token FOR "for" FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not"
%token OR "or" REPEAT "repeat" RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" FLOOR "//" PERCENT "%" CARET "^" HASH "#" AMP "&"
%token TILDE "~" BAR "|" LEFT "<<" RIGHT ">>" EQ "==" NE "~=" LE "<=" GE ">=" LT "<" GT ">" IS "="
%token OPEN "(" CLOSE ")" OPEN_BRACE "{" CLOSE_BRACE "}" OPEN_BRACKET "[" CLOSE_BRACKET "]"
%token LABEL "::" SEMICOLON ";" COLON ":" COMMA "," DOT "." JOIN ".." DOTS "..."
%skip /[ \t\r\n]+/ /--([^\[\n].*|\[=*([^\[=\n].*)?)?/
%skip /--\[=*\[/ { yyinput.take(long_length(&yytext[2..], yyinput.rest()).ok_or("it never ends")?); }
%%
chunk : NAME ;
%%
include!("lua-tokens.rs");

fn evaluate(text: &str) -> u64 {
    checksum(Scanner::new(text).map(|(token, span)| (token.unwrap(), span)))
}
