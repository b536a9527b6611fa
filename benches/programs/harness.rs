// Makes a token of every two bytes of the file that is named, times one parse of them, and
// prints seconds, peak KiB and the result.
fn main() {
    let bytes = std::fs::read(std::env::args().nth(1).expect("a file")).expect("its bytes");
    let codes = bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]]));
    let tokens: Vec<Token> = codes.zip(0..).map(|(code, index)| token(code, index)).collect();

    let start = std::time::Instant::now();
    let result = evaluate(std::hint::black_box(&tokens));
    let seconds = start.elapsed().as_secs_f64();

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    println!("{} {} {}", seconds, peak.unwrap_or("0"), result);
}
