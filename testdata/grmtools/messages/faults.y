%grmtools{yacckind: Grmtools}
%%
Start -> u32: "A" { 1 }
Other -> u32: "B" { 2 } ;
