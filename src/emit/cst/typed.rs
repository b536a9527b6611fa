//! Writes the module `ast`, the typed view of a lossless tree. It has a struct for each kind of
//! node, and an enum for each nonterminal that can be of several kinds.

use std::collections::{BTreeMap, BTreeSet};

use super::type_name;
use crate::cst::{self, Accessor, CstPlan, KindNumber};
use crate::emit::Context;
use crate::emit::names::{Scope, sanitized};
use crate::emit::writer::{ALLOW, Code, doc_code, emit, joined};
use crate::grammar::{Grammar, SymbolId};

const NODE: &str = "super::Node<'t>";
const DERIVE: &str = "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]";

struct Types<'a> {
    grammar: &'a Grammar,
    plan: &'a CstPlan,
    variants: &'a [String],
    structs: BTreeMap<KindNumber, String>,
    enums: BTreeMap<SymbolId, String>,
}

pub fn write(code: &mut Code, context: &Context<'_>, plan: &CstPlan, variants: &[String]) {
    let types = Types::name(context.grammar, plan, variants);
    emit!(
        code,
        "\n/// Typed views of nodes. An accessor leaves out what an error has made missing."
    );
    emit!(code, "{ALLOW}\npub mod ast {{\nuse super::yyrt;");
    for (&symbol, name) in &types.enums {
        types.write_enum(code, symbol, name);
    }
    for (&kind, name) in &types.structs {
        types.write_struct(code, kind, name);
    }
    emit!(code, "}}");
}

impl<'a> Types<'a> {
    /// Names the types. If a nonterminal has both an enum and a struct, the enum gets the plain
    /// name.
    fn name(grammar: &'a Grammar, plan: &'a CstPlan, variants: &'a [String]) -> Self {
        let (mut scope, mut choices) = (Scope::with(&["yyrt"]), BTreeSet::new());
        let (mut structs, mut enums) = (BTreeMap::new(), BTreeMap::new());
        for symbol in grammar.nonterminals().filter(|&symbol| cst::is_named(grammar, symbol)) {
            if plan.kinds_of(grammar, symbol).len() > 1 {
                enums.insert(symbol, scope.claim(type_name(grammar.name(symbol))));
                choices.insert(grammar.name(symbol));
            }
        }
        for &kind in plan.accessors.keys() {
            let name = plan.kind_names[usize::from(kind)].as_str();
            let suffix = if choices.contains(name) { "Node" } else { "" };
            structs.insert(kind, scope.claim(type_name(name) + suffix));
        }
        Types { grammar, plan, variants, structs, enums }
    }

    fn write_enum(&self, code: &mut Code, symbol: SymbolId, name: &str) {
        let kinds = self.plan.kinds_of(self.grammar, symbol);
        let variant = |&kind: &KindNumber| (&self.variants[usize::from(kind)], kind);
        let symbol = doc_code(self.grammar.name(symbol));
        emit!(code, "\n/// What {symbol} can be.\n{DERIVE}\npub enum {name}<'t> {{");
        for (variant, kind) in kinds.iter().map(variant) {
            let held = self.structs.get(&kind).map_or(NODE.to_owned(), |one| format!("{one}<'t>"));
            let meaning = doc_code(&self.plan.kind_names[usize::from(kind)]);
            emit!(code, "/// {meaning}\n{variant}({held}),");
        }
        emit!(
            code,
            "}}

            impl<'t> {name}<'t> {{
                /// The node as this type, if it is of one of these kinds.
                pub fn cast(node: {NODE}) -> yyrt::Option<Self> {{
                    match node.kind() {{"
        );
        for (variant, kind) in kinds.iter().map(variant) {
            let held = self.structs.get(&kind);
            let held = held.map_or("node".to_owned(), |one| format!("{one}(node)"));
            emit!(code, "super::Kind::{variant} => yyrt::Some({name}::{variant}({held})),");
        }
        emit!(code, "_ => yyrt::None,\n}}\n}}");
        emit!(code, "\n/// The node itself.\npub fn syntax(self) -> {NODE} {{\nmatch self {{");
        for (variant, kind) in kinds.iter().map(variant) {
            let node = if self.structs.contains_key(&kind) { "held.0" } else { "held" };
            emit!(code, "{name}::{variant}(held) => {node},");
        }
        emit!(code, "}}\n}}\n}}");
    }

    fn write_struct(&self, code: &mut Code, kind: KindNumber, name: &str) {
        emit!(
            code,
            "
            /// A node of the kind {}.
            {DERIVE}
            pub struct {name}<'t>({NODE});

            impl<'t> {name}<'t> {{
                /// The node as this type, if it is of this kind.
                pub fn cast(node: {NODE}) -> yyrt::Option<Self> {{
                    (node.kind() == super::Kind::{}).then_some({name}(node))
                }}

                /// The node itself.
                pub fn syntax(self) -> {NODE} {{
                    self.0
                }}",
            doc_code(&self.plan.kind_names[usize::from(kind)]),
            self.variants[usize::from(kind)],
        );
        let mut scope = Scope::with(&["cast", "syntax"]);
        for accessor in &self.plan.accessors[&kind] {
            self.write_accessor(code, accessor, &scope.claim(self.method_name(accessor)));
        }
        emit!(code, "}}");
    }

    fn write_accessor(&self, code: &mut Code, accessor: &Accessor, method: &str) {
        let symbols = || accessor.symbols.iter().copied();
        let kinds: BTreeSet<KindNumber> =
            symbols().flat_map(|symbol| self.plan.kinds_of(self.grammar, symbol)).collect();
        let has_all = |symbol: &SymbolId| self.plan.kinds_of(self.grammar, *symbol) == kinds;
        let typed = match kinds.first() {
            Some(kind) if kinds.len() == 1 => self.structs.get(kind),
            _ => symbols().filter(has_all).find_map(|symbol| self.enums.get(&symbol)),
        };
        let (item, selection) = match typed {
            Some(name) => (format!("{name}<'t>"), format!("filter_map({name}::cast)")),
            None => {
                let path = |&kind| format!("super::Kind::{}", self.variants[usize::from(kind)]);
                let kinds = joined(kinds.iter().map(path), " | ");
                (NODE.to_owned(), format!("filter(|node| yyrt::matches!(node.kind(), {kinds}))"))
            }
        };
        let (article, result, ending) = match accessor.is_many {
            true => ("Each", format!("impl yyrt::Iterator<Item = {item}> + 't"), ""),
            false => ("Its", format!("yyrt::Option<{item}>"), ".next()"),
        };
        emit!(
            code,
            "
            /// {article} {}.
            pub fn {method}(self) -> {result} {{
                self.0.children_in_field({}).{selection}{ending}
            }}",
            doc_code(&accessor.name),
            accessor.field,
        );
    }

    /// A label is used unchanged. A symbol's name is made plural if the accessor yields many nodes.
    fn method_name(&self, accessor: &Accessor) -> String {
        let is_named_so = |&symbol: &SymbolId| {
            let symbol = &self.grammar.symbols[symbol];
            *symbol.identifier.as_ref().unwrap_or(&symbol.name) == accessor.name
        };
        let name = sanitized(&accessor.name.to_lowercase());
        if accessor.is_many && accessor.symbols.iter().any(is_named_so) {
            plural(name)
        } else {
            name
        }
    }
}

fn plural(name: String) -> String {
    match name.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ["ss", "x", "ch", "sh"].iter().any(|end| name.ends_with(end)) => name + "es",
        _ if name.ends_with('s') => name,
        _ => name + "s",
    }
}
