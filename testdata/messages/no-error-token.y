%%
line : 'a' { println!("{}", yysyntax_error); } error ';' { println!("{}", yysyntax_error); } ;
