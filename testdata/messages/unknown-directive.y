%tokne NUM
%%
s : NUM ;
