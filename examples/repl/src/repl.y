%parse-param {memory: &mut HashMap<char, i64>}
%{
use std::collections::HashMap;
%}
%token <i64> Number
%token <char> Letter
%type <i64> entry expr
%left '+' '-'
%left '*' '/'
%%
entry : expr
      | Letter '=' expr { memory.insert($1, $3); $3 }
      ;
expr  : Number
      | Letter          { *memory.get(&$1).ok_or("no such variable")? }
      | '(' expr ')'    { $2 }
      | expr '+' expr   { $1.checked_add($3).ok_or("overflow")? }
      | expr '-' expr   { $1.checked_sub($3).ok_or("overflow")? }
      | expr '*' expr   { $1.checked_mul($3).ok_or("overflow")? }
      | expr '/' expr   { $1.checked_div($3).ok_or("division by zero")? }
      ;
