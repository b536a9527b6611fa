/* Values borrow `yytext`, and `@1` is real with no option asked for. */
%token <&str> NAME
%%
names -> Vec<&str> : %empty { Vec::new() } | names NAME { println!("{} {:?}", $2, @2); $1.push($2); $1 } ;
%%
fn main() {
    let text = String::from("\u{feff}ab\r\n  é cd<efg ~x");
    let names = parse_str(&text).unwrap();
    let is_borrowed = |name: &&str| text.as_bytes().as_ptr_range().contains(&name.as_ptr());
    println!("{:?}", names.iter().map(is_borrowed).collect::<Vec<_>>());

    yyscanner::scan_bytes(b"from a stream");
    println!("{}", yyparse());
}
