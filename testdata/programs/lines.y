/* Code is on the line that it has here. */
%{
const FIRST: u32 = line!();
%}
%code { const SECOND: u32 = line!(); }
%%
s : 'a' { println!("{}", line!()); } 'b' { println!("{}", line!()); }
    t {
        // A comment that ends the line.
        println!("{}", line!());
      }
  ;
%{ const THIRD: u32 = line!(); %}
t : { println!("{}", line!()); } ;
%%
fn main() {
    parse("ab".chars().map(Token::Char)).unwrap();
    println!("{} {} {} {}", FIRST, SECOND, THIRD, line!());
}
