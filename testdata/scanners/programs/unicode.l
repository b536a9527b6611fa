/* With `unicode`, patterns match characters. The input arrives a byte at a time. */
%option unicode
%%
[α-ω]+                          println!("Greek {yytext}");
(?i:straße|é+)                  println!("either case {yytext}");
\p{Han}/\P{Han}+"。"            println!("before the stop {yytext}");
\p{XID_Start}\p{XID_Continue}*  println!("name {yytext}");
\u{1f600}{2}                    println!("two faces");
[ \n]
.                               println!("other {yytext:?} {:x?}", yyscanner::text());
%%
struct Slow(std::vec::IntoIter<u8>);

impl std::io::Read for Slow {
    fn read(&mut self, space: &mut [u8]) -> std::io::Result<usize> {
        Ok(self.0.next().map(|byte| space[0] = byte).iter().count())
    }
}

fn main() {
    let mut text = "λογος ÉéÉ STRAẞE größe_1 名 é→。 😀😀😀\n".as_bytes().to_vec();
    text.extend(b"\xff\xc0\x80a\xe2\x82");
    yyscanner::scan_bytes(&text);
    yylex();
    println!();
    yyscanner::end_buffer();
    yyscanner::set_input(Slow(text.into_iter()));
    yylex();
}
