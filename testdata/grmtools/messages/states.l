%s ONE
%%
a|ab <+ONE>"A"
<ONE>b.*?bb <INITIAL>"B"
