/* Only its last token tells which statement this is. Until then the scanner runs ahead of the
   actions, and a keyword is one if any stack can take it. */
%glr-parser
%expect-rr 2
%token <&str> NAME /[a-zé]+/
%token <u8> NUMBER /[0-9]+/
%skip /\s+/ /#.*/
%contextual NAME "to"
%%
statement -> String
    : target items '!'              { format!("call {} with {:?} at {:?}", $1, $2, @2) }
    | source items "to" NAME '?'    { format!("send {} to {} with {:?}", $1, $4, $2) }
    ;
target -> String : NAME { $1.to_uppercase() } ;
source -> &str : NAME ;
items -> Vec<String> : separated1(item, ',') ;
item -> String : NAME { $1.to_owned() } | NUMBER { $1.to_string() } ;
%%
fn main() {
    for text in ["f 1, é # note\n !", "f to, 2 to to ?", "f 1, 2 3 !", "f 1, 300 !", "f 1, $"].iter() {
        match parse_str(text) {
            Ok(meaning) => println!("{}", meaning),
            Err(error) => {
                let report = error.report("text", text);
                println!("{:?} {}", report.span, report.message);
            }
        }
    }
}
