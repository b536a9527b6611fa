//! The module `clib`, for Rust that imports it. Only that Rust tells what is needed, so the module
//! shrinks as the owner of a port replaces its calls.

use std::collections::HashSet;

use super::{FILES, TYPES, math};
use crate::embed::Library;
use crate::syntax::host::{self, Dialect, Token};

/// The line by which a ported file asks for the library.
pub const IMPORT: &str = "use lalrgen::clib::*;";

/// A program that names one of these can see `errno`, and so pays for setting it.
pub const SHOW_ERRNO: [&str; 4] = ["errno", "perror", "warn", "err"];

pub struct Supplied {
    /// The macros that the code calls, on one line.
    pub macros: String,
    pub module: String,
}

/// `code` is every block of the `files`. Types stand outside blocks too, as in `%token <Ptr<i8>>`.
pub fn library_for(code: &str, files: &str, has_scanner: bool) -> Supplied {
    let words = files.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
    let is_type = |word: &&str| match word.strip_prefix("clib::") {
        Some(name) => name.starts_with(char::is_uppercase),
        None => TYPES.split(' ').any(|name| name == *word),
    };
    let code = words.filter(is_type).fold(code.to_owned(), |code, word| code + " " + word);
    let items = items_for(&code, has_scanner);
    let called: Vec<&str> = ["cells", "global", "layout", "union"]
        .into_iter()
        .filter(|name| code.contains(&format!("{name}!")))
        .filter_map(|name| macro_rules(&items, name))
        .collect();
    let macros = called.iter().map(|rules| format!("#[allow(unused)] {} ", host::one_line(rules)));
    let glob = if files.contains(IMPORT) {
        "#[allow(unused_imports)]\nuse self::clib::*;\n\n"
    } else {
        ""
    };
    Supplied {
        macros: macros.collect(),
        module: format!(
            "\n\n{glob}/// What this program uses of C's library. It may be changed and passed on without any condition.\n\
             #[allow(nonstandard_style, unused, unused_comparisons, clippy::all)]\n\
             mod clib {{\n{items}}}\n"
        ),
    }
}

pub fn is_needed_by(code: &str) -> bool {
    !items_for(code, true).is_empty()
}

fn items_for(code: &str, has_scanner: bool) -> String {
    let tokens = host::rust_tokens(code);
    let own = defined_names(&tokens);
    let math = math::definitions(tokens.iter().any(|token| SHOW_ERRNO.contains(&token.text)));
    let mut files = [&[math.as_str()], FILES].concat();
    // A field or a variable may be named like one of Lex's functions, which need a scanner.
    files.retain(|file| has_scanner || !file.contains("super::yyscanner"));
    let library = Library { module: "clib", files: &files, root: "", is_no_std: false };
    library.used_through_glob(code, &|name| own.contains(name)).text
}

/// The items outside all braces, which hide their namesakes in the library.
fn defined_names<'t>(tokens: &[Token<'t>]) -> HashSet<&'t str> {
    let (mut names, mut depth) = (HashSet::new(), 0);
    for pair in tokens.windows(2) {
        match pair[0].text {
            "{" | "}" => depth += pair[0].nesting(),
            "const" | "fn" | "static" if depth == 0 => drop(names.insert(pair[1].text)),
            _ => {}
        }
    }
    names
}

fn macro_rules<'t>(items: &'t str, name: &str) -> Option<&'t str> {
    let head = format!("macro_rules! {name} {{");
    let start = items.find(&head)?;
    let length = host::block_end(&items[start + head.len()..], Dialect::Rust)?;
    Some(&items[start..=start + head.len() + length])
}
