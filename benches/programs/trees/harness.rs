// Times `tree_of` on the text of the file that is named, as ../values/harness.rs does. After the
// result it prints the size of the tree.

/// The spans must be the same in every contestant's tree.
struct Summary {
    tokens: Vec<std::ops::Range<usize>>,
    functions: Vec<std::ops::Range<usize>>,
    calls: Vec<std::ops::Range<usize>>,
    node_count: usize,
    bytes: usize,
}

fn main() {
    use std::hash::{DefaultHasher, Hash, Hasher};

    let text = std::fs::read_to_string(std::env::args().nth(1).expect("a file")).expect("its text");
    let seconds = |_| {
        let start = std::time::Instant::now();
        let _tree = std::hint::black_box(tree_of(std::hint::black_box(&text)));
        start.elapsed().as_secs_f64()
    };
    let best = (0..4).map(seconds).fold(f64::MAX, f64::min);
    let Summary { tokens, functions, calls, node_count, bytes } = summary(&tree_of(&text));
    let mut hasher = DefaultHasher::new();
    (tokens, functions, calls).hash(&mut hasher);
    println!("{best} 0 {} {node_count} {bytes}", hasher.finish());
}
