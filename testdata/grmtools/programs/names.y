%token WORD error
%actiontype Vec<::cfgrammar::Span>
%parse-generics 'log, T: From<u8>
%parse-param lexer: &'log std::cell::RefCell<Vec<(T, String)>>
%%
List: List Item { let mut $1 = $1; $1.extend($2); $1 } | Item { $1 } ;
Item: WORD { note(lexer, 0, $lexer.span_str($span)); vec![$span] }
    | 'Item' '\' '"' { let token1 = 1; note(lexer, token1, $lexer.span_str($2.unwrap().span())); vec![$span] }
    | error "if" '🦀' { let it = $2.as_ref().unwrap(); note(lexer, it.tok_id() as u8, "if"); vec![] }
    | "<" { match 3 { n @1..=5 => note(lexer, n, $lexer.span_lines_str($span)), _ => {} } vec![] }
    | "never" { unreachable!(); }
    ;
%%
fn note<T: From<u8>>(log: &std::cell::RefCell<Vec<(T, String)>>, kind: u8, text: &str) {
    log.borrow_mut().push((kind.into(), text.to_owned()));
}

pub fn run() {
    let (text, log) = ("aab A/ never ITEM\\\"\n! if 🦀 <\n'x\ny'", Default::default());
    println!("{:?}", parse_str::<u32>(text, &grmtools::Lexer::new(text), &log));
    println!("{:?}", log.into_inner());
}
