//! The lifetime and type parameters of the generated parser.

use super::{Param, Types};
use crate::grammar::Settings;
use crate::syntax::host;

/// The name and the declaration of each parameter. Lifetimes come first.
#[derive(Clone, Default)]
pub struct Generics(Vec<(String, String)>);

impl Generics {
    /// Collects the parameters that `api.generics` declares, and every lifetime that a type
    /// mentions.
    pub fn collect(settings: &Settings, types: &Types, params: &[Param]) -> Generics {
        let declared = settings.generics.as_ref().map_or("", |generics| &generics.text);
        let mut list = Vec::new();
        for range in host::split_at_commas(declared) {
            let declaration = host::one_line(&declared[range]);
            let name =
                host::rust_tokens(&declaration).into_iter().find(|token| token.text != "const");
            list.push((name.map_or("", |name| name.text).to_owned(), declaration.clone()));
        }
        let of_params =
            params.iter().filter(|param| param.of_parser).flat_map(|param| &param.lifetimes);
        for lifetime in types.lifetimes.iter().chain(of_params) {
            if list.iter().all(|known| known.0 != *lifetime) {
                list.push((lifetime.clone(), lifetime.clone()));
            }
        }
        list.sort_by_key(|generic| !generic.0.starts_with('\''));
        Generics(list)
    }

    pub fn one(name: &str, bound: &str) -> Generics {
        Generics(vec![(name.to_owned(), format!("{name}: {bound}"))])
    }

    /// Keeps only the parameters that the types mention, because Rust rejects an unused one.
    pub fn used_by<'t>(&self, types: impl IntoIterator<Item = &'t str>) -> Generics {
        let words: Vec<&str> =
            types.into_iter().flat_map(host::rust_tokens).map(|token| token.text).collect();
        Generics(
            self.0.iter().filter(|generic| words.contains(&generic.0.as_str())).cloned().collect(),
        )
    }

    /// `<'a, T: Trait>`, or nothing.
    pub fn declare(&self) -> String {
        self.declare_with(&[])
    }

    pub fn declare_with(&self, more: &[&str]) -> String {
        bracketed(
            self.0.iter().map(|generic| generic.1.as_str()).chain(more.iter().copied()).collect(),
        )
    }

    /// `<'a, T>`, or nothing.
    pub fn apply(&self) -> String {
        bracketed(self.0.iter().map(|generic| generic.0.as_str()).collect())
    }

    /// A `PhantomData` type that mentions every parameter.
    pub fn phantom(&self) -> String {
        let mention = |(name, declaration): &(String, String)| match name.as_str() {
            _ if declaration.starts_with("const ") => String::new(),
            _ if name.starts_with('\'') => format!("&{name} (), "),
            _ => format!("fn(&{name}), "),
        };
        format!(
            "yyrt::PhantomData<({})>",
            self.0.iter().map(mention).collect::<String>().trim_end()
        )
    }
}

fn bracketed(items: Vec<&str>) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}
