//! Rewrites the arguments that Bison's and Flex's `getopt` accepts, but clap does not, into a form
//! that clap accepts.

use std::ffi::OsString;
use std::path::Path;

use clap::{Arg, Command, ValueEnum};

use super::arguments::Color;
use crate::diagnostics::Warnings;
use crate::files;
use crate::source::FileRole;

/// What a makefile gives the linker for a program of Yacc or Lex.
const LIBRARIES: [&str; 5] = ["-ly", "-ll", "-lfl", "-lm", "-lc"];

pub struct Call {
    pub words: Vec<OsString>,
    /// Those of [`LIBRARIES`] that it named.
    pub libraries: Vec<&'static str>,
}

pub fn respell(words: Vec<OsString>, command: &Command) -> Call {
    let has = |role| words.iter().any(|word| files::role_of(word.as_ref()) == Some(role));
    let is_for_lex = has(FileRole::Scanner) && !has(FileRole::Grammar);
    let mut call = Call { words: Vec::new(), libraries: Vec::new() };
    let mut words = words.into_iter().peekable();
    call.words.extend(words.next());
    while let Some(word) = words.next() {
        let Some(text) = word.to_str().filter(|text| text.len() > 1 && text.starts_with('-'))
        else {
            call.words.push(word);
            continue;
        };
        if text == "--" {
            call.words.push(word);
            break;
        }
        if let Some(library) = LIBRARIES.into_iter().find(|&library| library == text) {
            call.libraries.push(library);
            if !is_cluster_of_short_options(&text[1..]) {
                continue;
            }
        }
        let text = if is_for_lex { from_flex(text) } else { text.to_owned() };
        let (text, waiting) = match text.strip_prefix("--") {
            Some(name) => (text.clone(), long_option(name, command)),
            None => short_options(&text, command),
        };
        call.words.push(text.into());
        if let Some(option) = waiting.filter(|option| takes_next_word(option)) {
            let next = words.peek().and_then(|next| next.to_str());
            call.words
                .extend(bare_value(option, next).map(OsString::from).or_else(|| words.next()));
        }
    }
    call.words.extend(words);
    call
}

/// Where Flex has another meaning than Bison for a letter, or another name for an option.
fn from_flex(word: &str) -> String {
    match word {
        "-f" | "-F" | "--full" | "--fast" => "-C".to_owned(),
        "-L" | "--noline" => "--no-lines".to_owned(),
        "--stdout" => "--output=-".to_owned(),
        _ if word.len() > 2 && word.starts_with("-D") => format!("--cflags={word}"),
        _ if word.starts_with("--outfile") => word.replacen("--outfile", "--output", 1),
        _ if word.starts_with("--header-file") => word.replacen("--header-file", "--lex-header", 1),
        _ => word.to_owned(),
    }
}

/// The one that is called `name`, or else the only one that begins so.
fn long_option<'c>(name: &str, command: &'c Command) -> Option<&'c Arg> {
    let having = |fits: &dyn Fn(&str) -> bool| -> Vec<&Arg> {
        let names = |option: &'c Arg| option.get_long_and_visible_aliases().into_iter().flatten();
        command.get_arguments().filter(|option| names(option).any(fits)).collect()
    };
    match (&having(&|long| long == name)[..], &having(&|long| long.starts_with(name))[..]) {
        ([option], _) | ([], [option]) => Some(option),
        _ => None,
    }
}

/// Puts `=` before an optional value, as in `-Htokens.rs`. Gives the option that the word ends in.
fn short_options<'c>(word: &str, command: &'c Command) -> (String, Option<&'c Arg>) {
    for (at, letter) in word.char_indices().skip(1) {
        let Some(option) = command.get_arguments().find(|one| one.get_short() == Some(letter))
        else {
            break;
        };
        let (letters, rest) = word.split_at(at + letter.len_utf8());
        let names_graph = || {
            [".dot", ".gv", ".vcg"].iter().any(|extension| rest.ends_with(extension))
                || !is_cluster_of_short_options(rest)
        };
        if rest.is_empty() {
            return (word.to_owned(), Some(option));
        } else if rest.starts_with('=') || takes_next_word(option) {
            break;
        } else if option.is_require_equals_set()
            && letter != 'd'
            && (letter != 'g' || names_graph())
        {
            return (format!("{letters}={rest}"), None);
        }
    }
    (word.to_owned(), None)
}

fn takes_next_word(option: &Arg) -> bool {
    option.get_action().takes_values() && !option.is_require_equals_set()
}

/// Whether the letters can be read as lalrgen's own short options. They then are, for
/// compatibility: `-gv` is `-g -v`, although Bison would write the graph to `v`.
fn is_cluster_of_short_options(letters: &str) -> bool {
    let rest = letters.trim_start_matches(['d', 'g', 'l', 't', 'v', 'y', 'h', 'V']);
    match rest.split_at_checked(1) {
        Some(("o" | "b" | "W", _)) => true,
        Some(("p", prefix)) => prefix.is_empty() || crate::rust::is_identifier(prefix),
        _ => rest.is_empty(),
    }
}

/// What `-W` or `--color` means alone, unless the `next` word is its value.
fn bare_value(option: &Arg, next: Option<&str>) -> Option<&'static str> {
    let is_no_file = |word: &str| !word.starts_with('-') && !word.contains(['.', '/']);
    let is_value = |is_right: fn(&str) -> bool| {
        // A wrong value is kept too, so that it gets its message.
        next.is_some_and(|word| is_right(word) || (is_no_file(word) && !Path::new(word).exists()))
    };
    let is_list = |word: &str| {
        let mut warnings = Warnings::default();
        warnings.choose(word);
        warnings.fault.is_none()
    };
    match option.get_long()? {
        "warnings" if !is_value(is_list) => Some("all"),
        "color" if !is_value(|word| Color::from_str(word, false).is_ok()) => Some("always"),
        _ => None,
    }
}
