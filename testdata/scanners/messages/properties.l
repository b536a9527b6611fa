%option unicode
%%
\p{Greeek}      ;
[\P{L]          ;
\u{d800}        ;
[ω-α]           ;
