%token NUMBER
%left '+'
%%
e : e '+' e { $1 + $3 }
  | e '-' e { $1 - $3 }
  | e '*' e { $1 * $3 }
  | '-' e   { -$2 }
  | NUMBER
  ;
