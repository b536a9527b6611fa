/* A million open brackets, on a small thread. */
%type <u32> nested
%%
nested : 'n' { 0 } | '(' nested ')' { $2 + 1 } ;
%%
const MILLION: usize = 1_000_000;

fn nest(opened: usize, closed: usize) -> impl Iterator<Item = Token> {
    let run = |character, count| std::iter::repeat_n(Token::Char(character), count);
    run('(', opened).chain(run('n', 1)).chain(run(')', closed))
}

pub fn check() {
    let work = || {
        assert!(matches!(parse(nest(MILLION + 1, 0)), Err(ParseError::TooDeep { .. })));
        let roomy = || Parser::new().max_depth(2 * MILLION);
        assert_eq!(roomy().parse(nest(MILLION, MILLION)).unwrap(), MILLION as u32);
        assert_eq!(roomy().parse(nest(MILLION, 0)).unwrap_err().expected(), ["')'"]);
        for depth in 0..3 {
            let result = Parser::new().max_depth(depth).parse(nest(5, 5));
            assert!(matches!(result, Err(ParseError::TooDeep { .. })));
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
