%token ECHO BEGIN
%%
words : %empty | words ECHO { println!("echo"); } | words BEGIN { println!("begin"); } ;
