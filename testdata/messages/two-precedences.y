%left '+'
%right '+'
%%
e : e '+' e | 'n' ;
