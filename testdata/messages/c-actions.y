%{
#include <stdio.h>
%}
%%
s : { puts("}"); } ;
