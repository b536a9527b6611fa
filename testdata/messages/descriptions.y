%token N
%nterm sum "a sum" nothing "nothing at all"
%nterm sum "an addition" term " "
%avoid_insert N term NUMBER
%%
sum     : term nothing | sum '+' term ;
term    : N ;
nothing : %empty ;
