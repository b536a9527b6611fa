/* An action gives one value, whether its type is written out, an alias that lalrgen can see, or one
   that it cannot: it does not look behind `crate::`. */
%{
use std::vec::Vec;

type Number = i64;
type Words<'a> = Vec<&'a str>;
type Text = String;
type Letter = char;
%}
%start plain near far
%token <i64> N
%token <&str> W
%token <crate::Letter> '#'
%%
plain -> String        : 'a' a { $2.to_string() } | 'l' al { $2.join(" ") } | 't' at { $2 } ;
near  -> Text          : 'a' b { $2.to_string() } | 'l' bl { $2.join(" ") } | 't' bt { $2 } ;
far   -> crate::Text   : 'a' c { $2.to_string() } | 'l' cl { $2.join(" ") } | 't' ct { $2 } | '#' { $1.into() } ;

a -> i64           : N | '(' a ')' | a '+' N { $1 += $3; } | a '^' N { for _ in 1..$3 { $$ *= $1; } } | N '!' { $$ += 1; } | N '?' { if $1 > 5 { $$ = 5; } } ;
b -> Number        : N | '(' b ')' | b '+' N { $1 += $3; } | b '^' N { for _ in 1..$3 { $$ *= $1; } } | N '!' { $$ += 1; } | N '?' { if $1 > 5 { $$ = 5; } } ;
c -> crate::Number : N | '(' c ')' | c '+' N { $1 += $3; } | c '^' N { for _ in 1..$3 { $$ *= $1; } } | N '!' { $$ += 1; } | N '?' { if $1 > 5 { $$ = 5; } } ;

al -> Vec<&str>        : W { $$.push($1); } | '[' W* ']' | al ',' W { $$.push($3); } ;
bl -> Words<'_>        : W { $$.push($1); } | '[' W* ']' | bl ',' W { $$.push($3); } ;
cl -> crate::Words<'_> : W { $$.push($1); } | '[' W* ']' | cl ',' W { $$.push($3); } ;

at -> String      : word '!' { $1.push('!'); $$.push('?'); } | word '?' { if $1.len() > 1 { $$ = $1.repeat(2); } } ;
bt -> Text        : word '!' { $1.push('!'); $$.push('?'); } | word '?' { if $1.len() > 1 { $$ = $1.repeat(2); } } ;
ct -> crate::Text : word '!' { $1.push('!'); $$.push('?'); } | word '?' { if $1.len() > 1 { $$ = $1.repeat(2); } } ;

word -> String : W { $1.to_owned() } ;
%%
fn tokens(text: &str) -> Vec<Token<'_>> {
    let token = |word| match str::parse(word) {
        Ok(number) => Token::N(number),
        Err(_) if word.starts_with(char::is_alphabetic) => Token::W(word),
        Err(_) => Token::Char(word.chars().next().unwrap()),
    };
    let (kind, rest) = text.split_at(1);
    kind.chars().map(Token::Char).chain(rest.split_whitespace().map(token)).collect()
}

fn main() {
    for text in ["a ( 1 + 2 ) + 4", "a 2 ^ 3", "a 2 !", "a 9 ?", "a 3 ?", "l x , y", "l [ x y ] , z", "t x !", "t x ?", "t xy ?"] {
        let all = [parse_plain(tokens(text)), parse_near(tokens(text)), parse_far(tokens(text))];
        println!("{:14} {:?}", text, all.map(Result::unwrap));
    }
    println!("{}", parse_far(tokens("#")).unwrap());
}
