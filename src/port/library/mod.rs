//! C's library: its declarations for the parser, and for the output the module `clib`, with
//! only the items that the program needs.

#[cfg(test)]
#[allow(dead_code, non_upper_case_globals, unused_imports, unused_macros)]
mod clib;
pub mod headers;
pub mod math;

use std::collections::HashSet;

use crate::syntax::host::{self, Kind};

/// They are joined into one module, so they import only from `prelude`, and keep to what every
/// edition accepts. A blank line at the top level parts what may be taken or left.
const FILES: &[&str] = &[
    include_str!("clib/characters.rs"),
    include_str!("clib/arithmetic.rs"),
    include_str!("clib/console.rs"),
    include_str!("clib/streams.rs"),
    include_str!("clib/printf.rs"),
    include_str!("clib/scanf.rs"),
    include_str!("clib/numerals.rs"),
    include_str!("clib/strings.rs"),
    include_str!("clib/program.rs"),
    include_str!("clib/options.rs"),
    include_str!("clib/calendar.rs"),
    include_str!("clib/lex.rs"),
    include_str!("clib/calls.rs"),
    include_str!("clib/values.rs"),
    include_str!("clib/pointers.rs"),
    include_str!("clib/memory.rs"),
];

/// The library's types, which a program's own must not hide.
pub const TYPES: &str = "FILE Function Global Leave Local Ptr VaList";

/// The names that some code uses. A method's has a `.` before it.
type Mentions = HashSet<String>;

struct Item<'t> {
    text: &'t str,
    /// The name that it defines.
    name: Option<&'t str>,
    /// For an `impl`, the words of its head, and its methods unless they are a trait's.
    head: Vec<&'t str>,
    methods: Vec<String>,
    /// For a trait, its methods, which are called without its name.
    offers: Vec<String>,
}

/// The module for `code`, which defines the names in `own` itself. Empty if it needs none.
pub fn module(code: &str, own: &HashSet<String>, sets_errno: bool) -> String {
    let math = math::definitions(sets_errno);
    let items = items(&math);
    let defined: HashSet<&str> = items.iter().filter_map(|item| item.name).collect();

    let mut mentions = mentions_in(code, own);
    let mut is_taken = vec![false; items.len()];
    while let Some(at) =
        (0..items.len()).find(|&at| !is_taken[at] && items[at].is_needed(&mentions, &defined))
    {
        is_taken[at] = true;
        mentions.extend(items[at].name.map(str::to_owned));
        mentions.extend(mentions_in(items[at].text, &HashSet::new()));
    }
    if !is_taken.contains(&true) {
        return String::new();
    }
    let imports =
        include_str!("clib/prelude.rs").lines().filter_map(|line| line.strip_prefix("pub "));
    let is_used = |import: &&str| {
        let listed = import.rsplit("::").next().unwrap_or_default();
        // A trait is used without being named.
        listed.contains("Write")
            || host::rust_tokens(listed).iter().any(|token| mentions.contains(token.text))
    };
    let imports = imports.filter(is_used).collect::<Vec<_>>().join("\n");
    let taken = items.iter().zip(is_taken).filter(|item| item.1).map(|item| item.0.text);
    let body = std::iter::once(imports.as_str()).chain(taken).collect::<Vec<_>>().join("\n\n");
    let indented = body.lines().map(|line| format!("{}\n", format!("    {line}").trim_end()));
    let exports_macros =
        if body.contains("macro_rules! layout") || body.contains("macro_rules! union") {
            "#[macro_use]\n"
        } else {
            ""
        };
    format!(
        "use self::clib::*;\n\n\
         /// What this program uses of C's library. It may be changed and passed on without any condition.\n\
         {exports_macros}mod clib {{\n{}}}\n",
        indented.collect::<String>()
    )
}

fn items(math: &str) -> Vec<Item<'_>> {
    std::iter::once(math).chain(FILES.iter().copied()).flat_map(paragraphs).map(Item::new).collect()
}

