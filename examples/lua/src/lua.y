/* Lua 5.4: its tokens, its grammar, and the actions that build the tree of syntax.rs. */
%{
use std::borrow::Cow;

use crate::syntax::{BinaryOperator as Binary, StatementKind as Kind, UnaryOperator as Unary};
use crate::syntax::{Block, Bounds, Call, Expr, Field, Function, LocalName, Parameters, Statement};
%}
%token <&'t str> NAME "a name" /[A-Za-z_][A-Za-z0-9_]*/

%token <&'t str> NUMBER "a number"
    /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
    /0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?/

%token <Cow<'t, [u8]>> STRING "a string"
    /"([^"\\\r\n]|\\(z[ \t-\r]*|\r\n|\n\r|(?s:.)))*"|'([^'\\\r\n]|\\(z[ \t-\r]*|\r\n|\n\r|(?s:.)))*'/ {
        unescaped(&yytext[1..yytext.len() - 1])?
    }

%token <&'t str> LONG_STRING "a long string"
    /\[=*\[/ {
        yyinput.take_until(&yytext.replace('[', "]")).ok_or("unfinished long string")?
    }

/* No rule takes these. They win only where they match more than a sound token does. */
%token UNFINISHED_STRING /"([^"\\\r\n]|\\.)*|'([^'\\\r\n]|\\.)*/ { Err("unfinished string")? }
%token MALFORMED_NUMBER
    /\.?[0-9]([0-9A-Za-z_.&&[^xX]]|[eE][+-])*[xX]?|0[xX]([0-9A-Za-z_.]|[pP][+-])*/ {
        Err("malformed number")?
    }

