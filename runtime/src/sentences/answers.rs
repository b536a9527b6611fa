//! Parses each line of input as a sentence of token names, and prints the result at once.

use crate::internal::*;

#[derive(Clone, Copy, Default)]
pub struct SentenceFormat {
    pub json: bool,
    pub trace: bool,
    /// `--text`
    pub is_one_text: bool,
}

impl SentenceFormat {
    /// Reads the program's arguments. Prints an error and returns `None` if one is unknown.
    pub fn of_arguments(has_scanner: bool) -> Option<SentenceFormat> {
        let mut format = SentenceFormat::default();
        let arguments: Vec<String> =
            std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
        for argument in arguments.join(" ").replace("--format ", "--format=").split_whitespace() {
            match argument {
                "--format=json" => format.json = true,
                "--format=text" => format.json = false,
                "--trace" => format.trace = true,
                "--text" if has_scanner => format.is_one_text = true,
                _ => {
                    let known = if has_scanner { ", --text and --trace" } else { " and --trace" };
                    print_error(&format!(
                        "error: unknown argument `{}`; there are --format=text|json{}\n",
                        argument, known
                    ));
                    return None;
                }
            }
        }
        Some(format)
    }
}

pub struct Sentences<'n> {
    pub vocabulary: Vocabulary<'n>,
    /// The words for tokens, sorted.
    pub spellings: &'n [(&'n str, usize)],
    pub wording: Wording<'n>,
}

pub type SentenceActions<'n> = TreeActions<'n, ParseRecord<'n>>;

impl<'n> Sentences<'n> {
    /// A whole program, which takes `--format` and `--trace`.
    pub fn main<E: Engine<SentenceActions<'n>>>(
        &self,
        engine: impl Fn() -> E,
    ) -> std::process::ExitCode {
        let format = SentenceFormat::of_arguments(false);
        format.map_or(2, |format| self.answer_standard_input(format, engine)).into()
    }

    /// As `main`, for a grammar with a scanner, which takes `--text` too.
    pub fn main_with_text<E: Engine<SentenceActions<'n>>>(
        &self,
        engine: impl Fn() -> E,
        answer_text: impl FnOnce() -> std::process::ExitCode,
    ) -> std::process::ExitCode {
        match SentenceFormat::of_arguments(true) {
            Some(format) if format.is_one_text => answer_text(),
            format => format.map_or(2, |format| self.answer_standard_input(format, engine)).into(),
        }
    }

    /// Gives the exit status.
    pub fn answer_standard_input<E: Engine<SentenceActions<'n>>>(
        &self,
        format: SentenceFormat,
        engine: impl Fn() -> E,
    ) -> u8 {
        self.answer_all(std::io::stdin().lock(), std::io::stdout(), format, engine)
    }

    /// Gives the exit status.
    pub fn answer_all<E: Engine<SentenceActions<'n>>>(
        &self,
        input: impl std::io::BufRead,
        mut output: impl std::io::Write,
        format: SentenceFormat,
        engine: impl Fn() -> E,
    ) -> u8 {
        let mut status = 0;
        for (index, line) in TextLines::new(input).enumerate() {
            let written = line.and_then(|line| {
                let (answer, is_clean) = self.answer(&line, index + 1, format, engine());
                status |= u8::from(!is_clean);
                output.write_all(answer.as_bytes())
            });
            match written {
                Ok(()) => {}
                Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => break,
                Err(error) => {
                    print_error(&format!("error: {}\n", error));
                    return 1;
                }
            }
        }
        status
    }

    /// The text to print, and whether the sentence had no error.
    fn answer(
        &self,
        line: &str,
        number: usize,
        format: SentenceFormat,
        mut engine: impl Engine<SentenceActions<'n>>,
    ) -> (String, bool) {
        let names = self.vocabulary.names;
        let line = self.as_typed(line);
        let words = self.words(&line);
        let tokens: Vec<usize> =
            words.iter().map(|word| self.token(word).unwrap_or(UNDEFINED)).collect();
        for word in words.iter().filter(|word| self.token(word).is_none()) {
            let odd = word.chars().find(|character| !character.is_ascii_graphic());
            let hint =
                odd.map_or(String::new(), |odd| format!("; it has {}", named_character(odd)));
            print_error(&format!(
                "line {}: `{}` is not a token of the grammar{}\n",
                number, word, hint
            ));
        }

        let record = ParseRecord::new(names, format.trace);
        let mut session = Session::new(
            TreeActions::new(self.vocabulary, record),
            0..0,
            DEFAULT_MAX_DEPTH,
            &Wording::EMPTY,
        );
        let mut lexer =
            SentenceLexer { tokens: &tokens, wording: self.wording, errors: Vec::new() };
        let stop = engine.run(&mut session, &mut lexer);
        let (tree, record) = (session.actions.finish(), session.actions.observer);

        let trace = record.table(&words, names[END], usize::MAX);
        let mut answer = String::new();
        if format.json {
            print_error(&trace);
            answer += &json_answer(stop == Stop::Accept, &record, &lexer.errors, names);
        } else {
            answer += &trace;
            for error in &lexer.errors {
                answer += &format!("line {}, token {}: ", number, error.at + 1);
                let found = words.get(error.at).unwrap_or(&names[END]);
                let expected =
                    error.summary.join(if error.has_description(names) { ", " } else { " " });
                answer += &error.message.map_or_else(
                    || format!("unexpected {}; expected: {}", found, expected),
                    str::to_owned,
                );
                answer += &(repair_in_words(&named_edits(&error.edits, names)) + "\n");
            }
            answer += &match (stop, tree) {
                (Stop::Accept, Some(tree)) => tree.to_string() + record.ambiguity_notes()[1],
                (Stop::TooDeep, _) => {
                    format!("line {}: {}\n", number, limit_message(&session.failure))
                }
                (Stop::Endless, _) => format!("line {}: the grammar loops\n", number),
                _ => format!("line {}: rejected\n", number),
            };
        }
        (answer, stop == Stop::Accept && lexer.errors.is_empty())
    }
}

