//! The Rust type of each symbol. Types are compared as text.

use std::collections::HashMap;

use super::generics::{name_lifetimes, typed_names};
use super::{Outline, Routine, Use, context, group_members};
use crate::diagnostics::Diagnostics;
use crate::grammar::routine::Mention;
use crate::grammar::{Action, Grammar, Origin, RuleId, Settings, SymbolId};
use crate::index::{IndexVec, id_type};
use crate::source::Span;
use crate::syntax::host::{self, Dialect, Kind};
use crate::syntax::{DeclarationKind, File};

id_type!(TypeId);

#[derive(Default)]
pub struct Types {
    pub names: IndexVec<TypeId, String>,
    pub of: IndexVec<SymbolId, Option<TypeId>>,
    /// The type of every symbol that has no tag, if there is one.
    pub universal: Option<TypeId>,
    /// Whether that is `i32` for want of any other.
    pub is_implicit: bool,
    pub union: Option<Vec<(String, TypeId)>>,
    /// The tag that gave each symbol its type.
    pub tags: IndexVec<SymbolId, Option<String>>,
    /// `api.token.type`
    pub token_enum: Option<String>,
    by_words: HashMap<String, TypeId>,
}

impl Types {
    pub fn infer(
        file: &File,
        grammar: &Grammar,
        settings: &Settings,
        outline: &Outline,
        actions: &IndexVec<RuleId, Option<Routine>>,
        diagnostics: &mut Diagnostics,
    ) -> Types {
        let count = grammar.symbols.len();
        let mut types = Types {
            of: IndexVec::filled(None, count),
            tags: IndexVec::filled(None, count),
            ..Types::default()
        };
        types.token_enum = settings.token_type.as_ref().map(|name| with_lifetimes(&name.text));
        for declaration in &file.declarations {
            let DeclarationKind::Union(block) = &declaration.kind else { continue };
            let members = typed_names(block, diagnostics)
                .into_iter()
                .map(|(name, of_type)| (name, types.intern(&of_type)));
            let members: Vec<(String, TypeId)> = members.collect();
            types.union.get_or_insert_default().extend(members);
        }

        let mentions = || {
            actions.enumerated().flat_map(|(rule, routine)| {
                routine.iter().flat_map(move |routine| {
                    routine.mentions.iter().map(move |mention| (rule, routine, mention))
                })
            })
        };
        let has_tags = grammar.symbols.iter().any(|symbol| symbol.tag.is_some())
            || mentions().any(|(.., mention)| mention.tag.is_some());
        types.universal = match settings.value_type.as_ref().map(|name| name.text.as_str()) {
            Some("union" | "variant" | "union-directive") => None,
            Some(name) => Some(types.intern(name)),
            None if has_tags || types.union.is_some() => None,
            None if outline.has("YYSTYPE") => Some(types.intern("YYSTYPE")),
            None => {
                types.is_implicit = true;
                Some(types.intern("i32"))
            }
        };
        for (id, symbol) in grammar.symbols.enumerated() {
            match (&symbol.origin, &symbol.tag) {
                (Origin::Instance(_), Some(_)) | (Origin::Shorthand | Origin::MidRule, None) => {}
                (_, Some(tag)) => types.give(id, &tag.text, tag.span, diagnostics),
                (_, None) => types.of[id] = types.universal,
            }
        }
        // Old grammars leave symbols untyped, and write `$<tag>1` at each use.
        for (rule, routine, mention) in mentions() {
            for symbol in symbols_of(grammar, rule, mention) {
                let is_derived = matches!(
                    grammar.symbols[symbol].origin,
                    Origin::Shorthand | Origin::Instance(_)
                );
                if let (None, Some(tag), false) = (types.of[symbol], &mention.tag, is_derived) {
                    types.give(symbol, tag, routine.span_of(mention), diagnostics);
                }
            }
        }
        for symbol in mentions().flat_map(|(rule, _, mention)| symbols_of(grammar, rule, mention)) {
            if grammar.symbols[symbol].origin == Origin::MidRule {
                types.of[symbol] = types.of[symbol].or(types.universal);
            }
        }
        // An expansion is numbered after all that it is made of.
        for symbol in grammar.nonterminals() {
            types.derive(grammar, symbol, outline, actions, diagnostics);
        }
        mentions().for_each(|(rule, routine, mention)| {
            types.check(grammar, rule, routine, mention, diagnostics)
        });
        types
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        self.of[symbol].map_or("()", |id| &self.names[id])
    }

    fn intern(&mut self, name: &str) -> TypeId {
        let name = with_lifetimes(name);
        let words: Vec<&str> = host::tokens(&name, Dialect::Rust).map(|token| token.text).collect();
        *self.by_words.entry(words.join(" ")).or_insert_with(|| self.names.push(name))
    }

    fn of_tag(&mut self, tag: &str, span: Span, diagnostics: &mut Diagnostics) -> TypeId {
        if let Some(members) = &self.union {
            let is_it = |name: &str| name.trim_start_matches("r#") == tag.trim_start_matches("r#");
            if let Some(member) = members.iter().find(|member| is_it(&member.0)) {
                return member.1;
            }
            let error = diagnostics.error(span, format!("`{tag}` is not a member of the `%union`"));
            error.suggest(tag, members.iter().map(|member| member.0.as_str()));
        } else if matches!(tag, "" | "*") {
            diagnostics.error(span, "expected a type between `<` and `>`");
        }
        self.intern(tag)
    }

    fn give(&mut self, symbol: SymbolId, tag: &str, span: Span, diagnostics: &mut Diagnostics) {
        self.of[symbol] = Some(self.of_tag(tag, span, diagnostics));
        self.tags[symbol] = Some(tag.to_owned());
    }

