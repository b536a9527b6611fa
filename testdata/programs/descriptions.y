/* A description stands for its tokens only where its nonterminal can begin, with each of them. */
%define parse.error verbose
%token NAME
%nterm statement "a statement" expr "an expression" type "a type" comparison "a comparison"
%nterm pair "a pair"
%nonassoc '<' '>'
%inline comparison
%%
block      : %empty | block statement ;
statement  : 'p'? 'l' NAME ':' type '=' expr ';' | expr ';' | '{' block '}' ;
type       : NAME | '[' pair(type) ']' ;
expr       : NAME | '(' expr ')' | expr comparison expr ;
comparison : '<' | '>' ;
pair(item) : item ',' item ;
%%
thread_local!(static INPUT: std::cell::RefCell<std::str::Chars<'static>> = std::cell::RefCell::new("".chars()));

fn yylex(_: &mut YYSTYPE) -> i32 {
    INPUT.with_borrow_mut(Iterator::next).map_or(0, |c| if c == 'n' { NAME } else { c as i32 })
}

fn yyerror(message: &str) {
    println!("  {}", message);
}

fn main() {
    for text in [";", "{n;", "p=", "l=", "ln:=", "ln:[", "ln:n=", "(n", "n<n<"].iter() {
        let error = parse(text.chars().map(|c| if c == 'n' { Token::NAME(0) } else { Token::Char(c) }));
        println!("{}", error.unwrap_err().report("-", text).to_string().lines().next().unwrap());
        INPUT.set(text.chars());
        yyparse();
    }
}
