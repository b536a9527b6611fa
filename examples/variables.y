/* A calculator with variables and functions. A bad line gets a message, and is skipped.
 *
 *     lalrgen variables.y && rustc -O variables.rs && printf 'r = 2\npi * r^2\n' | ./variables
 */
%{
use std::collections::{HashMap, VecDeque};

type Variables = HashMap<String, f64>;
%}

%define parse.error verbose
%locations
%param { line: &mut VecDeque<char> }
%parse-param { variables: &mut Variables }

%union { number: f64, name: String }
%token <number> NUMBER "number"
%token <name> NAME "name"
%type <number> expr

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

lines : %empty
      | lines '\n'
      | lines expr '\n'          { println!("{}", $expr); }
      | lines NAME '=' expr '\n' { variables.insert($NAME, $expr); }
      | lines error '\n'         { yyerrok; }
      ;

expr  : NUMBER
      | NAME {
            let Some(&value) = variables.get(&$NAME) else {
                complain(&@NAME, &format!("{} has no value", $NAME));
                YYERROR;
            };
            value
        }
      | NAME '(' expr[argument] ')' {
            match $NAME.as_str() {
                "sqrt" => $argument.sqrt(),
                "ln" => $argument.ln(),
                name => {
                    complain(&@NAME, &format!("{} is not a function", name));
                    YYERROR
                }
            }
        }
      | expr '+' expr            { $1 + $3 }
      | expr '-' expr            { $1 - $3 }
      | expr '*' expr            { $1 * $3 }
      | expr '/' expr            { $1 / $3 }
      | expr '^' expr            { $1.powf($3) }
      | '-' expr %prec NEGATION  { -$2 }
      | '(' expr ')'             { $2 }
      ;

%%

/// `line` is what is left of the line that was last read.
fn yylex(yylval: &mut YYSTYPE, yylloc: &mut YYLTYPE, line: &mut VecDeque<char>) -> i32 {
    if line.is_empty() {
        let Some(Ok(text)) = std::io::stdin().lines().next() else { return YYEOF };
        line.extend(text.chars().chain(['\n']));
        (yylloc.last_line, yylloc.last_column) = (yylloc.last_line + i32::from(yylloc.last_column > 1), 1);
    }
    let mut take = |is_wanted: &dyn Fn(usize, char) -> bool| {
        let length = line.iter().enumerate().take_while(|&(at, &c)| is_wanted(at, c)).count();
        if length > 0 {
            (yylloc.first_line, yylloc.first_column) = (yylloc.last_line, yylloc.last_column);
            yylloc.last_column += length as i32;
        }
        Some(line.drain(..length).collect::<String>()).filter(|text| !text.is_empty())
    };
    take(&|_, c| c == ' ' || c == '\t');
    if let Some(name) = take(&|_, c| c.is_alphabetic()) {
        yylval.name = name;
        return NAME;
    }
    match take(&|_, c| c.is_ascii_digit() || c == '.').map(|digits| digits.parse()) {
        Some(Ok(number)) => yylval.number = number,
        Some(Err(_)) => return YYUNDEF,
        None => return take(&|at, _| at == 0).map_or(YYEOF, |mark| mark.as_bytes()[0].into()),
    }
    NUMBER
}

fn complain(place: &YYLTYPE, message: &str) {
    eprintln!("{}:{}: {}", place.first_line, place.first_column, message);
}

fn yyerror(place: &YYLTYPE, _: &mut VecDeque<char>, _: &mut Variables, message: &str) {
    complain(place, message);
}

fn main() {
    let mut variables = Variables::from([("pi".to_owned(), std::f64::consts::PI)]);
    std::process::exit(yyparse(&mut VecDeque::new(), &mut variables));
}
