/* modes: --backtrack */
/* Actions run once, for the parse that wins; an error is at the furthest token. */
%start even chain statement late
%type <String> even chain statement late single
%%
even      : 'a' even 'a' { println!("around {}", $2); format!("({})", $2) } | 'a' 'a' { "aa".into() } ;
chain     : chain '-' chain { format!("({}-{})", $1, $3) } | 'n' { "n".into() } | chain { format!("[{}]", $1) } ;
statement : 'i' statement { format!("if({})", $2) } | 'i' statement 'e' statement { format!("if({}, {})", $2, $4) } | 's' { "s".into() } ;
late      : first 'x' 'y' { "first".into() } | second 'x' 'z' { "second".into() } | single ;
first     : 'p' { println!("first"); } ;
second    : 'p' { println!("second"); } ;
single    : 'q' { "earlier".into() } | 'q' { "later".into() } ;
%%
fn main() {
    let tokens = |text: &'static str| text.chars().map(Token::Char);
    println!("{:?}", parse_even(tokens("aaaaaa")));
    println!("{:?}", parse_chain(tokens("n-n-n-n")));
    println!("{:?}", parse_statement(tokens("iiises")));
    println!("{:?} {:?}", parse_late(tokens("pxz")), parse_late(tokens("q")));
    println!("{}", parse_late(tokens("pxx")).unwrap_err());
}
