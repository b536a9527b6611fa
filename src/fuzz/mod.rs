//! The code that the targets in `fuzz/` run: the whole pipeline, in memory. Only the fuzzer and the
//! tests compile it.
//!
//! An input is files with a line `====` between them, and a last byte that chooses the options.

mod lossless;

use std::path::Path;

use lalrgen_runtime::internal::SentenceFormat;

use crate::diagnostics::{Form, Severity};
use crate::limits::Limit;
use crate::options::{Actions, Detail, Engine, Mode, Options, Recover, Runtime};
use crate::pipeline::{self, Products};
use crate::source::{FileRole, Source};

const MODES: [Option<Mode>; 11] = [
    None,
    Some(Mode::Lalr),
    Some(Mode::Ll1),
    Some(Mode::Ll1Table),
    Some(Mode::Ll1Plain),
    Some(Mode::Backtrack),
    Some(Mode::Fallback),
    Some(Mode::Ielr),
    Some(Mode::Canonical),
    Some(Mode::Slr),
    Some(Mode::Lr0),
];

/// A grammar.
pub fn grammar(input: &[u8]) {
    let ([grammar], mut options, variant) = unpack(input);
    match variant {
        2 => (options.actions, options.main) = (Some(Actions::Tree), true),
        3 => options.classify = true,
        4 => options.report = Some(vec![Detail::All, Detail::Sets, Detail::Table]),
        5 => (options.graph, options.html) = (true, cfg!(feature = "html")),
        6 => (options.engine, options.token_numbers) = (Engine::Table, true),
        7 => (options.trace, options.line_matching) = (true, false),
        8 if !options.is_top_down() => options.recover = Recover::Repair,
        9 => options.actions = Some(Actions::Rust),
        10..=13 => options.warnings.choose("counterexamples"),
        _ => {}
    }
    generate(&[("g.y", FileRole::Grammar, grammar)], b"", &options);
}

/// A scanner, and perhaps its grammar.
pub fn scanner(input: &[u8]) {
    let ([scanner, grammar], mut options, variant) = unpack(input);
    options.actions = (variant % 2 == 0).then_some(Actions::Rust);
    let files = [("g.y", FileRole::Grammar, grammar), ("g.l", FileRole::Scanner, scanner)];
    generate(&files, b"", &options);
}

/// A grammar with C in it, and perhaps a scanner, a C file, and what `"g.h"` includes.
pub fn c(input: &[u8]) {
    translate(input, "");
}

/// The same, as C++.
pub fn cpp(input: &[u8]) {
    translate(input, "-xc++");
}

fn translate(input: &[u8], cflags: &str) {
    let ([grammar, scanner, code, header], mut options, variant) = unpack(input);
    options.cflags.add(cflags);
    if variant % 4 == 3 {
        options.cflags.add("-funsigned-char");
    }
    (options.actions, options.port, options.mode) = (Some(Actions::C), variant % 2 == 0, None);
    let files = [
        ("g.y", FileRole::Grammar, grammar),
        ("g.l", FileRole::Scanner, scanner),
        ("g.c", FileRole::C, code),
    ];
    generate(&files, header, &options);
}

/// A grammar, and sentences for `--parse`. For a lossless tree they are one text, in which each
/// token is its own spelling.
pub fn sentences(input: &[u8]) {
    let ([grammar, lines], options, variant) = unpack(input);
    let is_one_text = variant & 1 != 0;
    let grammar = [if is_one_text { &b"%skip /\\s+/\n"[..] } else { b"" }, grammar].concat();
    interpret([&grammar, b"", lines], options, variant, is_one_text);
}

/// A grammar with patterns, a text for `--parse --text`, and perhaps a scanner to read it instead.
pub fn patterns(input: &[u8]) {
    let ([grammar, text, scanner], options, variant) = unpack(input);
    if variant % 2 == 0 {
        generate(&[("g.y", FileRole::Grammar, grammar)], b"", &options);
    }
    interpret([grammar, scanner, text], options, variant, true);
}

/// A grammar of grmtools, perhaps its lrlex file, and a text for `--parse --text`.
pub fn grmtools(input: &[u8]) {
    let ([grammar, lexer, text], mut options, variant) = unpack(input);
    options.port = variant % 2 == 1 && cfg!(feature = "port");
    generate(
        &[("g.y", FileRole::Grammar, grammar), ("g.l", FileRole::Scanner, lexer)],
        b"",
        &options,
    );
    options.port = false;
    interpret([grammar, lexer, text], options, variant, true);
}

