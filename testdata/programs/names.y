/* Names that clash with Rust's, with each other, with the grammar's code and with ours. */
%{
#[derive(Debug)]
enum Value { Many(usize) }
#[allow(dead_code)]
struct Token;
#[allow(dead_code)]
struct Parser;
type Result<T> = std::result::Result<T, String>;
%}
%token fn match Self self type Some None Ok Vec Char a.b a_b a-b yy1 parse SAY "*/ \"</script>\" `{0}`"
%token VALUE
%type <Value> crate.root
%%
crate.root : %empty { Value::Many(0) } | crate.root impl-item { let Value::Many(count) = $1; Value::Many(count + 1) } ;
impl-item  : fn | match | Self | self | type | Some | None | Ok | Vec | Char | a.b | a_b | a-b | yy1 | parse
           | SAY | "while" | "<=" | '×' | VALUE ;
%%
fn yylex(_: &mut YYSTYPE) -> i32 {
    [r#fn, Self_, Some_, None_, a_b, a_b_, a_b__, WHILE, LT_EQ].iter().filter(|&&code| code > 256).count() as i32 - 9
}

fn count() -> Result<Value> {
    use self::YYToken as T;
    parse([T::r#fn, T::Self_, T::Some, T::Char_, T::a_b__, T::SAY, T::WHILE, T::LT_EQ, T::Char('×')]).map_err(|error| error.to_string())
}

fn main() {
    println!("{:?} {}", count(), yyparse());
    println!("{}", parse([YYToken::Char('?')]).unwrap_err().expected().join(" "));
}
