%%
\+ "+"
if\b "WORD"
a$b "LINE"
