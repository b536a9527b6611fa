%token NAME /[a-z]+/ IF /if/ EMPTY /(a*?)/
%contextual NAME "<="
%%
s : NAME IF EMPTY "<=" '+' "+" ;
