//! Chooses the lints that each item allows: those that something in it is known to draw.
//!
//! Nothing is known of an action that does more than compute with its values. Replacing its `$1` or
//! its `YYABORT` can draw almost any lint, so its method allows whole groups, as in the other modes.

use std::collections::{BTreeSet, HashSet};

use super::action_text::READING_MACROS;
use super::names::{free_words, snake_case};
use super::{Plain, parts_of};
use crate::analysis::{Keyword, Routine, Semantics, Use};
use crate::emit::mentions::rewrite;
use crate::emit::rust_interface::params;
use crate::emit::yylval::Yylval;
use crate::grammar::RuleId;
use crate::grammar::routine::Mention;
use crate::ll::plain::last_reductions;
use crate::syntax::host::{self, Kind};

pub type Lints = BTreeSet<&'static str>;

pub const OF_ANY_CODE: [&str; 3] = ["unused", "nonstandard_style", "clippy::all"];

/// rustfmt's limit for the arguments of an attribute on one line.
const WIDEST_ATTRIBUTE: usize = 70;
/// Clippy's limit for the parameters of a function.
const MOST_PARAMETERS: usize = 7;

/// The attribute and its line end, or nothing if there are no lints.
pub fn allow(lints: &[&str]) -> String {
    match lints.join(", ") {
        joined if joined.is_empty() => joined,
        joined if joined.len() <= WIDEST_ATTRIBUTE => format!("#[allow({joined})]\n"),
        _ => format!("#[allow(\n    {}\n)]\n", lints.join(",\n    ")),
    }
}

fn allow_those(lints: &[(bool, &str)]) -> String {
    allow(&lints.iter().filter(|lint| lint.0).map(|lint| lint.1).collect::<Vec<_>>())
}

/// Whether the action only does arithmetic on its values, or passes them to constructors and to
/// macros such as `format!`. Any lint that it draws is then one of its author's.
pub fn is_transparent(routine: &Routine) -> bool {
    let is_known =
        |what| matches!(what, Use::Result | Use::Value(1..) | Use::Keyword(Keyword::Errok));
    let stand_in = |mention: &Mention| if mention.what == Use::Result { "Result" } else { "0" };
    let code = rewrite(routine, |mention| stand_in(mention).to_owned(), None);
    let tokens = host::rust_tokens(&code);
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let is_plain = |(at, token): (usize, &host::Token<'_>)| match token.kind {
        Kind::Word if text(at + 1) == "!" => {
            READING_MACROS.contains(&token.text) && token.text != "panic"
        }
        Kind::Word => {
            token.text.starts_with(char::is_uppercase)
                || matches!(token.text, "new" | "true" | "false")
        }
        Kind::Punctuation if token.text == "(" => {
            at > 0 && (tokens[at - 1].kind == Kind::Word || text(at - 1) == "!")
        }
        Kind::Punctuation if token.text == "." => at > 0 && tokens[at - 1].kind == Kind::Number,
        Kind::Punctuation if token.text == "=" => at > 0 && text(at - 1) == "Result",
        Kind::Punctuation if token.text == ";" => at > 0 && text(at - 1) != ";",
        Kind::Punctuation => "+-*/%,:!)[]".contains(token.text),
        Kind::Number | Kind::Literal => true,
        Kind::Lifetime => false,
    };
    routine.parameter_uses.is_empty()
        && routine.mentions.iter().all(|mention| is_known(mention.what))
        && tokens.iter().enumerate().all(is_plain)
}

/// `lints` are those that were noted while the method was written.
pub fn of_method(code: &str, mut lints: Lints) -> String {
    if lints.contains("unused") {
        return allow(&OF_ANY_CODE);
    }
    let words = free_words(code);
    if ["foo", "baz", "quux"].iter().any(|name| words.contains(name)) {
        lints.insert("clippy::disallowed_names");
    }
    let (clippy, own): (Vec<&str>, Vec<&str>) = lints.iter().partition(|one| one.contains("::"));
    allow(&[own, clippy].concat())
}

