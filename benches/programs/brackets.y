/* LALR(1), but only the first closing bracket tells the two kinds of line apart. */
%token <f64> NUMBER
%type <f64> lines round square
%%
lines  : %empty { 0.0 } | lines round '\n' { $1 + $2 } | lines square '\n' { $1 - $2 } ;
round  : '(' round ')' { $2 + 1.0 } | '(' NUMBER ')' { $2 } ;
square : '(' square ']' { $2 + 2.0 } | '(' NUMBER ']' { $2 } ;
%%
include!("digits.rs");
include!("harness.rs");

fn evaluate(tokens: &[Token]) -> u64 {
    parse(tokens.iter().copied()).expect("the input is valid").to_bits()
}
