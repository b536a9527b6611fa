//! The README and `docs` are true.
//!
//! Each page has a folder. A block whose first line is a comment with only a file's name, as
//! `/* calc.y */` or `// main.rs`, is written there. In a `console` block, each line that begins
//! with `$ ` is run there, and must print the lines after it. `...` stands for any lines.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::PathBuf;

use crate::examples;
use crate::support::{Folder, root};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The language and the text of each.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

fn file_name(block: &str) -> Option<&str> {
    match block.lines().next()?.split(' ').collect::<Vec<_>>()[..] {
        ["/*", name, "*/"] | ["//" | "#", name] if name.contains('.') => Some(name),
        _ => None,
    }
}

fn fits(wanted: &[&str], printed: &[&str]) -> bool {
    match (wanted, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|at| fits(rest, &printed[at..])),
        ([first, wanted @ ..], [line, rest @ ..]) => {
            *first == line.trim_end() && fits(wanted, rest)
        }
        _ => wanted.is_empty() && printed.iter().all(|line| line.is_empty()),
    }
}

fn run_session(folder: &Folder, session: &str) -> usize {
    let exchanges: Vec<&str> = session.strip_prefix("$ ").unwrap().split("\n$ ").collect();
    for exchange in &exchanges {
        let lines: Vec<&str> = exchange.trim_end().lines().collect();
        let prelude = r#"exec 2>&1; unset CARGO_TARGET_DIR; PATH="${LALRGEN%/*}:$PATH""#;
        let run = folder.shell(&format!("{prelude}\n{}", lines[0]));
        let printed: Vec<&str> = run.stdout.lines().collect();
        assert!(fits(&lines[1..], &printed), "$ {exchange}\n\nBut it prints:\n{}", run.stdout);
        assert!(run.status == 0 || lines.len() > 1, "`{exchange}` fails");
    }
    exchanges.len()
}

/// With this checkout for lalrgen, and the examples' packages, which are then built only once.
fn make_crate(folder: &Folder, manifest: &str) {
    // With other features than the examples ask for, Cargo would build lalrgen again.
    let here = format!("path = {:?}, features = [\"port\"]", root());
    folder.write("Cargo.toml", manifest.replace("version = \"0.1\"", &here) + "\n[workspace]\n");
    folder.write("Cargo.lock", fs::read(root().join("examples/Cargo.lock")).unwrap());
    folder.write(".cargo/config.toml", examples::cargo_settings().join("\n"));
}

#[test]
fn every_example_prints_what_its_page_says() {
    let mut commands = 0;
    for (_, page) in pages() {
        let folder = Folder::new();
        for shared in ["examples", "testdata"] {
            symlink(root().join(shared), folder.0.join(shared)).unwrap();
        }
        for (language, block) in blocks(&page) {
            match file_name(block) {
                Some("Cargo.toml") => make_crate(&folder, block),
                Some(name) => folder.write(name, format!("{block}\n")),
                None if language == "console" => commands += run_session(&folder, block),
                None => {}
            }
        }
    }
    assert!(commands >= 15, "only {commands} commands were found");
}

#[test]
fn the_first_command_of_the_readme_makes_a_calculator() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let (_, commands) = blocks(&readme).find(|block| block.0 == "sh").unwrap();
    let call = commands.lines().next().unwrap().strip_prefix("cargo run --release --").unwrap();
    let folder = Folder::new();
    symlink(root().join("examples"), folder.0.join("examples")).unwrap();
    assert_eq!(folder.shell(&format!(r#""$LALRGEN"{call}"#)).ok().stdout, "7\n");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let kept = heading.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        kept.trim().to_lowercase().replace(' ', "-")
    };
    let mut broken = Vec::new();
    for (path, page) in pages() {
        let prose: String = page.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text = fs::read_to_string(&target).unwrap_or_default();
            let mut anchors = text.lines().filter(|line| line.starts_with('#')).map(anchor);
            if !target.exists() || !(wanted.is_empty() || anchors.any(|one| one == wanted)) {
                broken.push(format!("{link} in {}", path.display()));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}
