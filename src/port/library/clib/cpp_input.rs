//! `stream >> target`, and C++'s other ways to read.

use super::*;

fn is_blank(byte: u8) -> bool {
    isspace(byte.into()) != 0
}

impl StreamState {
    fn take_while(&mut self, most: usize, fits: impl Fn(u8) -> bool) -> Vec<u8> {
        std::iter::from_fn(|| self.take_if(&fits)).take(most).collect()
    }

    /// Whether there is anything to read. If not, the target is left as it is.
    fn is_ready(&mut self, skips_blanks: bool) -> bool {
        if self.is_good() && skips_blanks && self.has(IOS_SKIPWS) {
            self.take_while(usize::MAX, is_blank);
        }
        self.has_failed = !self.is_good();
        !self.has_failed
    }

    fn take_one_of(&mut self, choices: &[u8], word: &mut Vec<u8>) -> bool {
        let taken = self.take_if(|byte| choices.contains(&byte));
        word.extend(taken);
        taken.is_some()
    }

    fn take_digits(&mut self, radix: u32, word: &mut Vec<u8>) {
        word.extend(self.take_while(usize::MAX, |byte| char::from(byte).is_digit(radix)));
    }

    /// What is out of range fails, and gives the nearest that is not.
    fn read_integer(&mut self, least: i128, most: i128) -> i128 {
        let radix = match self.flags & IOS_BASEFIELD {
            IOS_HEX => 16,
            IOS_OCT => 8,
            _ => 10,
        };
        let mut word = Vec::new();
        self.take_one_of(b"+-", &mut word);
        if radix == 16 && self.take_one_of(b"0", &mut word) {
            self.take_one_of(b"xX", &mut word);
        }
        self.take_digits(radix, &mut word);
        let (value, length) = parse_integer(&word, radix);
        // An unsigned type takes a minus as C's conversion does.
        let fits = if least == 0 { value.abs() <= most } else { (least..=most).contains(&value) };
        self.has_failed = length == 0 || length < word.len() || !fits;
        match fits {
            true => value,
            false if value < 0 && least < 0 => least,
            false => most,
        }
    }

    fn read_float(&mut self, is_single: bool) -> f64 {
        let mut word = Vec::new();
        self.take_one_of(b"+-", &mut word);
        self.take_digits(10, &mut word);
        if self.take_one_of(b".", &mut word) {
            self.take_digits(10, &mut word);
        }
        if word.iter().any(u8::is_ascii_digit) && self.take_one_of(b"eE", &mut word) {
            self.take_one_of(b"+-", &mut word);
            self.take_digits(10, &mut word);
        }
        let (double, single, length) = parse_float(&word);
        let (value, most) =
            if is_single { (single.into(), f32::MAX.into()) } else { (double, f64::MAX) };
        let is_number = length > 0 && length == word.len();
        self.has_failed = !is_number || value.is_infinite();
        if is_number { value.clamp(-most, most) } else { 0.0 }
    }

    /// The width holds for one word, and counts the `reserved` room for a closing zero.
    fn read_word(&mut self, reserved: i64) -> Vec<u8> {
        let width = mem::take(&mut self.width);
        let most = if width > 0 { (width - reserved) as usize } else { usize::MAX };
        let word = self.take_while(most, |byte| !is_blank(byte));
        self.has_failed = word.is_empty();
        word
    }

    /// Without its end. A line that is longer than `most` fails.
    fn read_up_to(&mut self, end: u8, most: usize) -> Vec<u8> {
        let line = self.take_while(most, |byte| byte != end);
        let has_end = self.take_if(|byte| byte == end).is_some();
        self.has_failed = !has_end && (line.is_empty() || !self.is_at_end);
        line
    }
}

impl Ptr<Stream> {
    #[track_caller]
    pub fn read_with<T>(
        self,
        skips_blanks: bool,
        read: impl FnOnce(&mut StreamState) -> T,
    ) -> Option<T> {
        self.with_state(|state| state.is_ready(skips_blanks).then(|| read(state)))
    }

    #[track_caller]
    pub fn take_integer<T: Value + Into<i128>>(self, target: Ptr<T>) -> Self {
        let (count, is_signed) = (1i128 << (8 * T::SIZE), T::load(&[0xff; 8]).into() < 0);
        let least = if is_signed { -count / 2 } else { 0 };
        if let Some(value) =
            self.read_with(true, |state| state.read_integer(least, least + count - 1))
        {
            target.set(T::load(&value.to_le_bytes()));
        }
        self
    }

    #[track_caller]
    pub fn take_float<T: Value>(self, target: Ptr<T>) -> Self {
        if let Some(value) = self.read_with(true, |state| state.read_float(T::SIZE == 4)) {
            target.write_bytes(&if T::SIZE == 4 {
                (value as f32).stored()
            } else {
                value.stored()
            });
        }
        self
    }

    #[track_caller]
    pub fn take_string(self, target: Ptr<CppString>) -> Self {
        if let Some(word) = self.read_with(true, |state| state.read_word(0)) {
            target.assign(&word);
        }
        self
    }

    #[track_caller]
    pub fn take_word(self, target: Ptr<i8>) -> Self {
        if let Some(word) = self.read_with(true, |state| state.read_word(1)) {
            target.write_string(&word);
        }
        self
    }

    #[track_caller]
    pub fn take_character(self, target: Ptr<i8>) -> Self {
        self.read_with(true, |_| ());
        self.read_character(target)
    }

    pub fn next_character(self) -> i32 {
        let taken = self.read_with(false, |state| state.take_if(|_| true)).flatten();
        self.with_state(|state| state.has_failed = taken.is_none());
        taken.map_or(-1, i32::from)
    }

    #[track_caller]
    pub fn read_character(self, target: Ptr<i8>) -> Self {
        match self.next_character() {
            -1 => {}
            character => target.set(character as i8),
        }
        self
    }

    pub fn peek_character(self) -> i32 {
        let mut next = -1;
        self.read_with(false, |state| {
            state.take_if(|byte| {
                next = byte.into();
                false
            })
        });
        next
    }

    pub fn skip_blanks(self) -> Self {
        self.read_with(false, |state| state.take_while(usize::MAX, is_blank));
        self
    }

    pub fn ignore(self, most: i64, end: i32) -> Self {
        self.read_with(false, |state| {
            let mut skipped = (0..most).map_while(|_| state.take_if(|_| true));
            skipped.any(|byte| i32::from(byte) == end)
        });
        self
    }

    #[track_caller]
    pub fn read_line_into(self, buffer: Ptr<i8>, size: i64, end: i8) -> Self {
        let line =
            self.read_with(false, |state| state.read_up_to(end as u8, size.max(1) as usize - 1));
        buffer.write_string(&line.unwrap_or_default());
        self
    }
}

#[track_caller]
pub fn get_line(stream: Ptr<Stream>, target: Ptr<CppString>, end: i8) -> Ptr<Stream> {
    if let Some(line) = stream.read_with(false, |state| state.read_up_to(end as u8, usize::MAX)) {
        target.assign(&line);
    }
    stream
}
