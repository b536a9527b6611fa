use std::process::Command;

fn answer(text: &str) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_calculator")).arg(text).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn computes_or_says_where_it_cannot() {
    assert_eq!(answer("8 - 3 - 2 * -1.5"), "8\n");
    assert_eq!(answer("2 * )"), "unexpected ')' at 4..5, expected Number, '-' or '('\n");
    assert!(answer("1 + 1.2.3").starts_with("invalid token at 4..9"));
}
