/* The user's own token enum, a borrowed tree, a type parameter and a shared context. */
%{
use std::collections::HashSet;

#[derive(Clone, Copy)]
enum Lexeme<'s> { Typedef, Name(&'s str), TypeName(&'s str), Star, Semicolon, Stray { _at: usize } }

trait Build<'s> {
    type Node;
    fn node(&mut self, kind: &str, name: &'s str) -> Self::Node;
}

struct Printer;

impl<'s> Build<'s> for Printer {
    type Node = String;

    fn node(&mut self, kind: &str, name: &'s str) -> String {
        format!("{} {}", kind, name)
    }
}
%}
%define api.token.type {Lexeme<'s>}
%define api.generics {'s, B: Build<'s>}
%param {types: &mut HashSet<&'s str>}
%parse-param {builder: &mut B}
%token Typedef Star "*" Semicolon ";"
%token <&'s str> Name TypeName
%precedence UNUSED
%type <B::Node> statement
%type <Vec<B::Node>> file
%%
file      : statement* ;
statement : Typedef Name ";"      { types.insert($2); builder.node("typedef", $2) }
          | TypeName "*" Name ";" { builder.node("pointer", $3) }
          | Name "*" Name ";"     { builder.node("product", $3) }
          ;
%%
fn run(text: &str) -> String {
    let (mut words, mut types) = (text.split(' '), HashSet::new());
    let outcome = Parser::new(&mut types, &mut Printer).parse_with(|params| {
        words.next().map(|word| match word {
            "typedef" => Lexeme::Typedef,
            "*" => Lexeme::Star,
            ";" => Lexeme::Semicolon,
            "?" => Lexeme::Stray { _at: 0 },
            name if params.types.contains(name) => Lexeme::TypeName(name),
            name => Lexeme::Name(name),
        })
    });
    outcome.result.map_or_else(|error| error.to_string(), |nodes| nodes.join(", "))
}

fn main() {
    let threads = ["a * b ; typedef a ; * c ;", "a * b ; typedef a ; b * b ; a * c ;", "a ?"].map(|text| std::thread::spawn(move || run(text)));
    for thread in threads {
        println!("{}", thread.join().unwrap());
    }
}
