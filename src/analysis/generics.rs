//! The parser's parameters: those of `%param`, and the lifetimes and types that it is generic in.

use super::Types;
use crate::diagnostics::Diagnostics;
use crate::grammar::Settings;
use crate::source::Span;
use crate::syntax::host::{self, Kind};
use crate::syntax::{DeclarationKind, File, Text};

pub struct Param {
    pub name: String,
    /// As written.
    pub of_type: String,
    /// With a name for each lifetime, as a field needs.
    pub field_type: String,
    pub of_parser: bool,
    pub of_lexer: bool,
}

impl Param {
    /// If so it is lent to each action, and if not it is cloned.
    pub fn is_mutable_reference(&self) -> bool {
        let tokens = host::rust_tokens(&self.of_type);
        let mut words =
            tokens.iter().filter(|token| token.kind != Kind::Lifetime).map(|token| token.text);
        words.next() == Some("&") && words.next() == Some("mut")
    }
}

pub fn params(file: &File, diagnostics: &mut Diagnostics) -> Vec<Param> {
    let mut params: Vec<Param> = Vec::new();
    for declaration in &file.declarations {
        let DeclarationKind::Params { of_parser, of_lexer, params: blocks } = &declaration.kind
        else {
            continue;
        };
        for (name, of_type) in
            blocks.iter().flat_map(|block| typed_names(block, diagnostics)).collect::<Vec<_>>()
        {
            if let Some(known) = params.iter_mut().find(|known| known.name == name) {
                known.of_parser |= of_parser;
                known.of_lexer |= of_lexer;
                continue;
            }
            let mut count = 0;
            let field_type = name_lifetimes(&of_type, || {
                count += 1;
                format!("'yy_{}{count}", name.trim_start_matches("r#"))
            });
            params.push(Param {
                name,
                of_type,
                field_type,
                of_parser: *of_parser,
                of_lexer: *of_lexer,
            });
        }
    }
    params
}

/// `name: Type, other: Type`
pub fn typed_names(block: &Text, diagnostics: &mut Diagnostics) -> Vec<(String, String)> {
    let read = |range: std::ops::Range<usize>| {
        let text = host::one_line(&block.text[range.clone()]);
        let is_name =
            |name: &str| matches!(host::rust_tokens(name)[..], [only] if only.kind == Kind::Word);
        let span = Span::new(block.span.start + range.start, block.span.start + range.end);
        if host::tokens(&text, host::Dialect::Rust).any(|token| token.text == "impl") {
            let error = diagnostics
                .error(span, "the parser must store this, and so cannot take `impl Trait`");
            error.help("use `dyn Trait`, or a type parameter: `%define api.generics {T: Trait}`");
        }
        match text.trim_start_matches("pub ").split_once(':') {
            Some((name, of_type))
                if is_name(name.trim_start_matches("r#"))
                    && !of_type.trim().is_empty()
                    && !of_type.contains(": ") =>
            {
                Some((name.trim().to_owned(), of_type.trim().trim_end_matches(';').to_owned()))
            }
            _ => {
                diagnostics.error(span, "expected `name: Type`, with commas between several");
                None
            }
        }
    };
    host::split_at_commas(&block.text).into_iter().filter_map(read).collect()
}

/// Gives a name to each lifetime that a type leaves out, but for those that a function type
/// binds for itself.
pub fn name_lifetimes(of_type: &str, mut name: impl FnMut() -> String) -> String {
    let tokens = host::rust_tokens(of_type);
    let (mut named, mut copied) = (String::new(), 0);
    let mut in_function = false;
    for (at, token) in tokens.iter().enumerate() {
        in_function |= matches!(token.text, "fn" | "Fn" | "FnMut" | "FnOnce");
        let has_name = tokens.get(at + 1).is_some_and(|next| next.kind == Kind::Lifetime);
        let replacement = match token.text {
            "&" if !in_function && !has_name => format!("&{} ", name()),
            "'_" if !in_function => name(),
            _ => continue,
        };
        named += &of_type[copied..token.start];
        named += &replacement;
        copied = token.end();
    }
    named + &of_type[copied..]
}

/// Each one's name and its declaration. Lifetimes come first.
#[derive(Clone, Default)]
pub struct Generics(Vec<(String, String)>);

impl Generics {
    /// Those of `api.generics`, and any lifetime that a type mentions.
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
            params.iter().filter(|param| param.of_parser).map(|param| &param.field_type);
        for of_type in types.names.iter().chain(&types.token_enum).chain(of_params) {
            let tokens = host::rust_tokens(of_type);
            let is_bound = |name: &str| {
                tokens.windows(3).any(|three| three[0].text == "for" && three[2].text == name)
            };
            for lifetime in
                tokens.iter().filter(|token| token.kind == Kind::Lifetime).map(|token| token.text)
            {
                if lifetime != "'static"
                    && lifetime != "'_"
                    && !is_bound(lifetime)
                    && list.iter().all(|known| known.0 != lifetime)
                {
                    list.push((lifetime.to_owned(), lifetime.to_owned()));
                }
            }
        }
        list.sort_by_key(|generic| !generic.0.starts_with('\''));
        Generics(list)
    }

    pub fn one(name: &str, bound: &str) -> Generics {
        Generics(vec![(name.to_owned(), format!("{name}: {bound}"))])
    }

    /// Only those that the types mention, since Rust refuses a parameter that is not used.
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

    /// A type that mentions them all and holds none.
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
