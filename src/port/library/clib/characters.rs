//! ctype.h, in the "C" locale. A test gives the number that glibc's gives.

pub fn class(character: i32, test: fn(&u8) -> bool, answer: i32) -> i32 {
    if (0..128).contains(&character) && test(&(character as u8)) { answer } else { 0 }
}

pub fn isalnum(character: i32) -> i32 {
    class(character, u8::is_ascii_alphanumeric, 8)
}

pub fn isalpha(character: i32) -> i32 {
    class(character, u8::is_ascii_alphabetic, 1024)
}

pub fn isascii(character: i32) -> i32 {
    class(character, u8::is_ascii, 1)
}

pub fn isblank(character: i32) -> i32 {
    class(character, |byte| b" \t".contains(byte), 1)
}

pub fn iscntrl(character: i32) -> i32 {
    class(character, u8::is_ascii_control, 2)
}

pub fn isdigit(character: i32) -> i32 {
    class(character, u8::is_ascii_digit, 2048)
}

pub fn isgraph(character: i32) -> i32 {
    class(character, u8::is_ascii_graphic, 32768)
}

pub fn islower(character: i32) -> i32 {
    class(character, u8::is_ascii_lowercase, 512)
}

pub fn isprint(character: i32) -> i32 {
    class(character, |byte| !byte.is_ascii_control(), 16384)
}

pub fn ispunct(character: i32) -> i32 {
    class(character, u8::is_ascii_punctuation, 4)
}

pub fn isspace(character: i32) -> i32 {
    class(character, |byte| b" \t\n\x0b\x0c\r".contains(byte), 8192)
}

pub fn isupper(character: i32) -> i32 {
    class(character, u8::is_ascii_uppercase, 256)
}

pub fn isxdigit(character: i32) -> i32 {
    class(character, u8::is_ascii_hexdigit, 4096)
}

pub fn tolower(character: i32) -> i32 {
    character + class(character, u8::is_ascii_uppercase, 32)
}

pub fn toupper(character: i32) -> i32 {
    character - class(character, u8::is_ascii_lowercase, 32)
}

/// For a `match` on characters of ASCII.
pub fn to_char(character: i32) -> char {
    char::from_u32(character as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub fn toascii(character: i32) -> i32 {
    character & 0x7f
}
