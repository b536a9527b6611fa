/* modes: --backtrack */
/* Panic mode ends too where only a search can tell whether a token fits. */
%%
s : 'a' 'a' | t { yyclearin; } | u 'd' ;
t : s 'd' t | t 'b' u u | 'e' 'e' ;
u : t u s | 'b' ;
%%
fn main() {
    for text in ["eebaadeebaeab", "bd?d?ee", "aa"] {
        let outcome = Parser::new().parse_recovering(text.chars().map(Token::Char));
        println!("{} {}", text, outcome.result.is_ok() && outcome.recovered.is_empty());
    }
}
