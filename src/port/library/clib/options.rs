//! GNU's `getopt` and `getopt_long`.

use super::*;

pub static optarg: Global<Ptr<i8>> = Global::zeroed();

pub static optind: Global<i32> = Global::new(|| 1);

pub static opterr: Global<i32> = Global::new(|| 1);

pub static optopt: Global<i32> = Global::new(|| b'?'.into());

pub fn getopt(count: i32, words: Ptr<Ptr<i8>>, letters: impl Text) -> i32 {
    getopt_long(count, words, letters, Ptr::<()>::NULL, Ptr::NULL)
}

/// Each option is moved before the operands that it came after.
pub fn getopt_long<T>(
    count: i32,
    words: Ptr<Ptr<i8>>,
    letters: impl Text,
    table: Ptr<T>,
    found: Ptr<i32>,
) -> i32 {
    // What is left of a word with several letters.
    static REST: Global<Ptr<i8>> = Global::zeroed();
    let (letters, first) = (letters.to_bytes(), optind.get().max(1));
    let is_option = |at: &i32| matches!((words + *at).get().to_bytes()[..], [b'-', _, ..]);
    let end = if letters.starts_with(b"+") { count.min(first + 1) } else { count };
    let Some(at) = (first..end).find(is_option) else { return -1 };
    let line = CommandLine { count, words, letters: &letters, next: Cell::new(at) };
    let word = (words + at).get();
    optarg.set(Ptr::NULL);
    if word.to_bytes() == b"--" {
        line.take();
        return -1;
    } else if !table.is_null() && word.to_bytes().starts_with(b"--") {
        return line.long(line.take() + 2, table.cast(), found);
    }
    let place = if REST.get().is_null() { word + 1 } else { REST.get() };
    let (letter, rest) = (place.get() as u8, place + 1);
    let listed = letters.iter().position(|&known| known == letter && letter != b':');
    let marks = listed.map_or(0, |at| letters[at + 1..].iter().take_while(|&&c| c == b':').count());
    REST.set(if marks == 0 && rest.get() != 0 { rest } else { Ptr::NULL });
    if REST.get().is_null() {
        line.take();
    }
    let fault = |what: &str| format!("{what} -- '{}'", char::from(letter));
    match marks {
        0 if listed.is_none() => {
            return line.refuse(&fault("invalid option"), letter.into(), false);
        }
        1.. if rest.get() != 0 => optarg.set(rest),
        1 if at + 1 == count => {
            return line.refuse(&fault("option requires an argument"), letter.into(), true);
        }
        1 => optarg.set(line.take()),
        _ => {}
    }
    letter.into()
}

struct CommandLine<'a> {
    count: i32,
    words: Ptr<Ptr<i8>>,
    letters: &'a [u8],
    next: Cell<i32>,
}
impl CommandLine<'_> {
    fn take(&self) -> Ptr<i8> {
        let (first, at) = (optind.get().max(1), self.next.replace(self.next.get() + 1));
        let word = (self.words + at).get();
        memmove(self.words + first + 1, self.words + first, 8 * (at - first) as u64);
        (self.words + first).set(word);
        optind.set(first + 1);
        word
    }

    fn refuse(&self, message: &str, option: i32, lacks_argument: bool) -> i32 {
        let is_quiet = self.letters.strip_prefix(b"+").unwrap_or(self.letters).starts_with(b":");
        if opterr.get() != 0 && !is_quiet {
            eprintln!("{}: {message}", String::from_utf8_lossy(&self.words.get().to_bytes()));
        }
        optopt.set(option);
        if is_quiet && lacks_argument { b':' } else { b'?' }.into()
    }

    /// A row of the table is a name, whether it has an argument, a flag's address, and a value.
    fn long(&self, word: Ptr<i8>, table: Ptr<[u64; 4]>, found: Ptr<i32>) -> i32 {
        let text = |string: Ptr<i8>| String::from_utf8_lossy(&string.to_bytes()).into_owned();
        let (written, rest) = (text(word), word + strcspn(word, "="));
        let written = written.split('=').next().unwrap_or_default();
        let rows = (0..).map(|at| (at, (table + at).get())).take_while(|row| row.1[0] != 0);
        let named = rows.map(|(at, row)| (text(Ptr::from_address(row[0])), at, row));
        let mut fitting: Vec<_> = named.filter(|one| one.0.starts_with(written)).collect();
        if fitting.iter().any(|one| one.0 == written) {
            fitting.retain(|one| one.0 == written);
        }
        let [(name, at, [_, kind, flag, value])] = &fitting[..] else {
            let names: String = fitting.iter().map(|one| format!(" '--{}'", one.0)).collect();
            let message = match names.is_empty() {
                true => format!("unrecognized option '--{}'", text(word)),
                false => format!("option '--{}' is ambiguous; possibilities:{names}", text(word)),
            };
            return self.refuse(&message, 0, false);
        };
        let (value, fault) =
            (*value as i32, |what: &str| format!("option '--{name}' {what} argument"));
        match (*kind as i32, rest.get() != 0) {
            (0, true) => return self.refuse(&fault("doesn't allow an"), value, false),
            (_, true) => optarg.set(rest + 1),
            (1, _) if self.next.get() == self.count => {
                return self.refuse(&fault("requires an"), value, true);
            }
            (1, _) => optarg.set(self.take()),
            _ => {}
        }
        if !found.is_null() {
            found.set(*at);
        }
        if *flag == 0 {
            return value;
        }
        Ptr::from_address(*flag).set(value);
        0
    }
}
