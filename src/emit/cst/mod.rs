//! `--actions=cst`: the kinds, the functions that give a lossless tree, and its typed view.

mod typed;

use super::Context;
use super::names::{Scope, camel_case, from_string, sanitized};
use super::writer::{ALLOW, Code, comment, doc_code, emit};
use crate::cst::CstPlan;
use crate::grammar::SymbolId;
use crate::index::Id;

pub fn write(code: &mut Code, context: &Context<'_>, plan: &CstPlan) {
    let (observer, _) = super::tree::observer(context);
    emit!(
        code,
        "
        /// A syntax tree that holds every byte of its text.
        pub type Tree = yyrt::Cst<'static, Kind>;

        /// A node or a token of a tree.
        {ALLOW}
        pub type Node<'t> = yyrt::CstNode<'t, Kind>;

        {ALLOW}
        pub use self::yyrt::ParseReport;

        type YYActions = yyrt::CstActions<'static, {observer}>;

        {ALLOW}
        type YYSpan = yyrt::Range<usize>;"
    );
    let variants = variants(context, plan);
    kinds(code, plan, &variants);
    entry_points(code, context, plan);
    typed::write(code, context, plan, &variants);
    grammar(code, context, plan);
    if context.input.options.main {
        emit!(code, "\nfn main() -> std::process::ExitCode {{\n{}\n}}", text_main(context, plan));
    }
}

/// An expression that answers standard input as one text.
pub fn text_main(context: &Context<'_>, plan: &CstPlan) -> String {
    let (kind, engine) = (plan.start_kinds[0], context.new_engine(0));
    let shows_any_tree = plan.is_for_tools;
    format!(
        "yyrt::Texts::new(YYCST, {kind}, YYWORDING, {shows_any_tree}).main({engine}, YYTextRules::default())"
    )
}

/// The constant `YYCST`.
pub fn grammar(code: &mut Code, context: &Context<'_>, plan: &CstPlan) {
    plan.with_grammar(|grammar| {
        emit!(code, "\nconst YYCST: yyrt::CstGrammar<'static> = yyrt::CstGrammar {{");
        code.field("kind_names", grammar.kind_names.iter().map(|name| format!("{name:?}")));
        emit!(code, "first_skipped_kind: {},", grammar.first_skipped_kind);
        emit!(code, "first_node_kind: {},\nrules: &[", grammar.first_node_kind);
        for ((id, _), rule) in context.grammar.useful_rules().zip(grammar.rules) {
            let kind = match rule.kind {
                lalrgen_runtime::internal::NO_NODE => "yyrt::NO_NODE".to_owned(),
                kind => kind.to_string(),
            };
            emit!(code, "// {}", comment(&context.grammar.show_rule(id)));
            emit!(
                code,
                "yyrt::CstRule {{ kind: {kind}, length: {}, inner_list: yyrt::{:?}, fields: &{:?} }},",
                rule.length,
                rule.inner_list,
                rule.fields
            );
        }
        emit!(code, "],");
        emit!(code, "blank_kind: {},", grammar.blank_kind);
        code.field("skipped", grammar.skipped.iter().map(|one| format!("{one:?}")));
        code.field("lists", grammar.lists.iter().map(|one| format!("{one:?}")));
        code.field("list_starts", grammar.list_starts.iter().map(|one| format!("{one:?}")));
        emit!(code, "}};");
    });
}

/// The name of each kind in `Kind`. A token is named as in `Token`, and a node in camel case.
fn variants(context: &Context<'_>, plan: &CstPlan) -> Vec<String> {
    let mut scope = Scope::with(&["ALL", "name", "YYEOF", "Error", "Invalid", "Skipped"]);
    let (first_skipped, first_node) = (plan.first_skipped_kind.into(), plan.first_node_kind.into());
    let variant = |(kind, name): (usize, &String)| match kind {
        0..3 => ["YYEOF", "Error", "Invalid"][kind].to_owned(),
        _ if kind == first_skipped => "Skipped".to_owned(),
        _ if kind >= first_node => scope.claim(type_name(name)),
        _ if kind > first_skipped => scope.claim(sanitized(name)),
        _ => {
            let (token, named) = (SymbolId::new(kind), &context.names.tokens);
            let known = named.binary_search_by_key(&token, |name| name.token);
            scope.claim(match (known, context.grammar.symbols[token].character) {
                (Ok(index), _) => named[index].variant.trim_start_matches("r#").to_owned(),
                (_, Some(character)) => from_string(&character.to_string()),
                _ => sanitized(name),
            })
        }
    };
    plan.kind_names.iter().enumerate().map(variant).collect()
}