impl Plain<'_> {
    /// The attribute of an item that has the grammar's types in it.
    fn allow_with_types(&self, is_public: bool, lints: &[(bool, &str)]) -> String {
        let types = self.semantics.iter().flat_map(|semantics| semantics.types.names.iter());
        let types = types.chain(params(self.context).map(|param| &param.field_type));
        let types =
            Vec::from_iter(types.map(String::as_str).chain(self.context.user_location_type()));
        let is_own = |name: &&str| {
            self.semantics
                .is_some_and(|one| one.outline.has(name) || one.outline.has_unseen_names())
                && name.starts_with(char::is_uppercase)
        };
        let may_be_private = types.iter().any(|of_type| free_words(of_type).iter().any(is_own));
        let is_complex = types
            .iter()
            .any(|of_type| of_type.contains("fn") || of_type.matches(['<', '(']).count() > 1);
        let of_types = [(is_complex, "clippy::type_complexity")];
        allow_those(
            &[&[(is_public && may_be_private, "private_interfaces")], lints, &of_types].concat(),
        )
    }

    /// Whether some rule has no code, because it is useless or lost a conflict. What only that rule
    /// needs is then unused.
    fn omits_rules(&self) -> bool {
        let reductions = self.structures.iter().flat_map(|structure| {
            let lists = structure
                .tail_calls
                .iter()
                .flat_map(|&next| last_reductions(&self.plan.graph, next));
            structure.reductions.iter().copied().chain(lists)
        });
        let written: HashSet<RuleId> =
            reductions.flat_map(|one| parts_of(self.grammar, one.1)).collect();
        self.grammar.written_rules().any(|(id, _)| !written.contains(&id))
    }

    /// Whether the file can pass `missing_docs` at all. Yacc's constants have no comments.
    fn is_documented(&self) -> bool {
        self.context.yylex.is_none()
    }

    fn has_odd_parameter(&self) -> bool {
        params(self.context).any(|param| !is_snake_case(&param.name))
    }
}

/// The attributes in the template, each with its hole. `allowed` has those that the grammar asks
/// for.
pub fn of_parser(plain: &Plain<'_>, allowed: &str) -> [(&'static str, String); 4] {
    let methods = || {
        plain
            .functions
            .iter()
            .chain(plain.value_methods.values())
            .chain(plain.operand_methods.values())
    };
    let is_conversion =
        |name: &String| ["from_", "into_", "to_"].iter().any(|one| name.starts_with(one));
    let labels = plain.grammar.rules.iter().flat_map(|rule| rule.labels.iter().flatten());
    let has_odd_name = methods()
        .cloned()
        .chain(labels.map(|one| snake_case(one)))
        .any(|name| !is_snake_case(&name));
    let omits_rules = plain.omits_rules();
    let takes_tokens = plain.grammar.input_tokens().any(|token| plain.grammar.uses(token));
    let of_methods = [
        (omits_rules || !takes_tokens, "dead_code"),
        (has_odd_name, "non_snake_case"),
        (omits_rules, "unused_mut"),
        (omits_rules, "unused_variables"),
        (!plain.has_ranges(), "clippy::clone_on_copy"),
        (true, "clippy::unit_arg"),
        (methods().any(is_conversion), "clippy::wrong_self_convention"),
    ];
    let asked_for = allowed
        .split("#[allow(")
        .flat_map(|list| list.trim_end_matches([')', ']', ' ']).split(','));
    let asked_for: Vec<&str> = asked_for
        .map(str::trim)
        .filter(|lint| !lint.is_empty() && !lint.contains(['=', '"']))
        .collect();
    let has_own_span = plain.context.user_location_type().is_some();
    [
        (
            "allow_error",
            allow_those(&[
                (plain.is_documented(), "missing_docs"),
                (has_own_span, "private_interfaces"),
            ]),
        ),
        ("allow_causes", allow_those(&[(omits_rules, "dead_code")])),
        ("allow_fields", plain.allow_with_types(false, &[(omits_rules, "dead_code")])),
        ("allow_methods", allow(&asked_for) + &plain.allow_with_types(false, &of_methods)),
    ]
}

