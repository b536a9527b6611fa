%%
if      ;
(a|b)*a(a|b){30}  ;