fn type_name(name: &str) -> String {
    sanitized(&camel_case(name))
}

fn kinds(code: &mut Code, plan: &CstPlan, variants: &[String]) {
    emit!(
        code,
        "
        /// What a node or a token is.
        {ALLOW}
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum Kind {{"
    );
    for (variant, name) in variants.iter().zip(&plan.kind_names) {
        let meaning = match variant.as_str() {
            "YYEOF" => "The end of the input, which is in no tree.".to_owned(),
            "Error" => "A node that holds what could not be parsed.".to_owned(),
            "Invalid" => "Text that is no token of the grammar.".to_owned(),
            "Skipped" => "Skipped text that has no name.".to_owned(),
            _ => doc_code(name),
        };
        emit!(code, "/// {meaning}\n{variant},");
    }
    emit!(code, "}}\n\n{ALLOW}\nimpl Kind {{\n/// Every kind, at the index `kind as usize`.");
    emit!(code, "pub const ALL: &'static [Kind] = &[");
    code.list(variants.iter().map(|variant| format!("Kind::{variant}")));
    emit!(
        code,
        "];

        /// As the grammar spells it.
        pub fn name(self) -> &'static str {{
            YYCST.kind_names[self as usize]
        }}
        }}"
    );
}

fn entry_points(code: &mut Code, context: &Context<'_>, plan: &CstPlan) {
    let (engine, (_, observer)) =
        (context.engine_type("YYActions"), super::tree::observer(context));
    let item = "YYItem: yyrt::Item<Token, YYSpan>";
    let tokens = "yytokens: impl yyrt::IntoIterator<Item = YYItem>";
    let bound = "where YYItem::Error: yyrt::fmt::Debug";
    emit!(
        code,
        "
        /// The tree of a text, from its tokens with their spans. What lies between them is skipped text.
        {ALLOW}
        pub fn parse<{item}>(yytext: &str, {tokens}) -> Tree {bound} {{
            Parser::new().parse(yytext, yytokens)
        }}"
    );
    if context.input.reads_text() {
        emit!(
            code,
            "
            /// The tree of a text, whatever errors that has.
            {ALLOW}
            pub fn parse_str(yytext: &str) -> Tree {{
                Parser::new().parse_str(yytext)
            }}"
        );
    }
    emit!(
        code,
        "
        /// One parse. A text of 4 GiB or more gives an empty tree, with an error that says so.
        {ALLOW}
        pub struct Parser {{
            parser: yyrt::CstParser<'static, Kind, {engine}, {}>,
            file_name: yyrt::String,
        }}

        {ALLOW}
        impl Parser {{",
        super::tree::observer(context).0
    );
    let (starts, mut scope) = (&context.grammar.starts, Scope::with(&[]));
    let mut constructors = vec![(0, "new".to_owned())];
    for (number, start) in starts.iter().enumerate().filter(|_| starts.len() > 1) {
        let name = format!("for_{}", sanitized(context.grammar.name(start.symbol)));
        constructors.push((number, scope.claim(name)));
    }
    for (number, name) in constructors {
        emit!(
            code,
            "/// A parser of {}.
            pub fn {name}() -> Self {{
                let yylanguage = yyrt::CstLanguage {{ grammar: YYCST, kinds: Kind::ALL, start_kind: {}, wording: YYWORDING }};
                let parser = yyrt::CstParser::new(yylanguage, {}, {observer});
                Parser {{ parser, file_name: \"<input>\".into() }}
            }}
            ",
            doc_code(context.grammar.name(starts[number].symbol)),
            plan.start_kinds[number],
            context.new_engine(number),
        );
    }
    emit!(
        code,
        "/// Sets the name that errors show.
        pub fn file_name(self, yyname: &str) -> Self {{
            Parser {{ file_name: yyname.into(), ..self }}
        }}

        /// Limits how many symbols the stack may hold.
        pub fn max_depth(mut self, yydepth: usize) -> Self {{
            self.parser.session.max_depth = yydepth;
            self
        }}

        /// As the function `parse`.
        pub fn parse<{item}>(mut self, yytext: &str, {tokens}) -> Tree {bound} {{
            self.parser.tree_of_items::<YYTokens, _>(&self.file_name, yytext, yytokens.into_iter())
        }}"
    );
    if context.input.reads_text() {
        emit!(
            code,
            "
            /// As the function `parse_str`.
            pub fn parse_str(mut self, yytext: &str) -> Tree {{
                self.parser.tree_by_rules(&self.file_name, yytext, YYTextRules::default())
            }}"
        );
    }
    emit!(code, "}}");
}
