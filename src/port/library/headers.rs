//! What C's headers declare, as C.

pub const DECLARATIONS: &str = include_str!("include/declarations.h");
pub const MACROS: &str = include_str!("include/predefined.h");
const HEADERS: &str = include_str!("include/headers.h");

pub const FOR_CPP: &str = "
#define __cplusplus 201703L
#define __GNUG__ 12
#undef __STDC_VERSION__
#include <iso646.h>
";

pub const FOR_UNSIGNED_CHAR: &str = "
#define __CHAR_UNSIGNED__ 1
#define CHAR_MIN 0
#define CHAR_MAX 255
";

/// Whether only C++ has such a header.
pub fn is_of_cpp(header: &str) -> bool {
    !header.contains('.') || header == "bits/stdc++.h"
}

/// What including the header adds, if the library has one of this name.
pub fn text_of(header: &str) -> Option<&'static str> {
    let mut sections = HEADERS.split("\n//// ").skip(1);
    let found = sections.find_map(|section| {
        let (names, text) = section.split_once('\n').unwrap_or((section, ""));
        names.split(' ').any(|name| name == header).then_some(text)
    });
    // What such a header has is known by its name, and offered or refused where it is used.
    found.or(is_of_cpp(header).then_some(""))
}
