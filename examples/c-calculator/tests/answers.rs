use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn computes_and_goes_on_after_a_mistake() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_c-calculator"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"r = 2; -r ^ 2\n1 + x\n2 *\nr / 3\n").unwrap();

    let output = child.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "-4\n0.6666666667\n");
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "x has no value\nsyntax error, unexpected end of line, expecting NUMBER or NAME or '-' or '('\n"
    );
}
