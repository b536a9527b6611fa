/* JSON. A number in a comment is a weight, as in c.y. */
%token STRING NUMBER TRUE FALSE NIL
%%
value    : object /*9*/ | array /*6*/ | STRING /*40*/ | NUMBER /*30*/ | TRUE /*5*/ | FALSE /*5*/ | NIL /*5*/ ;
object   : '{' '}' | '{' members '}' /*20*/ ;
members  : member | members ',' member /*5*/ ;
member   : STRING ':' value ;
array    : '[' ']' | '[' elements ']' /*10*/ ;
elements : value | elements ',' value /*4*/ ;
