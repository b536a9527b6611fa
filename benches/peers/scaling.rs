//! Ten times the work must cost no more than twelve times the time and memory.

use crate::dialects::{Actions, Dialects};
use crate::languages::Language;
use crate::targets::{at_most, heading};
use crate::workloads::{Grammar, Random, Rule};
use crate::workshop::{LALRGEN, Workshop, in_turns, program};
use crate::{generating, inputs};

fn judge(times: &[f64], peaks: [f64; 2]) {
    at_most("times the time", times[1] / times[0], 12.0);
    at_most("times the memory", peaks[1] / peaks[0], 12.0);
}

/// `input` gives about as many tokens as it is asked for. They count as memory.
fn longer(
    workshop: &Workshop,
    title: &str,
    program: &str,
    short: usize,
    input: impl Fn(usize) -> Vec<u16>,
) {
    let files = ["short", "long"];
    workshop.write_tokens(files[0], &input(short));
    workshop.write_tokens(files[1], &input(10 * short));
    let times = in_turns(9, 2, |which| workshop.measure(program, files[which]).seconds);
    heading(&format!("{short} tokens, then 10 times as many: {title}"));
    println!("  {:.0} ns a token", times[1] * 1e9 / (10 * short) as f64);
    judge(&times, files.map(|file| workshop.measure(program, file).peak_kib));
}

pub fn input(workshop: &Workshop) {
    let language = Language::c();
    workshop.lalrgen("c_lalrgen", &Dialects::new(&language.grammar, Actions::Usual).lalrgen(), &[]);
    longer(workshop, "C", "c_lalrgen", 500_000, |length| language.input(workshop, length));

    workshop.lalrgen("backtracking", &program("brackets.y"), &["--backtrack"]);
    workshop.lalrgen("shifting", &program("brackets.y"), &[]);
    for (title, is_one_line) in
        [("--backtrack, short lines", false), ("--backtrack, one line", true)]
    {
        longer(workshop, title, "backtracking", 100_000, |length| {
            let depth =
                |random: &mut Random| if is_one_line { length / 2 } else { 1 + random.below(20) };
            inputs::brackets(length, depth).into_iter().map(u16::from).collect()
        });
        let [one, other] = ["backtracking", "shifting"].map(|name| workshop.measure(name, "long"));
        assert_eq!(one.result, other.result);
    }
}

/// Every fifth token is wrong.
pub fn errors(workshop: &Workshop) {
    const SHORT: usize = 20_000;

    let plain = program("errors.y");
    let with_rule = plain.replace("/* or an error */", "| error");
    for (title, grammar, flags) in [
        ("--recover=repair", &plain, &["--recover=repair"][..]),
        ("an `error` rule", &with_rule, &[]),
        ("--ll1, in panic mode", &plain, &["--ll1"]),
    ] {
        workshop.lalrgen("recovering", grammar, flags);
        longer(workshop, &format!("errors in a list, {title}"), "recovering", SHORT, |length| {
            b"nnnn=".iter().cycle().take(length).map(|&byte| byte.into()).collect()
        });
        assert_eq!(workshop.measure("recovering", "short").result, (SHORT / 5).to_string());
    }
}

pub fn rules(workshop: &Workshop) {
    let (files, grammar) = (["few.y", "many.y"], Language::c().grammar);
    for (file, count) in files.into_iter().zip([4, 40]) {
        workshop.write(file, Dialects::new(&copies(&grammar, count), Actions::Usual).lalrgen());
    }
    let commands = files.map(|file| [LALRGEN, "-o", "out.rs", file]);
    let times = generating::times(workshop, 9, &[&commands[0], &commands[1]]);
    heading(&format!("Generating: {} rules, then 10 times as many", 4 * grammar.rules.len()));
    println!("  {:.3} s, then {:.3} s", times[0], times[1]);
    judge(&times, commands.map(|command| workshop.peak_mib(&command)));
}

/// A language with `count` dialects, which share their tokens but no nonterminal.
fn copies(grammar: &Grammar, count: usize) -> Grammar {
    let renamed = |symbol: &String, copy: usize| match grammar.tokens.contains(symbol) {
        true => symbol.clone(),
        false => format!("{symbol}_{copy}"),
    };
    let choose = |copy| {
        Rule::new("any", &[&format!("DIALECT_{copy}"), &renamed(&grammar.rules[0].left, copy)])
    };
    let mut rules: Vec<Rule> = (0..count).map(choose).collect();
    for copy in 0..count {
        rules.extend(grammar.rules.iter().map(|rule| Rule {
            left: renamed(&rule.left, copy),
            right: rule.right.iter().map(|symbol| renamed(symbol, copy)).collect(),
            ..rule.clone()
        }));
    }
    Grammar::new(rules, Vec::new())
}
