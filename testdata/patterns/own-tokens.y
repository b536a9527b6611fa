/* A grammar's own type of tokens does not get in the way, nor do several start symbols. */
%code {
    pub enum Lexeme<'a> {
        Word(&'a str),
        Comma,
    }
}
%define api.token.type {Lexeme<'a>}
%token <&'a str> Word /\w+/
%token Comma ","
%start words word
%%
words -> Vec<&'a str> : separated1(word, ",") ;
word -> &'a str : Word ;
%%
pub fn main() {
    println!("{:?} {:?}", parse_str("a,b"), WordParser::new().parse_str("c"));
    println!("{:?}", parse([Lexeme::Word("d"), Lexeme::Comma, Lexeme::Word("e")]));
}
