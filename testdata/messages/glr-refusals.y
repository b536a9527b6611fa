/* flags: --recover=repair */
%glr-parser
%define api.push-pull both
%inline op
%%
e : 'n' | e op e ;
op : '+' %dprec 1 | '-' ;
