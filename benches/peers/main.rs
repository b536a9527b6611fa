//! lalrgen beside its peers, taking turns in one run.
//!
//! `cargo bench --bench peers -- [FOLDER] [PART ...]` runs the parts whose names begin with a
//! PART, or all. The largest grammar in FOLDER is "the real grammar". The parts that time the
//! language server need `--features lsp`.

mod builds;
#[cfg(feature = "lsp")]
#[allow(dead_code)]
#[path = "../../tests/suite/editor/client.rs"]
mod client;
mod dialects;
mod documents;
#[cfg(feature = "lsp")]
mod editing;
mod generating;
mod glr;
mod inputs;
mod lalrpop;
mod languages;
mod parsing;
mod ported;
mod repairing;
mod scaling;
mod scanning;
mod targets;
mod trees;
mod values;
#[path = "../workloads/mod.rs"]
mod workloads;
mod workshop;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use workshop::Workshop;

enum Part {
    Own(fn(&Workshop)),
    /// It needs the real grammar.
    Real(fn(&Workshop, &Path)),
}

const PARTS: &[(&str, Part)] = &[
    ("parse-calculator", Part::Own(parsing::calculator)),
    ("parse-json", Part::Own(parsing::json)),
    ("parse-c11", Part::Own(parsing::c)),
    ("parse-real", Part::Real(parsing::real)),
    ("text-calculator", Part::Own(scanning::calculator)),
    ("text-c11", Part::Own(scanning::c)),
    ("text-json", Part::Own(values::json)),
    ("text-lua", Part::Own(values::lua)),
    ("text-tree", Part::Own(trees::lua)),
    ("compile-unicode", Part::Own(values::unicode)),
    ("glr", Part::Own(glr::all)),
    ("ported", Part::Own(ported::interpreters)),
    ("repair", Part::Own(repairing::damaged)),
    ("generate-real", Part::Real(generating::real)),
    ("generate-calculator", Part::Own(generating::calculator)),
    ("generate-unoptimised", Part::Own(generating::unoptimised)),
    #[cfg(feature = "lsp")]
    ("edit-c11", Part::Own(editing::c)),
    #[cfg(feature = "lsp")]
    ("edit-real", Part::Real(editing::real)),
    ("scale-input", Part::Own(scaling::input)),
    ("scale-errors", Part::Own(scaling::errors)),
    ("scale-rules", Part::Own(scaling::rules)),
    ("compile-real", Part::Real(builds::real)),
    ("compile-c11", Part::Own(builds::c)),
    ("compile-cold", Part::Own(builds::cold)),
];

fn main() -> ExitCode {
    let (mut wanted, mut real) = (Vec::new(), None);
    // Cargo adds `--bench`.
    for argument in std::env::args().skip(1).filter(|argument| argument != "--bench") {
        if PARTS.iter().any(|part| part.0.starts_with(&argument)) {
            wanted.push(argument);
        } else if let Some(grammar) = largest_grammar(Path::new(&argument)) {
            println!("The real grammar is {}", grammar.display());
            real = Some(grammar);
        } else {
            let names: Vec<&str> = PARTS.iter().map(|part| part.0).collect();
            eprintln!("`{argument}` is no folder of grammars, nor one of: {}", names.join(", "));
            return ExitCode::from(2);
        }
    }
    let workshop = Workshop::open();
    for (name, part) in PARTS {
        match (part, &real) {
            _ if !wanted.is_empty() && !wanted.iter().any(|start| name.starts_with(start)) => {}
            (Part::Own(run), _) => run(&workshop),
            (Part::Real(run), Some(grammar)) => run(&workshop, grammar),
            (Part::Real(_), None) => println!("\nSkipped {name}: it needs a folder of grammars"),
        }
    }
    ExitCode::SUCCESS
}

fn largest_grammar(folder: &Path) -> Option<PathBuf> {
    let paths = folder.read_dir().ok()?.flatten().map(|entry| entry.path());
    let grammars = paths.filter(|path| path.extension().is_some_and(|extension| extension == "y"));
    grammars.max_by_key(|path| path.metadata().map_or(0, |file| file.len()))?.canonicalize().ok()
}
