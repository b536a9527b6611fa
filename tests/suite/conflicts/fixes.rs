//! Applies each suggested fix to the grammar's text, as a user would, and checks that the conflict
//! is gone.

use std::collections::{BTreeMap, BTreeSet};

use super::output::{Output, symbols};
use super::{random_grammar, text};
use crate::support::Folder;
use crate::support::random::Random;

/// The kernel of its state, its token, and its two actions.
type Conflict = (String, String, Vec<String>);

fn actions<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let is_action = |line: &&str| line.starts_with("shift ") || line.starts_with("reduce `");
    lines.map(str::trim).filter(is_action).map(str::to_owned).collect()
}

fn conflicts(output: &Output) -> BTreeSet<Conflict> {
    let conflict = |lines: &Vec<String>| {
        let heading = symbols(&lines[0]);
        let state = &output.states[heading[2].trim_end_matches(',').parse::<usize>().unwrap()];
        (state.kernel.clone(), heading[7].clone(), actions(lines.iter().map(String::as_str)))
    };
    output.examples.iter().map(conflict).collect()
}

fn steps(fix: &str) -> Vec<&str> {
    fix.trim()
        .lines()
        .skip(1)
        .map(str::trim)
        .take_while(|line| !line.starts_with("= with"))
        .collect()
}

/// `None` if a rule to be changed is written twice. Each rule and declaration must have a line.
fn edited(grammar: &str, steps: &[&str]) -> Option<String> {
    let mut lines: Vec<String> = grammar.lines().map(str::to_owned).collect();
    let declaration = |lines: &[String], step: &str| {
        let (directive, token) =
            step.split_once("the `").unwrap().1.split_once("` that has ").unwrap();
        let token = symbols(token.strip_suffix(':').unwrap_or(token)).remove(0);
        lines.iter().position(|line| line.starts_with(directive) && symbols(line).contains(&token))
    };
    let mut place = 0;
    for &step in steps {
        if step.starts_with('%') {
            lines.insert(place, step.to_owned());
            place += 1;
        } else if step == "add before the first `%%`:" {
            place = lines.iter().position(|line| line == "%%").unwrap();
        } else if step.ends_with(':') {
            place = declaration(&lines, step).unwrap() + usize::from(step.starts_with("add after"));
        } else if let Some((prec, rule)) = step.split_once(" the rule `") {
            let bare = |rule: &str| {
                let mut words = symbols(&rule.replacen(':', " :", 1));
                words.retain(|word| {
                    !word.contains('@') && !["{", "}", ";", "%empty"].contains(&word.as_str())
                });
                words
            };
            let is_it = |line: &&mut String| bare(line) == bare(rule.strip_suffix('`').unwrap());
            let [line] = lines.iter_mut().filter(is_it).collect::<Vec<_>>().try_into().ok()?;
            match prec.split('`').nth(1) {
                Some(directive) => {
                    line.insert_str(line.rfind('{').unwrap(), &format!("{directive} "))
                }
                None => line.clear(),
            }
        } else {
            let at = declaration(&lines, step).unwrap();
            lines[at] += &step["add".len()..step.find(" to the `").unwrap()];
        }
    }
    Some(lines.join("\n"))
}

