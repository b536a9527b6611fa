//! A message's hint works when it is followed.
//!
//! Each case in `testdata/hints.txt` has `= ` and a part of the hint, then perhaps `$ ` and a
//! command, then a file. `«old¦new»` is the change that the hint asks for. A grammar with no `%%`
//! before its first rule gets one.

use std::fs;

use crate::support::{Folder, Run, root};

/// The case as it is before the hint is followed (side 0), or after (side 1).
fn side_of(case: &str, side: usize) -> String {
    let mut pieces = case.split('«');
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |text, piece| {
        let (change, rest) = piece.split_once('»').unwrap();
        text + change.split('¦').nth(side).unwrap() + rest
    })
}

fn run(case: &str) -> (Folder, Run) {
    let with_command = case.strip_prefix("$ ").map(|rest| rest.split_once('\n').unwrap());
    let (command, text) = with_command.unwrap_or(("lalrgen g.y", case));
    let separator = if text.starts_with("s :") { "%%\n" } else { "" };
    let name = command.split(' ').nth(1).unwrap();
    let folder = Folder::with(name, format!("{separator}{text}\n"));
    let run = folder.run(command);
    (folder, run)
}

#[test]
fn following_a_hint_ends_the_message_and_gives_rust_that_compiles() {
    let cases = fs::read_to_string(root().join("testdata/hints.txt")).unwrap();
    let (mut modules, mut faults) = (String::new(), Vec::new());
    for (number, case) in cases.strip_prefix("= ").unwrap().split("\n\n= ").enumerate() {
        let (hint, case) = case.split_once('\n').unwrap();
        let (_, before) = run(&side_of(case, 0));
        if !before.stderr.contains(hint) {
            faults.push(format!("there is no hint \"{hint}\" in:\n{}", before.stderr));
        }
        let (folder, after) = run(&side_of(case, 1));
        if after.status != 0 || !after.stderr.is_empty() {
            faults.push(format!("\"{hint}\" leads to:\n{}", after.stderr));
        }
        for name in folder.names().iter().filter(|name| name.ends_with(".rs")) {
            modules += &format!("pub mod case_{number} {{\n{}}}\n", folder.read(name));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    Folder::with("all.rs", modules)
        .run("rustc --edition=2021 --crate-type=lib --emit=metadata -Awarnings all.rs")
        .ok();
}
