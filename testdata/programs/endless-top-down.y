/* modes: --backtrack */
/* The end of input can be read again and again. */
%start clears takes
%token END 0
%%
clears : {} clears clears { yyclearin; } | {} | 'c' ;
takes  : many 'b' ;
many   : 'a' | many END ;
%%
fn main() {
    println!("{}", matches!(parse_takes([Token::Char('a')]), Err(ParseError::Endless { .. })));
    for count in 0..4 {
        println!("{}", matches!(parse_clears(vec![Token::Char('c'); count]), Ok(_) | Err(ParseError::Endless { .. })));
    }
}
