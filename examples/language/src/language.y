%{
use crate::syntax::{Expr, Operator, Statement, Token};

fn binary<'s>(left: Expr<'s>, operator: Operator, right: Expr<'s>) -> Expr<'s> {
    Expr::Binary(operator, Box::new([left, right]))
}
%}
%define api.token.type {Token<'s>}
%token Let "let" Print "print" While "while"
%token Equals "=" Semicolon ";" Open "(" Close ")" OpenBrace "{" CloseBrace "}"
%token Less "<" Plus "+" Minus "-" Star "*"
%token <&'s str> Name "name" Digits "number"
%type <Vec<Statement<'s>>> block
%type <Statement<'s>> statement
%type <Expr<'s>> expr

%nonassoc "<"
%left "+" "-"
%left "*"
%%
block     : %empty                     { Vec::new() }
          | block statement            { $$.push($statement); }
          | block error ";"            { yyerrok; }
          ;

statement : "let" Name "=" expr ";"    { Statement::Let($Name, $expr) }
          | "print" expr ";"           { Statement::Print($expr) }
          | "while" expr "{" block "}" { Statement::While($expr, $block) }
          ;

expr      : Digits                     { Expr::Number($1.parse()?) }
          | Name                       { Expr::Variable($1, @1) }
          | "(" expr ")"               { $2 }
          | expr "<" expr              { binary($1, Operator::Less, $3) }
          | expr "+" expr              { binary($1, Operator::Add, $3) }
          | expr "-" expr              { binary($1, Operator::Subtract, $3) }
          | expr "*" expr              { binary($1, Operator::Multiply, $3) }
          ;
