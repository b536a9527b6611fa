%%
s : 'a'
  | %empty 'b'
  ;
