%{
use crate::Json;
use crate::lexer::{Token, unescape};
%}
%define api.token.type {Token<'input>}
%token OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]" Comma "," Colon ":"
%token Null "null" True "true" False "false"
%token <&'input str> Number "number" Text "string"
%type <Json<'input>> value
%type <(std::borrow::Cow<'input, str>, Json<'input>)> member
%type <Vec<item>> list
%%
value : "null"                 { Json::Null }
      | "true"                 { Json::Bool(true) }
      | "false"                { Json::Bool(false) }
      | Number                 { Json::Number(Some($1.parse::<f64>()?).filter(|n| n.is_finite()).ok_or("too large")?) }
      | Text                   { Json::Text(unescape($1)?) }
      | "[" list(value)? "]"   { Json::Array($2.unwrap_or_default()) }
      | "{" list(member)? "}"  { Json::Object($2.into_iter().flatten().collect()) }
      ;

member : Text ":" value { (unescape($1)?, $3) } ;

list(item) : item                { vec![$1] }
           | list(item) "," item { $$.push($3); }
           ;
