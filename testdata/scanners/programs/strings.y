%parse-param {depth: u32}
%lex-param {depth: u32}
%token <i64> NUMBER
%type <i64> sum
%%
sum : NUMBER
    | sum '+' NUMBER { $1 + $3 }
    | sum error NUMBER { $1 }
    ;
%%
fn main() {
    yyscanner::scan_bytes(b"1+2");
    let mut value = 0;
    yylex(&mut value, 0);

    println!("{:?}", parse_str("1 + {2 + 3} + 4", 0));
    println!("{}", parse_str("1 + 22 +", 0).unwrap_err());
    println!("{}", parse_str("  é", 0).unwrap_err());
    let outcome = Parser::new(0).parse_str_recovering("1 + + 2 + 3");
    println!("{:?} {:?}", outcome.result, outcome.recovered[0].span);
    println!("{:?}", parse_str(&format!("{}1{}", "0".repeat(200_000), "+1".repeat(100_000)), 0));

    std::panic::set_hook(Box::new(|_| ()));
    println!("{}", std::panic::catch_unwind(|| parse_str("1 + {!}", 0)).is_err());

    // None of that has touched the first input.
    println!("{} {}", yylex(&mut value, 0) as u8 as char, yylex(&mut value, 0) == NUMBER);
    yyscanner::scan_bytes(b"?");
    yyparse(0);
}
