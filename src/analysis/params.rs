//! Reads the parameters of `%param`, and finds where actions use the `mut` ones.

use syn::visit::{self, Visit};

use super::action_syntax::ActionSyntax;
use super::{Input, Likeness};
use crate::diagnostics::Diagnostics;
use crate::grammar::Routine;
use crate::grammar::routine::ParameterUse;
use crate::limits::Limits;
use crate::source::Span;
use crate::syntax::host::{self, Kind};
use crate::syntax::{DeclarationKind, Text};

pub struct Param {
    pub name: String,
    /// The type that an action or `yylex` receives.
    pub of_type: String,
    /// The type of the parser's field, in which every lifetime has a name.
    pub field_type: String,
    pub lifetimes: Vec<String>,
    pub passing: Passing,
    pub of_parser: bool,
    pub of_lexer: bool,
}

/// How each action gets a parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Cloned,
    /// It is a `&mut`.
    Reborrowed,
    /// It is declared `mut`. The parser keeps it, and the action's changes last.
    InPlace,
}

/// `name: Type`, in a `%param` or a `%union`.
pub struct TypedName {
    pub name: String,
    pub is_mutable: bool,
    pub of_type: String,
    pub span: Span,
}

pub fn declared(input: &Input<'_>, diagnostics: &mut Diagnostics) -> Vec<Param> {
    let mut params: Vec<Param> = Vec::new();
    for declaration in &input.file.declarations {
        let DeclarationKind::Params { of_parser, of_lexer, params: blocks } = &declaration.kind
        else {
            continue;
        };
        let names: Vec<TypedName> =
            blocks.iter().flat_map(|block| typed_names(block, diagnostics)).collect();
        for TypedName { name, is_mutable, of_type, span } in names {
            if let Some(known) = params.iter_mut().find(|known| known.name == name) {
                known.of_parser |= of_parser;
                known.of_lexer |= of_lexer;
                continue;
            }
            let mut count = 0;
            let new_lifetime = || {
                count += 1;
                format!("'yy_{}{count}", name.trim_start_matches("r#"))
            };
            let field = input.type_reader().read(&of_type, span, new_lifetime, diagnostics);
            let (passing, of_type) = match (is_mutable, field.shape.is("&mut")) {
                (true, _) => (Passing::InPlace, format!("&mut {}", field.code)),
                (false, Likeness::Same) => (Passing::Reborrowed, of_type),
                (false, _) => (Passing::Cloned, of_type),
            };
            params.push(Param {
                name,
                of_type,
                field_type: field.code,
                lifetimes: field.lifetimes,
                passing,
                of_parser: *of_parser,
                of_lexer: *of_lexer,
            });
        }
    }
    params
}

/// `name: Type, mut other: Type`
pub fn typed_names(block: &Text, diagnostics: &mut Diagnostics) -> Vec<TypedName> {
    let read = |range: std::ops::Range<usize>| {
        let span = Span::new(block.span.start + range.start, block.span.start + range.end);
        let line = host::one_line(&block.text[range]);
        let text = line.trim_start_matches("pub ").trim_end_matches(';');
        let (name, of_type) = text.split_once(':').unwrap_or_default();
        let (name, is_mutable) =
            name.strip_prefix("mut ").map_or((name, false), |name| (name, true));
        let is_name = matches!(host::rust_tokens(name.trim_start_matches("r#"))[..], [only] if only.kind == Kind::Word);
        if !is_name || of_type.trim().is_empty() || of_type.contains(": ") && of_type.contains(';')
        {
            let error =
                diagnostics.error(span, "expected `name: Type`, with commas between several");
            error.help("if the grammar's code is C, say `--actions=c`");
            return None;
        }
        Some(TypedName {
            name: name.trim().to_owned(),
            is_mutable,
            of_type: of_type.trim().to_owned(),
            span,
        })
    };
    host::split_at_commas(&block.text).into_iter().filter_map(read).collect()
}

/// Records each use of a `mut` parameter in the action. The action receives a reference, so each
/// use must be dereferenced.
pub fn find_uses(
    routine: &mut Routine,
    params: &[Param],
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) {
    let in_place =
        params.iter().filter(|param| param.of_parser && param.passing == Passing::InPlace);
    let code = &routine.code.text;
    let names: Vec<&str> = in_place.map(|param| param.name.trim_start_matches("r#")).collect();
    if !names.iter().any(|name| code.contains(name)) {
        return;
    }
    let syntax = ActionSyntax::of(routine, limits);
    let mut other_uses =
        OtherUses { syntax: syntax.as_ref(), bindings: Vec::new(), fields: Vec::new() };
    syntax.iter().flat_map(|syntax| &syntax.statements).for_each(|one| other_uses.visit_stmt(one));

    let tokens = host::rust_tokens(code);
    let text = |at: usize, offset: isize| {
        tokens.get(at.wrapping_add_signed(offset)).map_or("", |token| token.text)
    };
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| names.contains(&token.text)) {
        let is_raw = [text(at, -2), text(at, -1)] == ["r", "#"];
        let first = if is_raw { at - 2 } else { at };
        let range = tokens[first].start..token.end();
        let is_member = matches!([text(first, -2), text(first, -1)], [":", ":"] | [_, "$" | "@"])
            || (text(first, -1) == "." && text(first, -2) != ".");
        let is_label = text(at, 1) == ":" || (text(at, 1) == "!" && text(at, 2) != "=");
        if other_uses.bindings.contains(&range.start) {
            let span = Span::new(
                routine.code.span.start + range.start,
                routine.code.span.start + range.end,
            );
            let error =
                diagnostics.error(span, format!("this hides the `mut` parameter `{}`", token.text));
            error.help("give one of them another name");
        } else if !is_member
            && !is_label
            && routine.mentions.iter().all(|one| !one.range.contains(&range.start))
        {
            let is_field_too = other_uses.fields.contains(&range.start);
            routine.parameter_uses.push(ParameterUse { range, is_field_too });
        }
    }
}

/// The offsets at which a name in an action is something other than a use of a variable.
struct OtherUses<'a> {
    syntax: Option<&'a ActionSyntax>,
    bindings: Vec<usize>,
    /// Field shorthands, as in `Point { total }`.
    fields: Vec<usize>,
}

impl Visit<'_> for OtherUses<'_> {
    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.bindings.extend(self.syntax.map(|syntax| syntax.offset_of(pattern.ident.span())));
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_field_value(&mut self, field: &syn::FieldValue) {
        if let (syn::Member::Named(name), None) = (&field.member, field.colon_token) {
            self.fields.extend(self.syntax.map(|syntax| syntax.offset_of(name.span())));
        }
        visit::visit_field_value(self, field);
    }
}
