/* modes: --engine */
%glr-parser
%expect 5
%expect-rr 2
%token <&str> NAME /[a-z]+/
%token <Counted> NUMBER /[0-9]+/ { Counted::new(yytext) }
%skip /\s+/
%contextual NAME "of"
%inline sign
%start lines
%%
lines -> Lines
      : %empty           { Lines(Vec::new()) }
      | lines line ';'   { $1.0.push(format!("{} at {:?}", $2, @2)); $1 }
      | lines error ';'  { yyerrok; $1.0.push(format!("error at {:?}", @2)); $1 }
      ;
line -> String
     : sum                           { $1.text.clone() }
     | '?' choice                    { $2 }
     /* Only the last token tells these apart. */
     | '!' first names '.'           { format!("{} {}", $2, $3.join(",")) }
     | '!' second names "of" NAME    { format!("{} {} of {}", $2, $3.join(","), $5) }
     | '#' unsettled                 { "parsed".to_owned() }
     ;
sum -> Counted
    : sum sign sum %merge <Counted::either>
      { Counted::new(&format!("({}{}{})@{:?}", $1.text, $2, $3.text, @$)) }
    | NUMBER
      { if $1.text == "0" { YYERROR; } $1.text.parse::<u8>()?; $1 }
    ;
sign -> char : '+' { '+' } | '-' { '-' } ;
choice -> String
       : NAME { println!("lost"); } ':' %dprec 1  { "low".to_owned() }
       | NAME { println!("won {}", $1); } ':' %dprec 2  { "high".to_owned() }
       ;
first -> &str : %empty { "first" } ;
second -> &str : %empty { "second" } ;
names -> Vec<&str> : NAME { vec![$1] } | names ',' NAME { $1.push($3); $1 } ;
unsettled : NAME | '(' NAME ')' | '(' inner ')' ;
inner : NAME %expect 1 ;
%%
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// Not `Clone`, and no merge needs it to be.
pub struct Lines(Vec<String>);

static ALIVE: AtomicIsize = AtomicIsize::new(0);

pub struct Counted {
    text: String,
}

impl Counted {
    fn new(text: &str) -> Counted {
        ALIVE.fetch_add(1, Relaxed);
        Counted { text: text.to_owned() }
    }

    fn either(first: Counted, second: Counted) -> Counted {
        Counted::new(&format!("[{} | {}]", first.text, second.text))
    }
}

impl Clone for Counted {
    fn clone(&self) -> Counted {
        Counted::new(&self.text)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        ALIVE.fetch_sub(1, Relaxed);
    }
}

fn main() {
    let long = vec!["1"; 40].join("+") + ";";
    for (text, depth) in [
        ("1+2; 1+2-3;", 100),
        ("? x :;", 100),
        ("! a, of, c .; ! a, of of of;", 100),
        ("! a, b ? ; 1;", 100),
        ("1+2+0+4; 5;", 100),
        ("1+2+300+4;", 100),
        ("1+2+3+;", 100),
        ("1; # (x);", 100),
        (&long, 100),
    ] {
        let outcome = Parser::new().max_depth(depth).parse_str_recovering(text);
        outcome.recovered.iter().for_each(|error| println!("{}", error));
        match outcome.result {
            Ok(lines) => println!("{}", lines.0.join("\n")),
            Err(ParseError::Action { error, span }) => match error.downcast_ref::<Ambiguity>() {
                Some(one) => println!("{} at {:?}: {:?}", one.symbol, span, one.parses),
                None => println!("{} at {:?}", error, span),
            },
            Err(other) => println!("{}", other),
        }
        assert_eq!(ALIVE.load(Relaxed), 0);
    }
}
