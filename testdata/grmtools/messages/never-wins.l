%%
[a-z]+ "NAME"
if "if"
