%x COMMENT
%%
\p{Alphabetic}+ "word"
".*?" "BEGIN"
@ "COMMENT"
:= ":="
<INITIAL,COMMENT>/\* <+COMMENT>;
<COMMENT>\*/ <-COMMENT>;
<COMMENT>. ;
\s ;
