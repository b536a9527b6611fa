//! `--text`: all of the input is one text, which the grammar's scanner reads.

use crate::internal::*;

/// The name of the input in reports.
const FILE_NAME: &str = "<stdin>";
/// How many of the coming tokens a row of the trace shows.
const MOST_TRACED_TOKENS: usize = 8;

/// Answers a text with its lossless tree.
pub struct Texts<'n> {
    language: CstLanguage<'n, ()>,
    /// Whether a failed parse shows its tree. In JSON it always does.
    shows_any_tree: bool,
}

pub type TextActions<'n> = CstActions<'n, ParseRecord<'n>>;

impl<'n> Texts<'n> {
    pub fn new(
        grammar: CstGrammar<'n>,
        start_kind: u16,
        wording: Wording<'n>,
        shows_any_tree: bool,
    ) -> Self {
        Texts { language: CstLanguage { grammar, kinds: &[], start_kind, wording }, shows_any_tree }
    }

    /// A whole program, which takes `--format` and `--trace`.
    pub fn main(
        &self,
        engine: impl Engine<TextActions<'n>>,
        rules: impl for<'t> TextRules<'t, TextActions<'n>>,
    ) -> std::process::ExitCode {
        let answer =
            |format| self.answer_text(std::io::stdin(), std::io::stdout(), format, engine, rules);
        SentenceFormat::of_arguments(true).map_or(2, answer).into()
    }

    /// Gives the exit status.
    pub fn answer_text(
        &self,
        input: impl std::io::Read,
        mut output: impl std::io::Write,
        format: SentenceFormat,
        engine: impl Engine<TextActions<'n>>,
        rules: impl for<'t> TextRules<'t, TextActions<'n>>,
    ) -> u8 {
        let mut status = 1;
        let written = std::io::read_to_string(input).and_then(|text| {
            if text.len() > LONGEST_TEXT {
                return Err(std::io::Error::other(TEXT_TOO_LONG));
            }
            let (answer, is_clean) = self.parse_text(&text, format, engine, rules);
            status = u8::from(!is_clean);
            output.write_all(answer.as_bytes())
        });
        match written {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                print_error(&format!("error: {}\n", error));
                1
            }
            _ => status,
        }
    }

    /// The text to print, and whether there was no error.
    fn parse_text<'t>(
        &self,
        text: &'t str,
        format: SentenceFormat,
        engine: impl Engine<TextActions<'n>>,
        rules: impl TextRules<'t, TextActions<'n>>,
    ) -> (String, bool) {
        let names = self.language.wording.names;
        let mut parser =
            CstParser::new(self.language, engine, ParseRecord::new(names, format.trace));
        let tree = parser.tree_by_rules(FILE_NAME, text, rules);
        let (is_accepted, record) = (parser.stop == Stop::Accept, &parser.session.actions.observer);

        let tokens = tree.root().tokens().filter(|one| !one.is_skipped() && !one.is_missing());
        let words: Vec<String> =
            tokens.filter(|_| format.trace).map(|token| trace_word(token.text())).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let trace = record.table(&words, names[END], MOST_TRACED_TOKENS);
        let [in_json, in_words] = record.ambiguity_notes();
        let answer = if format.json {
            print_error(&trace);
            text_json(is_accepted, &tree, in_json)
        } else {
            let errors: String = tree.errors().iter().map(|one| format!("{}\n", one)).collect();
            let outline = if is_accepted || self.shows_any_tree {
                tree.to_string()
            } else {
                "rejected\n".to_owned()
            };
            trace + &errors + &outline + in_words
        };
        (answer, is_accepted && tree.errors().is_empty())
    }
}

fn trace_word(token: &str) -> String {
    const LONGEST: usize = 16;

    let shown =
        |one: char| if one.is_control() { one.escape_debug().to_string() } else { one.to_string() };
    let word: String = token.chars().take(LONGEST).map(shown).collect();
    if token.chars().nth(LONGEST).is_some() { word + "..." } else { word }
}

fn text_json(is_accepted: bool, tree: &Cst<'_, ()>, more: &str) -> String {
    let error = |report: &ParseReport| {
        let (Range { start, end }, message) = (&report.span, json_string(&report.message));
        format!("{{\"start\":{},\"end\":{},\"message\":{}}}", start, end, message)
    };
    let errors: Vec<String> = tree.errors().iter().map(error).collect();
    format!(
        "{{\"accepted\":{},\"errors\":[{}],\"tree\":{}{}}}\n",
        is_accepted,
        errors.join(","),
        node_json(tree.root()),
        more
    )
}

fn node_json(root: CstNode<'_, ()>) -> String {
    let (mut json, mut open_count) = (String::new(), 0);
    for (depth, node) in root.walk() {
        json += &"]}".repeat(open_count - depth);
        json += if json.is_empty() || json.ends_with('[') { "" } else { "," };
        let (kind, Range { start, end }) = (json_string(node.name()), node.span());
        json += &format!("{{\"kind\":{},\"start\":{},\"end\":{}", kind, start, end);
        json += match node.is_token() {
            true if node.is_missing() => ",\"inserted\":true}",
            true => "}",
            false => ",\"children\":[",
        };
        open_count = depth + usize::from(!node.is_token());
    }
    json + &"]}".repeat(open_count)
}
