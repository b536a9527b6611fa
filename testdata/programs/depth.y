/* On a small thread: nesting ends in an error value, and lists need no depth. */
%start nested left right
%type <u32> nested left right more
%%
nested : 'n' { 0 } | '(' nested ')' { $2 + 1 } ;
left   : %empty { 0 } | left 'n' { $1 + 1 } ;
right  : 'n' more { $2 + 1 } ;
more   : %empty { 0 } | ',' right { $2 } ;
%%
fn main() {
    let tokens = |text: String| text.into_bytes().into_iter().map(|byte| Token::Char(byte.into()));
    let nest = move |depth: usize| tokens(format!("{}n{}", "(".repeat(depth), ")".repeat(depth)));
    let work = move || {
        println!("{:?}", parse_nested(nest(50_000)));
        println!("{:?}", matches!(NestedParser::new().max_depth(1000).parse(nest(1001)), Err(ParseError::TooDeep { .. })));
        println!("{:?}", NestedParser::new().max_depth(1000).parse(nest(990)));
        println!("{:?}", LeftParser::new().max_depth(4).parse(tokens("n".repeat(50_000))));
        println!("{:?}", parse_right(tokens("n,".repeat(50_000) + "n")));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}
