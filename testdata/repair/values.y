/* No action sees a value that the input did not have. */
%token <i64> NUMBER
%token <Option<char>> NAME
%type <i64> sum
%type <Option<i64>> value
%type <Vec<(Option<char>, Option<i64>)>> lets
%type <(Option<char>, Option<i64>)> let
%start lets sum
%message "a `;` is missing" "let" NAME '=' NUMBER "let"
%message "a number is missing" <sum> NUMBER '+' | "let" NAME '=' ';'
%%
lets  : %empty           { Vec::new() }
      | lets let         { $1.push($2); $1 }
      ;
let   : "let" NAME '=' value ';' { println!("  let at {:?}, `;` at {:?}", @$, @5); ($2, $4) } ;
value : sum              { Some($1) } ;
sum   : NUMBER
      | sum '+' NUMBER   { println!("  adds {} and {}", $1, $3); $1 + $3 }
      ;
%%
fn tokens(text: &str) -> impl Iterator<Item = Token> + '_ {
    text.chars().map(|c| match c {
        'L' => Token::LET,
        'a'..='z' => Token::NAME(Some(c)),
        '0'..='9' => Token::NUMBER(c as i64 - '0' as i64),
        _ => Token::Char(c),
    })
}

fn main() {
    for text in ["La=1+2;", "La=1Lb=2;", "L=1;", "La=;Lb=2+3;", "La=1?+2;Lb=3", "La==1;;"] {
        println!("{}", text);
        let outcome = Parser::new().parse_recovering(tokens(text));
        outcome.recovered.iter().for_each(|error| println!("  {}", error));
        println!("  {:?}", outcome.result);
    }

    // `parse` has no other way to tell of an error.
    println!("{}", parse(tokens("La=1Lb=2")).unwrap_err());
    let outcome = SumParser::new().parse_recovering(tokens("+"));
    println!("{}", outcome.result.unwrap_err());
    println!("{}", parse_sum(tokens("1+")).unwrap_err());

    // A token that is pushed is all that a repair can go by.
    let mut parser = Parser::new();
    for token in tokens("La1;Lb=;") {
        parser.push(token).unwrap();
    }
    let edits: Vec<Edit> = parser.recovered().iter().flat_map(|error| error.repair.clone()).collect();
    println!("{:?} {:?}", edits, parser.finish().result);

    let failing = tokens("La1").map(Ok).chain(Some(Err("lost")));
    println!("{}", Parser::new().parse_recovering(failing).result.unwrap_err());
}
