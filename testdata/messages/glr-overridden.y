/* flags: --backtrack */
%glr-parser
%%
e : 'a' %dprec 1 | 'b' %merge <either> ;
