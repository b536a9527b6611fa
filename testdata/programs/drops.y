/* Every value is dropped exactly once, however the parse ends. `Counted` has no traits. */
%{
use std::cell::RefCell;

thread_local!(static LIVE: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) });

struct Counted(u32);

fn make() -> Counted {
    LIVE.with_borrow_mut(|live| {
        live.push(1);
        Counted(live.len() as u32 - 1)
    })
}

impl Drop for Counted {
    fn drop(&mut self) {
        LIVE.with_borrow_mut(|live| live[self.0 as usize] -= 1);
    }
}
%}
%token <Counted> ITEM UNREAD
%type <Counted> term
%type <Vec<Counted>> list
%%
list : %empty               { Vec::new() }
     | list term ';'        { $$.push($2); }
     | list error ';'
     ;
term : ITEM
     | UNREAD               { make() }
     | '(' term term ')'    { $3 }
     | '[' <Counted>{ make() } term ']' { $2 }
     | 'e' term             { YYERROR; }
     | 'a' term             { YYABORT; }
     | 'p' term             { panic!("in an action"); }
     | 'f' term             { Err("failed")?; $2 }
     ;
%%
fn main() {
    std::panic::set_hook(Box::new(|_| {}));
    let sentences = ["i;u;(ii);[i];", "i;(i(ii)u i i;i;", "i;(iei i;i;", "i;(iai", "i;(ipi", "i;(ifi", "i;(i[(i", "i;(i!", "(i(i(i(i(i(i(i(i(i(i(i(i(i(i(i"];
    for sentence in sentences {
        let tokens = sentence.chars().map(|c| match c {
            'i' => Ok(Token::ITEM(make())),
            'u' => Ok(Token::UNREAD(make())),
            '!' => Err("lexer"),
            c => Ok(Token::Char(c)),
        });
        let outcome = std::panic::catch_unwind(|| Parser::new().max_depth(12).parse(tokens).map(|list| list.len()).ok());
        let counts = LIVE.take();
        println!("{} {:?} made some: {}, live: {}", sentence, outcome.ok(), !counts.is_empty(), counts.iter().sum::<u32>());
    }
}
