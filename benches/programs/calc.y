%token <f64> NUMBER
%type <f64> lines expr
%left '+' '-'
%left '*' '/'
%right UMINUS
%%
lines : %empty                { 0.0 }
      | lines expr '\n'       { $1 + $2 }
      | lines error '\n'      { yyerrok; }
      ;
expr  : expr '+' expr         { $1 + $3 }
      | expr '-' expr         { $1 - $3 }
      | expr '*' expr         { $1 * $3 }
      | expr '/' expr         { $1 / $3 }
      | '-' expr %prec UMINUS { -$2 }
      | '(' expr ')'          { $2 }
      | NUMBER
      ;
%%
include!("digits.rs");
include!("harness.rs");

fn evaluate(tokens: &[Token]) -> u64 {
    parse(tokens.iter().copied()).expect("the input is valid").to_bits()
}
