%%
s : grow('x') ;
grow(item) : item | grow((item item)) ;
