//! `scanf` and its kin. Several targets are passed as a tuple.

use super::*;

#[track_caller]
pub fn scanf(pattern: impl Text, targets: impl Targets) -> i32 {
    let mut scan = Scan::new(getchar);
    let count = scan.run(&pattern.to_bytes(), targets);
    ungetchar(scan.ahead.unwrap_or(-1));
    count
}

#[track_caller]
pub fn fscanf(stream: Ptr<FILE>, pattern: impl Text, targets: impl Targets) -> i32 {
    let mut scan = Scan::new(|| fgetc(stream));
    let count = scan.run(&pattern.to_bytes(), targets);
    ungetc(scan.ahead.unwrap_or(-1), stream);
    count
}

#[track_caller]
pub fn sscanf(string: impl Text, pattern: impl Text, targets: impl Targets) -> i32 {
    // A program may call it at each number of a long string, so that is read a part at a time.
    let (mut bytes, mut at) = (Vec::new(), 0);
    let next = || {
        if at == bytes.len() {
            bytes = string.first_bytes(2 * at + 64);
        }
        at += 1;
        bytes.get(at - 1).map_or(-1, |&byte| i32::from(byte))
    };
    Scan::new(next).run(&pattern.to_bytes(), targets)
}

pub trait Targets {
    /// Stores the bytes in the target that comes after `skip` others. False if there is none.
    fn receive(&mut self, skip: &mut usize, bytes: &[u8]) -> bool;
}

impl<T: Value> Targets for &mut T {
    fn receive(&mut self, skip: &mut usize, bytes: &[u8]) -> bool {
        let is_next = mem::replace(skip, skip.wrapping_sub(1)) == 0;
        if is_next {
            let mut all = self.stored();
            let start = all.get_mut(..bytes.len());
            start.expect("undefined behaviour: scanf's target is too small").copy_from_slice(bytes);
            **self = T::load(&all);
        }
        is_next
    }
}

impl<T: Value> Targets for Ref<Cell<T>> {
    fn receive(&mut self, skip: &mut usize, bytes: &[u8]) -> bool {
        let mut value = if *skip == 0 { self.get() } else { zero() };
        let is_next = Targets::receive(&mut &mut value, skip, bytes);
        if is_next {
            self.set(value);
        }
        is_next
    }
}
impl<T> Targets for Ptr<T> {
    fn receive(&mut self, skip: &mut usize, bytes: &[u8]) -> bool {
        let is_next = mem::replace(skip, skip.wrapping_sub(1)) == 0;
        if is_next {
            self.write_bytes(bytes);
        }
        is_next
    }
}

macro_rules! target_tuples {
    ($($first:ident $($part:ident)*)?) => {
        #[allow(non_snake_case, unused_variables)]
        impl<$($first: Targets, $($part: Targets),*)?> Targets for ($($first, $($part),*)?) {
            fn receive(&mut self, skip: &mut usize, bytes: &[u8]) -> bool {
                let ($($first, $($part),*)?) = self;
                $($first.receive(skip, bytes) || $($part.receive(skip, bytes) ||)*)? false
            }
        }
        $(target_tuples!($($part)*);)?
    };
}
target_tuples!(A B C D E F G H);

/// Input with one byte of lookahead.
struct Scan<F> {
    read: F,
    ahead: Option<i32>,
    used: usize,
    /// The bytes of this conversion, and how many it may have.
    word: Vec<u8>,
    width: usize,
}
impl<F: FnMut() -> i32> Scan<F> {
    fn new(read: F) -> Self {
        Scan { read, ahead: None, used: 0, word: Vec::new(), width: usize::MAX }
    }

    fn take(&mut self, fits: impl Fn(u8) -> bool) -> bool {
        let next = if self.word.len() < self.width { self.peek() } else { -1 };
        let is_taken = next != -1 && fits(next as u8);
        if is_taken {
            self.word.push(next as u8);
            (self.ahead, self.used) = (None, self.used + 1);
        }
        is_taken
    }

    fn peek(&mut self) -> i32 {
        *self.ahead.get_or_insert_with(&mut self.read)
    }

    fn one_of(&mut self, choices: &[u8]) -> bool {
        self.take(|byte| choices.contains(&byte.to_ascii_lowercase()))
    }

    /// The first byte that does not fit is read too.
    fn spells(&mut self, letters: &[u8]) -> bool {
        letters
            .iter()
            .all(|&letter| self.take(|_| true) && self.word[self.word.len() - 1] | 32 == letter)
    }

    fn digits(&mut self, radix: u32) -> bool {
        let before = self.used;
        while self.take(|byte| char::from(byte).is_digit(radix)) {}
        self.used > before
    }

