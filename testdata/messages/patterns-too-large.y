/* flags: --limit scanner-states=500 */
%token SHORT /b/ WIDE /[ab]*a[ab]{12}/
%%
s : SHORT WIDE ;
