//! `%message`, and repair, in generated parsers, whose fast paths skip states that the tables have.

use crate::support::grammars::{Grammar, spaced};
use crate::support::random::Random;
use crate::support::{Folder, LR_ENGINES};

/// Prints each error of each text as `--parse` places and words it.
const TELL: &str = r#"macro_rules! tell { ($parser:ident, $texts:expr) => { for text in $texts {
    let outcome = $parser::Parser::new().parse_recovering(text.chars().map($parser::Token::Char));
    let mut errors = outcome.recovered;
    if let Err($parser::ParseError::Syntax(last)) = outcome.result {
        errors.extend((!errors.contains(&last)).then_some(last));
    }
    println!("{:?}", errors.iter().map(|error| (error.at, error.message)).collect::<Vec<_>>());
} } }
"#;

/// Where each is, and its message.
fn errors(answer: &str) -> Vec<(usize, Option<&str>)> {
    let texts = answer.split("{\"at\":").skip(1);
    let messages = texts.clone().map(|text| text.split("\"message\":\"").nth(1)?.split('"').next());
    texts.map(|text| text.split(',').next().unwrap().parse().unwrap()).zip(messages).collect()
}

/// The grammar in `g.y` gets each sentence that it can take as an example, and as its own message.
fn add_messages<'s>(folder: &Folder, flags: &str, sentences: &'s [String]) -> Vec<&'s str> {
    let is_taken = |sentence: &&str| {
        let (grammar, tokens) = (folder.read("g.y"), sentence.chars().map(|c| format!(" '{c}'")));
        let tokens: String = tokens.collect();
        folder.write("g.y", format!("%message \"{sentence}\"{tokens}\n{grammar}"));
        let is_taken = folder.run(&format!("lalrgen g.y --parse -Wnone {flags}")).status == 0;
        if !is_taken {
            folder.write("g.y", grammar);
        }
        is_taken
    };
    sentences.iter().map(String::as_str).filter(is_taken).collect()
}

#[test]
fn each_example_gets_its_message_and_every_engine_tells_the_same_errors() {
    let (mut random, folder) = (Random::new(10), Folder::new());
    let (mut modules, mut calls) = (String::new(), String::new());
    let (mut wanted, mut checked) = (Vec::new(), 0);
    for number in 0..16 {
        let mut grammars = std::iter::repeat_with(|| Grammar::random(&mut random, true));
        let grammar = grammars.find(|grammar| !grammar.has_cycle()).unwrap();
        let sentences = grammar.sentences(&mut random, 30);
        let flags = ["--recover=rules", "--recover=repair"][number % 2];
        folder.write("g.y", grammar.text(|_| String::new()).replace("{  }", ""));
        let examples = add_messages(&folder, flags, &sentences[..12]);

        let command = format!("lalrgen g.y --parse --format=json {flags}");
        let answers = folder.feed(&command, &spaced(&sentences)).stdout;
        for (sentence, answer) in sentences.iter().zip(answers.lines()) {
            if examples.contains(&sentence.as_str()) {
                assert_eq!(errors(answer)[0].1, Some(sentence.as_str()), "{}", folder.0.display());
                checked += 1;
            }
        }
        for (index, engine) in LR_ENGINES.iter().enumerate() {
            let name = format!("p{number}_{index}");
            folder
                .run(&format!("lalrgen g.y {flags} {engine} -Wnone --runtime=crate -o {name}.rs"))
                .ok();
            modules += &format!("mod {name};\n");
            calls += &format!("tell!({name}, {sentences:?});\n");
            wanted.extend(answers.lines().map(|answer| format!("{:?}", errors(answer))));
        }
    }
    assert!(checked > 40, "{checked}");
    folder.build_runtime();
    folder.write("all.rs", format!("{modules}{TELL}fn main() {{\n{calls}}}\n"));
    folder.run("rustc --edition=2021 --extern lalrgen_runtime -L. all.rs").ok();
    assert_eq!(folder.run("./all").ok().stdout.lines().collect::<Vec<_>>(), wanted);
}
