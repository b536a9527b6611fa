/* `$0` and `$-n` read below their rule. */
%union { word: &'static str, size: u32 }
%token <word> CLASS NAME
%token <size> TYPE
%%
declarations : %empty | declarations CLASS TYPE names ';' ;
names : NAME           { println!("{} {} {}", $<word>-1, $<size>0, $1); }
      | names ',' NAME { $0 += 1; println!("{} {} {}", $-1, $0, $3); }
      ;
%%
fn main() {
    use self::Token::*;
    let tokens = [CLASS("static"), TYPE(4), NAME("a"), Char(','), NAME("b"), Char(';'), CLASS("auto"), TYPE(8), NAME("c"), Char(';')];
    parse(tokens).unwrap();
}