/// A program need not call every entry point.
pub fn of_entry_point(plain: &Plain<'_>, code: &str) -> String {
    let (head, calls_yylex) =
        (code.lines().next().unwrap_or_default(), code.contains("YYUNDEF | _"));
    let mut constants = plain.context.names.tokens.iter().map(|name| &name.constant);
    let has_odd_constant =
        code.contains("YYerror") || constants.any(|name| name.contains(char::is_lowercase));
    let name = head.split(['<', '(']).next().unwrap_or_default();
    let has_own_enum = code.contains("_ => (")
        && !calls_yylex
        && plain.semantics.is_some_and(|one| one.types.token_enum.is_some());
    let has_no_value = plain
        .semantics
        .is_some_and(|one| matches!(Yylval::new(plain.context, one), Yylval::Plain(None)));
    plain.allow_with_types(
        true,
        &[
            (true, "dead_code"),
            (plain.has_odd_parameter() || !is_snake_case(name), "non_snake_case"),
            (calls_yylex && has_odd_constant, "non_upper_case_globals"),
            (!plain.context.generics.0.is_empty() && head.contains(": "), "private_bounds"),
            (has_own_enum, "unreachable_patterns"),
            (has_own_enum, "unused_variables"),
            (calls_yylex && has_no_value, "clippy::let_unit_value"),
            (calls_yylex && head.contains("<'"), "clippy::extra_unused_lifetimes"),
            (head.contains("<'"), "clippy::needless_lifetimes"),
            (plain.context.user_location_type().is_some(), "clippy::result_large_err"),
            (params(plain.context).count() >= MOST_PARAMETERS, "clippy::too_many_arguments"),
            (calls_yylex, "clippy::wildcard_in_or_patterns"),
        ],
    )
}

pub fn of_token_enum(plain: &Plain<'_>, semantics: &Semantics) -> String {
    let tokens = &plain.context.names.tokens;
    let variants = || tokens.iter().map(|name| name.variant.as_str());
    let mut types = tokens.iter().filter_map(|name| semantics.types.of[name.token]);
    plain.allow_with_types(
        true,
        &[
            (true, "dead_code"),
            (plain.is_documented(), "missing_docs"),
            (!variants().all(is_camel_case), "non_camel_case_types"),
            (variants().any(|name| name.contains("Token")), "clippy::enum_variant_names"),
            (
                types.any(|id| may_be_large(&semantics.types.names[id])),
                "clippy::large_enum_variant",
            ),
            (
                variants().any(|name| name.chars().all(char::is_uppercase)),
                "clippy::upper_case_acronyms",
            ),
        ],
    )
}

pub fn of_kind_enum(variants: &[&str]) -> String {
    allow_those(&[
        (!variants.iter().copied().all(is_camel_case), "non_camel_case_types"),
        (variants.iter().any(|name| name.contains("Kind")), "clippy::enum_variant_names"),
        (variants.iter().copied().any(is_acronym), "clippy::upper_case_acronyms"),
    ])
}

/// Each variant is given with its type.
pub fn of_value_enum(plain: &Plain<'_>, variants: &[(&str, &str)]) -> String {
    plain.allow_with_types(
        false,
        &[
            (plain.omits_rules(), "dead_code"),
            (!variants.iter().all(|one| is_camel_case(one.0)), "non_camel_case_types"),
            (variants.len() > 2, "clippy::enum_variant_names"),
            (variants.iter().any(|one| may_be_large(one.1)), "clippy::large_enum_variant"),
            (variants.iter().any(|one| is_acronym(one.0)), "clippy::upper_case_acronyms"),
        ],
    )
}

pub fn of_params(plain: &Plain<'_>) -> String {
    plain.allow_with_types(
        false,
        &[(true, "dead_code"), (plain.has_odd_parameter(), "non_snake_case")],
    )
}

pub fn of_yystype(plain: &Plain<'_>, yylval: &Yylval) -> String {
    let has_fields = matches!(yylval, Yylval::Fields(_));
    plain.allow_with_types(
        true,
        &[
            (has_fields, "dead_code"),
            (has_fields, "non_snake_case"),
            (true, "clippy::upper_case_acronyms"),
        ],
    )
}

pub fn of_constant(name: &str, is_used: bool) -> String {
    allow_those(&[
        (!is_used, "dead_code"),
        (name.contains(char::is_lowercase), "non_upper_case_globals"),
    ])
}

fn is_snake_case(name: &str) -> bool {
    !name.contains(char::is_uppercase) && !name.contains("__")
}

fn is_camel_case(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !name.contains('_')
}

fn is_acronym(name: &str) -> bool {
    name.len() > 2 && name.chars().all(char::is_uppercase)
}

fn may_be_large(of_type: &str) -> bool {
    of_type.contains(|one: char| one.is_uppercase() || one == ';') && of_type != "String"
}
