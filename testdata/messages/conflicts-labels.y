/* flags: --actions=tree */
%token N
%%
top   : stats | '<' N* ';' | '>' N* N* '.' ;
stats : %empty | stats stat ;
stat  : '=' exp | '(' exp ')' ;
exp   : pre ;
pre   : N | pre '(' inner ')' ;
inner : exp ;
