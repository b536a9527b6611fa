%expect-rr 1
%%
sum : 'n' | sum '+' sum ;
