/* flags: --actions=tree */
%token N
%left '-'
%left '*'
%%
top : e | '!' first 'x' 'y' | '!' second 'x' 'z' | '?' twice ;
e   : N | e op e ;
op  : '-' | '*' | '^' ;
first  : 'a' ;
second : 'a' ;
twice  : 'b' | 'b' ;
