%option yylineno stack nounput noinput never-interactive outfile="lex.yy.c"
%x QUOTE, PAREN
%%
"@"[a-z]+       yyscanner::push_input(std::io::Cursor::new(format!("<{}\n>", &yytext[1..])));
"("             yy_push_state(PAREN);
<PAREN>{
    "("         yy_push_state(PAREN);
    ")"         { print!("[{} under {}]", YY_START, yy_top_state()); yy_pop_state(); }
    <QUOTE>[a-z]  print!("{}", yytext.to_uppercase());
}
"!"[a-zé]+      { yyless(3); print!("[{yytext} {yyleng} {yylineno}]"); }
"%"             { while input().is_some_and(|byte| byte != b'%') {} print!("[{yytext}]"); }
"~"             { unput(b'y'); unput(b'x'); print!("[{yytext}]"); }
a+/a*b          print!("[{yytext}]");
<<EOF>>         if !yyscanner::pop_input() { yyterminate(); }
%%
use std::cell::Cell;

thread_local! {
    static LINES: Cell<usize> = Cell::new(0);
    static WRAPS: Cell<usize> = Cell::new(0);
}

fn yyread(space: &mut [u8]) -> usize {
    let text = ["first\n", "", "second\n", "", "third\n"].get(LINES.replace(LINES.get() + 1));
    std::io::Read::read(&mut text.unwrap_or(&"").as_bytes(), space).unwrap()
}

fn yywrite(bytes: &[u8]) {
    print!("{}", String::from_utf8_lossy(bytes).replace(' ', "_"));
}

fn yywrap() -> i32 {
    i32::from(WRAPS.replace(WRAPS.get() + 1) != 0)
}

fn main() {
    for _ in 0..2 {
        println!("gives {}", yylex());
    }
    let long = format!("%{}% ~ aaab\n", "-".repeat(100_000));
    for text in ["x @inner (a(b)c) !étoile\n", &long] {
        yyscanner::scan_bytes(text.as_bytes());
        yylex();
    }
    yyscanner::end_buffer();
    yyscanner::set_input(&b"to standard error\n"[..]);
    yyscanner::set_output(std::io::stderr());
    yylex();
}
