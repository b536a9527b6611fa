/* flags: --ll1 */
%token IF ELSE OTHER
%%
S : IF S ELSE S | IF S | OTHER ;
