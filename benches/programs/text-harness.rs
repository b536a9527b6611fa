// Times the reading of the file that is named, and prints as harness.rs does.
fn main() {
    let file = std::fs::File::open(std::env::args().nth(1).expect("a file")).expect("its text");
    yyscanner::set_input(file);
    let start = std::time::Instant::now();
    let result = evaluate();
    println!("{} 0 {}", start.elapsed().as_secs_f64(), result);
}
