//! For a token enum of the user's own, finds which fields of each variant are the token's value.

use syn::parse::Parse;

use super::outline::{Definition, ModuleId, Resolved};
use super::parse::parse;
use super::shape::Shape;
use super::{Input, Likeness};
use crate::diagnostics::Diagnostics;
use crate::grammar::Symbol;
use crate::syntax::Text;
use crate::syntax::host::{self, Kind};

/// A variant that has something other than one unnamed field.
#[derive(Clone)]
pub struct Variant {
    /// The names or the numbers of the fields that are known.
    pub fields: Vec<String>,
    /// Which of them are the value: one alone, or several as a tuple.
    pub value: Vec<usize>,
}

/// Reads a tag that lists the fields, such as `<u32, _, u32>` or `<text: &str>`. Also returns the
/// type of the value.
pub fn listed_in(tag: &str) -> Option<(Variant, String)> {
    let (mut variant, mut types) = (Variant { fields: Vec::new(), value: Vec::new() }, Vec::new());
    for (index, range) in host::split_at_commas(tag).into_iter().enumerate() {
        let field = &tag[range];
        let named = field.split_once(':').filter(|(name, of_type)| {
            let tokens = host::rust_tokens(name.trim_start_matches("r#"));
            matches!(tokens[..], [only] if only.kind == Kind::Word) && !of_type.starts_with(':')
        });
        let (name, of_type) = named.map_or((index.to_string(), field), |(name, of_type)| {
            (name.trim().to_owned(), of_type.trim())
        });
        variant.fields.push(name);
        if of_type != "_" {
            variant.value.push(index);
            types.push(of_type);
        }
    }
    let of_type =
        if let [only] = types[..] { only.to_owned() } else { format!("({})", types.join(", ")) };
    (!variant.fields.is_empty() && variant.fields != ["0"]).then_some((variant, of_type))
}

/// The enum, if the grammar's own code defines it.
pub struct Declared {
    item: syn::ItemEnum,
    module: ModuleId,
}

impl Declared {
    pub fn find(input: &Input<'_>, written: &str) -> Option<Declared> {
        let Ok(syn::Type::Path(named)) = parse(syn::Type::parse, written, input.limits) else {
            return None;
        };
        let path: Vec<String> =
            named.path.segments.iter().map(|one| one.ident.to_string()).collect();
        match input.outline.resolve(ModuleId::ROOT, &path) {
            Resolved::Here { module, definition: Definition::Enum(text), .. } => Some(Declared {
                item: parse(syn::ItemEnum::parse, text, input.limits).ok()?,
                module,
            }),
            _ => None,
        }
    }

    /// The value is all the fields, as a tuple, or else the one field that has the token's type.
    pub fn variant(
        &self,
        input: &Input<'_>,
        token: &Symbol,
        (tag, wanted): (&Text, &Shape),
        diagnostics: &mut Diagnostics,
    ) -> Option<Variant> {
        let name = token.identifier.as_deref()?;
        let variant = self.item.variants.iter().find(|variant| variant.ident == name)?;
        let named = |(index, field): (usize, &syn::Field)| {
            field.ident.as_ref().map_or(index.to_string(), ToString::to_string)
        };
        let fields: Vec<String> = variant.fields.iter().enumerate().map(named).collect();
        let all = || (0..fields.len()).collect();
        let shapes: Vec<Shape> = (variant.fields.iter())
            .map(|field| {
                Shape::of(&field.ty, self.module, input.outline, input.limits).without_lifetimes()
            })
            .collect();
        let wanted = wanted.clone().without_lifetimes();
        let alike = |likeness| -> Vec<usize> {
            (0..shapes.len()).filter(|&at| shapes[at].compare(&wanted) == likeness).collect()
        };
        let (same, unknown) = (alike(Likeness::Same), alike(Likeness::Unknown));
        let value = match (&same[..], &unknown[..]) {
            _ if fields == ["0"] => return None,
            _ if fields.len() == 1 => all(),
            ([], _)
                if wanted.tuple_members().is_some_and(|members| members.len() == fields.len()) =>
            {
                all()
            }
            ([only], _) | ([], [only]) => vec![*only],
            _ => {
                let message = format!("which fields of the variant `{name}` are its value?");
                let error = diagnostics.error(tag.span, message);
                error.label(format!(
                    "it has {}",
                    crate::diagnostics::counted(fields.len(), "field")
                ));
                error.help("list them in the tag: `<line: u32>`, `<_, u32>` or `<u32, u32>`");
                return None;
            }
        };
        Some(Variant { fields, value })
    }
}
