//! `--classify`

use std::path::Path;

use super::{naive, random_grammar, text};
use crate::support::random::Random;
use crate::support::{Folder, cases, expect_file};

fn classes(folder: &Folder) -> Vec<bool> {
    let answer = folder.run("lalrgen g.y --classify").ok().stdout;
    let verdicts = answer.lines().filter(|line| !line.starts_with(' '));
    verdicts.map(|line| line.split_whitespace().nth(1) == Some("yes")).collect()
}

#[test]
fn of_the_textbook_grammars() {
    // LL(1), LR(0), SLR(1), LALR(1), LR(1)
    let known = [
        ("assignment", "---++"),
        ("binary-tree", "+-+++"),
        ("cad", "--+++"),
        ("common-prefix", "--+++"),
        ("dangling-else", "-----"),
        ("even-as", "-----"),
        ("expr", "--+++"),
        ("expr-ambiguous", "-----"),
        ("expr-ll1", "+-+++"),
        ("lalr-not-slr", "---++"),
        ("lexp", "-++++"),
        ("ll1-not-slr", "+--++"),
        ("lr1-not-lalr", "----+"),
        ("palindromes", "-----"),
        ("two-cs", "+++++"),
    ];
    for (name, wanted) in known {
        let folder = Folder::of(Path::new(&format!("testdata/grammars/{name}.y")));
        let signs: String = classes(&folder).iter().map(|&is| if is { '+' } else { '-' }).collect();
        assert_eq!((name, &*signs, folder.names().len()), (name, wanted, 1));
    }
}

#[test]
fn with_their_reasons() {
    for case in cases("reports/classes") {
        let answer = Folder::of(&case).run("lalrgen g.y --classify").ok().stdout;
        expect_file(&case.with_extension("stdout"), &answer);
    }
}

#[test]
fn of_random_grammars_by_a_naive_construction() {
    let (mut random, mut counts) = (Random::new(10), [0; 5]);
    for _ in 0..300 {
        let grammar = random_grammar(&mut random, true);
        let (folder, wanted) =
            (Folder::with("g.y", text(&grammar)), naive::classes(&grammar.rules));
        assert_eq!(classes(&folder), wanted, "in {}", folder.0.display());
        counts.iter_mut().zip(wanted).for_each(|(count, is)| *count += usize::from(is));
    }
    assert!(
        counts[0] > 0 && counts[1..].is_sorted_by(|a, b| a < b) && counts[4] < 300,
        "{counts:?}"
    );
}
