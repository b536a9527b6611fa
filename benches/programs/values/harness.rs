// Times `evaluate` on the text of the file that is named, and prints as ../harness.rs does. It is
// the best of a few calls, since the first pays for memory that is new to the process.
fn main() {
    use std::hash::{DefaultHasher, Hash, Hasher};

    let text = std::fs::read_to_string(std::env::args().nth(1).expect("a file")).expect("its text");
    let mut hasher = DefaultHasher::new();
    evaluate(std::hint::black_box(&text)).hash(&mut hasher);
    let seconds = |_| {
        let start = std::time::Instant::now();
        let _result = std::hint::black_box(evaluate(std::hint::black_box(&text)));
        start.elapsed().as_secs_f64()
    };
    println!("{} 0 {}", (0..3).map(seconds).fold(f64::MAX, f64::min), hasher.finish());
}
