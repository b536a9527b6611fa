//! Each counterexample is read back from its picture, and checked against the grammar's rules.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::output::{Output, symbols, words};
use super::{random_grammar, text};
use crate::support::earley::{self, Rule};
use crate::support::random::Random;
use crate::support::{Folder, cases};

struct Derivation {
    /// Without `ε`.
    leaves: Vec<String>,
    /// Each rule, after the number of leaves that the parser has seen when it reduces it.
    reductions: Vec<(usize, String, Vec<String>)>,
}

impl Derivation {
    fn read(lines: &[String]) -> Derivation {
        let leaves = words(&lines[0]);
        let mut braces: Vec<(Range<usize>, String)> = Vec::new();
        for line in &lines[1..] {
            for brace in words(line).chunks(3) {
                braces.push((
                    brace[0].0..brace[2].0 + brace[2].1.chars().count(),
                    brace[1].1.clone(),
                ));
            }
        }
        braces.sort_by_key(|brace| brace.0.end);
        let is_symbol = |word: &&(usize, String)| word.1 != "ε" && word.1 != "•";
        let mut row: Vec<(usize, String)> = leaves.iter().filter(is_symbol).cloned().collect();
        let mut reductions = Vec::new();
        for (columns, left) in braces {
            let under = |column: usize| row.partition_point(|word| word.0 < column);
            let children = under(columns.start)..under(columns.end);
            let right = row.splice(children, [(columns.start, left.clone())]).map(|word| word.1);
            let seen = leaves.iter().filter(|leaf| leaf.1 != "ε" && leaf.0 < columns.end).count();
            reductions.push((seen, left, right.collect()));
        }
        assert!(row.len() == 1 && row[0].1 == "$accept");
        let leaves = leaves.into_iter().map(|leaf| leaf.1).filter(|leaf| leaf != "ε").collect();
        Derivation { leaves, reductions }
    }

    fn dot(&self) -> usize {
        self.leaves.iter().position(|leaf| leaf == "•").unwrap()
    }
}

struct Checker<'a> {
    output: &'a Output,
    /// As Earley's recogniser wants them.
    letters: BTreeMap<&'a str, char>,
    rules: Vec<Rule>,
    known: BTreeSet<(Vec<char>, String)>,
    closed_ways: usize,
}

impl Checker<'_> {
    fn new(output: &Output) -> Checker<'_> {
        let names = output.rules.iter().flat_map(|(left, right)| right.iter().chain([left]));
        let letters: BTreeMap<&str, char> = names.map(String::as_str).zip('一'..).collect();
        let spelled = |(left, right): &(String, Vec<String>)| {
            (letters[left.as_str()], right.iter().map(|name| letters[name.as_str()]).collect())
        };
        let rules = output.rules.iter().map(spelled).collect();
        Checker { output, letters, rules, known: BTreeSet::new(), closed_ways: 0 }
    }

    fn assert_derives(&mut self, form: &[String], tokens: &[String]) {
        let spelled = |names: &[String]| -> Vec<char> {
            names.iter().filter(|name| *name != "$end").map(|name| self.letters[&**name]).collect()
        };
        let (letters, sentence) = (spelled(form), String::from_iter(spelled(tokens)));
        assert!(self.rules.iter().all(|rule| !sentence.contains(rule.0)), "{tokens:?}");
        if self.known.insert((letters.clone(), sentence.clone())) {
            let error = earley::first_error_from(&self.rules, &letters, &sentence);
            assert_eq!(error, None, "{form:?} does not derive {tokens:?}");
        }
    }

    /// That it is a derivation of the input, and takes the action at the dot.
    fn check_side(&mut self, action: &str, input: &str, picture: &[String]) -> Derivation {
        let derivation = Derivation::read(picture);
        for (_, left, right) in &derivation.reductions {
            if right.is_empty() {
                self.assert_derives(std::slice::from_ref(left), &[]);
            } else {
                assert!(self.output.rules.contains(&(left.clone(), right.clone())), "{left}");
            }
        }
        let (dot, input) =
            (derivation.dot(), symbols(input.trim().strip_prefix("input:").unwrap()));
        let (before, after) = input.split_at(input.iter().position(|word| word == "•").unwrap());
        self.assert_derives(&derivation.leaves[..dot], before);
        self.assert_derives(&derivation.leaves[dot + 1..], &after[1..]);

        let (seen, left, right) = &derivation.reductions[0];
        let right = if right.is_empty() { "%empty".to_owned() } else { right.join(" ") };
        let taken = match *seen == dot {
            true => format!("reduce `{left}: {right}`"),
            false => format!("shift {}", derivation.leaves[dot + 1]),
        };
        assert!(*seen >= dot && taken == action.trim(), "{taken}");
        derivation
    }

    /// Gives the first words of its headline.
    fn check(&mut self, lines: &[String]) -> String {
        let (heading, headline) = (symbols(&lines[0]), lines[1].trim());
        let (state, token) =
            (heading[2].trim_end_matches(',').parse::<usize>().unwrap(), &heading[7]);
        let is_ambiguity = headline.contains("ambiguous");
        let body = &lines[2 + usize::from(is_ambiguity)..];
        let sides =
            body.chunk_by(|_, line| line.starts_with("     ")).map(|side| match is_ambiguity {
                true => self.check_side(&side[0], &lines[2], &side[1..]),
                false => self.check_side(&side[0], &side[1], &side[2..]),
            });
        let [one, other] = sides.collect::<Vec<_>>().try_into().ok().unwrap();

        let states = &self.output.states;
        for side in [&one, &other] {
            let mut stack = side.leaves[..side.dot()].iter();
            // Precedence may have closed the only way on which the token can follow.
            let reached =
                stack.try_fold(0, |from, next| states[from].transitions.get(next).copied());
            assert!(reached.is_none_or(|reached| states[reached].kernel == states[state].kernel));
            self.closed_ways += usize::from(reached.is_none());
        }
        let have_token = [&one, &other].iter().all(|side| side.leaves[side.dot() + 1] == *token);
        assert_eq!(have_token, !headline.contains("cannot come next"));
        let share_prefix = one.leaves[..one.dot()] == other.leaves[..other.dot()];
        assert_eq!(share_prefix, !headline.contains("lead to one state"));
        assert!(!is_ambiguity || one.leaves == other.leaves);
        headline.split(' ').take(3).collect::<Vec<_>>().join(" ")
    }
}

