%token <Number> NUMBER
    /-?(0|[1-9][0-9]*)/                                 { integer(yytext).ok_or("too large")? }
    /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?/    { float(yytext).ok_or("too large")? }
%token <String> STRING
    /"[^"\\\x00-\x1f]*"/                                { plain(yytext) }
    /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/ { unescaped(yytext).ok_or("half a pair")? }
%skip /[ \t\r\n]+/
%%
value -> Value
    : "null"                        { Value::Null }
    | "true"                        { Value::Bool(true) }
    | "false"                       { Value::Bool(false) }
    | NUMBER                        { Value::Number($1) }
    | STRING                        { Value::String($1) }
    | '[' ']'                       { Value::Array(Vec::new()) }
    | '[' elements ']'              { Value::Array($2) }
    | '{' '}'                       { Value::Object(Map::new()) }
    | '{' members '}'               { Value::Object($2) }
    ;
elements -> Vec<Value>
    : value                         { let mut all = Vec::new(); all.push($1); all }
    | elements ',' value            { $1.push($3); $1 }
    ;
members -> Map<String, Value>
    : STRING ':' value              { let mut all = Map::new(); all.insert($1, $3); all }
    | members ',' STRING ':' value  { $1.insert($3, $5); $1 }
    ;
%%
include!("json-values.rs");
include!("harness.rs");

fn evaluate(text: &str) -> Value {
    parse_str(text).unwrap()
}
