/* Memory follows the depth of the input, not its length, and is asked for a handful of times. */
%token <u32> NUMBER
%type <u32> lines sum term
%%
lines : %empty { 0 } | lines sum ';' { $1 + $2 } | lines error ';' { $1 } ;
sum   : term | sum '+' term { $1 + $3 } ;
term  : NUMBER | '(' sum ')' { $2 } ;
%%
/// Lines such as `1+(1+(1));`.
fn cost(lines: usize, depth: usize) -> crate::Cost {
    let opening = [Token::NUMBER(1), Token::Char('+'), Token::Char('(')].repeat(depth);
    let closing = vec![Token::Char(')'); depth];
    let line = [opening, vec![Token::NUMBER(1)], closing, vec![Token::Char(';')]].concat();
    let tokens = line.iter().copied().cycle().take(lines * line.len());
    crate::cost_of(|| assert_eq!(parse(tokens).unwrap() as usize, lines * (depth + 1)))
}

pub fn check() {
    let (short, long, deep) = (cost(1, 10), cost(1000, 10), cost(1, 10_000));
    assert_eq!(short, long, module_path!());
    assert!((1..=5).contains(&long.calls), "{} {long:?}", module_path!());
    assert!(deep.calls < 30 && deep.bytes < 200 * 10_000, "{} {deep:?}", module_path!());
}
