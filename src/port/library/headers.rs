//! What C's headers declare, as C.

pub const DECLARATIONS: &str = include_str!("include/declarations.h");
pub const MACROS: &str = include_str!("include/predefined.h");
const HEADERS: &str = include_str!("include/headers.h");

pub const FOR_UNSIGNED_CHAR: &str = "
#define __CHAR_UNSIGNED__ 1
#define CHAR_MIN 0
#define CHAR_MAX 255
";

/// What including the header adds, if the library has one of this name.
pub fn text_of(header: &str) -> Option<&'static str> {
    let mut sections = HEADERS.split("\n//// ").skip(1);
    sections.find_map(|section| {
        let (names, text) = section.split_once('\n').unwrap_or((section, ""));
        names.split(' ').any(|name| name == header).then_some(text)
    })
}
