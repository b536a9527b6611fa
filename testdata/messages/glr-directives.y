%glr-parser
%type <()> e
%%
e : 'a' %dprec 0
  | 'b' %dprec 1 %dprec 2
  | 'c' %merge <f> %merge <g>
  | 'd' %merge <f(); g>
  | 'e' %merge
  | %?{ true } 'f'
  ;
