/* modes: --engine=code */
/* Types that take a parser of Rust to read. */
%token <&str> W
%type <(Box<dyn Fn(&str) -> usize>, &str)> pair
%type <[u8; 1 << 2]> pad
%%
top -> ::std::string::String : pair pad trim { format!("{} {} {}", $1.0($1.1), $2.len(), $3(" a ", "b")) } ;
pair : W { (Box::new(|text| text.len()), $1) } ;
pad  : '.' { [0; 4] } ;
trim -> for<'a, 'b> fn(&'a str, &'b str) -> &'a str : %empty { |text, _| text.trim() } ;
%%
fn main() {
    println!("{}", parse([Token::W("ab"), Token::Char('.')]).unwrap());
}
