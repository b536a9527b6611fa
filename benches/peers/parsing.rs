//! The speed of generated parsers, on tokens that are lexed beforehand.

use std::path::Path;

use crate::dialects::{Actions, Dialects};
use crate::languages::Language;
use crate::targets::{at_least, heading};
use crate::workshop::{Workshop, program};
use crate::{inputs, lalrpop};

const TOKENS: usize = 2_000_000;
const PLAIN: &str = "--ll1=plain";
const BY_HAND: &str = "hand-written";
const REPAIR: &str = "--recover=repair";

/// Programs for one input. Bison's is first, and ours by default is second.
pub struct Race<'w> {
    workshop: &'w Workshop,
    stem: &'static str,
    titles: Vec<String>,
    programs: Vec<String>,
}

impl<'w> Race<'w> {
    pub fn new(workshop: &'w Workshop, stem: &'static str, bison: &str, ours: &str) -> Self {
        let mut race = Race { workshop, stem, titles: Vec::new(), programs: Vec::new() };
        workshop.bison(&race.enter("Bison"), bison);
        workshop.lalrgen(&race.enter("lalrgen"), ours, &[]);
        race
    }

    /// Gives the name that the contestant's program must have.
    pub fn enter(&mut self, title: &str) -> String {
        let words: Vec<&str> = title.split(|c: char| !c.is_alphanumeric()).collect();
        let name = format!("{}_{}", self.stem, words.join("_").to_lowercase());
        self.titles.push(title.to_owned());
        self.programs.push(name.clone());
        name
    }

    fn with_flags(&mut self, grammar: &str, flags: &[&str]) {
        for flag in flags {
            self.workshop.lalrgen(&self.enter(&format!("lalrgen {flag}")), grammar, &[flag]);
        }
    }

    fn with_lalrpop(&mut self, grammar: &str, harness: &str, finish: &str) {
        let ascent = lalrpop::as_recursive_ascent(grammar);
        for (title, grammar) in [("LALRPOP", grammar), ("LALRPOP ascent", &ascent)] {
            lalrpop::build(self.workshop, &self.enter(title), grammar, harness, finish);
        }
    }

    /// `target` is the speed that is wanted, with Bison's as 1.
    fn run(&self, title: &str, codes: &[impl Copy + Into<u16>], target: f64) {
        let input = format!("{}.input", self.stem);
        self.workshop.write_tokens(&input, codes);
        let times = self.workshop.race(&self.programs, &input);
        heading(&format!("{title}, {} tokens", codes.len()));
        for (title, time) in self.titles.iter().zip(&times) {
            let per_token = time * 1e9 / codes.len() as f64;
            println!("  {title:<26}{per_token:6.1} ns a token{:7.2}", times[0] / time);
        }
        at_least("our speed / Bison's", times[0] / times[1], target);
        let of_lalrpop = self.titles.iter().zip(&times).filter(|one| one.0.starts_with("LALRPOP"));
        if let Some(best) = of_lalrpop.map(|one| *one.1).reduce(f64::min) {
            at_least("our speed / LALRPOP's best", best / times[1], 1.0);
        }
        let time_of = |end| Some(times[self.titles.iter().position(|title| title.ends_with(end))?]);
        if let Some((by_hand, plain)) = time_of(BY_HAND).zip(time_of(PLAIN)) {
            at_least("plain descent's speed / the hand-written parser's", by_hand / plain, 0.95);
        }
        if let Some(repairing) = self.titles.iter().position(|title| title.ends_with(REPAIR)) {
            at_least("our speed with repair / without", times[1] / times[repairing], 0.9);
        }
    }
}

pub fn calculator(workshop: &Workshop) {
    let grammar = program("calc.y");
    let mut race = Race::new(workshop, "calc", &program("calc-bison.y"), &grammar);
    race.with_flags(
        &grammar,
        &[REPAIR, "--engine=table", "--ll1", PLAIN, "--ll1=table", "--backtrack"],
    );
    let harness = "#[derive(Clone, Copy, Debug)]\npub enum Token { NUMBER(f64), Char(char) }\n\
        include!(\"digits.rs\");\ninclude!(\"harness.rs\");";
    lalrpop::install(workshop);
    race.with_lalrpop(&program("calc.lalrpop"), harness, ".to_bits()");
    let by_hand = race.enter(BY_HAND);
    workshop.write(&format!("{by_hand}.rs"), program("climber.rs"));
    workshop.rustc(&by_hand);
    race.run("Parsing: the calculator", &inputs::expressions(TOKENS), 2.0);
}

pub fn json(workshop: &Workshop) {
    let language = Language::json();
    let race = against_both(workshop, "json", &language);
    race.run("Parsing: JSON", &language.input(workshop, TOKENS), 1.7);
}

pub fn c(workshop: &Workshop) {
    let language = Language::c();
    let mut race = against_both(workshop, "c", &language);
    race.with_flags(&Dialects::new(&language.grammar, Actions::Usual).lalrgen(), &[REPAIR]);
    race.run("Parsing: the C-sized grammar", &language.input(workshop, TOKENS), 1.7);
}

pub fn against_both<'w>(
    workshop: &'w Workshop,
    stem: &'static str,
    language: &Language,
) -> Race<'w> {
    let dialects = Dialects::new(&language.grammar, Actions::Usual);
    let mut race = Race::new(workshop, stem, &dialects.bison(), &dialects.lalrgen());
    let (grammar, harness) = dialects.lalrpop();
    lalrpop::install(workshop);
    race.with_lalrpop(&grammar, &harness, ".into()");
    race
}

pub fn real(workshop: &Workshop, path: &Path) {
    let language = Language::real(path);
    let input = language.input(workshop, TOKENS);
    for (stem, actions, title, target) in [
        ("real", Actions::Counting, "Recognising", 1.5),
        ("busy", Actions::Everywhere, "Parsing, with an action on every rule", 1.3),
    ] {
        let dialects = Dialects::new(&language.grammar, actions);
        let race = Race::new(workshop, stem, &dialects.bison(), &dialects.lalrgen());
        race.run(&format!("{title}: the real grammar"), &input, target);
    }
}
