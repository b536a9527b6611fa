// Lexes the file that is named, times one parse of it, and prints seconds, peak KiB and result.
fn main() {
    let text = std::fs::read(std::env::args().nth(1).expect("a file")).expect("its bytes");
    let token = |&byte: &u8| match byte {
        b'0'..=b'9' => Token::NUMBER(f64::from(byte - b'0')),
        _ => Token::Char(char::from(byte)),
    };
    let tokens: Vec<Token> = text.iter().map(token).collect();

    let start = std::time::Instant::now();
    let result = evaluate(std::hint::black_box(&tokens));
    let seconds = start.elapsed().as_secs_f64();

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    println!("{} {} {}", seconds, peak.unwrap_or("0"), result.to_bits());
}
