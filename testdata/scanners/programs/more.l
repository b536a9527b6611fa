/* `yytext` is right at every step of `yymore`, across reads and within characters. To convert it
   all again each time would take hours. */
%x QUOTED
%%
\"              { BEGIN(QUOTED); yymore(); }
<QUOTED>\"      { BEGIN(INITIAL); println!("{} {}", yyleng, yytext.chars().count()); }
<QUOTED>"<<"    { assert!(yytext.ends_with("<<")); yyless(yyleng - 1); yymore(); }
<QUOTED>.       {
    if yyleng < 12 {
        println!("{yytext:?}");
    }
    assert!(yytext.starts_with('"'));
    yymore();
}
%%
fn main() {
    let mut text = b"\"\xc3\xa9\xff\xe2\x82\xac<<<x".to_vec();
    text.extend("aé<<".repeat(200_000).bytes().chain(*b"\""));
    yyscanner::set_input(std::io::Cursor::new(text));
    yylex();
}
