%grmtools{yacckind: Grmtools, recoverer: RecoveryKind::None}
%%
Words -> Vec<&'input str>: Words Word { $1.push($2); $1 } | { vec![] } ;
Word -> &'input str:
      "COMMENT" ":=" { $lexer.span_str($span) }
    | "word" { $lexer.span_str($1.unwrap().span()) }
    | "BEGIN" { $lexer.span_str($span) }
    ;
%%
pub fn run() {
    for text in ["größe /* a /* b */ \"c\" */ \"d /*\" @ := \"\"", "a */"] {
        let words = parse_str(text, &grmtools::Lexer::new(text));
        println!("{:?}", words.map_err(|error| error.span().clone()));
    }
}
