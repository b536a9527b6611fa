//! Tests the item reader against syn, the selection rules, and the constraints on a library.

use std::collections::BTreeMap;
use std::path::Path;

use syn::spanned::Spanned;

use super::items::{self, Shape};
use super::{Library, RUNTIME};

const AWKWARD: &str = r####"
/* /* } */ { */ pub(crate) const fn first<'a>(x: [u8; 2]) -> &'a str { r##"}"#{"## }
#[doc = "]"]
pub static BRACE: S = S { open: '{', quote: '"', byte: b'}', text: "\"}" };
struct Pair<F: Fn(u8) -> u8>(F, F) where F: Copy;
impl<F: Fn(u8) -> u8> std::ops::Add<[u8; 1]> for &Pair<F> where for<'a> F: Copy { type Output = (); }
impl Pair<fn()> { const ONE: u8 = { 1 / 1 }; fn two() {} }
pub use std::{
    fmt::{self, Write as _},
    rc::Rc as Shared,
};
made!{ a; b }
thread_local!(static COUNT: u8 = const { 0 });
"####;

fn items_of(file: &str) -> Vec<items::Item<'_>> {
    items::read(items::split_heading(file).1)
}

fn name_of<'t>(item: &items::Item<'t>) -> Option<&'t str> {
    match item.shape {
        Shape::Named(name) | Shape::Enum(name) | Shape::Trait(name) => Some(name),
        _ => None,
    }
}

#[cfg(feature = "port")]
pub fn public_names<'t>(files: &[&'t str]) -> impl Iterator<Item = &'t str> {
    let items = files.iter().flat_map(|file| items_of(file));
    items.filter(|item| item.is_public).filter_map(|item| name_of(&item))
}

/// Checks the constraints that every embedded library must meet.
pub fn check_library(folder: &str, files: &[&str]) {
    check_against_syn(files);
    check_listed(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), files);
    check_names_are_unique(files);
    // Indenting would change a literal that has a line break in it.
    for token in files.iter().flat_map(|file| crate::syntax::host::rust_tokens(file)) {
        assert!(!token.text.replace("\\\n", "").contains('\n'), "{}", token.text);
    }
}

fn check_against_syn(files: &[&str]) {
    let last = |path: &syn::Path| path.segments.last().unwrap().ident.to_string();
    for file in files {
        let (ours, theirs) = (items_of(file), syn::parse_file(file).unwrap().items);
        assert_eq!(ours.len(), theirs.len(), "{file}");
        for (ours, theirs) in ours.iter().zip(&theirs) {
            assert!(ours.text.contains(&file[theirs.span().byte_range()]), "{}", ours.text);
            let name = match theirs {
                _ if ours.shape == Shape::Omitted => None,
                syn::Item::Const(item) => Some(&item.ident),
                syn::Item::Enum(item) => Some(&item.ident),
                syn::Item::Fn(item) => Some(&item.sig.ident),
                syn::Item::Mod(item) => Some(&item.ident),
                syn::Item::Static(item) => Some(&item.ident),
                syn::Item::Struct(item) => Some(&item.ident),
                syn::Item::Trait(item) => Some(&item.ident),
                syn::Item::Type(item) => Some(&item.ident),
                _ => None,
            };
            assert_eq!(name_of(ours), name.map(ToString::to_string).as_deref());
            if let (Shape::Impl(head), syn::Item::Impl(theirs)) = (&ours.shape, theirs) {
                assert_eq!(head.of_trait, theirs.trait_.as_ref().map(|it| last(&it.0)).as_deref());
                assert_eq!(ours.members().len(), theirs.items.len(), "{}", ours.text);
                if let syn::Type::Path(of_type) = &*theirs.self_ty {
                    assert_eq!(head.of_type, last(&of_type.path));
                }
            }
        }
    }
}

fn check_listed(path: &Path, files: &[&str]) {
    if path.is_dir() {
        path.read_dir().unwrap().for_each(|entry| check_listed(&entry.unwrap().path(), files));
    } else if !["lib.rs", "mod.rs", "source.rs", "tests.rs"].iter().any(|it| path.ends_with(it)) {
        let text = std::fs::read_to_string(path).unwrap();
        assert!(files.contains(&text.as_str()), "{} is not in `FILES`", path.display());
    }
}