fn interpret(
    [grammar, scanner, input]: [&[u8]; 3],
    mut options: Options,
    variant: usize,
    is_one_text: bool,
) {
    let is_lossless = variant & 1 != 0 && options.mode != Some(Mode::Ll1Plain);
    options.actions = Some(if is_lossless { Actions::Cst } else { Actions::Tree });
    if variant & 2 != 0 && !options.is_top_down() {
        options.recover = Recover::Repair;
    }
    let format = SentenceFormat { json: variant & 4 != 0, trace: variant & 8 != 0, is_one_text };
    let mut source = Source::default();
    source.add(Path::new("g.y"), FileRole::Grammar, grammar);
    if !scanner.is_empty() {
        source.add(Path::new("g.l"), FileRole::Scanner, scanner);
    }
    let answer = || {
        let (compiled, ..) = pipeline::in_memory(&mut source, is_one_text, &options);
        let Some(compiled) = compiled else { return };
        let mut answer = Vec::new();
        crate::interpret::run(&source, &compiled, format, input, &mut answer);
        // An input that is not UTF-8 gets no answer.
        if is_one_text && format.json && compiled.text_scanner.is_some() && !answer.is_empty() {
            lossless::check_spans(&String::from_utf8_lossy(&answer), input.len());
        }
    };
    options.limits.with_stack(answer).expect("the stack is of the usual size");
}

/// The files, options with a mode, and a number that is left for other choices. A last byte
/// `\n` chooses the defaults, so a plain file is a seed.
fn unpack<const FILES: usize>(input: &[u8]) -> ([&[u8]; FILES], Options, usize) {
    const BETWEEN: &[u8] = b"\n====\n";

    let (&choice, mut rest) = input.split_last().unwrap_or((&0, &[]));
    let files = [(); FILES].map(|()| {
        let end = rest.windows(BETWEEN.len()).position(|window| window == BETWEEN);
        let file = &rest[..end.map_or(rest.len(), |end| end + 1)];
        rest = end.map_or(&[], |end| &rest[end + BETWEEN.len()..]);
        file
    });
    let mode = MODES[usize::from(choice) % MODES.len()];
    let mut options =
        Options { mode, supplies_main: true, runtime: Runtime::Crate, ..Options::default() };
    // Most mutations bring conflicts, and to explain them takes longer than all the rest.
    options.warnings.choose("no-counterexamples");
    // Reaching a limit can take seconds, which would slow the fuzzer down, so the large limits are
    // lowered.
    for limit in Limit::all() {
        if options.limits[limit] >= 100_000 {
            options.limits[limit] /= 100;
        }
    }
    (files, options, usize::from(choice) / MODES.len())
}

/// Checks that a run gives a product or an error, and that its messages can be shown.
fn generate(files: &[(&str, FileRole, &[u8])], header: &[u8], options: &Options) {
    let mut source = Source::default();
    for &(name, role, bytes) in files.iter().filter(|file| !file.2.is_empty()) {
        source.add(Path::new(name), role, bytes);
    }
    if source.files.first().is_none_or(|first| first.role == FileRole::C) {
        return;
    }
    let products = options.limits.with_stack(|| {
        let mut load = |path: &Path| path.ends_with("g.h").then(|| header.to_vec());
        pipeline::generate(&mut source, options, &mut load)
    });
    let Products { parser, classification, ported, diagnostics, .. } =
        products.expect("the stack is of the usual size");
    let [messages, ..] = [Form::Human, Form::Short, Form::Json]
        .map(|form| diagnostics.render(&source, Severity::Note, form, false));
    let has_failed = diagnostics.check().is_err();
    let is_made = parser.is_some() || classification.is_some();
    assert!(is_made != has_failed || !ported.is_empty(), "{messages}");
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    /// `testdata/fuzz/TARGET` has broken inputs, and is the place for what the fuzzer finds.
    #[test]
    fn each_target_survives_its_inputs() {
        let targets = [
            ("grammar", super::grammar as fn(&[u8])),
            ("scanner", super::scanner),
            ("patterns", super::patterns),
            ("grmtools", super::grmtools),
            ("c", super::c),
            ("cpp", super::cpp),
            ("sentences", super::sentences),
        ];
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("testdata/fuzz");
        for (name, target) in targets {
            for input in fs::read_dir(folder.join(name)).unwrap() {
                let path = input.unwrap().path();
                println!("{}", path.display());
                target(&fs::read(path).unwrap());
            }
        }
    }
}
