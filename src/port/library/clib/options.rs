//! GNU's `getopt`, `getopt_long` and `getopt_long_only`.

use super::*;

pub static optarg: Global<Ptr<i8>> = Global::zeroed();

pub static optind: Global<i32> = Global::new(|| 1);

pub static opterr: Global<i32> = Global::new(|| 1);

pub static optopt: Global<i32> = Global::new(|| b'?'.into());

/// What is left of a word with several letters.
static LETTERS_LEFT: Global<Ptr<i8>> = Global::zeroed();

// The start and the end of the operands that were passed over. Each call first moves them behind
// the options that have been read since.
thread_local!(static PASSED_OVER: Cell<(i32, i32)> = const { Cell::new((1, 1)) });

pub fn getopt(count: i32, words: Ptr<Ptr<i8>>, letters: impl Text) -> i32 {
    getopt_long(count, words, letters, Ptr::<()>::NULL, Ptr::NULL)
}

pub fn getopt_long<T>(
    count: i32,
    words: Ptr<Ptr<i8>>,
    letters: impl Text,
    table: Ptr<T>,
    found: Ptr<i32>,
) -> i32 {
    let (letters, table) = (letters.to_bytes(), table.cast());
    CommandLine { count, words, letters, table, found, is_long_only: false }.next_option()
}

pub fn getopt_long_only<T>(
    count: i32,
    words: Ptr<Ptr<i8>>,
    letters: impl Text,
    table: Ptr<T>,
    found: Ptr<i32>,
) -> i32 {
    let (letters, table) = (letters.to_bytes(), table.cast());
    CommandLine { count, words, letters, table, found, is_long_only: true }.next_option()
}

struct CommandLine {
    count: i32,
    words: Ptr<Ptr<i8>>,
    letters: Vec<u8>,
    /// A row is a name, whether it has an argument, a flag's address, and a value.
    table: Ptr<[u64; 4]>,
    found: Ptr<i32>,
    is_long_only: bool,
}

impl CommandLine {
    fn next_option(&self) -> i32 {
        optarg.set(Ptr::NULL);
        if optind.get() == 0 {
            optind.set(1);
            LETTERS_LEFT.set(Ptr::NULL);
            PASSED_OVER.set((1, 1));
        }
        if !LETTERS_LEFT.get().is_null() {
            return self.short_option(LETTERS_LEFT.get());
        }
        let word = match self.next_word() {
            Some(word) => word,
            None => return -1,
        };
        let long = match word.first_bytes(3)[..] {
            [b'-', b'-', _] if !self.table.is_null() => self.long_option("--", word + 2),
            [b'-', letter] if self.letters_alone().contains(&letter) => None,
            [b'-', _, ..] if self.is_long_only => self.long_option("-", word + 1),
            [b'-', _, ..] => None,
            _ => {
                optarg.set(self.take_word());
                Some(1)
            }
        };
        long.unwrap_or_else(|| self.short_option(word + 1))
    }

    /// Sets `optind` to the next word to be read, or else to the first operand.
    fn next_word(&self) -> Option<Ptr<i8>> {
        let word = |at: i32| (self.words + at).get();
        let is_option = |at: i32| matches!(word(at).first_bytes(2)[..], [b'-', _]);
        let gives_operands = self.letters.starts_with(b"-");
        let is_strict = self.letters.starts_with(b"+") || !getenv("POSIXLY_CORRECT").is_null();
        let (first, mut at) = (self.gather_operands(), optind.get());
        while at < self.count && !is_option(at) && !gives_operands && !is_strict {
            at += 1;
        }
        PASSED_OVER.set((first, at));
        let ends_options = at < self.count && word(at).first_bytes(3) == b"--";
        optind.set(at + i32::from(ends_options));
        if at < self.count && !ends_options && (is_option(at) || gives_operands) {
            return Some(word(at));
        }
        optind.set(self.gather_operands());
        None
    }

    /// Moves those that were passed over to just before `optind`, and gives where they start.
    fn gather_operands(&self) -> i32 {
        let (next, (start, end)) = (optind.get(), PASSED_OVER.get());
        let (start, end) = (start.min(next), end.min(next));
        if start < end {
            let mut bytes = (self.words + start).read_bytes(8 * (next - start) as usize);
            bytes.rotate_left(8 * (end - start) as usize);
            (self.words + start).write_bytes(&bytes);
        }
        PASSED_OVER.set((next - (end - start), next));
        next - (end - start)
    }

    /// Null if there is none left.
    fn take_word(&self) -> Ptr<i8> {
        if optind.get() >= self.count {
            return Ptr::NULL;
        }
        optind.set(optind.get() + 1);
        (self.words + (optind.get() - 1)).get()
    }

