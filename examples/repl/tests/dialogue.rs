use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn tells_incomplete_input_from_wrong_input() {
    let mut repl = Command::new(env!("CARGO_BIN_EXE_repl"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    repl.stdin.take().unwrap().write_all(b"x = 2 *\n( 3\n)\nx )\nx / 0\n").unwrap();
    assert_eq!(
        String::from_utf8(repl.wait_with_output().unwrap().stdout).unwrap(),
        "> [Number Letter '('] ['+' '-' '*' '/' ')'] 6\n\
         > unexpected ')' at 1..2, expected end of input, '+', '-', '*', '/' or '='\n\
         > division by zero at 0..3\n> "
    );
}