/// Counts the fixes by their first word.
fn apply_each_fix(grammar: &str, flag: &str, counts: &mut BTreeMap<String, usize>) {
    let folder = Folder::with("g.y", grammar);
    let (output, messages) = Output::of(&folder, &format!("--report=cex {flag}"));
    let before = conflicts(&output);
    for warning in messages.split("\n\n").filter(|warning| warning.contains("= fix: ")) {
        println!("{grammar}\n{flag}\n{warning}");
        let (fix, state) =
            warning.split_once("= fix: ").unwrap().1.split_once("= `-v` shows").unwrap();
        let state = &output.states[symbols(state)[3].trim().parse::<usize>().unwrap()];
        let (title, shown) =
            (symbols(warning.split(" [-W").next().unwrap()), actions(warning.lines()));
        let is_told =
            |one: &&Conflict| one.0 == state.kernel && title.contains(&one.1) && one.2 == shown;
        let told: BTreeSet<Conflict> = before.iter().filter(is_told).cloned().collect();
        assert!(!told.is_empty());

        let steps = steps(fix);
        let kind = fix.split([' ', ',']).next().unwrap().trim_matches('`');
        if kind == "--backtrack" {
            let inputs = warning.lines().filter_map(|line| line.trim().strip_prefix("input:"));
            let inputs: String = inputs.map(|input| format!("{input}\n")).collect();
            let inputs = inputs.replace(" •", "").replace(" $end", "");
            let run = folder.feed("lalrgen g.y --backtrack --parse", &inputs);
            assert!(!run.stderr.contains("conflict") && !run.stdout.is_empty());
            let may_forbid = ["%left", "%right", "%nonassoc", "%precedence", "error"];
            assert!(run.status == 0 || may_forbid.iter().any(|word| grammar.contains(word)));
        } else if kind.starts_with("--lr") {
            let after = conflicts(&Output::of(&folder, &format!("--report=cex {kind}")).0);
            assert!(after.is_disjoint(&told));
        } else if kind == "inline"
            || kind == "the"
            || steps.iter().any(|step| step.contains("%expect-rr") || step.starts_with("%inline"))
        {
            // These change the states, or leave the conflict and only its warning goes.
            let Some(fixed) = edited(grammar, &steps) else { continue };
            let after =
                Folder::with("g.y", fixed).run(&format!("lalrgen g.y --actions=tree {flag}")).ok();
            let count = |messages: &str| messages.matches("[-Wconflicts-").count();
            assert!(count(&after.stderr) < count(&messages), "{}", after.stderr);
        } else {
            let Some(fixed) = edited(grammar, &steps) else { continue };
            let (fixed, _) =
                Output::of(&Folder::with("g.y", fixed), &format!("--report=cex {flag}"));
            let after = conflicts(&fixed);
            assert!(after.is_disjoint(&told) && after.is_subset(&before));
            let count: usize = title[1].parse().unwrap();
            assert!(flag != "--lr=lalr" || fixed.examples.len() + count <= output.examples.len());
        }
        *counts.entry(kind.to_owned()).or_default() += 1;
    }
}

#[test]
fn on_random_grammars() {
    let (mut random, mut counts) = (Random::new(13), BTreeMap::new());
    let kinds = ["lalr", "lalr", "slr", "lalr", "ielr", "lalr", "canonical"];
    for (round, kind) in kinds.iter().cycle().take(70).enumerate() {
        let grammar = text(&random_grammar(&mut random, round % 2 == 0));
        apply_each_fix(&grammar, &format!("--lr={kind}"), &mut counts);
    }
    let all = ["--backtrack", "--lr=ielr", "--lr=lalr", "if", "inline", "rank", "the"];
    assert!(counts.keys().eq(all), "{counts:?}");
}

#[test]
fn on_random_operators_some_of_which_have_precedence() {
    let forms = [
        "e '+' e",
        "e '-' e",
        "e '*' e",
        "e '^' e",
        "e '=' e",
        "e '#' e",
        "'-' e",
        "'~' e",
        "e '!'",
        "e '[' e ']'",
        "e '?' e ':' e",
        "LET e IN e",
        "NOT e",
        "e AND e",
    ];
    let (mut random, mut counts) = (Random::new(14), BTreeMap::new());
    for _ in 0..40 {
        let mut grammar = "%token N LET IN NOT AND\n".to_owned();
        for token in ["'='", "'+'", "'*'", "'^'"].into_iter().filter(|_| random.below(3) == 0) {
            grammar += &format!("%left {token}\n");
        }
        grammar += "%%\ne : N { } ;\ne : e '/' e { } ;\n";
        for form in forms.into_iter().filter(|_| random.below(3) == 0) {
            grammar += &format!("e : {form} {{ }} ;\n");
        }
        apply_each_fix(&grammar, "--lr=lalr", &mut counts);
    }
    assert_eq!(counts, BTreeMap::from([("rank".to_owned(), 40)]));
}

