%token NUMBER "a number" /[0-9]+/ NAME /\w+/
%skip /\s+/ COMMENT /#.*/
%contextual NAME "of"
%%
lines : %empty | lines line ;
line : sign NUMBER "of" NAME ';' | error ';' ;
sign : %empty | '-' ;
