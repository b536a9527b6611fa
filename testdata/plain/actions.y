/* Actions that are not laid out as rustfmt would, and tokens whose pieces must stay together. */
%{
#[derive(Debug)]
pub enum Shape {
    Point,
    Circle { radius: f64, label: String },
    Group(Vec<Shape>),
    Beside(Box<Shape>, Box<Shape>),
}
%}
%token <f64> NUMBER
%type <Shape> shape_with_a_long_name
%type <Vec<Shape>> shapes
%type <f64> size
%parse-param {notes: &mut Vec<String>}
%left '|'
%left '+' '<'
%%
shape_with_a_long_name
    : '.' { Shape::Point }
    | 'o' size ';' { Shape::Circle{radius:$2,label:format!("{}{}",b'r' as char,r#" "é" "#)} }
    | '[' shapes[members_of_the_group] ']'
      { if $2.is_empty() { notes.push("empty".into()); YYERROR; } Shape::Group($2) }
    | '[' error ']' { yyerrok; Shape::Point }
    | shape_with_a_long_name[shape_on_the_left] '|' shape_with_a_long_name[shape_on_the_right]
      { Shape::Beside(Box::new($1), Box::new($3)) }
    ;
shapes
    : %empty { vec![] }
    | shapes ',' shape_with_a_long_name {
        // A point adds nothing.
        match $3 { Shape::Point => {}, shape => { $1.push(shape) } }
        let labels = $1.iter().filter_map(|shape| match shape { Shape::Circle { label, .. } => Some(label.len()), _ => None }).sum::<usize>();
        for r#type in 0..labels/7 { notes.push(r#type.to_string()); }
        $$ = $1;
      }
    ;
size : NUMBER        { $1*1e-1+2.5E+1- -1.+(0.5,2.0).1 }
     | size '+' size { $1+$3 }
     | size '<' size { if $1<$3 { $1 } else { $3 } }
     | '?'           { "12".parse::<f64>()? }
     ;
%%
fn main() {
    for text in ["o0+?;|.", "[,o0<?;,.]", "[,[]]"] {
        let mut notes = Vec::new();
        let tokens = text.chars().map(|one| match one {
            '0' => Token::NUMBER(10.0),
            _ => Token::Char(one),
        });
        let result = parse(tokens, &mut notes).map_err(|error| error.to_string());
        println!("{:?} {:?}", result, notes);
    }
}
