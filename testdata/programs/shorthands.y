/* `?`, `*`, `+`, groups and parameterised rules, with several start symbols. */
%start call numbers
%token <u32> NUMBER
%token <char> NAME
%type <Vec<item>> separated
%type <inner> between
%type <String> call
%type <Vec<u32>> numbers
%%
call    : NAME '!'? between('(', separated(argument, ',')?, ')') (':' NAME+)? '.'*
          { format!("{} {} {:?} {:?} {}", $NAME, $2.is_some(), $between, $4, $5.len()) }
        ;
%type <(Option<char>, i64)> argument;
argument: (NAME '=')? <i64>('-' NUMBER { -i64::from($2) } | NUMBER { $1.into() }) { ($1, $2) } ;
numbers : separated(NUMBER, ';') ;

separated(item, mark) : item { vec![$item] }
                      | separated(item, mark)[list] mark item {
                            $list.push($item);
                            $list
                        }
                      ;
between(open, inner, close) : open inner close { $inner } ;
%%
fn tokens(text: &str) -> impl Iterator<Item = Token> + '_ {
    text.chars().map(|c| c.to_digit(10).map(Token::NUMBER).unwrap_or(if c.is_alphabetic() { Token::NAME(c) } else { Token::Char(c) }))
}

fn main() {
    println!("{}", parse(tokens("f()")).unwrap());
    println!("{}", parse_call(tokens("g!(1,x=-2):ab...")).unwrap());
    println!("{:?}", NumbersParser::new().parse(tokens("1;2;3")));
    println!("{}", parse_numbers(tokens("f()")).unwrap_err());
}
