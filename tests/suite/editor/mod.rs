//! `--lsp`, spoken to as an editor would. These need `cargo test --features lsp`.

#[cfg(feature = "lsp")]
pub mod client;
#[cfg(feature = "lsp")]
mod diagnostics;
#[cfg(feature = "lsp")]
mod editing;
#[cfg(feature = "lsp")]
mod features;
#[cfg(feature = "lsp")]
mod neovim;
#[cfg(feature = "lsp")]
mod random_edits;

#[cfg(not(feature = "lsp"))]
#[test]
fn without_the_feature_the_flag_says_how_to_get_it() {
    let run = crate::support::Folder::new().run("lalrgen --lsp");
    assert_eq!((run.status, run.stdout.as_str()), (1, ""));
    assert!(run.stderr.contains("cargo install lalrgen --features lsp"), "{}", run.stderr);
    // Not `eprintln!`, which the test harness would hide.
    let notice = b"SKIPPED: the language server's tests need `cargo test --features lsp`\n";
    std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
}
