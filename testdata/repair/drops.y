/* On random input, each value is dropped once, and each action gets the values of its own symbols. */
%token <Held> A B
%type <Held> items item pair
%type <Option<Held>> wrapped
%destructor { DESTROYED.set(DESTROYED.get() + 1); } A
%%
items   : %empty                          { Held::new('s') }
        | items item                      { $1.is('s'); $2.is('i'); $1 }
        | items error ';'                 { yyerrok; $1 }
        ;
item    : A pair ';'                      { $1.is('a'); $2.is('p'); let _ = @$; Held::new('i') }
        | '(' wrapped ')'                 { $2.iter().for_each(|held| held.is('s')); Held::new('i') }
        | '!' B                           { if ALIVE.get() % 2 == 0 { YYERROR; } yyclearin; Held::new('i') }
        | '?' B ';'                       { YYABORT; }
        ;
pair    : B <Held>{ $1.is('b'); $<Held>0.is('a'); Held::new('m') } B { $2.is('m'); $3.is('b'); Held::new('p') } ;
wrapped : items                           { Some($1) } ;
%%
use std::cell::Cell;

thread_local! {
    static ALIVE: Cell<i64> = Cell::new(0);
    static DESTROYED: Cell<u64> = Cell::new(0);
}

pub struct Held(char);

impl Held {
    fn new(kind: char) -> Held {
        ALIVE.set(ALIVE.get() + 1);
        Held(kind)
    }

    fn is(&self, kind: char) {
        assert_eq!(self.0, kind);
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

fn main() {
    let (mut seed, mut repaired, mut with_value) = (1u64, 0, 0);
    let pieces = ["abb;", "abb;", "abb;", "(abb;)", "(", ")", "a", "b", "ab;", "bb;", ";", "!b", "!", "?"];
    for _ in 0..600 {
        let mut draw = || {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            pieces[(seed >> 33) as usize % pieces.len()]
        };
        let text: String = (0..6).map(|_| draw()).collect();
        let outcome = Parser::new().parse_recovering(text.chars().map(|c| match c {
            'a' => Token::A(Held::new(c)),
            'b' => Token::B(Held::new(c)),
            _ => Token::Char(c),
        }));
        repaired += outcome.recovered.iter().filter(|error| !error.repair.is_empty()).count();
        with_value += outcome.result.map_or(0, |items| { items.is('s'); 1 });
        assert_eq!(ALIVE.get(), 0, "{}", text);
    }
    println!("{} {} {}", repaired > 600, with_value > 100, DESTROYED.get() > 50);
}
