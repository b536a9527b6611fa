/* Several scanners at once, and buffers that are left and gone back to. */
%option yylineno
%x LOUD
%%
^"#"            { print!("[line start]"); return 1; }
"!"             BEGIN(LOUD);
"*"[a-z]+       { yyscanner::write_text(1, b"X"); ECHO; yyless(2); }
<*>[a-z]+       { print!("{yytext}/{}/{yylineno} ", YY_START); return 1; }
<*>[ \n]
%%
use yyscanner::{Buffer, Scanner};

fn main() {
    let mut one = Scanner::with_buffer(Buffer::from_bytes(b"a !b\nc"));
    let mut two = Scanner::with_buffer(Buffer::from_reader(&b"x\n\ny z"[..]));
    while one.enter(yylex) + two.enter(yylex) > 0 {}
    println!();

    for is_by_buffer in [false, true] {
        Scanner::with_buffer(Buffer::from_bytes(b"a\nb\n# c")).enter(|| {
            yyscanner::keep_lines_by_buffer(is_by_buffer);
            yylex();
            yylex();
            let first = yyscanner::switch_to_buffer(Buffer::from_bytes(b"\n\nx y"));
            yylex();
            let second = yyscanner::switch_to_buffer(first);
            yylex();
            yyscanner::push_buffer(second);
            yylex();
            assert!(yyscanner::pop_buffer().is_some() && yyscanner::pop_buffer().is_none());
            yylex();
            println!();
        });
    }

    yyscanner::scan_bytes(b"a# *bcd lost");
    yylex();
    assert!(!yyscanner::is_at_line_start());
    yyscanner::set_at_line_start(true);
    yylex();
    yylex();
    yyscanner::flush_buffer();
    println!("{} {}", yylex(), yyscanner::is_at_line_start());
}
