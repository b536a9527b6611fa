%grmtools { case_insensitive, allow_wholeline_comments }
%%
// The first alternative that matches counts, so `ab` is two of the token "WORD"
a|ab|b|\101/|never|'.*?' "WORD"
never "never"
item 'Item'
\\ '\'
" '"'
\! "error"
if "if"
🦀 '🦀'
\< '<'
^[/\n]|\  ;
