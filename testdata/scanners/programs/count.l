/* A scanner alone, in the layout of old books. It gets its `main`. */
%p 3000
%array
%top{
    #![allow(non_upper_case_globals)]
}
    const width: usize = 4;
word[^ \t\n]+   /* no blank is needed after the name */
first           ^#
%%
    let (mut lines, mut words) = (0, 0);
{first}.*\n     /* a comment, and no action */
{word}          words += 1;   // a comment after an action
\n              |
";;"[ ]         %{
    lines += 1;
%}
/* Between rules. */
.               ;
<<EOF>>         println!("{:width$}{:width$}",
                         lines, words); yyterminate()