/// The message for a parse that exceeded its limit.
fn limit_message(failure: &Option<Box<dyn Error + Send + Sync>>) -> String {
    failure.as_ref().map_or("nested too deeply".to_owned(), |reason| reason.to_string())
}

/// Writes to standard error. A failure is ignored, since there is nowhere to report it.
pub fn print_error(text: &str) {
    let _ = std::io::Write::write_all(&mut std::io::stderr(), text.as_bytes());
}

fn json_answer(
    accepted: bool,
    record: &ParseRecord<'_>,
    errors: &[SentenceError<'_>],
    names: &[&str],
) -> String {
    let reductions: Vec<String> = record.reductions.iter().map(usize::to_string).collect();
    let edit = |edit| {
        let (verb, token) = verb_and_token(edit);
        format!("{{\"{}\":{}}}", verb, json_string(token))
    };
    let error = |error: &SentenceError<'_>| {
        let expected: Vec<String> =
            error.expected.iter().map(|&token| json_string(names[token])).collect();
        let mut fields = format!("\"at\":{},\"expected\":[{}]", error.at, expected.join(","));
        if error.has_description(names) {
            let summary: Vec<String> = error.summary.iter().map(|one| json_string(one)).collect();
            fields += &format!(",\"summary\":[{}]", summary.join(","));
        }
        if let Some(message) = error.message {
            fields += &format!(",\"message\":{}", json_string(message));
        }
        if !error.edits.is_empty() {
            let edits: Vec<String> =
                named_edits(&error.edits, names).into_iter().map(edit).collect();
            fields += &format!(",\"repair\":[{}]", edits.join(","));
        }
        format!("{{{}}}", fields)
    };
    let errors: Vec<String> = errors.iter().map(error).collect();
    format!(
        "{{\"accepted\":{},\"reductions\":[{}],\"errors\":[{}]{}}}\n",
        accepted,
        reductions.join(","),
        errors.join(","),
        record.ambiguity_notes()[0]
    )
}
