//! Checks the table of modules in `docs/architecture.md`: it must list every module of `src/`, each
//! after all those that it imports. This also proves that the imports have no cycle.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

use crate::support::root;

fn listed() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| In `src/`")).skip(2);
    let cells = rows.map_while(|row| row.split('|').nth(1));
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(str::to_owned).collect()
}

/// The first word of each path that begins at the crate's root, which is `depth` modules up.
fn add_imports(tokens: TokenStream, depth: usize, found: &mut BTreeSet<String>) {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let word = |at: usize| trees.get(at).map(ToString::to_string).unwrap_or_default();
    for (at, tree) in trees.iter().enumerate() {
        let steps = match tree {
            TokenTree::Group(group) => {
                let is_module = at >= 2 && word(at - 2) == "mod";
                add_imports(group.stream(), depth + usize::from(is_module), found);
                continue;
            }
            TokenTree::Ident(name) if name == "crate" => 1,
            TokenTree::Ident(_) if (0..depth).all(|step| word(at + 3 * step) == "super") => depth,
            _ => continue,
        };
        match trees.get(at + 3 * steps).filter(|_| word(at + 1) == ":") {
            Some(TokenTree::Group(list)) => {
                let paths = list.stream().to_string();
                found.extend(
                    paths
                        .split(',')
                        .filter_map(|path| path.split_whitespace().next())
                        .map(str::to_owned),
                );
            }
            Some(name) => drop(found.insert(name.to_string())),
            None => {}
        }
    }
}

fn add_imports_of(path: &Path, depth: usize, found: &mut BTreeSet<String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            add_imports_of(&entry, depth + usize::from(!entry.ends_with("mod.rs")), found);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        add_imports(fs::read_to_string(path).unwrap().parse().unwrap(), depth, found);
    }
}

fn imports(module: &str) -> BTreeSet<String> {
    let (path, mut found) = (root().join("src").join(module), BTreeSet::new());
    add_imports_of(&if path.is_dir() { path } else { path.with_extension("rs") }, 1, &mut found);
    found
}

#[test]
fn the_map_lists_every_module() {
    let entries = fs::read_dir(root().join("src")).unwrap().map(|entry| entry.unwrap().path());
    let stems = entries.map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned());
    let modules: BTreeSet<String> = stems.filter(|stem| stem != "lib" && stem != "main").collect();
    assert_eq!(modules, listed().into_iter().collect());
}

#[test]
fn each_module_imports_only_those_before_it() {
    let listed = listed();
    assert!(imports("pipeline").is_superset(&["analysis", "emit"].map(str::to_owned).into()));
    for (at, module) in listed.iter().enumerate() {
        let later: Vec<String> =
            imports(module).into_iter().filter(|one| listed[at + 1..].contains(one)).collect();
        assert!(later.is_empty(), "{module} imports {later:?}");
    }
}