/// Counts the examples of each kind.
fn check_all(folder: &Folder, flags: &str, kinds: &mut BTreeMap<String, usize>) {
    println!("in {} with {flags}", folder.0.display());
    let (output, _) = Output::of(folder, &format!("--report=counterexamples {flags}"));
    let report = folder.read("y.output");
    let tallies = report.lines().filter_map(|line| line.strip_prefix("State ")?.split_once(':'));
    let counts =
        tallies.flat_map(|(_, tally)| tally.split(' ').filter_map(|n| n.parse::<usize>().ok()));
    assert_eq!(output.examples.len(), counts.sum::<usize>());
    let mut checker = Checker::new(&output);
    for example in &output.examples {
        *kinds.entry(checker.check(example)).or_default() += 1;
    }
    let has_precedence = ["%left", "%right", "%nonassoc", "%precedence"];
    let grammar = folder.read("g.y");
    assert!(checker.closed_ways == 0 || has_precedence.iter().any(|word| grammar.contains(word)));
}

#[test]
fn of_the_textbook_and_of_odd_syntax() {
    let mut kinds = BTreeMap::new();
    for case in cases("grammars") {
        let folder = Folder::of(&case);
        if !folder.read("g.y").contains("%expect") {
            ["--lr=lr0", "--lr=lalr"].iter().for_each(|flag| check_all(&folder, flag, &mut kinds));
        }
    }
    assert_eq!(kinds.len(), 4, "{kinds:?}");
}

#[test]
fn of_random_grammars() {
    let (mut random, mut kinds) = (Random::new(12), BTreeMap::new());
    for kind in ["lalr", "slr", "ielr", "lalr", "lr0", "canonical"].iter().cycle().take(90) {
        let folder = Folder::with("g.y", text(&random_grammar(&mut random, false)));
        check_all(&folder, &format!("--lr={kind}"), &mut kinds);
    }
    assert!(kinds.len() == 4 && kinds["the grammar is"] > 200, "{kinds:?}");
}

#[test]
#[ignore = "CORPUS must name a folder of grammars"]
fn of_a_corpus() {
    let mut kinds = BTreeMap::new();
    for entry in std::fs::read_dir(std::env::var_os("CORPUS").unwrap()).unwrap() {
        check_all(&Folder::of(&entry.unwrap().path()), "", &mut kinds);
    }
    println!("{kinds:?}");
    assert!(!kinds.is_empty());
}

#[test]
fn are_the_same_on_every_run() {
    let folder =
        Folder::with("g.y", "%%\ns: s s 'a' | t | ; t: 'a' t 'b' | 'b' s 'a' | t s 'c' | 'c';");
    let run = || (folder.run("lalrgen g.y --report=cex").ok().stderr, folder.read("y.output"));
    let first = run();
    assert!(first.0.contains("ambiguous") && first == run());
}
