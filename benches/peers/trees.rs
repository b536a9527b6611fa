//! From text to a lossless tree, beside lelwel, which Cargo downloads.

use crate::targets::{at_least, at_most, heading};
use crate::workshop::{LALRGEN, RUSTC, Workshop, program, source};
use crate::{documents, lalrpop};

const FILES: [&str; 4] = ["harness.rs", "lua.llw", "lua-lelwel.rs", "lua-lalrgen.rs"];
/// With this, the grammar of `examples/lua` gives the nodes that `lua.llw` gives.
const SAME_NODES: &str = "%transparent statement expr string separator\n";

/// Makes the program `lelwel`.
fn build_lelwel(workshop: &Workshop) -> String {
    let crates = workshop.inside("crates");
    lalrpop::unoptimised_crate(
        &crates,
        "lelwel = \"0.10\"\nlogos = \"0.16\"",
        "assert!(lelwel::compile(\"lua.llw\", \".\", false, false, 0, false, false).unwrap())",
    );
    crates.run(&["cargo", "build", "--release", "-plogos", "--target-dir=target"]);
    workshop.run(&["./crates/target/debug/generator"]);
    let logos =
        ["--extern=logos=crates/target/release/liblogos.rlib", "-Lcrates/target/release/deps"];
    let command = [&RUSTC[..], &logos, &["lua-lelwel.rs", "-o", "lelwel"]].concat();
    workshop.make("lelwel", &FILES, &command);
    "lelwel".to_owned()
}

/// Makes the program `name`, from the grammar of `examples/lua` with `directives` before it.
fn build_ours(workshop: &Workshop, name: &str, directives: &str) -> String {
    workshop.write("lua.y", directives.to_owned() + &source("examples/lua/src/lua.y"));
    workshop.run(&[LALRGEN, "--actions=cst", "lua.y"]);
    let command = [&RUSTC[..], &["lua-lalrgen.rs", "-o", name]].concat();
    workshop.make(name, &[&FILES[..], &["lua.rs"]].concat(), &command);
    name.to_owned()
}

/// How many nodes and tokens the program's tree has, and how many bytes each takes.
fn size_of_tree(workshop: &Workshop, program: &str) -> (usize, f64) {
    let output = workshop.run(&[&format!("./{program}"), "input"]);
    let sizes: Vec<usize> = output.split_whitespace().skip(3).flat_map(str::parse).collect();
    (sizes[0], sizes[1] as f64 / sizes[0] as f64)
}

pub fn lua(workshop: &Workshop) {
    let workshop = workshop.inside("trees");
    for name in FILES {
        workshop.write(name, program(&format!("trees/{name}")));
    }
    let titles = ["lelwel", "lalrgen, the same nodes", "lalrgen, a node for each rule"];
    let programs = [
        build_lelwel(&workshop),
        build_ours(&workshop, "same", SAME_NODES),
        build_ours(&workshop, "every", ""),
    ];
    let text = documents::lua();
    workshop.write("input", &text);
    let times = workshop.race(&programs, "input");
    let sizes = programs.each_ref().map(|program| size_of_tree(&workshop, program));
    assert_eq!(sizes[0].0, sizes[1].0, "the two grammars give different nodes");

    let line_count = text.lines().count() as f64;
    heading(&format!("Text to a lossless tree: Lua, {} bytes in {line_count} lines", text.len()));
    for ((title, time), (count, bytes)) in titles.iter().zip(&times).zip(sizes) {
        let (speed, milliseconds) = (text.len() as f64 / 1e6 / time, time * 1e3 * 1e4 / line_count);
        println!(
            "  {title:<30}{speed:4.0} MB/s, {milliseconds:.1} ms for 10,000 lines, {count} nodes of {bytes:.1} bytes"
        );
    }
    at_least("our speed / that of lelwel", times[0] / times[1], 1.0);
    at_most("bytes a node", sizes[1].1, 24.0);
}