    fn letters_alone(&self) -> &[u8] {
        &self.letters[usize::from(matches!(self.letters[..], [b'+' | b'-', ..]))..]
    }

    /// What follows the letter in the list.
    fn listed(&self, letter: u8) -> Option<&[u8]> {
        let letters = self.letters_alone();
        let at = letters.iter().position(|&known| known == letter && !b":;".contains(&letter))?;
        Some(&letters[at + 1..])
    }

    fn short_option(&self, place: Ptr<i8>) -> i32 {
        let (letter, rest) = (place.get(), place + 1);
        let marks = self.listed(letter as u8);
        let stands_for_long = letter as u8 == b'W' && !self.table.is_null();
        let stands_for_long = stands_for_long && matches!(marks, Some([b';', ..]));
        let takes_rest = stands_for_long || matches!(marks, Some([b':', ..]));
        LETTERS_LEFT.set(if takes_rest || rest.get() == 0 { Ptr::NULL } else { rest });
        if LETTERS_LEFT.get().is_null() {
            self.take_word();
        }
        let fault = |what: &str| format!("{} -- '{}'", what, char::from(letter as u8));
        let argument = match marks {
            None => return self.refuse(&fault("invalid option"), letter.into(), false),
            _ if !takes_rest => return letter.into(),
            _ if rest.get() != 0 => rest,
            Some([b':', b':', ..]) => return letter.into(),
            _ => self.take_word(),
        };
        if argument.is_null() {
            return self.refuse(&fault("option requires an argument"), letter.into(), true);
        } else if stands_for_long {
            optind.set(optind.get() - 1);
            return self.long_option("-W ", argument).unwrap_or(b'?'.into());
        }
        optarg.set(argument);
        letter.into()
    }

    fn refuse(&self, message: &str, option: i32, lacks_argument: bool) -> i32 {
        let is_quiet = self.letters_alone().starts_with(b":");
        if opterr.get() != 0 && !is_quiet {
            eprintln!("{}: {}", String::from_utf8_lossy(&self.words.get().to_bytes()), message);
        }
        optopt.set(option);
        if is_quiet && lacks_argument { b':' } else { b'?' }.into()
    }

    /// The rows that the name is, or is short for, with their positions. Synonyms count as one.
    fn rows_for(&self, name: &[u8]) -> Vec<(i32, [u64; 4])> {
        let name_of = |row: &(i32, [u64; 4])| Ptr::<i8>::from_address(row.1[0]).to_bytes();
        let rows = (0..).map(|at| (at, (self.table + at).get())).take_while(|row| row.1[0] != 0);
        let mut rows: Vec<_> = rows.filter(|row| name_of(row).starts_with(name)).collect();
        if let Some(&exact) = rows.iter().find(|row| name_of(row) == name) {
            return vec![exact];
        }
        let meaning = |row: [u64; 4]| (row[1] as i32, row[2], row[3] as i32);
        if let Some(&first) = rows.first().filter(|_| !self.is_long_only) {
            rows.retain(|row| row.0 == first.0 || meaning(row.1) != meaning(first.1));
        }
        rows
    }

    /// None if the word is to be read as letters after all.
    fn long_option(&self, dashes: &str, word: Ptr<i8>) -> Option<i32> {
        let quoted = |name: u64| {
            let name = Ptr::<i8>::from_address(name).to_bytes();
            format!("'{}{}'", dashes, String::from_utf8_lossy(&name))
        };
        let length = strcspn(word, "=");
        let (rows, rest) = (self.rows_for(&word.first_bytes(length as usize)), word + length);
        if rows.is_empty() && dashes == "-" && self.letters_alone().contains(&(word.get() as u8)) {
            return None;
        }
        self.take_word();
        let [(at, [name, kind, flag, value])] = rows[..] else {
            let names: Vec<String> = rows.iter().map(|row| quoted(row.1[0])).collect();
            let message = match names.join(" ") {
                none if none.is_empty() => format!("unrecognized option {}", quoted(word.0)),
                all => format!("option {} is ambiguous; possibilities: {}", quoted(word.0), all),
            };
            return Some(self.refuse(&message, 0, false));
        };
        let value = value as i32;
        let fault = |what: &str| format!("option {} {} argument", quoted(name), what);
        match (kind as i32, rest.get() != 0) {
            (0, true) => return Some(self.refuse(&fault("doesn't allow an"), value, false)),
            (_, true) => optarg.set(rest + 1),
            (1, _) if optind.get() >= self.count => {
                return Some(self.refuse(&fault("requires an"), value, true));
            }
            (1, _) => optarg.set(self.take_word()),
            _ => {}
        }
        if !self.found.is_null() {
            self.found.set(at);
        }
        if flag == 0 {
            return Some(value);
        }
        Ptr::from_address(flag).set(value);
        Some(0)
    }
}
