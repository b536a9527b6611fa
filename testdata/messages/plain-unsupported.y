/* flags: --ll1=plain */
%token <String> NAME
%destructor { println!("{}", $$); } NAME
%%
list : NAME item ;
item : NAME { println!("{:?}", @0); } ;
