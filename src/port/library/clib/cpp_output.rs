//! `stream << value`

use super::*;

impl StreamState {
    /// Pads it to the width, which holds for one value. The `prefix` is a sign or a base.
    fn write_padded(&mut self, bytes: &[u8], prefix: usize) {
        let room = (mem::take(&mut self.width).max(0) as usize).saturating_sub(bytes.len());
        let at = match self.flags & IOS_ADJUSTFIELD {
            IOS_LEFT => bytes.len(),
            IOS_INTERNAL => prefix,
            _ => 0,
        };
        self.write_out(&[&bytes[..at], &vec![self.fill; room], &bytes[at..]].concat());
    }

    /// By a conversion of `printf`, after the flags that the stream's own stand for.
    fn write_number(&mut self, is_alternative: bool, conversion: &str, values: impl Arguments) {
        let sign = if self.has(IOS_SHOWPOS) { "+" } else { "" };
        let form = if is_alternative { "#" } else { "" };
        let mut bytes = formatted(&format!("%{}{}{}", sign, form, conversion), values);
        let prefix = match bytes[..] {
            [b'0', b'x', ..] => 2,
            [b'+' | b'-', ..] => 1,
            _ => 0,
        };
        if self.has(IOS_UPPERCASE) && !conversion.ends_with('f') {
            bytes.make_ascii_uppercase();
        }
        self.write_padded(&bytes, prefix);
    }
}

impl Ptr<Stream> {
    /// A null pointer silences the stream.
    #[track_caller]
    pub fn put(self, text: impl Text) -> Self {
        let bytes = if text.is_missing() { None } else { Some(text.to_bytes()) };
        self.chain(|state| match bytes {
            Some(bytes) => state.write_padded(&bytes, 0),
            None => state.has_failed = true,
        })
    }

    pub fn put_character(self, character: i8) -> Self {
        self.chain(|state| state.write_out(&[character as u8]))
    }

    pub fn put_integer<T: Value + Into<i128>>(self, number: T) -> Self {
        let is_signed = T::load(&[0xff; 8]).into() < 0;
        let size = ["h", "", "l"][T::SIZE / 4];
        self.chain(|state| {
            let letter = match state.flags & IOS_BASEFIELD {
                IOS_HEX => "x",
                IOS_OCT => "o",
                _ if is_signed => "d",
                _ => "u",
            };
            state.write_number(state.has(IOS_SHOWBASE), &[size, letter].concat(), number);
        })
    }

    pub fn put_float(self, number: f64) -> Self {
        self.chain(|state| {
            let conversion = match state.flags & IOS_FLOATFIELD {
                0 => ".*g",
                IOS_FIXED => ".*f",
                IOS_SCIENTIFIC => ".*e",
                _ => "a",
            };
            state.write_number(
                state.has(IOS_SHOWPOINT),
                conversion,
                (state.precision as i32, number),
            );
        })
    }

    pub fn put_bool(self, truth: u8) -> Self {
        match self.with_state(|state| state.has(IOS_BOOLALPHA)) {
            true => self.put(if truth != 0 { "true" } else { "false" }),
            false => self.put_integer(i32::from(truth)),
        }
    }

    pub fn put_address<T>(self, pointer: Ptr<T>) -> Self {
        self.put(&formatted("%#lx", pointer.0))
    }

    pub fn flush_output(self) -> Self {
        fflush(stdout);
        self
    }

    pub fn end_line(self) -> Self {
        self.put_character(10)
    }
}
