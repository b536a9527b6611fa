%x STRING
%%
[a-z]+      return NAME;
while       return NAME;
[0-9]+
    { return NAME; }
<*><<EOF>>  yyterminate();
<<EOF>>     yyterminate();