%skip /[ \t-\r]+/
      SHEBANG /\A#.*/
      LONG_COMMENT /--\[=*\[/ {
          yyinput.take_until(&yytext[2..].replace('[', "]")).ok_or("unfinished long comment")?;
      }
      /* Any other comment. It must not match further than the opening bracket of a long one. */
      COMMENT /--(\[=*|(\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*)?/

%nterm statement "a statement" expr "an expression" operator "an operator" field "a field"
%nterm arguments "arguments"

/* Whoever leaves something out has seldom meant one of these. */
%avoid_insert "..." "function" "goto" "repeat"

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

/* A `(` goes on with what is before it, even on a new line, and does not begin a statement. */
%precedence ENDS_HERE
%precedence '('

%inline prefix operator unary
%%
/* It is not a `block`, lest a stray `end` finish it before the error is found. */
chunk -> Block<'t>
    : statements return?                       { $$.extend($2.flatten()); }
    ;

block -> Block<'t>
    : statements return?                       { $$.extend($2.flatten()); }
    ;

statements -> Block<'t>
    : %empty                                   { Vec::new() }
    | statements statement                     { $$.extend($statement); }
    ;

/* `None` is an empty statement, or one for which a repair had to make up a value. */
statement -> Option<Statement<'t>>
    : ';'                                      { None }
    | command                                  { Some(Statement { kind: $1, span: @1 }) }
    ;

return -> Option<Statement<'t>>
    : "return" separated0(expr, ',') ';'?      { Some(Statement { kind: Kind::Return($2), span: @$ }) }
    ;

command -> Kind<'t>
    : separated1(variable, ',') '=' exprs      { Kind::Assign { targets: $1, values: $exprs } }
    | call %prec ENDS_HERE                     { Kind::Call($call) }
    | "::" NAME "::"                           { Kind::Label($NAME) }
    | "break"                                  { Kind::Break }
    | "goto" NAME                              { Kind::Goto($NAME) }
    | "do" block "end"                         { Kind::Do($block) }
    | "while" expr "do" block "end"            { Kind::While { condition: $expr, body: $block } }
    | "repeat" block "until" expr              { Kind::Repeat { body: $block, until: $expr } }
    | "if" separated1(branch, "elseif") ("else" block)? "end"
                                               { Kind::If { branches: $2, otherwise: $3 } }
    | "for" NAME '=' bounds "do" block "end"
                          { Kind::NumericFor { name: $NAME, bounds: Box::new($bounds), body: $block } }
    | "for" names "in" exprs "do" block "end"
                          { Kind::GenericFor { names: $names, values: $exprs, body: $block } }
    | "function" separated1(NAME, '.') (':' NAME)? function
                          { Kind::Function { path: $2, method: $3, function: $function } }
    | "local" "function" NAME function
                          { Kind::LocalFunction { name: $NAME, function: $function } }
    | "local" separated1(local_name, ',') ('=' exprs)?
                          { Kind::Local { names: $2, values: $3.unwrap_or_default() } }
    ;

branch : expr "then" block ;
names  : separated1(NAME, ',') ;
exprs  : separated1(expr, ',') ;

bounds -> Bounds<'t>
    : expr ',' expr (',' expr)?                { Bounds { first: $1, last: $3, step: $4 } }
    ;

local_name -> LocalName<'t>
    : NAME ('<' NAME '>')?                     { LocalName { name: $1, attribute: $2 } }
    ;

function -> Function<'t>
    : '(' parameters ')' block "end"           { Function { parameters: $parameters, body: $block } }
    ;

parameters -> Parameters<'t>
    : %empty                                   { Parameters::default() }
    | "..."                                    { Parameters { names: Vec::new(), has_varargs: true } }
    | separated1(NAME, ',') (',' "...")?       { Parameters { names: $1, has_varargs: $2.is_some() } }
    ;

expr -> Expr<'t>
    : "nil"                                    { Expr::Nil }
    | "false"                                  { Expr::Boolean(false) }
    | "true"                                   { Expr::Boolean(true) }
    | NUMBER                                   { Expr::Number($1) }
    | string
    | "..."                                    { Expr::Varargs }
    | "function" function                      { Expr::Function(Box::new($function)) }
    | table
    | prefix %prec ENDS_HERE
    | unary expr %prec UNARY                   { Expr::Unary($unary, Box::new($2)) }
    | expr operator expr                       { Expr::Binary($operator, Box::new([$1, $3])) }
    ;

prefix -> Expr<'t>
    : variable
    | call                                     { Expr::Call(Box::new($call)) }
    | '(' expr ')'                             { Expr::Parenthesised(Box::new($expr)) }
    ;

variable -> Expr<'t>
    : NAME                                     { Expr::Name($NAME) }
    | prefix '[' expr ']'                      { Expr::Index(Box::new([$prefix, $expr])) }
    | prefix '.' NAME                          { Expr::Field(Box::new($prefix), $NAME) }
    ;

call -> Call<'t>
    : prefix (':' NAME)? arguments             { Call { callee: $prefix, method: $2, arguments: $arguments } }
    ;

arguments -> Vec<Expr<'t>>
    : '(' separated0(expr, ',') ')'
    | table                                    { vec![$table] }
    | string                                   { vec![$string] }
    ;

string -> Expr<'t>
    : STRING                                   { Expr::String($1) }
    | LONG_STRING                              { Expr::String(long_string($1)) }
    ;

table -> Expr<'t>
    : '{' trailing0(field, separator) '}'      { Expr::Table($2) }
    ;

separator : ',' | ';' ;

field -> Field<'t>
    : '[' expr ']' '=' expr                    { Field::Keyed($2, $5) }
    | NAME '=' expr                            { Field::Named($NAME, $expr) }
    | expr                                     { Field::Positional($expr) }
    ;

unary -> Unary
    : "not" { Unary::Not } | '#' { Unary::Length } | '-' { Unary::Negate } | '~' { Unary::BitNot }
    ;

operator -> Binary
    : "or" { Binary::Or }          | "and" { Binary::And }
    | '<'  { Binary::Less }        | '>'   { Binary::Greater }
    | "<=" { Binary::LessOrEqual } | ">="  { Binary::GreaterOrEqual }
    | "~=" { Binary::NotEqual }    | "=="  { Binary::Equal }
    | '|'  { Binary::BitOr }       | '~'   { Binary::BitXor }      | '&' { Binary::BitAnd }
    | "<<" { Binary::ShiftLeft }   | ">>"  { Binary::ShiftRight }
    | ".." { Binary::Concatenate }
    | '+'  { Binary::Add }         | '-'   { Binary::Subtract }
    | '*'  { Binary::Multiply }    | '/'   { Binary::Divide }
    | "//" { Binary::FloorDivide } | '%'   { Binary::Modulo }
    | '^'  { Binary::Power }
    ;
%%
/// The bytes that the text between two quotes stands for.
fn unescaped(content: &str) -> Result<Cow<'_, [u8]>, &'static str> {
    let (mut rest, mut bytes) = (content.as_bytes(), Vec::new());
    if !rest.contains(&b'\\') {
        return Ok(rest.into());
    }
    while let Some(byte) = next_byte(&mut rest) {
        if byte == b'\\' { escape(&mut rest, &mut bytes)? } else { bytes.push(byte) }
    }
    Ok(bytes.into())
}

/// The same for what is between long brackets. A newline at its start does not count.
fn long_string(content: &str) -> Cow<'_, [u8]> {
    let mut rest = content.as_bytes();
    if content.starts_with(['\r', '\n']) {
        next_byte(&mut rest);
    }
    if rest.contains(&b'\r') { std::iter::from_fn(|| next_byte(&mut rest)).collect() } else { rest.into() }
}

/// Takes a byte. Any kind of newline is one `\n`.
fn next_byte(rest: &mut &[u8]) -> Option<u8> {
    let (byte, after) = match *rest {
        [b'\r', b'\n', after @ ..] | [b'\n', b'\r', after @ ..] | [b'\r', after @ ..] => (b'\n', after),
        [byte, after @ ..] => (*byte, after),
        [] => return None,
    };
    *rest = after;
    Some(byte)
}

/// Takes what follows a backslash, and adds what it stands for to `bytes`.
fn escape(rest: &mut &[u8], bytes: &mut Vec<u8>) -> Result<(), &'static str> {
    if let (value, 1..) = digits(rest, 10, 3) {
        bytes.push(u8::try_from(value).map_err(|_| "decimal escape too large")?);
        return Ok(());
    }
    match next_byte(rest).unwrap_or_default() {
        b'a' => bytes.push(7),
        b'b' => bytes.push(8),
        b'f' => bytes.push(12),
        b'n' => bytes.push(b'\n'),
        b'r' => bytes.push(b'\r'),
        b't' => bytes.push(b'\t'),
        b'v' => bytes.push(11),
        byte @ (b'\\' | b'"' | b'\'' | b'\n') => bytes.push(byte),
        b'z' => {
            while let [b' ' | b'\t'..=b'\r', after @ ..] = *rest {
                *rest = after;
            }
        }
        b'x' => match digits(rest, 16, 2) {
            (value, 2) => bytes.push(value as u8),
            _ => return Err("`\\x` needs two hexadecimal digits"),
        },
        b'u' => match (next_byte(rest), digits(rest, 16, usize::MAX), next_byte(rest)) {
            (Some(b'{'), (code @ ..=0x7fff_ffff, 1..), Some(b'}')) => push_utf8(code, bytes),
            _ => return Err("`\\u` needs a hexadecimal number below 2^31, in braces"),
        },
        _ => return Err("invalid escape sequence"),
    }
    Ok(())
}

/// Takes at most `most` digits. Gives their value, and how many there were.
fn digits(rest: &mut &[u8], radix: u32, most: usize) -> (u32, usize) {
    let all = rest.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    let count = all.clone().count();
    let value = all.fold(0, |value: u32, digit| value.saturating_mul(radix).saturating_add(digit));
    *rest = &rest[count..];
    (value, count)
}

/// Lua encodes any number below 2^31, in up to six bytes, whether or not it is a character.
fn push_utf8(code: u32, bytes: &mut Vec<u8>) {
    let Some(more) = [0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000].iter().rposition(|&least| code >= least)
    else {
        return bytes.push(code as u8);
    };
    bytes.push(!(0x3f >> more) | (code >> (6 * (more + 1))) as u8);
    bytes.extend((0..=more).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3f));
}
