/* `%inline`, and shorthands that are written out to remove a conflict. */
%start e statement places lists
%token <i32> N
%token <char> ID
%left '+' '-'
%left '*' '/' '%'
%precedence NEG
%inline op sign nothing pair
%%
e -> i32 : N | '(' e ')' | e op e { $op($1, $3) } | sign e { $sign * $2 } | e ('/' | '%') e { $1 / $3 } ;
op -> fn(i32, i32) -> i32 : '+' { |a, b| a + b } | '-' { |a, b| a - b } | '*' { |a, b| a * b } ;
sign->i32 : '-' %prec NEG { -1 } | '?' %prec NEG { Err("no such sign")?; 0 } ;

statement -> String : (ID ':')? '!'? ID ';' { format!("{:?} {} {}", $1, $2.is_some(), $3) } ;

places -> String : 'p' nothing pair(ID) { println!("then"); } '.' { format!("{:?} {:?} {:?} {:?}", @2, @3, $3, @$) } ;
nothing : %empty { println!("first at {:?}", @$); } ;
pair(x) : x ',' x ;

lists -> String : '[' separated0(N, ',') ']' '(' trailing0(ID, ';') ')' { format!("{:?} {:?}", $2, $5) }
                | '<' separated1(N, ID) '>' trailing1(N, ',')           { format!("{:?} {:?}", $2, $4) } ;
%%
fn tokens(text: &str) -> Vec<Token> {
    let token = |c: char| match c.to_digit(10) {
        Some(digit) => Token::N(digit as i32),
        None if c.is_uppercase() => Token::ID(c),
        None => Token::Char(c),
    };
    text.chars().map(token).collect()
}

fn main() {
    for text in ["2*3-4", "8-2-1", "-2+3*(1+1)", "8/2/2", "1+?2"] {
        println!("{} = {:?}", text, parse_e(tokens(text)).map_err(|error| error.to_string()));
    }
    for text in ["A:B;", "A;", "A:!B;", "!A;"] {
        println!("{}", parse_statement(tokens(text)).unwrap());
    }
    println!("{}", parse_places(tokens("pA,B.")).unwrap());
    for text in ["[]()", "[1,2](A;B;)", "[1](A)", "[1,]()", "<1X2>3,4,", "<>1"] {
        println!("{} {:?}", text, parse_lists(tokens(text)).ok());
    }
}
