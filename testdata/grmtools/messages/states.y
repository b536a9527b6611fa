%%
Start: "A" "B" ;
