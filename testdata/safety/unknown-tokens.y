/* A number or a character that no token has is a syntax error. */
%param {input: &mut Input}
%token <u8> NEAR FAR 100000
%%
list : %empty | list NEAR | list FAR | list 'a' | list 'é' ;
%%
pub struct Input {
    codes: std::vec::IntoIter<i32>,
    errors: usize,
}

fn yylex(_: &mut YYSTYPE, input: &mut Input) -> i32 {
    input.codes.next().unwrap_or(0)
}

fn yyerror(input: &mut Input, _: &str) {
    input.errors += 1;
}

pub fn check() {
    let input = |code| Input { codes: vec![NEAR, code, FAR].into_iter(), errors: 0 };
    let errors = |code| {
        let mut input = input(code);
        assert!(yyparse(&mut input) < 2);
        input.errors
    };
    for code in (1..5000).chain([65_535, 65_536, 99_999, 100_000, 100_001, i32::MAX]) {
        // With `YYerror` the lexer says that it has told of the error itself.
        let is_known = [NEAR, FAR, YYerror, 'a' as i32, 'é' as i32].contains(&code);
        assert_eq!(errors(code), usize::from(!is_known), "{code}");
    }
    assert_eq!([0, -1, i32::MIN].map(errors), [0; 3]);
    for character in ('\0'..'\u{400}').chain([char::MAX]) {
        let result = parse([Token::Char(character)], &mut input(0));
        assert_eq!(result.is_ok(), "aé".contains(character), "{character:?}");
    }
}
