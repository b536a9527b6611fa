%%
a  { if true { ECHO; }
b  ;
