/* Tokens borrow from the text under any lifetimes, but for that of an arena. */
%code {
    #[derive(Clone, Debug, Default)]
    pub struct Bytes(usize, usize);

    impl From<std::ops::Range<usize>> for Bytes {
        fn from(range: std::ops::Range<usize>) -> Bytes {
            Bytes(range.start, range.end)
        }
    }

    impl Location for Bytes {
        fn to(&self, last: &Bytes) -> Bytes {
            Bytes(self.0, last.1)
        }

        fn after(&self) -> Bytes {
            Bytes(self.1, self.1)
        }
    }
}
%define api.location.type {Bytes}
%parse-param {known: &'arena [String]}
%token <&'a str> LOWER /[a-z]+/
%token <&'b str> UPPER /[A-Z]+/
%token <&'arena str> INDEX /[0-9]/ { known.get(yytext.parse::<usize>()?).ok_or("unknown")? }
%%
all -> &'arena str : LOWER UPPER INDEX { println!("{} {} {:?}", $1, $2, @$); $3 } ;
%%
pub fn main() {
    let known = vec!["zero".to_owned()];
    let found = parse_str(&String::from("abCD0"), &known).unwrap();
    println!("{} {}", found, parse_str("aB1", &known).unwrap_err());
}
