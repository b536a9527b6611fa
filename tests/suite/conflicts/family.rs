//! The constructions against one another.

use std::collections::BTreeSet;
use std::path::Path;

use super::output::Output;
use super::{random_grammar, text};
use crate::support::Folder;
use crate::support::random::Random;

/// Whether, after any symbols, the other does what the canonical automaton does on each token
/// that this has an action for.
fn decides_alike(canonical: &Output, other: &Output) -> bool {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec![(0, 0)]);
    while let Some(pair) = waiting.pop() {
        let (exact, merged) = (&canonical.states[pair.0], &other.states[pair.1]);
        if exact.actions.iter().any(|(token, action)| merged.actions.get(token) != Some(action)) {
            return false;
        }
        let targets =
            exact.transitions.iter().map(|(symbol, &to)| (to, merged.transitions[symbol]));
        waiting.extend(targets.filter(|&pair| seen.insert(pair)));
    }
    true
}

#[test]
fn ielr_decides_as_canonical_lr_and_is_lalr_where_that_does() {
    let (mut random, mut split) = (Random::new(11), 0);
    for _ in 0..300 {
        let grammar = text(&random_grammar(&mut random, false));
        let folder =
            Folder::with("g.y", format!("%define lr.default-reduction accepting\n{grammar}"));
        let [canonical, ielr, lalr] = ["canonical", "ielr", "lalr"]
            .map(|kind| Output::of(&folder, &format!("--lr={kind} -Wnone")).0);
        assert!(decides_alike(&canonical, &ielr), "in {}", folder.0.display());
        if decides_alike(&canonical, &lalr) {
            assert_eq!(ielr.states.len(), lalr.states.len(), "in {}", folder.0.display());
        } else {
            split += 1;
        }
    }
    assert!(split > 20, "{split}");
}

#[test]
fn the_directive_chooses_and_the_flag_overrides_it() {
    let rules = Folder::of(Path::new("testdata/grammars/lr1-not-lalr.y")).read("g.y");
    let report = |directive: &str, flag: &str| {
        let folder = Folder::with("g.y", format!("%define lr.type {directive}\n{rules}"));
        folder.run(&format!("lalrgen g.y --report=table,lookaheads {flag}")).ok();
        folder.read("y.output")
    };
    let kinds = ["lr0", "slr", "lalr", "ielr", "canonical"];
    let reports = kinds.map(|kind| report(kind, ""));
    for (place, kind) in kinds.into_iter().enumerate() {
        assert_eq!(report(kinds[(place + 1) % 5], &format!("--lr={kind}")), reports[place]);
        assert_eq!(reports[place].contains("conflicts:"), place < 3, "{kind}");
    }
    assert_eq!(report("canonical-lr", ""), reports[4]);
    assert_eq!(BTreeSet::from(reports).len(), 5);
}

#[test]
fn generated_parsers_take_what_their_class_does() {
    let cases = [
        ("two-cs", "lr0", "c d d\nd c c d\n", "c d\n"),
        ("expr", "slr", "id + id * ( id )\n", "id id\n"),
        ("lr1-not-lalr", "ielr", "a c d\na c e\nb c d\nb c e\n", "a c\n"),
        ("lr1-not-lalr", "canonical", "a c d\na c e\nb c d\nb c e\n", "a c\n"),
    ];
    for (name, kind, valid, invalid) in cases {
        for engine in ["code", "table"] {
            let folder = Folder::of(Path::new(&format!("testdata/grammars/{name}.y")));
            folder.build(&format!("--lr={kind} --engine={engine} --actions=tree --main"));
            let statuses = [valid, invalid].map(|input| folder.feed("./g", input).status);
            assert_eq!(statuses, [0, 1], "{kind} as {engine}");
        }
    }
}
