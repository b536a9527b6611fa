/* `%union`, locations, parameters, a prefix, verbose errors and `%destructor`, through `yylex`. */
%define parse.error verbose
%define api.prefix {calc_}
%locations
%param {input: &mut std::str::Chars<'_>}
%parse-param {total: &mut i32} {scale: i32}
%union { n: i32, name: String, unused: std::fs::File }
%token <n> NUMBER 300 "number"
%token <name> NAME
%token END 0 "end of input"
%token f other
%type <n> sum
%destructor { println!("discarding {} at {:?}", $$, @$); } <name>
%initial-action { @$.last_column = 100; }
%%
lines : %empty | lines line ;
line  : sum ';'       { *total += $1 * scale; println!("{} at {:?}, recovering: {}", $1, @1, YYRECOVERING()); }
      | NAME '=' ';'  { println!("{} from {} to {}", $1, @$.first_column, @$.last_column); }
      | 'q'           { YYACCEPT; }
      | 'x'           { YYABORT; }
      | error ';'     { println!("error {} at {:?}", yynerrs, @1); }
      ;
sum   : NUMBER | sum '+' "number" { $$ = $1 + $3; } ;
%%
fn calc_lex(yylval: &mut YYSTYPE, yylloc: &mut YYLTYPE, input: &mut std::str::Chars<'_>) -> i32 {
    yylloc.last_column += 1;
    yylloc.first_column = yylloc.last_column;
    match input.next() {
        None => END,
        Some(digit @ '0'..='9') => {
            yylval.n = digit as i32 - '0' as i32;
            NUMBER
        }
        Some(letter @ 'A'..='Z') => {
            yylval.name = letter.to_string();
            NAME
        }
        Some('!') => YYerror,
        Some('~') => 1 << 20,
        Some(mark) => mark as i32,
    }
}

fn calc_error(yylloc: &YYLTYPE, _: &mut std::str::Chars<'_>, total: &mut i32, _: i32, message: &str) {
    println!("{}: {} (total {})", yylloc.first_column, message, total);
}

fn main() {
    for text in ["1+2;A=;", "AB;4;5;6;", "1!;2;q?", "1;x", "1~;", "1+"] {
        let mut total = 0;
        let status = calc_parse(&mut text.chars(), &mut total, 10);
        println!("{} gives {}, total {}\n", text, status, total);
    }
}