    #[track_caller]
    fn run(&mut self, mut pattern: &[u8], mut targets: impl Targets) -> i32 {
        let (mut filled, mut count) = (0, 0);
        while let Some((&first, rest)) = pattern.split_first() {
            let flags = if first == b'%' {
                rest.iter().take_while(|byte| b"*0123456789hlLqjzt".contains(byte)).count()
            } else {
                0
            };
            let (flags, rest) = rest.split_at(flags);
            let letter = if first == b'%' { rest.first().copied() } else { None };
            pattern = &rest[usize::from(letter.is_some())..];
            (self.word, self.width) = (Vec::new(), usize::MAX);
            if isspace(first.into()) != 0 || letter.is_some_and(|letter| !b"c[n".contains(&letter))
            {
                while self.take(|byte| isspace(byte.into()) != 0) {}
                self.word.clear();
            }
            if isspace(first.into()) != 0 {
                continue;
            } else if letter != Some(b'n') && self.peek() == -1 {
                return if count == 0 { -1 } else { count };
            }
            let converted = match letter {
                None | Some(b'%') if self.take(|byte| byte == first) => continue,
                _ => letter.and_then(|letter| self.convert(letter, flags, &mut pattern)),
            };
            let Some(bytes) = converted else { break };
            if !flags.contains(&b'*') {
                let has_target = targets.receive(&mut { filled }, &bytes);
                assert!(has_target, "undefined behaviour: scanf has too few targets");
                (filled, count) = (filled + 1, count + i32::from(letter != Some(b'n')));
            }
        }
        count
    }

    /// The bytes of the value, as C stores them.
    fn convert(&mut self, letter: u8, flags: &[u8], pattern: &mut &[u8]) -> Option<Vec<u8>> {
        let width: String = flags
            .iter()
            .filter(|byte| byte.is_ascii_digit())
            .map(|&byte| char::from(byte))
            .collect();
        self.width = width.parse().ok().filter(|&width| width > 0).unwrap_or(if letter == b'c' {
            1
        } else {
            usize::MAX
        });
        let size = match flags {
            [.., b'h', b'h'] => 1,
            [.., b'h'] => 2,
            [.., b'A'..=b'z'] => 8,
            _ => 4,
        };
        let is_wide = size == 8 && b"cs[".contains(&letter);
        let is_supported = !is_wide && !b"mpCS$'".contains(&letter);
        assert!(is_supported, "scanf's `{}` is not supported", char::from(letter));
        match letter.to_ascii_lowercase() {
            b'n' => return Some(self.used.to_le_bytes()[..size].to_vec()),
            b'c' => while self.take(|_| true) {},
            b's' => while self.take(|byte| isspace(byte.into()) == 0) {},
            b'[' => {
                let is_negated = pattern.first() == Some(&b'^');
                let all = &pattern[usize::from(is_negated)..];
                let set = &all[..all.iter().skip(1).position(|&byte| byte == b']')? + 1];
                *pattern = &all[set.len() + 1..];
                let is_range = |at: usize| {
                    at > 0 && at + 1 < set.len() && set[at] == b'-' && set[at - 1] <= set[at + 1]
                };
                let has = |at: usize, byte| {
                    if is_range(at) {
                        (set[at - 1]..=set[at + 1]).contains(&byte)
                    } else {
                        set[at] == byte
                    }
                };
                while self.take(|byte| (0..set.len()).any(|at| has(at, byte)) != is_negated) {}
            }
            b'a' | b'e' | b'f' | b'g' => {
                assert!(!flags.contains(&b'L'), "scanf's %L is not supported");
                let (double, single, _) = self.float()?;
                return Some(if size == 8 { double.stored() } else { single.stored() });
            }
            letter => return Some(self.integer(letter)?.to_le_bytes()[..size].to_vec()),
        }
        let end: &[u8] = if letter == b'c' { b"" } else { b"\0" };
        Some([&self.word, end].concat()).filter(|_| !self.word.is_empty())
    }

    fn integer(&mut self, letter: u8) -> Option<u64> {
        let mut radix = [10, 10, 8, 16, 0][b"duoxi".iter().position(|&known| known == letter)?];
        self.one_of(b"+-");
        if radix % 16 == 0 && self.one_of(b"0") {
            radix = if self.one_of(b"x") { 16 } else { radix.max(8) };
        }
        self.digits(if radix == 0 { 10 } else { radix });
        let (value, length) = parse_integer(&self.word, radix);
        Some(fitted(value, b"di".contains(&letter)).0).filter(|_| length > 0)
    }

    /// As in glibc, an exponent without digits is read and dropped.
    fn float(&mut self) -> Option<(f64, f32, usize)> {
        self.one_of(b"+-");
        if self.one_of(b"n") || self.one_of(b"i") {
            let rest: &[u8] = if self.word.last()? | 32 == b'n' { b"an" } else { b"nf" };
            let is_whole =
                self.spells(rest) && (rest == b"an" || !self.one_of(b"i") || self.spells(b"nity"));
            return Some(parse_float(&self.word)).filter(|_| is_whole);
        }
        let has_zero = self.one_of(b"0");
        let has_room = self.word.len() + 1 < self.width;
        let radix = if has_zero && has_room && self.one_of(b"x") { 16 } else { 10 };
        let has_whole = self.digits(radix) || (has_zero && radix == 10);
        let has_point = self.one_of(b".");
        let has_digits = (has_point && self.digits(radix)) || has_whole;
        if has_digits && self.one_of(if radix == 16 { b"p" } else { b"e" }) {
            self.one_of(b"+-");
            self.digits(10);
        }
        Some(parse_float(&self.word)).filter(|parsed| parsed.2 > 0 && (has_digits || has_point))
    }
}
