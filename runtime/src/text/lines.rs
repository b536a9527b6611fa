//! Reads the lines of a stream in any supported encoding, without waiting for input after a line's
//! end.

use crate::internal::*;

pub struct TextLines<R> {
    reader: R,
    encoding: Option<Encoding>,
    /// Whether the last line ended in CR, to which an LF may belong.
    is_after_return: bool,
}

impl<R: std::io::BufRead> TextLines<R> {
    pub fn new(reader: R) -> Self {
        TextLines { reader, encoding: None, is_after_return: false }
    }

    fn read(&mut self) -> std::io::Result<Option<String>> {
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None => match self.reader.fill_buf()? {
                [] => return Ok(None),
                start => *self.encoding.insert(Encoding::of(start)),
            },
        };
        let (mut line, unit) = (Vec::new(), &mut [0; 4][..encoding.unit_size()]);
        loop {
            match self.reader.read_exact(unit) {
                Err(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => break,
                outcome => outcome?,
            }
            let character = char::from_u32(encoding.unit(unit));
            match (character, mem::replace(&mut self.is_after_return, character == Some('\r'))) {
                (Some('\n'), true) => {}
                (Some('\n' | '\r'), _) => return Ok(Some(encoding.decode(&line))),
                _ => line.extend_from_slice(unit),
            }
        }
        // DOS ends a file with Ctrl-Z.
        let last = encoding.decode(&line).trim_end_matches('\x1a').to_owned();
        Ok(Some(last).filter(|last| !last.is_empty()))
    }
}

impl<R: std::io::BufRead> Iterator for TextLines<R> {
    type Item = std::io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}
