/* Where every symbol has one type, only the tokens whose values are read must parse as it. */
%token NUMBER /[0-9]+/ UNIT /[a-z]+/
%skip / /
%%
sum : NUMBER | sum "plus" NUMBER UNIT { $1 + $3 } ;
%%
pub fn main() {
    println!("{:?}", parse_str("1 plus 2 metres"));
}
