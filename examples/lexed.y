/* A desk calculator with a Lex scanner, which supplies `yylex` and `main`:
       lalrgen lexed.y lexed.l && rustc -O lexed.rs && echo 'r = 2; 3 * r^2' | ./lexed */
%code {
    use std::cell::RefCell;
    use std::collections::HashMap;

    thread_local!(static VARIABLES: RefCell<HashMap<String, f64>> = RefCell::default());
}
%define parse.error verbose
%union { number: f64, name: String }
%token <number> NUMBER
%token <name> NAME
%token END "end of statement"
%type <number> expr
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'
%%
program   : %empty
          | program statement END
          | program error END     { yyerrok; }
          ;
statement : %empty
          | expr                  { println!("{}", $1); }
          | NAME '=' expr         { VARIABLES.with_borrow_mut(|all| all.insert($1, $3)); }
          ;
expr      : NUMBER
          | NAME                  { VARIABLES.with_borrow(|all| *all.get(&$1).unwrap_or(&0.0)) }
          | expr '+' expr         { $1 + $3 }
          | expr '-' expr         { $1 - $3 }
          | expr '*' expr         { $1 * $3 }
          | expr '/' expr         { $1 / $3 }
          | expr '^' expr         { $1.powf($3) }
          | '-' expr %prec NEGATION { -$2 }
          | '(' expr ')'          { $2 }
          ;
%%
fn yyerror(at: &YYLTYPE, message: &str) {
    eprintln!("{}:{}: {}", at.first_line, at.first_column, message);
}
