//! Copies the part of a library that a generated file uses into that file. There are two libraries:
//! the parser runtime, and the C library for ported programs.
//!
//! The files of a library become one module, so each name may be defined in only one of them, and
//! the code must be valid in every Rust edition. Its layout is tightened, and standard macros get
//! full paths, because a user's `macro_rules! vec` would shadow them in every later module. If the
//! library exports types, only those types keep their comments.
//!
//! | This | Is embedded |
//! |---|---|
//! | An item or a macro | If embedded code names it. A private one must be named in its own file. |
//! | A method | If its type is, and embedded code calls something of its name. |
//! | A documented method of an exported type | With its type, since the user's other files may call it. |
//! | A trait's `impl`, or a macro call that makes some | If the trait and the types in its head are. |
//! | A trait | Also if a method of it is called, and it has an `impl` for an embedded type. |
//! | A `use` of another crate | If one of its names is used, or is `_`, as for a trait's methods. |
//! | Anything under `#[cfg(test)]` or `#[cfg(feature = "source")]` | Never. |
//! | Anything under `#[cfg(not(without = "name"))]`, in an item too | Unless that part is omitted. |

mod items;
mod layout;
mod output;
pub mod parts;
mod references;
mod selection;
mod skim;
#[cfg(test)]
pub mod tests;

use lalrgen_runtime::source;

use items::Item;
use references::{Extent, Reference};
use selection::Selection;

pub struct Library<'t> {
    /// What the generated file calls the module.
    pub module: &'t str,
    pub files: &'t [&'t str],
    /// The text of its crate's root, whose `pub use` items name the exported types.
    pub root: &'t str,
    /// Whether the library may be embedded in a crate without `std`.
    pub is_no_std: bool,
}

pub const RUNTIME: Library<'static> =
    Library { module: "yyrt", files: source::FILES, root: source::ROOT, is_no_std: true };

pub struct Excerpt {
    /// The body of the module, indented. It is empty if nothing is used.
    pub text: String,
}

impl<'t> Library<'t> {
    /// Like `used_through_paths`, but leaves out the optional parts that are named in `omitted`.
    pub fn used_without(&self, omitted: &[&str], code: &str) -> Excerpt {
        let files: Vec<_> = self.files.iter().map(|file| parts::without(file, omitted)).collect();
        let files: Vec<&str> = files.iter().map(AsRef::as_ref).collect();
        Library { files: &files, ..*self }.used_through_paths(code)
    }

    /// Extracts what `code` needs, if it refers to the library by paths such as `yyrt::Session`.
    pub fn used_through_paths(&self, code: &'t str) -> Excerpt {
        let imports = |tree: &str| code.contains(&format!("{}::{tree}", self.module));
        match imports("*") || imports("{") {
            true => self.used_through_glob(code, &|_| false),
            false => self.excerpt(code, None),
        }
    }

    /// Extracts what `code` needs, if it imports the whole library with a glob. Names that the code
    /// `defines` shadow the library's.
    pub fn used_through_glob(&self, code: &'t str, defines: &dyn Fn(&str) -> bool) -> Excerpt {
        self.excerpt(code, Some(defines))
    }

    fn excerpt(&self, code: &'t str, defines: Option<&dyn Fn(&str) -> bool>) -> Excerpt {
        let mut selection = Selection::new(self);
        let is_imported = |name: &str| defines.is_some_and(|defines| !defines(name));
        let extent = if defines.is_some() { Extent::All } else { Extent::Paths };
        references::for_each(
            code,
            &[self.module],
            extent,
            |reference, is_qualified| match reference {
                Reference::Item(name) | Reference::Macro(name)
                    if !is_qualified && !is_imported(name) => {}
                _ => selection.refer(reference, None),
            },
        );
        if defines.is_some() {
            let captures = references::captures(code).filter(|name| is_imported(name));
            captures.for_each(|name| selection.refer(Reference::Item(name), None));
        }
        selection.complete();
        Excerpt { text: output::write(self, &selection) }
    }

    fn exported_names(&self) -> Vec<&'t str> {
        let items = items::read(self.root);
        let exports = items.iter().filter(|item| item.is_public).map(Item::code);
        exports.filter_map(|code| code.strip_prefix("use ")).flat_map(items::bound_names).collect()
    }
}