fn paragraphs(file: &str) -> Vec<&str> {
    let breaks = file.match_indices("\n\n").map(|(at, _)| at + 2);
    let breaks = breaks.filter(|&at| !file[at..].starts_with(' ')).chain([file.len()]);
    let mut start = 0;
    let cut = breaks.map(|end| file[std::mem::replace(&mut start, end)..end].trim_end());
    cut.filter(|text| !text.is_empty() && !text.starts_with("//!") && !text.starts_with("use "))
        .collect()
}

fn mentions_in(code: &str, own: &HashSet<String>) -> Mentions {
    let tokens = host::rust_tokens(code);
    let mut mentions = Mentions::new();
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Word) {
        let before = |back: usize| at.checked_sub(back).map_or("", |before| tokens[before].text);
        let is_path = before(1) == ":" && before(2) == ":";
        if (is_path && before(3) != "clib") || (before(1) == "." && before(2) != ".") {
            mentions.insert(format!(".{}", token.text));
        } else if token.text == "assert" && tokens.get(at + 1).is_some_and(|next| next.text == "!")
        {
            // Rust's macro, not C's function.
        } else if is_path || (before(1) != "fn" && !own.contains(token.text)) {
            mentions.insert(token.text.to_owned());
        }
    }
    mentions
}

impl<'t> Item<'t> {
    fn new(text: &'t str) -> Item<'t> {
        const DEFINES: [&str; 7] = ["fn", "struct", "enum", "trait", "static", "const", "type"];
        let words: Vec<&str> = host::rust_tokens(text).iter().map(|token| token.text).collect();
        let start = words.iter().position(|word| *word == "impl" || DEFINES.contains(word));
        let rest = &words[start.unwrap_or(0)..];
        let mut item =
            Item { text, name: None, head: Vec::new(), methods: Vec::new(), offers: Vec::new() };
        let functions = rest.windows(2).filter(|pair| pair[0] == "fn");
        let methods = functions.map(|pair| format!(".{}", pair[1]));
        match (&words[..], rest) {
            // A macro that is called where it stands is no more than its `impl`.
            (["macro_rules", "!", name, .., "}"], _) => item.name = Some(name),
            (_, ["impl", rest @ ..]) => {
                item.head = rest.iter().copied().take_while(|word| *word != "{").collect();
                if !item.head.contains(&"for") {
                    item.methods = methods.collect();
                }
            }
            (_, ["trait", name, ..]) => (item.name, item.offers) = (Some(*name), methods.collect()),
            _ => item.name = rest.get(1).copied(),
        }
        item
    }

    fn is_needed(&self, mentions: &Mentions, defined: &HashSet<&str>) -> bool {
        let mut names = self.head.iter().chain(&self.name).filter(|word| defined.contains(*word));
        let any_of = |methods: &[String]| methods.iter().any(|method| mentions.contains(method));
        any_of(&self.offers)
            || (names.all(|name| mentions.contains(*name))
                && (self.methods.is_empty() || any_of(&self.methods)))
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::process::{Command, Stdio};

    use super::*;

    /// Lex's functions need a scanner, and are compiled with the calculators instead.
    #[test]
    fn each_function_brings_all_that_it_needs() {
        let math = math::definitions(false);
        let declared: HashSet<&str> =
            host::rust_tokens(headers::DECLARATIONS).iter().map(|token| token.text).collect();
        let is_of_c = |name: &&str| declared.contains(name);
        let names: Vec<&str> =
            items(&math).iter().filter_map(|item| item.name).filter(is_of_c).collect();
        assert!(names.len() > 100);
        let alone = |name: &&str| {
            format!(
                "mod for_{name} {{ use clib::{name}; {} }}\n",
                module(name, &HashSet::new(), false)
            )
        };
        let code: String = names.iter().map(alone).collect();

        let mut rustc = Command::new("rustc");
        rustc.args([
            "--edition=2021",
            "--crate-type=lib",
            "--emit=metadata=-",
            "--cap-lints=allow",
            "-",
        ]);
        let mut rustc = rustc.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
        rustc.stdin.take().unwrap().write_all(code.as_bytes()).unwrap();
        assert!(rustc.wait().unwrap().success());
    }
}
