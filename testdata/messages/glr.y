%glr-parser
%%
s : ;
