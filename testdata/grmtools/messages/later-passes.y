%avoid_insert 'INT'
%%
Sum -> u32: Term '+' Trem { $1 + $3 } | Term { $1 } ;
Term -> u32: 'INT' { 1 } ;
