%%
root -> u8 : '\u{221a}' { 1 } ;
%%
fn main() { println!("{:?}", parse([Token::Char('√')])); }
