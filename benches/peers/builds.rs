//! A cold build of `examples/calculator`, and of the same crate on LALRPOP.

use std::fs;
use std::path::Path;

use crate::{ROOT, in_turns, run, timed};

const LALRPOP_PARSER: &str = r#"
#[derive(Clone, Debug)]
pub enum Token { Number(f64), Char(char) }
mod parser {
    pub use crate::Token;
    lalrpop_util::lalrpop_mod!(calculator);
    type Lexed = (Result<Token, std::num::ParseFloatError>, std::ops::Range<usize>);
    pub fn parse(tokens: impl Iterator<Item = Lexed>) -> Result<f64, String> {
        let tokens = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
        calculator::ExprParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
    }
}
"#;

pub fn cold(work: &Path) {
    let read = |path: &str| fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    let main = read("examples/calculator/src/main.rs");
    let (start, end) = (main.find("mod parser").unwrap(), main.find("fn tokens").unwrap());
    let ours = [
        format!("[build-dependencies]\nlalrgen = {{ path = {ROOT:?}, default-features = false }}"),
        read("examples/calculator/build.rs"),
        main.clone(),
        read("examples/calculator/src/calculator.y"),
    ];
    let theirs = [
        "[build-dependencies]\nlalrpop = \"0.23\"\n[dependencies]\nlalrpop-util = \"0.23\""
            .to_owned(),
        "fn main() { lalrpop::process_src().unwrap(); }".to_owned(),
        format!("{}{LALRPOP_PARSER}{}", &main[..start], &main[end..]),
        read("benches/programs/calculator.lalrpop"),
    ];
    let folders = [(ours, "y"), (theirs, "lalrpop")].map(|([dependencies, script, main, grammar], extension)| {
        let folder = work.join(format!("on-{extension}"));
        let manifest = format!("[workspace]\n[package]\nname = \"calculator\"\nedition = \"2024\"\n{dependencies}\n");
        fs::create_dir_all(folder.join("src")).unwrap();
        for (name, text) in [("Cargo.toml", manifest), ("build.rs", script), ("src/main.rs", main), (&format!("src/calculator.{extension}"), grammar)] {
            fs::write(folder.join(name), text).unwrap();
        }
        run(&folder, &["cargo", "fetch"]);
        folder
    });
    let times = in_turns(3, 2, |which| {
        run(&folders[which], &["cargo", "clean", "--target-dir=target"]);
        let seconds =
            timed(&folders[which], &["cargo", "build", "--offline", "--target-dir=target"]);
        assert_eq!(
            run(
                &folders[which],
                &[folders[which].join("target/debug/calculator").to_str().unwrap(), "1+2*3"]
            ),
            "7\n"
        );
        seconds
    });
    println!("\nA cold build of the calculator crate");
    println!(
        "  lalrgen {:.1} s, LALRPOP {:.1} s: {:.2} of the time",
        times[0],
        times[1],
        times[0] / times[1]
    );
}