    /// Types a shorthand or an instance after its parts.
    fn derive(
        &mut self,
        grammar: &Grammar,
        id: SymbolId,
        outline: &Outline,
        actions: &IndexVec<RuleId, Option<Routine>>,
        diagnostics: &mut Diagnostics,
    ) {
        let (symbol, rules) = (&grammar.symbols[id], &grammar.rules_of[id]);
        let name = match (&symbol.origin, &symbol.tag) {
            (Origin::Instance(_), Some(tag))
                if self.union.iter().flatten().any(|member| member.0 == tag.text) =>
            {
                return self.give(id, &tag.text, tag.span, diagnostics);
            }
            (Origin::Instance(arguments), Some(tag)) => self.substitute(&tag.text, arguments),
            (Origin::Shorthand, None) => {
                // The rule with the element is gone if that is useless.
                let element = rules
                    .iter()
                    .find_map(|&rule| grammar.rules[rule].rhs.last())
                    .map_or("()", |&element| self.name(element));
                let standard = |name: &str| {
                    format!("{}{name}<{element}>", if outline.has(name) { "yyrt::" } else { "" })
                };
                match grammar.rules[rules[0]].action {
                    Action::Option => standard("Option"),
                    Action::List => standard("Vec"),
                    _ => match rules.iter().find(|&&rule| actions[rule].is_none()) {
                        Some(&rule) if !group_members(grammar, self, rule).is_empty() => {
                            self.tuple(grammar, rule)
                        }
                        Some(_) => return,
                        None => return self.of[id] = self.universal,
                    },
                }
            }
            _ => return,
        };
        self.of[id] = Some(self.intern(&name));
    }

    /// The type of an alternative of a group that has no action.
    pub fn tuple(&self, grammar: &Grammar, rule: RuleId) -> String {
        let members = group_members(grammar, self, rule)
            .into_iter()
            .map(|position| self.name(grammar.rules[rule].rhs[position]));
        match members.collect::<Vec<_>>()[..] {
            [only] => only.to_owned(),
            ref members => format!("({})", members.join(", ")),
        }
    }

    /// In the tag of a parameterised rule, a parameter stands for its argument's type.
    fn substitute(&self, tag: &str, arguments: &[(String, SymbolId)]) -> String {
        let (mut name, mut copied) = (String::new(), 0);
        for token in host::tokens(tag, Dialect::Rust) {
            if let Some(argument) = arguments.iter().find(|argument| argument.0 == token.text) {
                name += &tag[copied..token.start];
                name += self.name(argument.1);
                copied = token.end();
            }
        }
        name + &tag[copied..]
    }

    fn check(
        &mut self,
        grammar: &Grammar,
        rule: RuleId,
        routine: &Routine,
        mention: &Mention,
        diagnostics: &mut Diagnostics,
    ) {
        let (span, written) = (routine.span_of(mention), &routine.code.text[mention.range.clone()]);
        let wanted = mention.tag.as_ref().map(|tag| self.of_tag(tag, span, diagnostics));
        for symbol in symbols_of(grammar, rule, mention) {
            let name = grammar.name(symbol);
            match (self.of[symbol], wanted) {
                (None, _) => {
                    let error = diagnostics.error(
                        span,
                        format!("`{written}` has no value, since `{name}` has no type"),
                    );
                    error.help(match &grammar.symbols[symbol].origin {
                        Origin::MidRule | Origin::Shorthand => {
                            "put a `<type>` right before its opening bracket".to_owned()
                        }
                        Origin::Instance(_) => format!(
                            "declare `%type <...> {}`",
                            name.split('(').next().unwrap_or(name)
                        ),
                        _ if grammar.is_token(symbol) => format!("declare `%token <...> {name}`"),
                        _ => format!("declare `%type <...> {name}`"),
                    });
                }
                (Some(actual), Some(wanted)) if actual != wanted => {
                    let (actual, wanted) = (&self.names[actual], &self.names[wanted]);
                    diagnostics.error(
                        span,
                        format!("`{written}` reads `{name}` as {wanted}, but its type is {actual}"),
                    );
                }
                _ => {}
            }
        }
    }
}

/// The symbols whose value a mention can mean: one, unless it reaches below its rule.
fn symbols_of(grammar: &Grammar, rule: RuleId, mention: &Mention) -> Vec<SymbolId> {
    match mention.what {
        Use::Result => vec![grammar.rules[rule].lhs],
        Use::Value(position @ 1..) => vec![grammar.visible_symbols(rule)[position as usize - 1]],
        Use::Value(position) => context::symbols_below(grammar, rule, -position as usize)
            .into_iter()
            .flatten()
            .collect(),
        _ => Vec::new(),
    }
}

/// A value that borrows, and does not say from what, borrows from the input.
fn with_lifetimes(name: &str) -> String {
    name_lifetimes(&host::one_line(name), || "'input".to_owned())
}

const SCALARS: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "str",
];

/// Whether the type's spelling alone shows that it is `Copy`, and `Default` too.
pub fn is_copy(name: &str) -> bool {
    let is_plain = |word: &str| SCALARS.contains(&word) || word == "Option" || word == "yyrt";
    host::tokens(name, Dialect::Rust).all(|token| token.kind != Kind::Word || is_plain(token.text))
        && (!name.contains('&') || name.contains("str") || name.contains('['))
}

/// Whether the type's spelling alone shows that it is `Default`.
pub fn has_default(name: &str) -> bool {
    let outermost = name.trim_start_matches("yyrt::").split('<').next().unwrap_or(name);
    is_copy(name) || ["String", "Vec", "Option"].contains(&outermost)
}
