/* A span never splits a character, even where the scanner does. */
%define api.location.type {std::ops::Range<usize>}
%token NAME
%%
s : NAME '=' NAME { println!("{:?} {:?}", @3, @$); } ;
%%
fn main() {
    parse_str("ab =\n cd").unwrap();
    let text = "ab = é";
    println!("{:?}", text.get(parse_str(text).unwrap_err().span().clone()));
    yyscanner::scan_bytes(b" x = yz");
    yyparse();
}
