%%
Start: "NAME" | "if" ;
