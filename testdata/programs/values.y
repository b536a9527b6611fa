/* The ways in which a rule comes by its value. */
%token <String> WORD
%token <i64> NUMBER
%type <String> all phrase words
%type <i64> number
%type <char> sign '+' '-'
%%
all    : phrase
       | all[before] ',' phrase[after] { $$ = format!("{} | {}", $before, $after); }
       ;
phrase : words
       | '#' number                    { $number.to_string() }
       | '!' WORD                      { if $2.len() > 1 { $$ = $2.to_uppercase() } else { $$ = $2 } }
       | '{' <usize>{ 7 } WORD { $3.push('*'); $<u8>$ = 2; } '}'
                                       { format!("{} {} {} '$1 }} {}", $2, $3, $<u8>4, '}') /* $9 } */ }
       ;
words  : WORD
       | words WORD                    { $$.push(' '); $$ += &$2; }
       | words '.'                     { $1.push('.'); }
       | words '?'                     { if $1.is_empty() { $$ = "none".into(); } }
       ;
number : NUMBER
       | number sign NUMBER            { if $2 == '+' { $$ += $3 } else { $$ -= $3 } }
       | number '^' NUMBER             { for _ in 1..$3 { $$ *= $1; } }
       ;
sign   : '+' | '-' ;
%%
fn main() {
    let token = |word: &str| match word.parse() {
        Ok(number) => Token::NUMBER(number),
        Err(_) if word.starts_with(char::is_alphabetic) => Token::WORD(word.to_owned()),
        Err(_) => Token::Char(word.chars().next().unwrap()),
    };
    println!("{}", parse("a b . ? c , # 8 - 3 - 2 ^ 3 , ! up , ! x , { mid }".split(' ').map(token)).unwrap());
    println!("{:?} {}", token("a").clone(), token("a") == token("b"));
}