#[test]
fn ranked_operators_group_as_is_usual() {
    let grammar = "%token N\n%%\ne : e '*' e { } ;\ne : '-' e { } ;\ne : e '^' e { } ;\n\
        e : e '-' e { } ;\ne : N { } ;\n";
    let messages = Folder::with("g.y", grammar).run("lalrgen g.y").ok().stderr;
    let fix = messages.split_once("= fix: ").unwrap().1.split_once("= `-v`").unwrap().0;
    let folder = Folder::with("g.y", edited(grammar, &steps(fix)).unwrap());
    let run = folder.feed("lalrgen g.y --parse --format=json", "- N ^ N ^ N * N - N - N\n").ok();
    assert!(
        run.stderr.is_empty() && run.stdout.contains("[5,5,5,3,3,2,5,1,5,4,5,4]"),
        "{}",
        run.stdout
    );
}

/// The grammar after the edits of its first quick fix, as JSON gives them. All of them insert.
fn quick_fixed(folder: &Folder) -> Option<String> {
    let messages = folder.run("lalrgen g.y --message-format=json").ok().stderr;
    let edits = messages.lines().find_map(|line| line.split_once(r#""edits":[{"#))?.1;
    let mut lines: Vec<String> = folder.read("g.y").lines().map(str::to_owned).collect();
    for edit in edits.rsplit("},{") {
        let after = |key: &str| edit.split_once(&format!("\"{key}\":")).unwrap().1;
        let number =
            |key: &str| after(key).split(',').next().unwrap().parse::<usize>().unwrap() - 1;
        let text = after("text").split('"').nth(1).unwrap().replace("\\u000a", "\n");
        lines[number("line")].insert_str(number("column"), &text);
    }
    Some(lines.join("\n"))
}

/// Operators in rules of their own, in groups and behind nonterminals, some in a declared order.
#[test]
fn declared_operators_group_as_declared_after_the_quick_fix() {
    let (mut random, mut pairs) = (Random::new(15), 0);
    for _ in 0..30 {
        let mut operators = ['+', '-', '*', '/', '#'];
        operators.rotate_left(random.below(5));
        operators.swap(0, random.below(5));
        let declared = operators[..2 + random.below(4)].to_vec();
        let mut grammar: String = declared.iter().map(|one| format!("%left '{one}'\n")).collect();
        operators.rotate_left(random.below(5));
        let (mut rules, mut more) = ("e : 'n'".to_owned(), String::new());
        for (number, group) in operators.chunks(1 + random.below(3)).enumerate() {
            let choices =
                group.iter().map(|one| format!("'{one}'")).collect::<Vec<_>>().join(" | ");
            if random.below(2) == 0 {
                rules += &format!(" | e ({choices}) e");
            } else {
                rules += &format!(" | e op{number} e");
                more += &format!("op{number} : {choices} ;\n");
            }
        }
        grammar += &format!("%%\n{rules} ;\n{more}");
        let folder = Folder::with("g.y", &grammar);
        quick_fixed(&folder).into_iter().for_each(|fixed| folder.write("g.y", fixed));
        for (level, loose) in declared.iter().enumerate() {
            for tight in &declared[level + 1..] {
                let run = folder.feed(
                    "lalrgen g.y --parse",
                    &format!("n {tight} n {loose} n\nn {loose} n {tight} n\n"),
                );
                // The looser operator is the one right under the root.
                let outermost: Vec<&str> =
                    run.stdout.lines().filter(|line| line.starts_with("  '")).collect();
                assert_eq!(
                    outermost,
                    [&format!("  '{loose}'"); 2],
                    "{grammar}\n{}",
                    folder.read("g.y")
                );
                assert!(!run.has_conflicts(), "{}", run.stderr);
                pairs += 1;
            }
        }
    }
    assert!(pairs > 100);
}