fn check_names_are_unique(files: &[&str]) {
    let mut counts = BTreeMap::new();
    let items = files.iter().flat_map(|file| items_of(file));
    for name in items.filter_map(|item| name_of(&item)).filter(|name| *name != "_") {
        *counts.entry(name).or_insert(0) += 1;
    }
    counts.retain(|_, count| *count > 1);
    assert!(counts.is_empty(), "these are defined in several files: {counts:?}");
}

#[test]
fn the_runtime_can_be_embedded() {
    check_library("runtime/src", RUNTIME.files);
}

#[test]
fn awkward_items_are_read_as_syn_reads_them() {
    check_against_syn(&[AWKWARD]);
    let mut shapes = items_of(AWKWARD).into_iter().map(|item| item.shape);
    assert!(shapes.any(|shape| shape == Shape::Import(vec!["fmt", "_", "Shared"])));
}

const SHAPES: &str = "//! Shapes.

use crate::internal::*;
use std::rc::Rc;

/// Either shape.
pub enum Shape {
    Circle(Rc<Square>),
    Point,
}

pub struct Circle;
pub struct Square; // It has no size.

impl Square {
    pub fn area(&self) -> u32 {
        self.side() * SCALE
    }

    pub fn name(&self) {
        println!(\"{NAME}\");
    }

    // Not for others.
    fn side(&self) -> u32 {
        1
    }
}

impl Clone for Circle {}

impl From<Circle> for Square {}

const SCALE: u32 = 1;
const NAME: &str = \"square\";

#[cfg(test)]
impl Clone for Square {}
";

const SIZES: &str = "
pub trait Size {
    fn size(&self) {}
}
macro_rules! sized {
    ($($name:ty),*) => { $(impl Size for $name {})* };
}
sized!(u8, u16);
thread_local!(pub static COUNT: u32 = 0);
#[cfg(feature = \"std\")]
pub fn assert(side: Square) {
    let SCALE = side.side();
}
";

fn shapes(root: &'static str) -> Library<'static> {
    Library { module: "shapes", files: &[SHAPES, SIZES], root, is_no_std: false }
}

#[test]
fn items_keep_their_comments_and_order() {
    let expected = "    use std::rc::Rc;

    // Shapes.
    /// Either shape.
    pub enum Shape { Circle(Rc<Square>), Point }

    pub struct Square; // It has no size.

    impl Square {
        pub fn area(&self) -> u32 { self.side() * SCALE }

        // Not for others.
        fn side(&self) -> u32 { 1 }
    }

    const SCALE: u32 = 1;
";
    assert_eq!(shapes("").used_through_paths("shapes::Shape::Point.area()").text, expected);
}

#[test]
fn only_what_is_referred_to_is_taken() {
    let marks =
        ["Clone for", "From<", "fn name", "const NAME", "fn side", "sized!(", "COUNT", "fn assert"];
    for (code, expected) in [
        ("Circle // shapes::Circle\n\"shapes::Circle\"", ""),
        ("shapes::Circle", "Clone for"),
        ("use shapes::{Circle, Square};", "Clone for, From<"),
        ("shapes::Square.name", ""),
        ("0..shapes::Square::name", "fn name, const NAME"),
        ("1u8.size()", "sized!("),
        ("use shapes::*; assert!(COUNT != 0)", "COUNT"),
        ("use shapes::*; fn assert() { format!(\"{COUNT:?}\") }", "COUNT"),
        ("shapes::assert", "fn assert"),
    ] {
        let text = shapes("").used_through_paths(code).text;
        let found: Vec<&str> = marks.into_iter().filter(|mark| text.contains(mark)).collect();
        assert_eq!(found.join(", "), expected, "{code}");
        assert!(!text.contains("cfg"), "{text}");
    }
}

#[test]
fn an_exported_type_has_all_its_public_methods() {
    let text = shapes("pub use a::{Square};").used_through_paths("shapes::Square").text;
    assert!(text.contains("fn area") && text.contains("fn name"), "{text}");
}

#[test]
fn a_name_of_the_programs_own_hides_the_librarys() {
    let library = shapes("");
    assert_eq!(library.used_through_glob("Circle", &|name| name == "Circle").text, "");
    assert_ne!(library.used_through_glob("shapes::Circle", &|name| name == "Circle").text, "");
}
