/* A nonterminal with no type that something reads is typed as a group is. */
%start table nested counted point skipped
%token <u32> N
%token <char> ID
%%
table -> Vec<(char, Vec<u32>)> : rows ;
rows : row+ ;
row  : key '=' cell* ';' ;
key  : ID ;
cell : N | '<' N '>' ;

nested -> u32 : sum { $1 } ;
sum  : atom | sum '+' atom { $1 + $3 } ;
atom : N | '(' sum ')' ;

/* These alternatives do not agree, so the items have no value. */
counted -> usize : mixed* { let all: Vec<()> = $1; all.len() } ;
mixed : N | ID ;

point -> (u32, u32) : '(' N ',' N ')' ;

/* A group that has a value already does not ask its other symbols for one. */
skipped -> Vec<u32> : (name N)* ;
name : ID ;
%%
fn tokens(text: &str) -> Vec<Token> {
    let token = |c: char| c.to_digit(10).map_or(if c.is_alphabetic() { Token::ID(c) } else { Token::Char(c) }, Token::N);
    text.chars().map(token).collect()
}

fn main() {
    println!("{:?}", parse_table(tokens("a=1<2>;b=;")));
    println!("{:?}", parse_nested(tokens("1+(2+(3))")));
    println!("{:?}", parse_counted(tokens("1a2")));
    println!("{:?}", parse_point(tokens("(1,2)")));
    println!("{:?}", parse_skipped(tokens("a1b2")));
}
